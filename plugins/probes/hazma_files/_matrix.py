"""`MatrixDetector`: a detector with a true redistribution matrix."""

import numpy as np
from numpy.typing import NDArray

from hazma_core import InputError
from hazma_core.support import Array, Quantity, as_array

_Indices = NDArray[np.intp]


class MatrixDetector:
    """Counts in channels from bins of true energy. Within a channel, counts are spread evenly.

    Args:
        true_bins, channels: rows of (lower, upper) energy in MeV, in any order.
        areas: cm^2, shaped (true bins, channels).
        source: what to cite.
    """

    def __init__(
        self, true_bins: Array, channels: Array, areas: Quantity, source: str = ""
    ) -> None:
        self._true, rows = _in_order(true_bins, "true energies")
        self._channels, columns = _in_order(channels, "channels")
        matrix = as_array(areas, "cm2", "The response")
        if matrix.shape != (shape := (len(true_bins), len(channels))):
            raise InputError(f"The response must be shaped {shape}, not {matrix.shape}.")
        if np.any((matrix < 0) | np.isinf(matrix)) or not matrix.any():
            raise InputError("The response must be finite, never negative, and not all zero.")
        self._below = np.zeros((len(rows), len(columns) + 1))
        np.cumsum(matrix[np.ix_(rows, columns)], axis=1, out=self._below[:, 1:])
        self.source = source

    @property
    def e_range(self) -> tuple[float, float]:
        """From the first channel to the last, in MeV."""
        first, last = self._channels[0]
        return float(first or last / 2), float(self._channels[-1, 1])

    @property
    def breakpoints(self) -> list[float]:
        """The edges of the bins of true energy."""
        edges: list[float] = np.unique(self._true).tolist()
        return edges

    def bin_edges(self, low: float, high: float) -> Array:
        """Return the channels' edges from `low` to `high`."""
        edges = np.unique(self._channels)
        return np.concatenate([[low], edges[(edges > low) & (edges < high)], [high]])

    def response(self, e_reco_edges: Array, e_true: Array) -> Array:
        """Return the area in cm^2, shaped (bins, energies)."""
        row, depth = _locate(self._true, e_true)
        column, share = _locate(self._channels, e_reco_edges)
        below, through = (self._below[row, column[:, None] + step] for step in (0, 1))
        counts = np.diff(below + np.clip(share, 0, 1)[:, None] * (through - below), axis=0)
        return np.where((depth >= 0) & (depth <= 1), np.maximum(counts, 0.0), 0.0)


def _locate(bins: Array, energies: Array) -> tuple[_Indices, Array]:
    """Return the last bin that starts at or below each energy, and how far into it that is."""
    index = np.maximum(bins[:, 0].searchsorted(energies, side="right") - 1, 0)
    low, high = bins[index].T
    return index, (energies - low) / (high - low)


def _in_order(given: Quantity, what: str) -> tuple[Array, _Indices]:
    bins = as_array(given, "MeV", f"The {what}")
    if bins.ndim != 2 or bins.shape[1] != 2 or not bins.size:
        raise InputError(f"The {what} must be rows of a lower and an upper energy.")
    order = bins.min(axis=1).argsort()
    order = order[bins[order, 0] != bins[order, 1]]  # Real files have bins of no width.
    bins = np.sort(bins[order], axis=1)
    # Edges that differ by the rounding of single precision are one edge.
    touching = np.isclose(bins[1:, 0], bins[:-1, 1], rtol=1e-6, atol=0)
    bins[1:, 0][touching] = bins[:-1, 1][touching]
    if not bins.size or bins[0, 0] < 0 or np.isinf(bins).any():
        raise InputError(f"The {what} must be bins of some width, at finite, positive energies.")
    if np.any(overlap := bins[1:, 0] < bins[:-1, 1]):
        raise InputError(f"The {what} overlap at {bins[1:, 0][overlap][0]:g} MeV.")
    return bins, order
