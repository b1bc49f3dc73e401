"""A vector's widths to hadrons, from the cross sections of e+ e- (as in arXiv:1801.04847).

Its couplings to quarks make three currents: isovector, isoscalar and strange. With the photon's
couplings each has the strength 1, and R is the measured ratio of hadrons to muons.
"""

import math
from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np

from hazma_core.support import Array, Values
from hazma_hadrons._data import HIGHEST, masses_in, rows_of
from hazma_hadrons._weights import VECTOR_WEIGHTS, Complex, pole
from hazma_kernels import pair_speed, two_body_momentum
from hazma_kernels.constants import ELEMENTARY_CHARGE, NEUTRAL_PION_MASS, PION_DECAY_CONSTANT
from hazma_particles import DalitzPoints

_CURRENTS = "10s"
NARROW = ("pi pi", "k k", "k0 k0", "pi0 g", "eta g", "pi pi pi0")
_ANOMALY = 4 * math.pi**2 * PION_DECAY_CONSTANT


@cache
def _poles() -> tuple[Array, Complex]:
    """Return each pole's mass, width and mu; and its amplitude in each state and current."""
    rows = rows_of("vector_poles.csv")[1:]
    amplitudes = np.zeros((len(NARROW), len(_CURRENTS), len(rows)), dtype=complex)
    for index, (state, current, *_, real, imaginary) in enumerate(rows):
        amplitude = complex(float(real), float(imaginary))
        amplitudes[NARROW.index(state), _CURRENTS.index(current), index] = amplitude
    return np.array([row[2:5] for row in rows], dtype=float).T.copy(), amplitudes


def form_factors(masses: Array) -> Complex:
    """Return those of the states with narrow resonances, shaped (masses, states, currents)."""
    shapes, amplitudes = _poles()
    summed = pole(masses[:, None] ** 2, *shapes) @ amplitudes.reshape(-1, shapes.shape[1]).T
    return summed.reshape(-1, *amplitudes.shape[:2])


def three_pion_integral(mass: float) -> float:
    """Return the integral of their weight over the Dalitz plot, in MeV^6."""
    weight = VECTOR_WEIGHTS["pi pi pi0"]
    return DalitzPoints.integral(weight, masses_in("pi pi pi0"), mass)


@cache
def _three_pion_table() -> Callable[[Array], Array]:
    from scipy.interpolate import CubicSpline

    threshold = sum(masses_in("pi pi pi0"))
    spare = np.linspace(0.1, HIGHEST - threshold, 80)
    integrals = np.array([three_pion_integral(threshold + one) for one in spare])
    spline: Callable[[Array], Array] = CubicSpline(spare, np.log(integrals / spare**4))
    return spline


def per_form_factor(state: str, mass: Array) -> Array:
    """Return R over the squared form factor."""
    masses = masses_in(state)
    if len(masses) == 3:
        spare = np.maximum(mass - sum(masses), 0)
        integral = np.exp(_three_pion_table()(spare)) * spare**4 if spare.any() else spare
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
def broad_states() -> _Broad:
    """Return the states with no narrow resonance, and their R."""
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


class _Forms(NamedTuple):
    """What the widths need of each of some masses, whatever the couplings.

    Attributes:
        narrow: the form factors, scaled so that their squares are widths.
        below, along: the row of the broad states' table, and how far the mass is to the next.
    """

    narrow: Complex
    below: Any
    along: Array


def _forms(masses: Array) -> _Forms:
    held, energies = np.clip(masses, 1e-9, HIGHEST), broad_states().energies
    phase_space = np.array([per_form_factor(state, held) for state in NARROW]).T
    narrow = form_factors(held) * np.sqrt(phase_space * masses[:, None] / (12 * math.pi))[..., None]
    below = energies.searchsorted(held) - 1
    return _Forms(narrow, below, (held - energies[below]) / (energies[below + 1] - energies[below]))


@lru_cache(maxsize=8)  # Along a coupling, a thermal average asks for the same masses.
def _recent_forms(packed: bytes) -> _Forms:
    return _forms(np.frombuffer(packed))


@lru_cache(maxsize=64)
def _quadratic_forms(mass: float) -> Array:
    """Each width at one mass as a form in the currents, shaped (states x 3, 3)."""
    ([narrow], [below], [along]), table = _forms(np.array([mass])), broad_states().ratios
    broad = (table[below] + (table[below + 1] - table[below]) * along) * (mass / (12 * math.pi))
    return np.concatenate([(narrow[:, :, None] * narrow[:, None, :].conj()).real, broad]).reshape(
        -1, 3
    )


@cache
def _closed() -> dict[str, float]:
    return dict.fromkeys([*NARROW, *broad_states().states], 0.0)


def currents_of(up: Values, down: Values, strange: Values) -> Array:
    """Return the strengths of the isovector, the isoscalar and the strange current."""
    return np.array([up - down, 3 * (up + down), -3 * strange])


def vector_widths(mass: Values, up: float, down: float, strange: float) -> dict[str, Values]:
    """Return the widths in MeV to 36 hadronic states, given the couplings to the three quarks.

    Above 2000 MeV, each state's ratio to muons is held fixed. The mass may be a flat array.
    """
    if not isinstance(mass, np.ndarray) and mass <= NEUTRAL_PION_MASS:
        return _closed().copy()
    currents = currents_of(up, down, strange)
    if isinstance(mass, np.ndarray):
        narrow, below, along = _recent_forms(mass.tobytes())
        ratios = broad_states().ratios.reshape(-1, 9).dot(np.outer(currents, currents).ravel())
        ratios = ratios.reshape(len(broad_states().energies), -1)
        broad = ratios[below] + (ratios[below + 1] - ratios[below]) * along[:, None]
        widths = np.hstack(
            [
                np.abs(narrow.reshape(-1, 3).dot(currents).reshape(len(mass), -1)) ** 2,
                broad * mass[:, None] / (12 * math.pi),
            ]
        )
        return dict(zip(_closed(), np.maximum(widths, 0).T, strict=True))
    widths = _quadratic_forms(mass).dot(currents).reshape(-1, 3).dot(currents)
    return dict(zip(_closed(), np.maximum(widths, 0).tolist(), strict=True))


def pion_vector_form_factor(first: Values, second: float) -> Values:
    """Return the factor on the leading-order rate of a neutral pion with two vectors.

    Their masses are `first` and `second`. It is a product of those of "pi0 g": a model.
    """
    one, other = (to_a_pion(np.asarray(mass, dtype=float).tobytes()) for mass in (first, second))
    squares = np.abs(one[:, 0] * other[:, 1] + one[:, 1] * other[:, 0]) ** 2 / 4
    return squares if isinstance(first, np.ndarray) else squares.item()


@lru_cache(maxsize=16)
def to_a_pion(packed: bytes) -> Complex:
    """Return the form factors of "pi0 g" at some masses, which come as the bytes of an array."""
    factors = form_factors(np.minimum(np.frombuffer(packed), HIGHEST))
    return 2 * factors[:, NARROW.index("pi0 g")]
