"""Wide panels, for the stretches in which a spectrum is far smoother than the response.

A fine resolution needs hundreds of narrow panels. Where the spectrum is itself a polynomial
across a run of them, its moments over the whole run say all. So each run also has the response's
projection on those moments, which is exact for such a spectrum.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from hazma_core._spectra.panels import NODES, WEIGHTS
from hazma_core._types import Array
from hazma_instruments._quadrature import ORDER

_WIDEST = 1.25  # A run's upper end over its lower end.
_FEWEST, _WORTH_IT = 4, 60  # Panels in a run, and in all runs together.


class Runs(NamedTuple):
    """Panels that partition the same range as the narrow ones.

    Attributes:
        starts: the index of each one's first narrow panel, and then their number.
        first_bins, blocks: as for the narrow panels. A single narrow panel keeps its own.
    """

    starts: list[int]
    first_bins: list[int]
    blocks: list[Array]


def runs_of(edges: Array, first_bins: list[int], blocks: list[Array]) -> Runs | None:
    """Return the runs, or None if the panels are too few to gain by them."""
    starts, count = [0], len(blocks)
    while starts[-1] < count:
        start = end = starts[-1]
        while end < count and edges[end + 1] <= _WIDEST * edges[start]:
            end += 1
        starts.append(end if end - start >= _FEWEST else start + 1)
    if count - len(starts) < _WORTH_IT:
        return None
    joined = [
        _projected(edges[start : end + 1], first_bins[start:end], blocks[start:end])
        for start, end in pairwise(starts)
    ]
    return Runs(starts, [first for first, _ in joined], [block for _, block in joined])


def _projected(edges: Array, first_bins: list[int], blocks: list[Array]) -> tuple[int, Array]:
    if len(blocks) == 1:
        return first_bins[0], blocks[0]
    reaching = [
        (first, first + len(b)) for first, b in zip(first_bins, blocks, strict=True) if len(b)
    ]
    low, high = min(reaching, default=(0, 0))[0], max((end for _, end in reaching), default=0)
    places = 2 * (edges - edges[0]) / (edges[-1] - edges[0]) - 1
    narrow, projection = legendre.legvander(NODES, ORDER - 1), np.zeros((high - low, ORDER))
    for (left, right), first, block in zip(pairwise(places), first_bins, blocks, strict=True):
        wide = legendre.legvander(left + (right - left) * (1 + NODES) / 2, ORDER - 1)
        overlaps = (narrow.T * WEIGHTS * (right - left) / 2) @ wide * (np.arange(ORDER) + 0.5)
        if len(block):
            projection[first - low : first - low + len(block)] += block @ overlaps
    return low, projection
