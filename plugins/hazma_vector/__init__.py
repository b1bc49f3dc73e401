"""Dirac dark matter with a vector mediator."""

from hazma_core import hookimpl
from hazma_vector._completions import KineticMixing, QuarksOnly
from hazma_vector._mediator import VectorMediator

__all__ = ["KineticMixing", "QuarksOnly", "VectorMediator"]


@hookimpl
def hazma_models() -> dict[str, type]:
    """Register the models."""
    return {
        "vector-mediator": VectorMediator,
        "kinetic-mixing": KineticMixing,
        "quarks-only": QuarksOnly,
    }
