"""A dark photon below the threshold of electrons (arXiv:0807.3279 and arXiv:1705.00619).

The table beside this file holds what the full electron loop gives over Euler and Heisenberg's.
"""

import math
from collections.abc import Callable
from functools import cache, lru_cache, partial
from pathlib import Path
from typing import NamedTuple

import attrs
import numpy as np

from hazma_core import Spectrum
from hazma_core.support import Array
from hazma_kernels.constants import ALPHA, ELECTRON_MASS

_X = np.linspace(0, 1, 401)


class _Loop(NamedTuple):
    """Logarithms of the ratios, against minus the root of 1 - m^2 / 4 m_e^2."""

    of_the_width: Callable[[float], Array]
    of_the_spectrum: Callable[[float], Array]
    heaviest: float


def _place(mass: float) -> float:
    return -math.sqrt(1 - (mass / (2 * ELECTRON_MASS)) ** 2)


@cache
def _loop() -> _Loop:
    from scipy.interpolate import CubicSpline

    text = Path(__file__).with_name("three_photon.csv").read_text(encoding="utf-8")
    header, *rows = (line.split(",") for line in text.splitlines() if not line.startswith("#"))
    x, table = [float(name.removeprefix("R_")) for name in header[2:]], np.array(rows, dtype=float)
    places, logs = [_place(mass) for mass in table[:, 0]], np.log(table[:, 1:])
    shapes = CubicSpline(x, logs[:, 1:], axis=1)(np.clip(_X, x[0], x[-1]))
    return _Loop(CubicSpline(places, logs[:, 0]), CubicSpline(places, shapes), table[-1, 0])


@lru_cache(maxsize=16)
def three_photon_width(mass: float) -> float:
    """Return the width in MeV for a mixing of 1. Above two electrons it is left out."""
    if mass >= 2 * ELECTRON_MASS:
        return 0.0
    loop = _loop()
    enhancement = math.exp(loop.of_the_width(_place(min(mass, loop.heaviest))))
    return enhancement * 17 * ALPHA**4 * mass**9 / (11664000 * math.pi**3 * ELECTRON_MASS**8)


@lru_cache(maxsize=16)
def three_photons(mass: float) -> Spectrum:
    """Return the photons of one such decay. They end in a step."""
    loop = _loop()
    ratios = np.exp(loop.of_the_spectrum(_place(min(mass, loop.heaviest))))
    return Spectrum(partial(_dnde, mass, ratios), (), (), mass / 2, True)


@attrs.frozen
class ThreePhotons:
    """The channel of such a decay."""

    threshold = 0.0

    def spectrum(self, particle: str, e_cm: float, fsr: str = "") -> Spectrum:
        """Return the `particle`s. There are only photons."""
        return three_photons(e_cm) if particle == "photon" else Spectrum()


def _dnde(mass: float, ratios: Array, energies: Array) -> Array:
    x = np.clip(2 * energies / mass, 0, 1)
    per_x = np.interp(x, _X, ratios) * x**3 * (1715 - 3105 * x + 1459.5 * x * x) / 17
    return np.where(energies <= mass / 2, 2 / mass * per_x, 0.0)
