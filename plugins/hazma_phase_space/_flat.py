"""Energy distributions for a constant matrix element, with no random numbers.

One particle of energy E leaves the others the mass M', so dN/dE is p(E) V(M'), where V is
their phase-space volume. The same relation, integrated, gives V for one particle more.
"""

from collections.abc import Callable, Sequence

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


def _volume(masses: Sequence[float], most: float) -> _Volume:
    if len(masses) == 2:
        a, b = masses
        return lambda t: (
            np.sqrt(t * (t + 2 * (a + b)) * (t + 2 * a) * (t + 2 * b)) / (t + a + b) ** 2
        )
    own, *others = masses
    spare = most * np.geomspace(1e-6, 1, 500)[:, None]
    top = _most_kinetic(spare, own, sum(others))
    inner = _density(top * _FRACTIONS, spare, own, sum(others), _volume(others, most))
    totals = (inner * top) @ _STEPS
    logs, values = np.log(spare[:, 0]), np.log(np.maximum(totals / totals[-1], 1e-300))
    return lambda t: np.exp(np.interp(np.log(t), logs, values))


def flat_distribution(masses: Sequence[float], index: int, e_cm: float) -> EnergyDistribution:
    """Return the distribution of one of three or more particles, above threshold."""
    own, others = masses[index], [*masses[:index], *masses[index + 1 :]]
    spare = e_cm - sum(masses)
    volume = _volume(others, spare)
    return EnergyDistribution.from_density(
        lambda energies: _density(energies - own, spare, own, sum(others), volume),
        EnergyDistribution.bin_edges(masses, index, e_cm),
    )
