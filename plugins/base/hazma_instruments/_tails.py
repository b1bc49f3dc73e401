"""A shorter form of the low tails of a response.

A photon with a wide resolution reaches thousands of narrow bins far below its energy. Across a
tile of those bins, every such photon's weights are one shape times a slow polynomial. So a few
numbers can stand for the tile, and a fold reads a fraction of the memory.
"""

from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from hazma_core._types import Array
from hazma_instruments._quadrature import add_tiles

TILE, _TERMS = 64, 6
_TOLERANCE = 1e-6, 1e-11  # Of a tile's largest weight, and of its panel's: either will do.
_LONG = 5 * TILE
_WORTH_IT = 100_000  # Coefficients saved.


class Tails(NamedTuple):
    """The tiles that start at the first bin.

    Attributes:
        basis: shaped (tiles, terms, bins of a tile).
        blocks: for each panel, its series in the basis's terms, for as many tiles as it shortens.
    """

    basis: Array
    blocks: list[Array]

    def bins_taken(self, panel: int) -> int:
        """Return how many of a panel's lowest bins are in this form."""
        return len(self.blocks[panel]) // _TERMS * TILE

    def add_to(self, counts: Array, terms: Array) -> None:
        """Add the tiles' counts, given their terms, to as many bins as `counts` has."""
        add_tiles(counts, self.basis, terms)


def shorten(edges: Array, first_bins: list[int], blocks: list[Array]) -> Tails | None:
    """Return the tails of the panels' blocks, each shaped (bins, order); None if they are few."""
    long = [panel for panel, block in enumerate(blocks) if len(block) > _LONG]
    if sum(blocks[panel].size for panel in long) < _WORTH_IT:
        return None
    from_the_start = {p: np.pad(blocks[p], [(first_bins[p], 0), (0, 0)]) for p in long}
    widest = from_the_start[max(long, key=lambda panel: len(blocks[panel]))]
    tiles = len(widest) // TILE
    centres = (edges[:-1] + edges[1:])[: tiles * TILE].reshape(tiles, TILE)
    places = 2 * (centres - centres[:, :1]) / (centres[:, -1:] - centres[:, :1]) - 1
    shape = widest[: tiles * TILE, 0].reshape(tiles, TILE, 1)
    basis = np.linalg.qr(shape * legendre.legvander(places, _TERMS - 1)).Q

    short = [block[:0] for block in blocks]
    for panel, block in from_the_start.items():
        count = min(len(block) // TILE, tiles)
        tiled = block[: count * TILE].reshape(count, TILE, -1)
        terms = basis[:count].transpose(0, 2, 1) @ tiled
        errors = np.abs(basis[:count] @ terms - tiled).reshape(count, -1).max(axis=1)
        allowed = _TOLERANCE[0] * tiled[:, :, 0].max(axis=1) + _TOLERANCE[1] * block[:, 0].max()
        fitting = int(np.append(errors <= allowed, False).argmin())
        if fitting * TILE > first_bins[panel]:
            short[panel] = terms[:fitting].reshape(-1, tiled.shape[2])
    return Tails(np.ascontiguousarray(basis.transpose(0, 2, 1)), short)
