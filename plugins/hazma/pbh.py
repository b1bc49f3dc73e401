"""Primordial black holes."""

from hazma._missing import missing
from hazma_black_holes import PBH

__all__ = ["PBH"]
__getattr__ = missing(__name__)
