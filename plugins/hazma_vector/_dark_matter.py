"""The kinds of dark matter that a vector can couple to (Berlin et al., arXiv:1807.01730).

In the spin sums for scattering, a and b are the squared masses of the dark matter and the fermion.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from hazma_core.support import Array
from hazma_kernels import pair_speed
from hazma_mediators import scalars_to_vectors, to_axial_vectors
from hazma_vector._pair import sigma_to_vectors


def fermion_width(coupling: float, vector_mass: float, mass: float) -> float:
    """Return the width to a pair of Dirac fermions."""
    helicity = 1 + 2 * (mass / vector_mass) ** 2
    return coupling**2 * vector_mass * pair_speed(vector_mass, mass) * helicity / (12 * math.pi)


def _p_wave_width(divisor: int, coupling: float, vector_mass: float, mass: float) -> float:
    return coupling**2 * vector_mass * pair_speed(vector_mass, mass) ** 3 / (divisor * math.pi)


def _dirac(a: float, b: float, t: Array, y: Array) -> Array:
    return 8 * (2 * y * (y + t) + t * t + 2 * t * (a + b))


def _majorana(a: float, b: float, t: Array, y: Array) -> Array:
    return 8 * (2 * y * (y + t) + t * t + 2 * t * (b - a) - 8 * a * b)


def _scalar(a: float, b: float, t: Array, y: Array) -> Array:
    return 8 * (y * (y + t) + t * a)


class Kind(NamedTuple):
    """One kind of dark matter. `MediatorModel` and `ModelTraits` explain its members."""

    self_conjugate: bool
    spin_states: int
    entrance_factor: float
    width: Callable[[float, float, float], float]
    to_vectors: Callable[[float, float, float], float]
    spin_sum: Callable[[float, float, Array, Array], Array]


KINDS = {
    "dirac": Kind(False, 2, 1.0, fermion_width, sigma_to_vectors, _dirac),
    "majorana": Kind(True, 2, 2.0, partial(_p_wave_width, 24), to_axial_vectors, _majorana),
    "scalar": Kind(False, 1, 4.0, partial(_p_wave_width, 48), scalars_to_vectors, _scalar),
}
