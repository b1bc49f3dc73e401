"""A vector's widths to hadrons, from the cross sections of e+ e- (as in arXiv:1801.04847).

Its couplings to quarks make three currents: isovector, isoscalar and strange. With the photon's
couplings each has the strength 1, and R is the measured ratio of hadrons to muons.
"""

import math
from collections.abc import Callable
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from hazma_core.support import Array
from hazma_hadrons._data import HIGHEST, masses_in, rows_of
from hazma_hadrons._weights import VECTOR_WEIGHTS, Complex, pole
from hazma_kernels import pair_speed, two_body_momentum
from hazma_kernels.constants import ELEMENTARY_CHARGE, PION_DECAY_CONSTANT
from hazma_particles import DalitzPoints

_CURRENTS = "10s"
_NARROW = ("pi pi", "k k", "k0 k0", "pi0 g", "eta g", "pi pi pi0")
_ANOMALY = 4 * math.pi**2 * PION_DECAY_CONSTANT


@cache
def _poles() -> tuple[Array, Complex]:
    """Return each pole's mass, width and mu; and its amplitude in each state and current."""
    rows = rows_of("vector_poles.csv")[1:]
    amplitudes = np.zeros((len(_NARROW), len(_CURRENTS), len(rows)), dtype=complex)
    for index, (state, current, *_, real, imaginary) in enumerate(rows):
        amplitude = complex(float(real), float(imaginary))
        amplitudes[_NARROW.index(state), _CURRENTS.index(current), index] = amplitude
    return np.array([row[2:5] for row in rows], dtype=float).T.copy(), amplitudes


@lru_cache(maxsize=16)
def form_factors(mass: float) -> Complex:
    """Return those of the states with narrow resonances, shaped (states, currents)."""
    shapes, amplitudes = _poles()
    return amplitudes @ pole(mass**2, *shapes)


def three_pion_integral(mass: float) -> float:
    """Return the integral of their weight over the Dalitz plot, in MeV^6."""
    weight = VECTOR_WEIGHTS["pi pi pi0"]
    return DalitzPoints.integral(weight, masses_in("pi pi pi0"), mass)


@cache
def _three_pion_table() -> Callable[[float], Array]:
    from scipy.interpolate import CubicSpline

    threshold = sum(masses_in("pi pi pi0"))
    spare = np.linspace(0.1, HIGHEST - threshold, 80)
    integrals = np.array([three_pion_integral(threshold + one) for one in spare])
    spline: Callable[[float], Array] = CubicSpline(spare, np.log(integrals / spare**4))
    return spline


def _per_form_factor(state: str, mass: float) -> float:
    """Return R over the squared form factor."""
    masses = masses_in(state)
    spare = mass - sum(masses)
    if spare <= 0:
        return 0.0
    if len(masses) == 3:
        integral = math.exp(_three_pion_table()(spare)) * spare**4
        return integral / (4 * math.pi * _ANOMALY * PION_DECAY_CONSTANT**2) ** 2
    if masses[1]:
        return pair_speed(mass, masses[0]) ** 3 / 4
    return (ELEMENTARY_CHARGE / _ANOMALY) ** 2 * two_body_momentum(mass, *masses) ** 3 / mass


class _Broad(NamedTuple):
    """`ratios` is shaped (energies, states, currents, currents)."""

    states: list[str]
    energies: Array
    ratios: Array


@cache
def _broad() -> _Broad:
    (_, *columns), *rows = rows_of("vector_ratios.csv")
    listed, *values = np.array(rows, dtype=float).T
    states = list(dict.fromkeys(column.partition(":")[0] for column in columns))
    energies = np.union1d([0, *listed], [sum(masses_in(state)) for state in states])
    ratios = np.zeros((len(energies), len(states), 3, 3))
    for column, own in zip(columns, values, strict=True):
        state, currents = column.split(":")
        threshold = sum(masses_in(state))
        is_open = listed > threshold
        curve = np.interp(energies, [threshold, *listed[is_open]], [0, *own[is_open]])
        first, second = map(_CURRENTS.index, currents)
        ratios[:, states.index(state), first, second] = curve
    return _Broad(states, energies, ratios)


def vector_widths(mass: float, up: float, down: float, strange: float) -> dict[str, float]:
    """Return the widths in MeV to 36 hadronic states, given the couplings to the three quarks.

    Above 2000 MeV each R keeps its value there.
    """
    held, currents = min(mass, HIGHEST), np.array([up - down, 3 * (up + down), -3 * strange])
    states, energies, table = _broad()
    if held <= masses_in("pi0")[0]:
        return dict.fromkeys([*_NARROW, *states], 0.0)
    squares = (np.abs(form_factors(held) @ currents) ** 2).tolist()
    narrow = [f * _per_form_factor(state, held) for state, f in zip(_NARROW, squares, strict=True)]
    above = int(energies.searchsorted(held))
    (low, high), (first, second) = energies[above - 1 : above + 1], table[above - 1 : above + 1]
    broad = (first + (second - first) * ((held - low) / (high - low))) @ currents @ currents
    ratios = np.maximum(np.concatenate([narrow, broad]), 0)
    return dict(zip([*_NARROW, *states], (ratios * (mass / (12 * math.pi))).tolist(), strict=True))


def pion_vector_form_factor(first: float, second: float) -> float:
    """Return the factor on the leading-order rate of a neutral pion with two vectors.

    Their masses are `first` and `second`. It is a product of those of "pi0 g": a model.
    """
    row = _NARROW.index("pi0 g")
    one, other = (2 * form_factors(min(mass, HIGHEST))[row] for mass in (first, second))
    return float(abs(one[0] * other[1] + one[1] * other[0]) ** 2 / 4)
