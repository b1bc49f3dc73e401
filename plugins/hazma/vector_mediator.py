"""The vector-mediator models."""

from hazma._missing import missing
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
__getattr__ = missing(__name__)
