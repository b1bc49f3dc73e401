"""`Histogram`: a distribution in bins."""

from collections.abc import Callable
from typing import Any

import numpy as np

from hazma_core import InputError
from hazma_core.support import Array, Quantity, as_array


class Histogram:
    """A distribution between the edges `x`, whose density in each bin is proportional to `y`.

    Attributes:
        bins, bin_centers: the edges, and the middles between them.
        probabilities: the density in each bin. Its integral is 1.
    """

    def __init__(self, x: Quantity, y: Quantity) -> None:
        self.bins, heights = as_array(x, "MeV", "The edges"), as_array(y, "", "The heights")
        if heights.ndim != 1 or self.bins.shape != (len(heights) + 1,):
            raise InputError("A histogram has one edge more than it has heights.")
        total = heights @ np.diff(self.bins)
        if not total > 0:
            raise InputError("The distribution is zero at every point.")
        self.bin_centers: Array = (self.bins[1:] + self.bins[:-1]) / 2
        self.probabilities: Array = heights / total

    def __len__(self) -> int:
        return len(self.probabilities)

    def limits(self) -> tuple[float, float]:
        """Return the first and the last edge."""
        return float(self.bins[0]), float(self.bins[-1])

    def expect(self, fn: Callable[..., Any], method: str = "", args: tuple[Any, ...] = ()) -> Any:
        """Return the mean of `fn(bin_centers, *args)` along its first axis that fits the bins.

        `method` changes nothing.
        """
        values = np.asarray(fn(self.bin_centers, *args))
        if len(self) not in values.shape:
            raise InputError(f"fn must give a value for each of the {len(self)} bins.")
        chances = self.probabilities * np.diff(self.bins)
        return np.moveaxis(values, values.shape.index(len(self)), -1) @ chances
