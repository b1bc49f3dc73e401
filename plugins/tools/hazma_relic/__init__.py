"""The relic density from freeze-out, and the rate that it points to."""

from typing import Any

from hazma_core import Constraint, hookimpl
from hazma_cosmology import OMEGA_H2
from hazma_relic._boltzmann import relic_density
from hazma_relic._solve import NoSolutionError, RelicTarget, solve_coupling

__all__ = ["OMEGA_H2", "NoSolutionError", "RelicTarget", "relic_density", "solve_coupling"]


class _AnyCoupling(dict[str, Constraint]):
    def __missing__(self, name: str) -> Constraint:
        prefix, _, coupling = name.partition(":")
        if prefix != "relic" or not coupling:
            raise KeyError(name)
        return RelicTarget(coupling)


@hookimpl
def hazma_constraints() -> dict[str, Constraint]:
    """Register "relic", and "relic:NAME" for each parameter to solve for."""
    return _AnyCoupling(relic=RelicTarget())


@hookimpl
def hazma_commands() -> dict[str, Any]:
    """Register `hazma relic`."""
    from hazma_relic._command import relic

    return {"relic": relic}
