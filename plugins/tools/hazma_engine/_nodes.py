"""Where a search must look at a function of one variable. Both are logarithms."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from hazma_core.support import Array

DECADE = math.log(10)
TOLERANCE = 1e-4
_MOST_STEPS_UNSEEN = 24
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


def turns(function: Callable[[float], float], nodes: list[float], reach: float) -> Iterator[float]:
    """Yield the top of each peak, and the bottom of each dip, that is within `reach` of zero."""
    from scipy.optimize import minimize_scalar

    def signed(u: float, sign: float) -> float:
        return sign * function(u)

    for before, u, after in zip(nodes, nodes[1:], nodes[2:], strict=False):
        rise, fall = function(u) - function(before), function(u) - function(after)
        if rise * fall > 0 and max(abs(rise), abs(fall)) > _UNCHANGED and abs(function(u)) < reach:
            sign = -math.copysign(1.0, rise)
            turn = minimize_scalar(
                signed, bounds=(before, after), args=(sign,), options={"xatol": 1e-9}
            )
            yield float(turn.x)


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
        is_near = between.max() > low - _OUT_OF_REACH and between.min() < high + _OUT_OF_REACH
        is_changing = high - low > _UNCHANGED and is_near
        if last - first > (1 if is_changing else _MOST_STEPS_UNSEEN):
            middle = (first + last) // 2
            known.add(middle)
            pending += [(first, middle), (middle, last)]
    return known
