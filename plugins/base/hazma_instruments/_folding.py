"""`Folding`: an instrument's weights, worked out once, so that a limit is a dot product."""

from collections.abc import Callable, Iterable

import numpy as np
from numpy.typing import NDArray

from hazma_core._errors import InputError
from hazma_core._spectra.panels import as_panels, fit, geometric_edges, points, split
from hazma_core._spectra.spectrum import Spectrum
from hazma_core._types import Array
from hazma_instruments._coarse import runs_of
from hazma_instruments._quadrature import ORDER, drop_below, panel_moments, rough_panels
from hazma_instruments._samples import samples
from hazma_instruments._series import Series

_TOLERANCE = 3e-5  # Of the weight in all bins together, so that far tails keep their digits.
_NARROWEST = 1e-7
_MAX_PANELS = 200_000
_PANELS_AT_ONCE = 8
_COARSE_BINS = 64
_SMOOTH = 1e-5  # A spectrum's last two Legendre terms, over its mean.


def _moments(spectrum: Spectrum, edges: Array) -> tuple[Array, float]:
    return panel_moments(edges, *samples(spectrum, edges))


class Folding:
    """Counts in fixed bins from any spectrum.

    Args:
        response: maps (bin edges, true energies) to weights shaped (bins, energies).
        edges: the bins' edges.
        true_range: the true energies that may count.
        breakpoints: true energies at which the response has steps or kinks.
        used: which bins matter, if not all.
        faintest: the share of the peak weight below which the response has no good digits.
        line: a quicker way to the weights of one true energy, from a given bin on. It gives the
            first bin that is reached, and the weights from there.
    """

    def __init__(
        self,
        response: Callable[[Array, Array], Array],
        edges: Array,
        true_range: tuple[float, float],
        breakpoints: Iterable[float] = (),
        used: NDArray[np.bool_] | None = None,
        faintest: float = 1e-14,
        line: Callable[[float, int], tuple[int, Array]] | None = None,
    ) -> None:
        self._response, self.edges, self._line = response, edges, line or self._one_energy
        self._unused = None if used is None or used.all() else ~used
        self._peak, self._faintest = 0.0, faintest
        start = geometric_edges(*true_range, 2.0, [*breakpoints, edges[0], edges[-1]])
        fits = sorted(self._fit(as_panels(start)), key=lambda entry: entry[0])
        reaching = [index for index, (*_, block) in enumerate(fits) if block.size] or [0]
        lows, highs, first_bins, blocks = map(
            list, zip(*fits[reaching[0] : reaching[-1] + 1], strict=True)
        )
        true_edges = np.array([*lows, highs[-1]])
        self._noise = _TOLERANCE * faintest * self._peak
        self._narrow, self._wide = Series(true_edges, first_bins, blocks, edges), None
        if runs := runs_of(true_edges, first_bins, blocks):
            self._wide = Series(true_edges[runs.starts], runs.first_bins, runs.blocks, edges)
            self._starts, self._is_a_run = runs.starts, np.diff(runs.starts) > 1

    def __call__(self, spectrum: Spectrum) -> Array:
        """Return the integral of `spectrum` times each bin's weight, with lines unsmoothed."""
        if self._wide:
            counts, particles = self._on_wide_panels(self._wide, spectrum)
        else:
            moments, particles = _moments(spectrum, self._narrow.edges)
            counts = self._narrow.fold(moments)
        drop_below(counts, max(self._noise * particles, 0.0))  # That is the error of the series.
        for energy, number in spectrum.lines:
            start = self._narrow.add_tail_of_line(counts, float(energy), number)
            first, weights = self._line(float(energy), start)
            counts[first : first + len(weights)] += weights * number
        return counts

    def _on_wide_panels(self, wide: Series, spectrum: Spectrum) -> tuple[Array, float]:
        """Across the runs in which the spectrum is no polynomial, the narrow panels take over."""
        known = spectrum.resolved(wide.edges[0], wide.edges[-1])
        moments, particles = _moments(known, wide.edges)
        rough = [run for run in rough_panels(moments, _SMOOTH) if self._is_a_run[run]]
        if not rough:
            return wide.fold(moments), particles
        moments[ORDER * rough[0] : ORDER * (rough[-1] + 1)] = 0
        first, last = self._starts[rough[0]], self._starts[rough[-1] + 1]
        narrow, _ = _moments(known, self._narrow.edges[first : last + 1])
        narrow = np.concatenate([np.zeros(ORDER * first), narrow])
        return wide.fold(moments) + self._narrow.fold(narrow), particles

    def _one_energy(self, energy: float, start: int) -> tuple[int, Array]:
        first, weights = self._weights(np.array([energy]))
        return max(first, start), weights[max(start - first, 0) :, 0]

    def _weights(self, energies: Array) -> tuple[int, Array]:
        """Return the first bin that `energies` may reach, and the weights from it on."""
        first, last = 0, len(self.edges) - 1
        while last - first > 4 * _COARSE_BINS:
            step, before = -(-(last - first) // _COARSE_BINS), last - first
            coarse = np.append(self.edges[first:last:step], self.edges[last])
            reached = np.flatnonzero(self._response(coarse, energies).any(axis=1))
            if not reached.size:
                return 0, np.zeros((1, len(energies)))
            first, last = first + reached[0] * step, min(first + (reached[-1] + 1) * step, last)
            if last - first > before / 8:
                break
        weights = self._response(self.edges[first : last + 1], energies)
        if np.shape(weights) != (last - first, len(energies)):
            raise InputError(
                f"A detector's response must be shaped (bins, energies): {last - first} bins and "
                f"{len(energies)} energies gave {np.shape(weights)}."
            )
        if self._unused is not None:
            weights[self._unused[first:last]] = 0
        return first, weights

    def _fit(self, panels: Array) -> list[tuple[float, float, int, Array]]:
        """Halve panels until a polynomial fits. Return (low, high, first bin, series) for each."""
        fits: list[tuple[float, float, int, Array]] = []
        while len(panels):
            if len(panels) + len(fits) > _MAX_PANELS:
                raise InputError("The detector's response is too rough to integrate.")
            failed = []
            for chunk in np.array_split(panels, -(-len(panels) // _PANELS_AT_ONCE)):
                energies = points(chunk)
                first, weights = self._weights(energies.ravel())
                weights = weights.reshape(-1, *energies.shape)
                coefficients, error = fit(weights)
                total = weights.sum(axis=0)
                self._peak = max(self._peak, total.max())
                allowed = _TOLERANCE * np.maximum(total.min(axis=1), self._faintest * self._peak)
                for index, (low, high) in enumerate(chunk):
                    if error[:, index].max() > allowed[index] and high - low > _NARROWEST * high:
                        failed.append((low, high))
                        continue
                    reached = np.flatnonzero(coefficients[:, index, 0])
                    rows = slice(reached[0], reached[-1] + 1) if reached.size else slice(0, 0)
                    block = coefficients[rows, index].reshape(-1, ORDER).copy()
                    fits.append((low, high, first + rows.start, block))
            panels = split(np.array(failed).reshape(-1, 2), 2)
        return fits
