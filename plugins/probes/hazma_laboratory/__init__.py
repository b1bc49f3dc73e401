"""Searches in beams and underground, for any model that declares the records that they read."""

from hazma_core import Constraint, hookimpl
from hazma_laboratory._absorption import EPS_EFF
from hazma_laboratory._beams import beam_searches
from hazma_laboratory._recoils import SIGMA_E, SIGMA_N
from hazma_laboratory._underground import direct_searches

__all__ = ["EPS_EFF", "SIGMA_E", "SIGMA_N"]


@hookimpl
def hazma_constraints() -> dict[str, Constraint]:
    """Register the searches for a mediator, and those for the halo's dark matter."""
    return beam_searches() | direct_searches()


@hookimpl
def hazma_groups() -> dict[str, list[str]]:
    """Register them as a group."""
    return {"laboratory": list(hazma_constraints())}
