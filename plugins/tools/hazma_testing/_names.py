"""Names that are nearly right, and so would change nothing."""

import contextlib
import difflib
from typing import Any

from hazma_core._errors import UnknownNameError
from hazma_core._plugins.registry import lookup
from hazma_core._protocols.traits import ModelTraits
from hazma_core.constants import HALO_SPEED
from hazma_evaluation._overrides import is_overridden
from hazma_testing._shared import ContractError, require
from hazma_theory import Theory, TheoryDec, parameters_of

# The optional members whose defaults give a wrong number, or none of its warnings.
_QUIETLY_OPTIONAL = (
    "self_conjugate",
    "process",
    "spin_states",
    "fsr",
    "validity_problem",
    "resonances",
    "channel_spectrum",
    "spectrum_funcs",
    "gamma_ray_lines",
    "positron_spectrum_funcs",
    "positron_lines",
    "exchange",
    "absorption",
    "mediator_record",
    "self_scattering",
)
_KNOWN = {*dir(Theory), *dir(TheoryDec), *dir(ModelTraits), *_QUIETLY_OPTIONAL}
_OTHER_WORDS = {
    "majorana": "self_conjugate",
    "ismajorana": "self_conjugate",
    "selfconj": "self_conjugate",
}


def check_names(model: Any) -> None:
    """Require that no member, and no final state, is a misspelling."""
    classes = [cls for cls in type(model).__mro__ if cls not in Theory.__mro__ + TheoryDec.__mro__]
    for holder in (model, *classes):
        own = set(getattr(holder, "__dict__", ()))
        is_unread = "spectrum_functions" in own and "spectrum_funcs" not in own
        require(not is_unread, "'spectrum_functions' is never read. Call it 'spectrum_funcs'.")
        lacking = {_plain(name): name for name in _QUIETLY_OPTIONAL if name not in own}
        for name in sorted(own - _KNOWN - parameters_of(type(model)).keys()):
            word = _plain(_OTHER_WORDS.get(_plain(name), name))
            near = difflib.get_close_matches(word, lacking, 1, 0.88)
            if near and not name.startswith("_"):
                raise ContractError(f"{name!r} is never read. Did you mean {lacking[near[0]]!r}?")
    require(not isinstance(ModelTraits(model).self_conjugate, str), "self_conjugate is text.")
    if isinstance(model, Theory | TheoryDec):
        _check_final_states(model)


def _plain(name: str) -> str:
    return name.lower().replace("_", "")


def _check_final_states(model: Theory | TheoryDec) -> None:
    """A closed state is never looked up, so a slip in it would wait for a heavier model."""
    functions: Any = model.spectrum_funcs
    lines: Any = model.gamma_ray_lines
    for state in model.branching_fractions(HALO_SPEED):
        if is_overridden(lines) or (is_overridden(functions) and state in functions()):
            continue
        with contextlib.suppress(UnknownNameError):
            is_charged = getattr(lookup("channel", state), "is_charged", False)
            require(not is_charged, f"The final state {state!r} is not neutral.")
        try:
            model.channel_spectrum(state, "photon", model.cm_energy())
        except UnknownNameError as error:
            raise ContractError(f"The final state {state!r} has no spectrum. {error}") from error
        except (ArithmeticError, ValueError):
            continue  # It is known, and need not work below its threshold.
