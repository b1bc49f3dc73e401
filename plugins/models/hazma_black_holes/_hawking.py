"""Hawking radiation of a black hole with no spin or charge (Page, Phys. Rev. D 13, 198).

Energies appear as w = 2 G M E = E / (4 pi T). A massive particle has the massless one's greybody
factor, above its mass.
"""

import math
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

import numpy as np

from hazma_core.constants import HBAR
from hazma_core.support import Array
from hazma_cosmology import PLANCK_MASS
from hazma_kernels.constants import CHARGED_PION_MASS, ELECTRON_MASS, MUON_MASS, NEUTRAL_PION_MASS

GRAM = 5.609588603804452e26
"""MeV."""

SOLAR_MASS = 1.988e33
"""In grams."""

HARDEST = 45.0
"""Spectra end at so many times the temperature."""

_SPINS = (0, 0.5, 1, 2)
_SOFT_POWERS = (2, 2, 4, 6)
# Each kind of particle: its spin, its number of states and its mass.
_EMITTED = {
    "photon": (1, 2, 0.0),
    "graviton": (2, 2, 0.0),
    "neutrino": (0.5, 6, 0.0),
    "e": (0.5, 4, ELECTRON_MASS),
    "mu": (0.5, 4, MUON_MASS),
    "pi0": (0, 1, NEUTRAL_PION_MASS),
    "pi": (0, 2, CHARGED_PION_MASS),
}


def temperature(mass: float) -> float:
    """Return the temperature of a black hole, with both in MeV."""
    return PLANCK_MASS**2 / (8 * math.pi * mass)


@cache
def _splines() -> tuple[list[Callable[[Array], Array]], float, float]:
    from scipy.interpolate import CubicSpline

    from hazma_tables import Column, read_table

    columns = [Column(name, "") for name in ("w", "spin_0", "spin_half", "spin_1", "spin_2")]
    w, *sums = read_table(Path(__file__).with_name("greybody.csv"), columns).columns
    return [CubicSpline(np.log(w), np.log(one)) for one in sums], w[0], w[-1]


def greybody(spin: float, w: Array) -> Array:
    """Return the sum over partial waves of the chance that one state escapes."""
    (splines, lowest, highest), kind = _splines(), _SPINS.index(spin)
    tabulated = np.exp(splines[kind](np.log(np.clip(w, lowest, highest))))
    softened = tabulated * np.minimum(w / lowest, 1) ** _SOFT_POWERS[kind]
    return np.where(w > highest, 27 * w * w / 4, softened)


def emission(spin: float, w: Array) -> Array:
    """Return d2N/dE dt of one state, in 1/(MeV s)."""
    per_temperature = np.minimum(4 * math.pi * w, 600)
    statistics = np.exp(per_temperature) + 1 if spin == 0.5 else np.expm1(per_temperature)
    rate: Array = greybody(spin, w) / (2 * math.pi * HBAR * statistics)
    return rate


_gauss = cache(np.polynomial.legendre.leggauss)


def _emitted(mass: float) -> Iterator[tuple[str, Array, Array]]:
    """Yield each kind of particle, some energies in MeV, and how many a second each stands for."""
    places, steps = _gauss(64)
    t, scale = (1 + places) / 2, temperature(mass)
    for name, (spin, states, own) in _EMITTED.items():
        energies, widths = own + 40 * scale * t * t, 40 * scale * t * steps
        yield name, energies, states * widths * emission(spin, energies / (4 * math.pi * scale))


def emission_rates(mass: float) -> dict[str, float]:
    """Return how many of each particle leave the horizon in a second, antiparticles included."""
    reach = HARDEST * temperature(mass)
    return {
        name: float(rates.sum()) if energies[0] < reach else 0.0
        for name, energies, rates in _emitted(mass)
    }


def power(mass: float) -> float:
    """Return the mass that a black hole loses, in MeV/s."""
    return sum(float(energies @ rates) for _, energies, rates in _emitted(mass))


def lifetime(mass: float) -> float:
    """Return the time in s that a black hole of this mass in MeV has left."""
    places, steps = _gauss(48)
    return float(mass / 2 * steps @ [1 / power(mass * (1 + place) / 2) for place in places])
