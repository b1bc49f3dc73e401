"""A measured diffuse flux."""

from hazma._missing import missing
from hazma_instruments import FluxMeasurement

__all__ = ["FluxMeasurement"]
__getattr__ = missing(__name__)
