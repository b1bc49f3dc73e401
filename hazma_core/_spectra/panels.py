"""Panels of energy, and polynomial fits on them that say where to look closer."""

import math
from collections.abc import Iterable

import numpy as np
from numpy.polynomial import legendre

from hazma_core._types import Array, Function

ORDER = 8
NODES, WEIGHTS = legendre.leggauss(ORDER)
TO_LEGENDRE: Array = np.linalg.inv(legendre.legvander(NODES, ORDER - 1)).T.astype(float)
"""Values at `NODES`, times this, are Legendre coefficients."""

# A fit is tested just inside each end, where a step could hide from the nodes.
_ENDS = np.array([-1.0, 1.0]) * (1 - 1e-4)
_PROBES = np.concatenate([NODES, _ENDS])
_AT_ENDS = TO_LEGENDRE @ legendre.legvander(_ENDS, ORDER - 1).T
_TO_FIT = np.block([[TO_LEGENDRE, _AT_ENDS], [np.zeros((2, ORDER)), -np.eye(2)]])
_MAX_PANELS = 20_000
_PLACES, _STEPS = legendre.leggauss(14)


def geometric_edges(low: float, high: float, ratio: float, cuts: Iterable[float] = ()) -> Array:
    """Return edges from `low` to `high`, at most `ratio` apart, that include `cuts`."""
    count = math.ceil((math.log(high) - math.log(low)) / math.log(ratio)) + 1
    inside = [cut for cut in cuts if low < cut < high]
    return np.unique(np.concatenate([np.geomspace(low, high, max(count, 2)), inside]))


def as_panels(edges: Array) -> Array:
    """Return the rows (low, high) between `edges`."""
    return np.column_stack([edges[:-1], edges[1:]])


def points(panels: Array, positions: Array = _PROBES) -> Array:
    """Return a row of energies for each panel, at `positions` between -1 and 1."""
    return panels[:, :1] + (panels[:, 1:] - panels[:, :1]) * (positions + 1) / 2


def fit(values: Array) -> tuple[Array, Array]:
    """Return the Legendre coefficients and the error of a fit to values at `points`."""
    both = (values.reshape(-1, len(_PROBES)) @ _TO_FIT).reshape(values.shape)
    return both[..., :ORDER], np.maximum(np.abs(both[..., -2]), np.abs(both[..., -1]))


def split(panels: Array, parts: int) -> Array:
    """Cut each panel into equal parts."""
    edges = points(panels, np.linspace(-1, 1, parts + 1))
    edges[:, -1] = panels[:, 1]
    return np.column_stack([edges[:, :-1].ravel(), edges[:, 1:].ravel()])


def find_breakpoints(function: Function, low: float, high: float, seeds: Iterable[float]) -> Array:
    """Return energies between which `function` is smooth to about 1e-6 of itself.

    The first look is every 1% in the top four decades. A narrower feature is found only
    if it touches one of the `seeds`.
    """
    fine = geometric_edges(max(low, high / 1e4), high, 1.08, seeds)
    panels = as_panels(geometric_edges(low, high, 2.0, [*fine, *seeds]))
    found, peak = [panels[:, 0]], 0.0
    while 0 < len(panels) < _MAX_PANELS:
        energies = points(panels)
        values = function(energies.ravel()).reshape(energies.shape)
        coefficients, error = fit(values)
        mean, top = np.abs(coefficients[:, 0]), panels[:, 1]
        width = top - panels[:, 0]
        peak = max(peak, float(np.max(mean * width * top)))
        matters = (error * width * top > 1e-9 * peak) & (width > 1e-10 * top)
        panels = split(panels[matters & (error > 1e-5 * mean)], 4)
        found.append(panels[:, 0])
    return np.unique(np.concatenate(found))


def gauss_rule(edges: Array, breakpoints: Iterable[float], endpoint: float) -> tuple[Array, Array]:
    """Return rising nodes, and weights, over the panels up to `endpoint`, cut at the breakpoints.

    The nodes crowd at the ends of each panel, to absorb roots and logarithms there.
    """
    top = max(min(edges[-1], endpoint), edges[0])
    panels = as_panels(np.unique(np.clip([*edges, *breakpoints], edges[0], top)))
    nodes = points(panels, _PLACES * (3 - _PLACES**2) / 2)
    weights = np.diff(panels) * 3 / 4 * (1 - _PLACES**2) * _STEPS
    return nodes.ravel(), weights.ravel()
