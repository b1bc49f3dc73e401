"""Noticing two curves in one table, which sorting would make into one zigzag."""

import warnings
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from hazma_core._errors import InputError
from hazma_core._types import Array

_AGREE, _DISAGREE = 1.02, 1.5  # Ratios between two curves at one energy.
_MOST_BLOCKS = 20
_SHORTEST_RUN = 3
_Rows = NDArray[np.intp]


def check_blocks(x: Array, y: Array, lines: NDArray[np.intp], name: str) -> None:
    """Object if two blocks of rows, each in order, give different values over the same range."""
    everything = np.arange(len(x))
    blocks = np.split(everything, np.flatnonzero(np.diff(lines) > 1) + 1)
    are_parted = len(blocks) > 1
    if not are_parted:  # A second curve may also just start again from its lowest energy.
        blocks = np.split(everything, np.flatnonzero(np.diff(x) < 0) + 1)
        if min(map(len, blocks)) < _SHORTEST_RUN:
            return
    in_order = [
        rows
        for rows in blocks
        if len(rows) > 1 and abs(np.sign(np.diff(x[rows])).sum()) == len(rows) - 1
    ]
    for first, second in combinations(in_order[:_MOST_BLOCKS], 2):
        ratio = max(_largest_ratio(x, y, first, second), _largest_ratio(x, y, second, first))
        if ratio < _AGREE:
            continue
        spans = (f"lines {lines[rows[0]]} to {lines[rows[-1]]}" for rows in (first, second))
        overlap = f"{name}: the blocks of {' and of '.join(spans)} overlap, as two curves would."
        advice = "Keep one curve to a file, or add the two up yourself."
        if are_parted and ratio > _DISAGREE:
            raise InputError(f"{overlap} {advice}")
        warnings.warn(f"{overlap} They are sorted into one. {advice}", stacklevel=1)
        return


def _largest_ratio(x: Array, y: Array, curve: _Rows, points: _Rows) -> float:
    """Return how far the points lie from the curve, where it covers them."""
    curve = curve[x[curve].argsort()]
    inside = points[(x[points] >= x[curve[0]]) & (x[points] <= x[curve[-1]])]
    between = np.interp(x[inside], x[curve], y[curve])
    low, high = np.sort(np.abs([between, y[inside]]), axis=0)
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        return float(np.max(high / low, initial=1.0, where=high > 0))
