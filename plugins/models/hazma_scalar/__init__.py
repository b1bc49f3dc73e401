"""Dirac dark matter with a real scalar mediator."""

from hazma_core import hookimpl
from hazma_scalar._completions import HeavyQuark, HiggsPortal
from hazma_scalar._gev import DarkHiggs, ScalarMediatorGeV
from hazma_scalar._mediator import ScalarMediator

__all__ = ["DarkHiggs", "HeavyQuark", "HiggsPortal", "ScalarMediator", "ScalarMediatorGeV"]


@hookimpl
def hazma_models() -> dict[str, type]:
    """Register the models."""
    return {
        "scalar-mediator": ScalarMediator,
        "higgs-portal": HiggsPortal,
        "heavy-quark": HeavyQuark,
        "scalar-gev": ScalarMediatorGeV,
        "dark-higgs": DarkHiggs,
    }
