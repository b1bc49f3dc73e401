"""A measured diffuse flux."""

from hazma_core import FluxMeasurement

__all__ = ["FluxMeasurement"]
