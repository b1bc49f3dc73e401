"""The relic density."""

from hazma._missing import missing
from hazma_relic import relic_density, solve_coupling

__all__ = ["relic_density", "solve_coupling"]
__getattr__ = missing(__name__)
