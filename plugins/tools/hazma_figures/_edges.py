"""A region's edge without the marks of the grid of masses, or of the data's bins.

An edge is given as decimal logarithms, and its region lies above it. Neither change ever adds to
the region.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

import numpy as np

from hazma_core.support import Array

_JUMP, _STANDS_OUT = 0.08, 4.0  # Of the view's height; and times the steps beside it.
_CUSP = 0.004  # Decades by which a point stands above the line between its neighbours.
_WIDEST, _DEEPEST, _FEWEST = 0.4, 0.2, 3  # A scallop's size in decades, and so many in a row.


def upright(x: Array, y: Array, far: Array, bottom: float, top: float) -> tuple[Array, Array]:
    """Return the edge with a corner at each jump, so that its wall does not lean with the grid.

    The region ends at its `far` edge, and the view runs from `bottom` to `top`.
    """
    steps = np.abs(np.diff(y))
    if len(steps) < 2:
        return x, y
    beside = np.maximum(np.append(steps[1:], 0), np.append(0, steps[:-1]))
    is_a_jump = (steps > _JUMP * (top - bottom)) & (steps > _STANDS_OUT * beside)
    is_a_jump &= np.maximum(y[1:], y[:-1]) < np.minimum(far[1:], far[:-1])  # Else a band moves.
    # A first or last step may only be the steepest of a smooth rise, unless it leaves the view.
    is_a_jump[[0, -1]] &= [y[:2].max() > top, y[-2:].max() > top]
    jumps = np.flatnonzero(is_a_jump)
    lower = jumps + (y[jumps + 1] < y[jumps])
    higher = 2 * jumps + 1 - lower
    return np.insert(x, jumps + 1, x[lower]), np.insert(y, jumps + 1, y[higher])


def without_ripple(x: Array, y: Array, bins: Sequence[object]) -> Array:
    """Return the edge along its weaker side, where it has a row of small scallops.

    A limit has one for each bin of its data that decides it in turn. `bins` has that bin at each
    point, so that a model's own features, such as resonances, stay as they are.
    """
    even = y.copy()
    for is_a_ripple, run in groupby(_between_cusps(x, y, bins), lambda one: one[0]):
        scallops = list(run)
        if is_a_ripple and len(scallops) >= _FEWEST:
            for _, within, chord in scallops:
                even[within] = np.maximum(y[within], chord)
    return even


def _between_cusps(
    x: Array, y: Array, bins: Sequence[object]
) -> Iterator[tuple[bool, slice, Array]]:
    """Yield whether each stretch is a scallop, its indices, and the chord across it."""
    share = (x[1:-1] - x[:-2]) / (x[2:] - x[:-2])
    above = np.pad(y[1:-1] - y[:-2] - share * (y[2:] - y[:-2]), 2)
    is_a_cusp = (above[1:-1] > _CUSP) & (above[1:-1] >= above[:-2]) & (above[1:-1] > above[2:])
    for first, last in pairwise(np.flatnonzero(is_a_cusp).tolist()):
        within = slice(first, last + 1)
        chord = np.interp(x[within], x[[first, last]], y[[first, last]])
        is_small = x[last] - x[first] < _WIDEST and (chord - y[within]).max() < _DEEPEST
        changes_bin = all(bins[cusp - 1] != bins[cusp + 1] for cusp in (first, last))
        yield is_small and changes_bin, within, chord
