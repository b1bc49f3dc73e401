"""The contracts of the records that constraints read."""

import math
from typing import Any

from hazma_core.support import ModelTraits
from hazma_testing._shared import require
from hazma_theory import Absorption, Exchange, ScalarRecord, SelfScattering, VectorRecord

_KINDS: dict[str, tuple[type, ...]] = {
    "exchange": (Exchange,),
    "absorption": (Absorption,),
    "mediator_record": (VectorRecord, ScalarRecord),
    "self_scattering": (SelfScattering,),
}


def records_of(model: Any) -> dict[str, Any]:
    """Return what each of the methods gives, having checked its kind."""
    found = {}
    for method, kinds in _KINDS.items():
        declare = getattr(model, method, lambda: None)
        require(callable(declare), f"{method} must be a method, so that it follows the parameters.")
        found[method] = record = declare()
        names = " or ".join(kind.__name__ for kind in kinds)
        is_right = record is None or isinstance(record, kinds)
        require(is_right, f"{method}() must return {names} or None, not {record!r:.60}.")
    return found


def check_records(model: Any) -> None:
    """Require that the records agree with each other, and with the rest of the model."""
    records, traits = records_of(model), ModelTraits(model)
    exchange, mediator = records["exchange"], records["mediator_record"]
    if scattering := records["self_scattering"]:
        require(
            bool(traits.self_conjugate) == (scattering.dark_matter == "majorana"),
            f"self_scattering() has dark_matter={scattering.dark_matter!r}, but self_conjugate is "
            f"{traits.self_conjugate}.",
        )
    if mediator is None:
        return
    require(
        mediator.width or not mediator.to_invisible,
        "The mediator's record has a branching fraction, but no width.",
    )
    widths = traits.partial_widths()
    if total := sum(width for state, width in widths.items() if state != "total"):
        require(
            math.isclose(mediator.width, total, rel_tol=1e-6),
            f"The record's width is {mediator.width:g} MeV, but partial_widths gives {total:g}.",
        )
    if exchange and isinstance(mediator, VectorRecord):
        require(
            not (traits.self_conjugate and exchange.dark and exchange.mass == mediator.mass),
            "Self-conjugate dark matter has no vector current, so exchange() must return None.",
        )
