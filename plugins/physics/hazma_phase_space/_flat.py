"""Energy distributions for a constant matrix element, with no random numbers.

One particle of energy E leaves the others the mass M', so dN/dE is p(E) V(M'), where V is
their phase-space volume. The same relation, integrated, gives V for one particle more.
"""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np

from hazma_core.support import Array
from hazma_particles import EnergyDistribution

_Volume = Callable[[Array], Array]
"""A volume, up to a constant, against the kinetic energy that the particles share."""

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(24)
_FRACTIONS = np.sin(np.pi / 4 * (_NODES + 1)) ** 2  # Crowded at the ends, which have roots.
_STEPS = _WEIGHTS * np.sin(np.pi / 2 * (_NODES + 1))


def _most_kinetic(spare: Array | float, own: float, others: float) -> Array | float:
    return spare * (spare + 2 * others) / (2 * (spare + own + others))


def _density(
    kinetic: Array, spare: Array | float, own: float, others: float, volume: _Volume
) -> Array:
    """Return p V for a particle with `kinetic` of the `spare` energy, beside masses `others`."""
    excess = 2 * (spare + own + others) * (_most_kinetic(spare, own, others) - kinetic)
    excess = np.maximum(excess, 1e-200)  # M'^2 - others^2
    left = excess / (np.sqrt(others**2 + excess) + others)
    density: Array = np.sqrt(kinetic * (kinetic + 2 * own)) * volume(left)
    return density


@lru_cache(maxsize=512)
def _volume(masses: tuple[float, ...], most: float) -> _Volume:
    """It holds up to the kinetic energy `most`. Each step is in units that keep it near 1."""
    if len(masses) == 2:
        a, b = masses
        return lambda t: (
            np.sqrt(t * (t + 2 * (a + b)) * (t + 2 * a) * (t + 2 * b)) / (t + a + b) ** 2
        )
    spare = most * np.geomspace(1e-7, 1, 600)
    logs, values = np.log(spare), np.log(np.maximum(_summed(masses, spare, most), 1e-300))
    return lambda t: np.exp(np.interp(np.log(t), logs, values))


def _summed(masses: tuple[float, ...], spare: Array, most: float) -> Array:
    own, others = masses[0], sum(masses[1:])
    top = _most_kinetic(spare[:, None], own, others)
    inner = _density(top * _FRACTIONS, spare[:, None], own, others, _volume(masses[1:], most))
    totals: Array = (inner * top) @ _STEPS / (most * math.sqrt(most * (most + 2 * own)))
    return totals


def _ceiling(spare: float) -> float:
    """Round up, so that nearby energies share their tables."""
    return float(4.0 ** math.ceil(math.log(spare, 4)))


def flat_volume(masses: Sequence[float], e_cm: float) -> float:
    """Return the phase space of some particles, up to a factor that their number fixes."""
    ordered, spare = tuple(sorted(masses, reverse=True)), e_cm - sum(masses)
    most = _ceiling(spare)
    if len(masses) == 2:
        return float(_volume(ordered, most)(np.array(spare)))
    units = (most * math.sqrt(most * (most + 2 * own)) / e_cm**2 for own in ordered[:-2])
    return float(_summed(ordered, np.array([spare]), most)[0]) * math.prod(units)


def flat_distribution(
    masses: Sequence[float], index: int, e_cm: float, bins: int = 384
) -> EnergyDistribution:
    """Return the distribution of one of three or more particles, above threshold."""
    own, others = masses[index], sorted([*masses[:index], *masses[index + 1 :]], reverse=True)
    spare = e_cm - sum(masses)
    volume = _volume(tuple(others), _ceiling(spare))
    return EnergyDistribution.from_density(
        lambda energies: _density(energies - own, spare, own, sum(others), volume),
        EnergyDistribution.bin_edges(masses, index, e_cm, bins),
    )
