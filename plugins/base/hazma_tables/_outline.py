"""Telling the outline of a region from a curve whose rows are out of order.

All points here are the logarithms of positive values.
"""

from itertools import pairwise

import numpy as np

from hazma_core._types import Array

_FEWEST_IN_A_LOOP = 5
_MOST_TO_CROSS = 500  # The test for crossings takes the square of this in memory.
_THINNEST = 1e-3  # A region's area, over that of the box around it.
_STEP = 1e-9  # The width in ln x that an upright edge is given.


def is_outline(x: Array, y: Array) -> bool:
    """Say whether the points, in their order, trace a line that has walls or doubles back."""
    steps = np.diff(x)
    if len(x) < 4 or np.all(steps > 0) or np.all(steps < 0) or not (np.ptp(x) and np.ptp(y)):
        return False
    if np.all(steps >= 0) or np.all(steps <= 0):
        return bool(steps[0] == 0 or steps[-1] == 0)
    is_closed = (x[0], y[0]) == (x[-1], y[-1])
    restarts = np.flatnonzero(steps < -np.ptp(x) / 2) + 1
    are_in_turn = len(restarts) == np.sum(steps < 0) and min(map(len, np.split(x, restarts))) >= 3
    if are_in_turn and not is_closed:
        return False  # Curves that follow each other, each from its lowest x.
    order = np.lexsort((y, x))
    if _length(x, y) < _length(x[order], y[order]):
        return True
    # A few rows out of order also make a polygon, so it must look meant as one.
    rises = np.diff(y[order])
    is_steady = np.all(rises >= 0) or np.all(rises <= 0)
    there_and_back = min(np.sum(steps > 0), np.sum(steps < 0)) >= 2
    has_corners = len(x) >= _FEWEST_IN_A_LOOP or not steps.all()
    is_meant = is_closed or (has_corners and (there_and_back or not is_steady))
    return is_meant and len(x) <= _MOST_TO_CROSS and _encloses(x / np.ptp(x) + 1j * y / np.ptp(y))


def _length(x: Array, y: Array) -> float:
    return float(np.hypot(np.diff(x) / np.ptp(x), np.diff(y) / np.ptp(y)).sum())


def _encloses(corners: Array) -> bool:
    """Say whether a polygon of complex corners has an area, and never crosses itself."""
    starts, ends = corners, np.roll(corners, -1)
    area = abs(np.sum((starts.conj() * ends).imag)) / 2
    along = (ends - starts).conj()[:, None]
    sides = [(along * (points - starts[:, None])).imag for points in (starts, ends)]
    straddles = sides[0] * sides[1] < -1e-18
    return bool(area > _THINNEST and not np.any(straddles & straddles.T))


def lower_edge(x: Array, y: Array) -> tuple[Array, Array]:
    """Return the lowest y of an outline at each x, with x rising."""
    if abs(x[-1] - x[0]) < np.ptp(x) / 2:  # It comes back to its start, so the last side is meant.
        x, y = np.append(x, x[0]), np.append(y, y[0])
    directions = np.sign(np.diff(x))
    turns = [0, *(np.flatnonzero(np.diff(directions)) + 1), len(x) - 1]
    # The edge may jump where the outline turns, so it is also taken on both sides of each turn.
    inner = np.unique(np.round([*x, *(x[turns] - _STEP), *(x[turns] + _STEP)], 12))
    inner = inner[(inner > x.min() + _STEP / 2) & (inner < x.max() - _STEP / 2)]
    nodes = np.array([x.min(), *inner, x.max()])
    lowest = np.full(len(nodes), np.inf)
    for start, end in pairwise(turns):
        if directions[start]:
            side = slice(start, end + 1)
            xs, ys = (values[side][:: int(directions[start])] for values in (x, y))
            lowest = np.minimum(lowest, np.interp(nodes, xs, ys, np.inf, np.inf))
    return nodes, lowest
