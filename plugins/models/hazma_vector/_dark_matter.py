"""The kinds of dark matter that a vector can couple to (Berlin et al., arXiv:1807.01730).

In the spin sums for scattering, a and b are the squared masses of the dark matter and the fermion.
"""

from collections.abc import Callable
from typing import NamedTuple

from hazma_core.support import Array
from hazma_mediators import (
    fermion_width,
    scalar_pair_width,
    scalars_to_vectors,
    to_axial_vectors,
    to_vectors,
)


def _majorana_width(coupling: float, vector_mass: float, mass: float) -> float:
    return 2 * scalar_pair_width(coupling, vector_mass, mass)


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
    "dirac": Kind(False, 2, 1.0, fermion_width, to_vectors, _dirac),
    "majorana": Kind(True, 2, 2.0, _majorana_width, to_axial_vectors, _majorana),
    "scalar": Kind(False, 1, 4.0, scalar_pair_width, scalars_to_vectors, _scalar),
}
