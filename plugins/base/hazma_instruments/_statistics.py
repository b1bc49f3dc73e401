"""Data that judge all their bins together: a measured flux, and the counts of a forecast."""

import math
from collections.abc import Sequence

import attrs
import numpy as np

from hazma_core import InputError
from hazma_core.support import Array
from hazma_evaluation import Ceilings
from hazma_evaluation._data import Window, window_of
from hazma_instruments._window import best_window

_MOST_SIGMA = 37  # Beyond it the normal tail underflows.


class ChiSquared(Ceilings):
    """The squared excesses over the values may not sum to more than the quantile of `n_sigma`."""

    def excluded(self, signal: Array) -> tuple[float, Window]:
        """Return the multiple of `signal` that reaches the quantile, and the bin that adds most."""
        from scipy.special import chdtri, ndtr

        if math.isinf(super().excluded(signal)[0]):
            return math.inf, None
        if self.n_sigma > _MOST_SIGMA:
            raise InputError(
                f"n_sigma can be at most {_MOST_SIGMA} for chi2, not {self.n_sigma:g}."
            )
        quantile = chdtri(len(self.values), ndtr(-self.n_sigma))
        slope, offset = signal / signal.max() / self.errors, self.values / self.errors
        # The sum is convex in the rate, so Newton's steps fall to the root from any rate above it.
        rate = 1 / np.max(slope / (offset + math.sqrt(quantile)))
        while True:
            pull = np.maximum(rate * slope - offset, 0)
            step = (pull @ pull - quantile) / (2 * pull @ slope)
            rate -= step
            if not step > 1e-12 * rate:
                return float(rate / signal.max()), window_of(self.bands, int(pull.argmax()))


@attrs.frozen(eq=False)
class Counts:
    """The background that a planned observation expects. A signal is in counts a second.

    Attributes:
        edges: those of the bins, in MeV.
        noise: the background's counts in each, in 1/(s sr).
        time_per_sr: the observing time over the target's solid angle.
        n_sigma: the significance that counts as a discovery.
        floor: the systematic error, such that a sum b of `noise` has the variance b + floor b^2.
    """

    edges: Array
    noise: Array
    time_per_sr: float
    n_sigma: float
    floor: float = attrs.field(default=0.0, kw_only=True)

    def excluded(self, signal: Array) -> tuple[float, Window]:
        """Return the multiple of `signal` that would be seen, and the energies that count."""
        merit, first, last = self._merit(signal)
        significance = merit * math.sqrt(self.time_per_sr)
        if not significance > 1e-300:
            return math.inf, None
        return self.n_sigma / significance, (float(self.edges[first]), float(self.edges[last]))

    def log_likelihood(self, signal: Array) -> float:
        """Return the ln L to expect, if there is only background."""
        return -(self._merit(signal)[0] ** 2) * self.time_per_sr / 2

    def _merit(self, signal: Array) -> tuple[float, int, int]:
        """Return the best signal over error of any one window, its first and its past-last bin."""
        return best_window(signal, self.noise, self.floor)


@attrs.frozen(eq=False)
class FisherCounts(Counts):
    """The same, for a background that may change by any sum of some `shapes`."""

    shapes: Sequence[Array]

    def _merit(self, signal: Array) -> tuple[float, int, int]:
        """Return 1 / sqrt((F^-1)_rate,rate), for all the bins.

        That is the length of the part of the whitened signal that no change of the background
        can imitate. Projecting it out is stable where inverting F is not.

        The fit is a weighted sum of the bins. A systematic error moves each bin's background by
        the same share, in the direction that mimics the signal. That does not depend on the
        binning, and for weights of 0 and 1 it is the error of a window.
        """
        seen = self.noise > 0
        errors = np.sqrt(self.noise[seen])
        residual = signal[seen] / errors
        length = np.linalg.norm(residual)
        if self.shapes:
            basis = np.transpose(self.shapes)[seen] / errors[:, None]
            basis /= np.maximum(np.linalg.norm(basis, axis=0), 1e-300)
            residual = residual - basis @ np.linalg.lstsq(basis, residual, rcond=1e-10)[0]
        merit = float(np.linalg.norm(residual))
        if not merit > 1e-9 * length:
            return 0.0, 0, len(signal)
        effective_noise = float(np.abs(residual) @ errors / merit) ** 2
        return merit / math.sqrt(1 + self.floor * effective_noise), 0, len(signal)
