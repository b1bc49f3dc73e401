"""A scalar's widths to hadrons, from dispersion relations (as in arXiv:1809.01876)."""

import math
from functools import cache

import numpy as np

from hazma_core.support import Array
from hazma_hadrons._data import HIGHEST, masses_in, rows_of
from hazma_hadrons._weights import Complex
from hazma_kernels import pair_speed

_PAIRS = {"pi0 pi0": (0, 0.5), "pi pi": (0, 1.0), "k k": (1, 1.0), "k0 k0": (1, 1.0)}
"""Which of the two mesons' form factors each has, and its factor for identical particles."""

_OTHERS = {"pi pi pi pi": 1 / 3, "pi pi pi0 pi0": 2 / 3}  # A third of the pions are neutral.
_STRONG_COUPLING, _STRANGE_MASS = 0.30, 93.4


@cache
def _form_factors() -> tuple[Array, Complex]:
    """Return energies, and gamma, delta and theta shaped (energies, mesons, 3)."""
    table = np.array(rows_of("scalar_form_factors.csv")[1:], dtype=float)
    return table[:, 0], (table[:, 1::2] + 1j * table[:, 2::2]).reshape(-1, 2, 3)


def _to_pairs(mass: float, quarks: float, gluons: float) -> dict[str, float]:
    energies, table = _form_factors()
    if mass <= energies[0]:
        return dict.fromkeys(_PAIRS, 0.0)
    above = int(energies.searchsorted(mass))
    (low, high), (first, second) = energies[above - 1 : above + 1], table[above - 1 : above + 1]
    # The trace anomaly turns the gluons' operator into theta, less the quarks' masses.
    couplings = [quarks - 2 / 9 * gluons, quarks - 2 / 9 * gluons, 2 / 9 * gluons]
    amplitudes = (first + (second - first) * ((mass - low) / (high - low))) @ couplings
    rates = (np.abs(amplitudes) ** 2 / (16 * math.pi * mass)).tolist()
    return {
        state: factor * rates[meson] * pair_speed(mass, masses_in(state)[0])
        for state, (meson, factor) in _PAIRS.items()
    }


def _to_partons(mass: float, quarks: float, gluons: float) -> float:
    to_gluons = (_STRONG_COUPLING * gluons) ** 2 * mass**3 / (8 * math.pi**3)
    return to_gluons + 3 * (quarks * _STRANGE_MASS) ** 2 * mass / (8 * math.pi)


def scalar_widths(mass: float, quarks: float, gluons: float) -> dict[str, float]:
    """Return the widths in MeV, for the couplings gsff / v_h and gsGG / lam, in 1/MeV.

    States that cannot be calculated are counted as four pions. That width rises from 1000 MeV, so
    that the total meets the partons' at 2000 MeV. Beyond that, each width grows as theirs does.
    """
    held, rest, growth = min(mass, HIGHEST), 0.0, 1.0
    if held > 1000 and (at_the_end := _to_partons(HIGHEST, quarks, gluons)):
        gap = max(at_the_end - sum(_to_pairs(HIGHEST, quarks, gluons).values()), 0)
        rest = gap * (held / HIGHEST) ** 3 * (held / 1000 - 1)
        growth = max(_to_partons(mass, quarks, gluons) / at_the_end, 1)
    widths = _to_pairs(held, quarks, gluons) | {s: share * rest for s, share in _OTHERS.items()}
    return {state: growth * width for state, width in widths.items()}
