"""What the searches read from a model: its records, and whether it is a dark photon."""

from collections.abc import Callable
from typing import Any

from hazma_core import InputError
from hazma_core.support import ModelTraits, optional
from hazma_kernels.constants import ELEMENTARY_CHARGE
from hazma_theory import Absorption, Exchange, ScalarRecord, VectorRecord

_RATES = (
    *("open_cross_sections", "annihilation_cross_sections", "annihilation_cross_section_funcs"),
    *("sigma_v", "dark_width", "scatterers", "spin_sum"),
)


class Declared(ModelTraits):
    """The optional members of a model that the laboratories ask for."""

    exchange = optional[Callable[[], Exchange | None] | None](None)
    absorption = optional[Callable[[], Absorption | None]](lambda: None)
    mediator_record = optional[Callable[[], VectorRecord | ScalarRecord | None]](lambda: None)

    is_dark_photon = optional[bool](False)
    """It has eps, mv and gvxx, and `partial_widths` in which "x x" is to dark matter."""

    dark_matter = optional[str]("dirac")
    """Or "majorana" or "scalar"."""


def _checked(model: Any, method: str, *kinds: type) -> Any:
    declare = getattr(Declared(model), method)
    record = declare() if callable(declare) else declare
    if not (record is None or isinstance(record, kinds)):
        names = " or ".join(kind.__name__ for kind in kinds)
        raise InputError(f"{method}() must return {names} or None, not {record!r:.60}.")
    return record


def mediator_of(model: Any) -> Any:
    """Return the model's `VectorRecord` or `ScalarRecord`, or None."""
    return _checked(model, "mediator_record", VectorRecord, ScalarRecord)


def absorption_of(model: Any) -> Any:
    """Return the model's `Absorption`, or None."""
    return _checked(model, "absorption", Absorption)


def exchange_of(model: Any) -> Any:
    """Return the model's `Exchange`, or None. A dark photon has one without the method."""
    traits = Declared(model)
    if traits.exchange is None and traits.is_dark_photon and traits.dark_matter != "majorana":
        coupling = model.eps * ELEMENTARY_CHARGE
        return Exchange(model.mv, model.gvxx, coupling, -coupling)
    return _checked(model, "exchange", Exchange)


def _changed_rate(model: Any, *vouchers: str) -> str:
    """Name a rate that a subclass overrides, unless it also has one of these members itself."""
    for cls in type(model).__mro__:
        members = vars(cls)
        if any(name in members for name in vouchers):
            break
        for name in _RATES:
            if name in members:
                return f"{cls.__name__} overrides {name}"
    return ""


def doubt_of_a_dark_photon(model: Any) -> str:
    """Object if a subclass has rates of its own, and does not say that it is a dark photon."""
    changed = _changed_rate(model, "is_dark_photon")
    return changed and (
        f"{changed}, but the laboratories assume the plain dark photon. If that still holds, set "
        "is_dark_photon = True on the subclass."
    )


def doubt_of_the_exchange(model: Any) -> str:
    """Object if a subclass has rates of its own, but only inherits its scattering."""
    changed = _changed_rate(model, "exchange", "is_dark_photon")
    return changed and (
        f"{changed}, but inherits its elastic scattering. Give it an exchange() of its own, which "
        "returns None if the scattering is inelastic."
    )
