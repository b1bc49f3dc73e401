"""Energy distributions of three particles, by quadrature over the Dalitz plot.

Phase space is flat in two of the energies. For each energy of one particle, the second's range
is integrated with Gauss rules.
"""

import warnings
from collections.abc import Sequence

import numpy as np

from hazma_core import InputError
from hazma_core.support import Array
from hazma_particles import EnergyDistribution
from hazma_phase_space._matrix_elements import MatrixElement, values_of

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)
_FEWEST_BINS, _FEWEST_PANELS = 192, 4
_REFINEMENTS = 4
_TOLERANCE = 2e-3  # On the three projections' totals, which are one integral.
# Two orientations of the events' plane that line up with no axis.
_TURNED = [np.linalg.qr(np.sin(np.arange(9.0) ** 2 + shift).reshape(3, 3))[0] for shift in (1, 2)]


def _events(
    masses: Sequence[float], e_cm: float, index: int, energies: Array, places: Array
) -> tuple[Array, Array]:
    """Return momenta shaped (3, 4, events) in the x-y plane, and the range of the second energy.

    `places` run from -1 to 1 across that range, for each of the `energies` of one particle.
    """
    own, second, third = (masses[(index + step) % 3] for step in range(3))
    energy = energies[:, None]
    momentum = np.sqrt((energy - own) * (energy + own))
    # The other two fly back to back in their own frame, of mass `pair`.
    pair = np.sqrt(e_cm**2 + own**2 - 2 * e_cm * energy)
    kallen = (pair**2 - (second + third) ** 2) * (pair**2 - (second - third) ** 2)
    there = np.sqrt(np.maximum(kallen, 0)) / (2 * pair)
    energy_there, along = np.hypot(there, second), there * places
    gamma, gamma_beta = (e_cm - energy) / pair, momentum / pair

    events = np.zeros((3, 4, len(energies), len(places)))
    first, other, last = (events[(index + step) % 3] for step in range(3))
    first[0], first[1] = energy, -momentum
    other[0] = gamma * energy_there + gamma_beta * along
    other[1] = gamma * along + gamma_beta * energy_there
    other[2] = there * np.sqrt(1 - places**2)
    last[:] = -first - other
    last[0] += e_cm
    return events.reshape(3, 4, -1), (gamma_beta * there)[:, 0]


def _turned(events: Array, orientation: int) -> Array:
    turned = events.copy()
    turned[:, 1:] = np.einsum("ij,pje->pie", _TURNED[orientation], events[:, 1:])
    return turned


def is_isotropic(masses: Sequence[float], e_cm: float, matrix_element: MatrixElement) -> bool:
    """Say whether the matrix element is the same however an event is turned."""
    inner_edges = EnergyDistribution.bin_edges(masses, 0, e_cm, 8)[1:-1]
    events, _ = _events(masses, e_cm, 0, inner_edges, _NODES)
    first, second = (values_of(matrix_element, _turned(events, way)) for way in (0, 1))
    return bool(np.allclose(first, second, rtol=1e-5, atol=1e-7 * first.max()))


def projection(
    masses: Sequence[float],
    e_cm: float,
    matrix_element: MatrixElement,
    index: int,
    energies: Array,
    panels: int,
) -> Array:
    """Return the matrix element's integral across the plot, at these `energies` of one particle."""
    places = ((np.arange(panels)[:, None] * 2 + 1 + _NODES) / panels - 1).ravel()
    events, half_ranges = _events(masses, e_cm, index, energies, places)
    values = values_of(matrix_element, _turned(events, 0)).reshape(len(energies), -1)
    integrals: Array = values @ np.tile(_WEIGHTS, panels) * half_ranges / panels
    return integrals


def dalitz_distributions(
    masses: Sequence[float], e_cm: float, matrix_element: MatrixElement, bins: int
) -> list[EnergyDistribution]:
    """Return each particle's distribution. The grid is refined until their totals agree."""
    for doubling in range(_REFINEMENTS + 1):
        count, panels = max(bins, _FEWEST_BINS * 2**doubling), _FEWEST_PANELS * 2**doubling
        all_edges = [EnergyDistribution.bin_edges(masses, index, e_cm, count) for index in range(3)]
        weights = [
            projection(masses, e_cm, matrix_element, index, (edges[:-1] + edges[1:]) / 2, panels)
            * np.diff(edges)
            for index, edges in enumerate(all_edges)
        ]
        totals = np.sum(weights, axis=1)
        if totals.min() > (1 - _TOLERANCE) * totals.max():
            break
    else:
        if not totals.min() > 0:
            raise InputError("The matrix element is zero at every point.")
        warnings.warn(
            "The matrix element has a peak too narrow to resolve, so the spectrum may be off by "
            f"{1 - totals.min() / totals.max():.0%} or more. Treat the peak as a two-body decay.",
            stacklevel=1,
        )
    return [EnergyDistribution(e, w / w.sum()) for e, w in zip(all_edges, weights, strict=True)]
