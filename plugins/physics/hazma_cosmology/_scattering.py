"""The momentum that dark matter exchanges with the plasma's fermions (arXiv:1205.1914)."""

import math
from collections.abc import Callable
from functools import cache

import numpy as np

from hazma_core.support import Array

_STEP = 0.2  # In ln k. The trapezoid rule is then good to 1e-8.
_SOFTEST = 3e-3  # Of the lowest temperature.
_HARDEST = 50.0  # Of the highest.
_gauss = cache(lambda: np.polynomial.legendre.leggauss(24))


def momentum_exchange(
    temperatures: Array,
    mx: float,
    fermion_mass: float,
    mediator_mass: float,
    spin_sum: Callable[[Array, Array], Array],
) -> Array:
    """Return the rate gamma in MeV times the dark matter's spin states, for couplings of 1.

    It counts a Dirac fermion and its antiparticle. `spin_sum(t, y)` is the squared amplitude
    without its propagator, summed over all spins, where y is 2 mx times the fermion's energy.
    """
    top = _HARDEST * temperatures.max()
    lowest, highest = _SOFTEST * temperatures.min(), math.sqrt(top * (top + 2 * fermion_mass))
    k = np.exp(np.arange(math.log(lowest), math.log(highest) + _STEP, _STEP))[:, None]
    energy = np.hypot(k, fermion_mass)
    widest = 4 * (mx * k) ** 2 / (mx**2 + 2 * mx * energy + fermion_mass**2)

    # The transfer q = -t is integrated in ln(1 + q / M^2), which flattens the propagator.
    (places, steps), span = _gauss(), np.log1p(widest / mediator_mass**2)
    q = mediator_mass**2 * np.expm1(span * (1 + places) / 2)
    transfer = (q * spin_sum(-q, 2 * mx * energy) / (q + mediator_mass**2) * span / 2) @ steps

    boltzmann = np.exp(-np.minimum(energy / temperatures, 650))
    blocked = boltzmann / (1 + boltzmann) ** 2
    energy_steps = (_STEP * k * k / energy)[:, 0]
    rate: Array = (transfer * energy_steps) @ blocked / (192 * math.pi**3 * mx**3 * temperatures)
    return rate
