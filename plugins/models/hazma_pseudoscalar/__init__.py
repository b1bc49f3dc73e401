"""Dirac dark matter with a pseudoscalar or an axial mediator, and a pseudoscalar's widths."""

from hazma_core import hookimpl
from hazma_pseudoscalar._axial import AxialMediator
from hazma_pseudoscalar._couplings import AxionCouplings
from hazma_pseudoscalar._mediator import PseudoscalarMediator
from hazma_pseudoscalar._widths import triangle

__all__ = ["AxialMediator", "AxionCouplings", "PseudoscalarMediator", "triangle"]


@hookimpl
def hazma_models() -> dict[str, type]:
    """Register the models."""
    return {"pseudoscalar": PseudoscalarMediator, "axial": AxialMediator}
