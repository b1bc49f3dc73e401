"""Dark matter with a vector mediator."""

from hazma_core import hookimpl
from hazma_vector._completions import KineticMixing, QuarksOnly
from hazma_vector._gev import BLGeV, KineticMixingGeV, LMuTau, VectorMediatorGeV
from hazma_vector._mediator import VectorMediator

__all__ = [
    "BLGeV",
    "KineticMixing",
    "KineticMixingGeV",
    "LMuTau",
    "QuarksOnly",
    "VectorMediator",
    "VectorMediatorGeV",
]


@hookimpl
def hazma_models() -> dict[str, type]:
    """Register the models."""
    return {
        "vector-mediator": VectorMediator,
        "kinetic-mixing": KineticMixing,
        "quarks-only": QuarksOnly,
        "vector-gev": VectorMediatorGeV,
        "dark-photon": KineticMixingGeV,
        "b-l": BLGeV,
        "l-mu-tau": LMuTau,
    }
