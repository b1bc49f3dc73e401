"""Fitting a rest-frame spectrum with polynomials in rapidity, for the boost to integrate."""

import math
from collections.abc import Callable
from itertools import pairwise

import numpy as np
from numpy.polynomial import legendre

from hazma_core.support import Array
from hazma_kernels._rapidity import RapidityTable

_TERMS = 8
_NODES = legendre.leggauss(_TERMS)[0]
_DEPTHS = (1 - _NODES) / 2  # The fraction of the way down a cell.
_TO_SERIES = np.linalg.inv(np.vander(_DEPTHS, increasing=True)).T
# The mean, and an estimate of the fit's error from the last two Legendre terms.
_TO_CHECKS = np.linalg.inv(legendre.legvander(_NODES, _TERMS - 1)).T[:, [0, -2, -1]] * [1, 0.2, 1]

_DEPTH = 28.0  # A massless table spans this many e-folds below its endpoint.
_NARROWEST = 1e-7
_MAX_CELLS = 20_000
_EVEN = (0.0, 1 / 3, 2 / 3, 1.0)
_GRADED = (0.0, 0.35, *(1 - 3.0 ** -np.arange(1, 14)).tolist(), 1.0)


def tabulate(
    density: Callable[[Array], Array], cuts: list[float], mass: float, tolerance: float
) -> RapidityTable:
    """Return the table of `density`, whose breakpoints and then endpoint are at rapidities `cuts`.

    A cell is split until its error is within `tolerance` of its mean, or is negligible beside
    the peak of E dN/dE. Endpoints bring roots and logarithms, so a cell that ends at a cut is
    split ever finer towards it.
    """
    cells = _first_cells(cuts, mass)
    kept_cells, kept_values, peak = [], [], 0.0
    while True:
        bottoms, tops = np.array(cells).T
        y = tops[:, None] - (tops - bottoms)[:, None] * _DEPTHS
        energies = mass * np.cosh(y) if mass else np.exp(y)
        values = density(energies.ravel()).reshape(y.shape)

        mean, sixth, seventh = np.abs(values @ _TO_CHECKS).T * energies[:, 0]
        peak = max(peak, mean.max())
        rough = sixth + seventh > tolerance * (mean + 1e-3 * peak)
        rough &= (tops - bottoms > _NARROWEST) & (len(cells) < _MAX_CELLS)
        kept_cells.append(bottoms[~rough])
        kept_values.append(values[~rough])
        cells = [piece for i in rough.nonzero()[0].tolist() for piece in _split(cells[i], cuts)]
        if not cells:
            break
    bottoms = np.concatenate(kept_cells)
    order = bottoms.argsort()
    series = np.concatenate(kept_values)[order] @ _TO_SERIES
    return RapidityTable(np.append(bottoms[order], cuts[-1]), series, mass)


def _first_cells(cuts: list[float], mass: float) -> list[tuple[float, float]]:
    top = cuts[-1]
    if mass:
        bottom, grid = 0.0, [top - 0.4 * step for step in range(math.ceil(top / 0.4 - 0.5))]
    else:
        bottom = top - _DEPTH
        grid = [top - depth for depth in (0.25, 0.5, 1.5, 2.5, *range(1, int(_DEPTH)))]
    return list(pairwise(sorted({bottom, *grid, *(cut for cut in cuts if cut > bottom)})))


def _split(cell: tuple[float, float], cuts: list[float]) -> list[tuple[float, float]]:
    bottom, top = cell
    width = top - bottom
    fractions = _GRADED if top in cuts else _EVEN
    edges = [bottom + width * f for f in fractions if width * (1 - f) > _NARROWEST / 4]
    return list(pairwise([*edges, top]))
