"""Rates averaged over a Maxwellian.

A speed is that of each particle, half of the relative one. Its square is e_cm / mx - 2.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hazma_core._spectra.panels import NODES, WEIGHTS, as_panels, points
from hazma_core._types import Array
from hazma_theory._rates import CrossSections
from hazma_theory._thermal import Pole, pole_cuts
from hazma_theory._totals import ManyTotals

_EDGES = np.array([0, *4.0 ** np.arange(-8, 0), 1, 2, 3, 4.5, 6, 9, 13]) / 2  # In dispersions.
_FAR_TAIL = 7 / 2


class Average(NamedTuple):
    """Each final state's mean sigma v, and the part of their total that the far tail gives."""

    rates: dict[str, float]
    from_the_tail: float
    fastest: float


def maxwell_average(
    sigmas: CrossSections, many: ManyTotals, dispersion: float, speeds: Array, shares: Array
) -> Average:
    """Return the averages over a `dispersion`, given its `maxwell_rule`."""
    energies = sigmas.energies(speeds)
    columns = many.by_state(energies)
    rates = {
        state: sigmas.rates(speeds, energies, column, state)
        for state, column in columns.items()
        if column.any()
    }
    means = dict.fromkeys(columns, 0.0) | {state: float(shares @ rates[state]) for state in rates}
    in_the_tail = shares * (speeds > _FAR_TAIL * dispersion)
    tail = float(in_the_tail @ rates["total"]) if "total" in rates else 0.0
    return Average(means, tail, float(speeds.max()))


def _shares(speeds: Array, weights: Array) -> Array:
    """Return the share of the pairs that each node stands for. Speeds are in dispersions."""
    return np.asarray(weights * 4 / math.sqrt(math.pi) * speeds**2 * np.exp(-(speeds**2)))


_PLAIN_SPEEDS = points(as_panels(_EDGES), NODES).ravel()
_PLAIN_SHARES = _shares(_PLAIN_SPEEDS, np.outer(np.diff(_EDGES) / 2, WEIGHTS).ravel())


def maxwell_rule(
    dispersion: float,
    poles: list[Pole],
    thresholds: Sequence[float],
) -> tuple[Array, Array]:
    """Return speeds and their shares of the pairs, with the cores of narrow poles in closed form.

    Poles and thresholds are in squared speed.
    """
    top = float(_EDGES[-1] * dispersion) ** 2
    cuts, cores = pole_cuts([(at, half) for at, half in poles if abs(at) < top])
    cuts += thresholds
    if not (cores or any(0 < cut < top for cut in cuts)):
        return _PLAIN_SPEEDS * dispersion, _PLAIN_SHARES
    edges = np.union1d(_EDGES * dispersion, np.sqrt([cut for cut in cuts if 0 < cut < top]))
    panels = as_panels(edges)
    for at, core, _ in cores:
        panels = panels[np.abs((panels**2).mean(axis=1) - at) > core]
    speeds, weights = [points(panels, NODES).ravel()], [(np.diff(panels) / 2 * WEIGHTS).ravel()]
    for at, core, each_flank in cores:
        speeds.append(np.sqrt([at - core, at + core]))
        weights.append(each_flank / (2 * speeds[-1]))
    nodes = np.concatenate(speeds)
    return nodes, _shares(nodes / dispersion, np.concatenate(weights) / dispersion)
