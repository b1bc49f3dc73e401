"""The scalar-mediator models."""

from hazma._missing import missing
from hazma_scalar import HeavyQuark, HiggsPortal, ScalarMediator

__all__ = ["HeavyQuark", "HiggsPortal", "ScalarMediator"]
__getattr__ = missing(__name__)
