"""Where a search must look at a function of one variable. Both are logarithms."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from hazma_core.support import Array

DECADE = math.log(10)
TOLERANCE = 1e-4
_MOST_STEPS_UNSEEN = 24
_STRIDE = 4  # Nodes: a decade, near the usual sizes.
_UNCHANGED = 0.01
_OUT_OF_REACH = 4 * DECADE  # So far from both ends' limits, no limit between them is met.
_USUAL = -12, 2  # The decades in which a coupling or a mass in MeV is always looked at closely.
_FURTHEST = 60  # Decades from the starting value.


def grid_around(start: float) -> Array:
    """Return four nodes to a decade near `start` and at the usual sizes, and strides beyond.

    They lie on whole decades and their quarters, so that they hardly depend on `start`.
    """
    middle = round(start / DECADE)
    low, high = (
        min(middle - 10, max(_USUAL[0], middle - 30)),
        max(middle + 4, min(_USUAL[1], middle + 30)),
    )
    below = np.arange(low - 5, middle - _FURTHEST - 5, -5)[::-1]
    above = [*np.arange(high + 1, high + 6), *np.arange(high + 10, middle + _FURTHEST + 5, 5)]
    decades: Array = np.concatenate([below, np.arange(low, high + 0.1, 0.25), above])
    return DECADE * decades


def where_defined(function: Callable[[float], float], grid: list[float]) -> list[float]:
    """Return the nodes at which `function` is not NaN, and the ends of each such stretch."""
    nodes = {u for u in grid if not math.isnan(function(u))}
    for first, second in pairwise(grid):
        if (first in nodes) != (second in nodes):
            good, bad = (first, second) if first in nodes else (second, first)
            while abs(good - bad) > TOLERANCE:
                middle = (good + bad) / 2
                good, bad = (good, middle) if math.isnan(function(middle)) else (middle, bad)
            nodes.add(good)
    return sorted(nodes)


def turns(values: Array, reach: float) -> list[tuple[int, bool]]:
    """Return the index of each peak and dip within `reach` of zero, and whether it is a peak."""
    rise, fall = values[1:-1] - values[:-2], values[1:-1] - values[2:]
    is_clear = np.maximum(np.abs(rise), np.abs(fall)) > _UNCHANGED
    found = np.flatnonzero((rise * fall > 0) & is_clear & (np.abs(values[1:-1]) < reach))
    return [(index + 1, bool(rise[index] > 0)) for index in found.tolist()]


def tip(function: Callable[[float], float], before: float, after: float, is_peak: bool) -> float:
    """Return the place of the top of a peak, or of the bottom of a dip."""
    from scipy.optimize import minimize_scalar

    sign = -1.0 if is_peak else 1.0
    found = minimize_scalar(
        lambda u: sign * function(u), bounds=(before, after), options={"xatol": 1e-9}
    )
    return float(found.x)


def sketch(function: Callable[[float], float], nodes: list[float]) -> Array:
    """Return a smooth function at each node. Where it is a plain power, most are interpolated."""
    places = [*range(0, len(nodes) - 1, _STRIDE), len(nodes) - 1]
    u = np.array([nodes[place] for place in places])
    known = np.array([function(one) for one in u.tolist()])
    values: Array = np.interp(nodes, u, known)
    widths = np.diff(u)
    bends = np.abs(np.diff(np.diff(known) / widths))
    is_straight = np.maximum(np.append(0, bends), np.append(bends, 0)) * widths < _UNCHANGED
    for stride in np.flatnonzero(~is_straight).tolist():
        for place in range(places[stride] + 1, places[stride + 1]):
            values[place] = function(nodes[place])
    return values


def zeros(functions: Callable[[float], Sequence[float]], nodes: list[float]) -> Iterator[float]:
    """Yield where each of some functions changes its sign between two nodes."""
    from scipy.optimize import brentq

    def one(u: float, index: int) -> float:
        return functions(u)[index]

    for (first, before), (second, after) in pairwise((u, functions(u)) for u in nodes):
        for index in range(len(before) if len(before) == len(after) else 0):
            if before[index] * after[index] < 0:
                yield brentq(one, first, second, args=(index,), xtol=1e-14)
            elif after[index] == 0 != before[index]:
                yield second


def where_it_matters(bound: Callable[[float], float], nodes: list[float], own: Array) -> set[int]:
    """Return the nodes between which the limit is as good as constant, or is far from `own`."""
    known, pending = {0, len(nodes) - 1}, [(0, len(nodes) - 1)]
    while pending:
        first, last = pending.pop()
        low, high = sorted([bound(nodes[first]), bound(nodes[last])])
        between = own[first : last + 1]
        is_changing = (
            high - low > _UNCHANGED
            and between.max() > low - _OUT_OF_REACH
            and between.min() < high + _OUT_OF_REACH
        )
        if last - first > (1 if is_changing else _MOST_STEPS_UNSEEN):
            middle = (first + last) // 2
            known.add(middle)
            pending += [(first, middle), (middle, last)]
    return known
