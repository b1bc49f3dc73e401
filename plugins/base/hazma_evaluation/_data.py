"""The two usual kinds of data: measured values, and published upper limits."""

import math
from collections.abc import Sequence

import attrs
import numpy as np

from hazma_core.support import Array

Window = tuple[float, float] | None
Bands = tuple[Sequence[float] | Array, Sequence[float] | Array]
"""The lower and the upper energy of each datum, in MeV."""

_NO_SIGNAL = 1e-300


def _as_row(values: Sequence[float] | Array | float) -> Array:
    return values if type(values) is np.ndarray else np.array(values, dtype=float, ndmin=1)


def window_of(bands: Bands | None, row: int) -> Window:
    """Return the energies of one datum, if they are known."""
    return None if bands is None else (float(bands[0][row]), float(bands[1][row]))


def _first_to_be_reached(excess: Array, bands: Bands | None) -> tuple[float, Window]:
    row = int(excess.argmax())
    most = float(excess[row])
    if not most > _NO_SIGNAL:
        return math.inf, None
    return 1 / most, window_of(bands, row)


@attrs.frozen(eq=False)
class Ceilings:
    """Measured `values`, all of which may be signal. None may be passed by `n_sigma` `errors`.

    Attributes:
        bands: the lower energies and the upper ones, in MeV, for `Limit.window`.
    """

    values: Array = attrs.field(converter=_as_row)
    errors: Array = attrs.field(converter=_as_row)
    n_sigma: float = 2.0
    bands: Bands | None = None

    def excluded(self, signal: Array) -> tuple[float, Window]:
        """Return the multiple of `signal` that first reaches a ceiling, and that one's band."""
        return _first_to_be_reached(signal / (self.values + self.n_sigma * self.errors), self.bands)

    def log_likelihood(self, signal: Array) -> float:
        """Return ln L for Gaussian errors, and a background that is free but not negative."""
        with_signal = np.maximum(signal - self.values, 0.0) / self.errors
        without = np.minimum(self.values, 0.0) / self.errors
        return -float(with_signal.dot(with_signal) - without.dot(without)) / 2


@attrs.frozen(eq=False)
class UpperLimits:
    """Published `limits`, each on one element of the signal.

    Attributes:
        n_sigma: their confidence level, in errors: 1.645 for 90%, and 1.96 for 95%.
        bands: as for `Ceilings`.
    """

    limits: Array = attrs.field(converter=_as_row)
    n_sigma: float = 2.0
    bands: Bands | None = None

    def excluded(self, signal: Array) -> tuple[float, Window]:
        """Return the multiple of `signal` that first reaches a limit, and that one's band."""
        return _first_to_be_reached(signal / self.limits, self.bands)

    def log_likelihood(self, signal: Array) -> float:
        """Return a stand-in for ln L: a Gaussian about zero, for the limit that is nearest."""
        pull = self.n_sigma * float((signal / self.limits).max())
        return -(pull**2) / 2
