"""The vector-mediator models."""

from hazma_vector import KineticMixing, QuarksOnly, VectorMediator

__all__ = ["KineticMixing", "QuarksOnly", "VectorMediator"]
