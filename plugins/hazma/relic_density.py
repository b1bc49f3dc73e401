"""The relic density."""

from hazma_relic import relic_density, solve_coupling

__all__ = ["relic_density", "solve_coupling"]
