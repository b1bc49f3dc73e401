"""The Dalitz plot of three particles, which is flat in any two of their energies."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from hazma_core.support import Array
from hazma_kernels import two_body_energy
from hazma_particles._bins import across_the_plot


class DalitzPoints(NamedTuple):
    """Events in the frame of a parent of `mass`. All is in MeV, in the order of the products."""

    mass: float
    masses: Sequence[float]
    energies: Sequence[Array]
    cross_squared: Array
    """The square of p1 x p2."""

    def s(self, index: int) -> Array:
        """Return the squared mass of the two products other than this one, counting from 0."""
        return self.mass**2 + self.masses[index] ** 2 - 2 * self.mass * self.energies[index]

    @staticmethod
    def integral(weight: "Weight", masses: Sequence[float], e_cm: float) -> float:
        """Return the integral of a weight over the plane of two energies, above threshold."""
        places, steps = _gauss(64)
        angles = np.pi / 2 * (1 + places)  # They crowd the energies at the ends, which have roots.
        half = (two_body_energy(e_cm, masses[0], masses[1] + masses[2]) - masses[0]) / 2
        across = project(weight, masses, e_cm, 0, masses[0] + half * (1 - np.cos(angles)), 64)
        return float(across * np.sin(angles) @ steps) * half * np.pi / 2


Weight = Callable[[DalitzPoints], Array]
"""A squared matrix element, up to a constant."""

_gauss = cache(np.polynomial.legendre.leggauss)


def project(
    weight: Weight, masses: Sequence[float], e_cm: float, index: int, energies: Array, nodes: int
) -> Array:
    """Return the integral of `weight` across the plot, at these `energies` of one product."""
    own, second, third = (masses[(index + step) % 3] for step in range(3))
    cosines, steps = _gauss(nodes)
    *others, cross_squared, half_range = across_the_plot(
        e_cm, own, second, third, energies, cosines
    )
    cycle = energies[:, None], *others
    in_order = [cycle[(k - index) % 3] for k in range(3)]
    weights = weight(DalitzPoints(e_cm, masses, in_order, cross_squared))
    projection: Array = (weights * steps).sum(axis=-1) * half_range
    return projection
