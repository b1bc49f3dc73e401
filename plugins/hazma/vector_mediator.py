"""The vector-mediator models."""

from hazma_vector import (
    BLGeV,
    KineticMixing,
    KineticMixingGeV,
    QuarksOnly,
    VectorMediator,
    VectorMediatorGeV,
)

__all__ = [
    "BLGeV",
    "KineticMixing",
    "KineticMixingGeV",
    "QuarksOnly",
    "VectorMediator",
    "VectorMediatorGeV",
]
