"""Rates averaged over a Maxwellian.

A speed is that of each particle, half of the relative one. Its square is e_cm / mx - 2.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from hazma_core._spectra.panels import NODES, WEIGHTS, as_panels, points
from hazma_theory._rates import WELL_RESOLVED
from hazma_theory._thermal import Pole, pole_cuts

Rates = Mapping[str, float]
RatesNear = Callable[[float], tuple[float, Rates]]
"""Gives the speed that the rounded e_cm stands for, and each cross section there."""

_EDGES = np.array([0, *4.0 ** np.arange(-8, 0), 1, 2, 3, 4.5, 6, 9, 13]) / 2  # In dispersions.
_PLAIN_SPEEDS = points(as_panels(_EDGES), NODES).ravel()
_PLAIN_WEIGHTS = np.outer(np.diff(_EDGES) / 2, WEIGHTS).ravel()
_FAR_TAIL = 7 / 2


class Average(NamedTuple):
    """Each final state's mean sigma v, and the part of their total that the far tail gives."""

    rates: dict[str, float]
    from_the_tail: float
    fastest: float


def maxwell_weights(dispersion: float, speeds: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Return the share of the pairs that each speed of a `maxwell_rule` stands for."""
    squares = (speeds / dispersion) ** 2
    return np.asarray(weights * 4 / math.sqrt(math.pi) * squares * np.exp(-squares) / dispersion)


def maxwell_average(
    near: RatesNear,
    rate: Callable[[float, str], float],
    dispersion: float,
    speeds: np.ndarray,
    weights: np.ndarray,
) -> Average:
    """Return the averages over a `dispersion`, given its `maxwell_rule`."""
    weights = maxwell_weights(dispersion, speeds, weights)
    states = list(near(WELL_RESOLVED)[1])
    is_open = {*(s for v in (1, 2) for s, sigma in near(v * WELL_RESOLVED)[1].items() if sigma)}

    def row(speed: float) -> list[float]:
        if speed >= WELL_RESOLVED:
            resolved, sigmas = near(speed)
            return [sigmas[state] * 2 * resolved for state in states]
        return [rate(speed, s) if s in is_open else 0.0 for s in states]

    terms = weights[:, None] * [row(speed) for speed in speeds.tolist()]
    tail = terms[speeds > _FAR_TAIL * dispersion, states.index("total")].sum()
    means = dict(zip(states, terms.sum(axis=0).tolist(), strict=True))
    return Average(means, float(tail), float(speeds.max()))


def maxwell_rule(
    dispersion: float,
    poles: list[Pole],
    thresholds: Sequence[float],
) -> tuple[np.ndarray, np.ndarray]:
    """Return speeds and weights for an integral, with the cores of narrow poles in closed form.

    Poles and thresholds are in squared speed.
    """
    top = (_EDGES[-1] * dispersion) ** 2
    cuts, cores = pole_cuts([(at, half) for at, half in poles if abs(at) < top])
    cuts += thresholds
    if not (cores or any(0 < cut < top for cut in cuts)):
        return _PLAIN_SPEEDS * dispersion, _PLAIN_WEIGHTS * dispersion
    edges = np.union1d(_EDGES * dispersion, np.sqrt([cut for cut in cuts if 0 < cut < top]))
    panels = as_panels(edges)
    for at, core, _ in cores:
        panels = panels[np.abs((panels**2).mean(axis=1) - at) > core]
    speeds, weights = [points(panels, NODES).ravel()], [(np.diff(panels) / 2 * WEIGHTS).ravel()]
    for at, core, each_flank in cores:
        speeds.append(np.sqrt([at - core, at + core]))
        weights.append(each_flank / (2 * speeds[-1]))
    return np.concatenate(speeds), np.concatenate(weights)
