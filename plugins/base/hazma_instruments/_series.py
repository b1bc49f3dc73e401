"""`Series`: a response as Legendre series on panels of true energy, packed for quick folds."""

import numpy as np

from hazma_core._types import Array
from hazma_instruments._quadrature import PanelResponse, drop_below, panel_moments
from hazma_instruments._tails import shorten


def _packed(first_bins: list[int], blocks: list[Array], bins: int) -> PanelResponse:
    coefficients = np.concatenate([block.T.ravel() for block in blocks])
    starts = np.cumsum([0, *(block.size for block in blocks)], dtype=np.intp)
    return PanelResponse(coefficients, np.array(first_bins, dtype=np.intp), starts, bins)


class Series:
    """Each panel between `edges` has a block shaped (bins that it reaches, order)."""

    def __init__(
        self, edges: Array, first_bins: list[int], blocks: list[Array], bin_edges: Array
    ) -> None:
        self.edges, self._tails = edges, shorten(bin_edges, first_bins, blocks)
        if tails := self._tails:
            terms = tails.basis.shape[0] * tails.basis.shape[1]
            self._of_tails = _packed([0] * len(blocks), tails.blocks, terms)
            taken = [max(tails.bins_taken(p) - first, 0) for p, first in enumerate(first_bins)]
            blocks = [block[count:] for block, count in zip(blocks, taken, strict=True)]
            first_bins = [first + count for first, count in zip(first_bins, taken, strict=True)]
        self._panels = _packed(first_bins, blocks, len(bin_edges) - 1)

    def fold(self, moments: Array) -> Array:
        """Return the counts in each bin, given the `panel_moments`."""
        counts = self._panels.fold(moments)
        if self._tails:
            self._tails.add_to(counts, self._of_tails.fold(moments))
        return counts

    def add_tail_of_line(self, counts: Array, energy: float, number: float) -> int:
        """Add a wide line's counts in the lowest bins, and return how many bins that covers."""
        if not (self._tails and self.edges[0] < energy < self.edges[-1]):
            return 0
        bins = self._tails.bins_taken(int(self.edges.searchsorted(energy)) - 1)
        if bins:
            moments, _ = panel_moments(self.edges, np.array([energy]), np.array([number], float))
            self._tails.add_to(counts[:bins], self._of_tails.fold(moments))
            drop_below(counts[:bins], 0.0)
        return bins
