"""The scalar-mediator models."""

from hazma_scalar import HeavyQuark, HiggsPortal, ScalarMediator

__all__ = ["HeavyQuark", "HiggsPortal", "ScalarMediator"]
