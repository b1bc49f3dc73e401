"""A vector's whole width to hadrons, from a table, for the hundreds of energies of freeze-out.

The table is dense at the thresholds and the narrow peaks. It is good to 1e-4 of the width.
"""

import math
from functools import cache

import numpy as np

from hazma_core.support import Array, Values
from hazma_hadrons._data import HIGHEST, masses_in
from hazma_hadrons._vector import (
    NARROW,
    broad_states,
    currents_of,
    form_factors,
    per_form_factor,
    to_a_pion,
)
from hazma_kernels.constants import NEUTRAL_PION_MASS

_NARROW_PEAKS = 782.66, 1019.461  # MeV
_PAIRS = np.triu_indices(3)


def _masses() -> Array:
    thresholds = np.array([sum(masses_in(state)) for state in NARROW])
    above = np.add.outer(thresholds, np.append(0, np.geomspace(1e-3, 100, 1200)))
    around = np.add.outer(_NARROW_PEAKS, 2 * np.sinh(np.linspace(-4.5, 4.5, 1200)))
    everywhere = np.linspace(NEUTRAL_PION_MASS, HIGHEST, 3000)
    return np.unique(np.concatenate([everywhere, broad_states().energies, *above, *around]))[1:]


@cache
def _table() -> tuple[Array, Array, Array]:
    """Return masses, rows and their slopes. A row is R for six pairs of currents, and "pi0 g"."""
    masses, broad = _masses(), broad_states()
    factors = form_factors(masses)
    phase_space = np.array([per_form_factor(state, masses) for state in NARROW]).T
    narrow = np.einsum("ms,msi,msj->mij", phase_space, factors, factors.conj()).real
    summed = broad.ratios.sum(axis=1)
    ratios = narrow.reshape(-1, 9) + np.column_stack(
        [np.interp(masses, broad.energies, column) for column in summed.reshape(-1, 9).T]
    )
    ratios = ratios.reshape(-1, 3, 3)
    both_orders = ratios + np.triu(ratios.transpose(0, 2, 1), 1)
    pion = 2 * factors[:, NARROW.index("pi0 g"), :2]
    rows = np.column_stack([both_orders[:, *_PAIRS], pion.view(float)])
    return masses, rows, np.diff(rows, axis=0) / np.diff(masses)[:, None]


def vector_total(
    masses: Array, up: Values, down: Values, strange: Values, partner: float
) -> tuple[Array, Array]:
    """Return the sum of `vector_widths`, and `pion_vector_form_factor` with a `partner` mass.

    Each coupling is one number, or one for each mass.
    """
    listed, rows, slopes = _table()
    held = np.minimum(np.maximum(masses, listed[0]), listed[-1])
    below = listed[1:-1].searchsorted(held)
    between = slopes.take(below, axis=0)
    between *= (held - listed[below])[:, None]
    between += rows.take(below, axis=0)
    currents = currents_of(up, down, strange)
    products = currents[_PAIRS[0]] * currents[_PAIRS[1]]
    ratio = np.einsum("mp,pm->m", between[:, :6], products.reshape(6, -1))
    [(isovector, isoscalar, _)] = to_a_pion(np.float64(partner).tobytes())
    amplitude = between[:, 6:].view(complex) @ np.array([isoscalar, isovector])
    return np.maximum(ratio, 0) * masses / (12 * math.pi), np.abs(amplitude) ** 2 / 4
