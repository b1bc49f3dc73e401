"""`Scale`: whether a grid's values are spaced by steps or by factors."""

from collections.abc import Callable

import numpy as np

from hazma_core.support import Array


class Scale:
    """The scale that suits some rising positions.

    Uneven ones are logarithmic in their size, whatever their sign. If they reach or cross zero,
    the scale is linear below the least size, as Matplotlib's "symlog" is.

    Attributes:
        least: the smallest size other than zero.
    """

    def __init__(self, positions: Array) -> None:
        steps, sizes = np.diff(positions), np.abs(positions[positions != 0])
        is_even = len(steps) > 1 and np.allclose(steps, steps[0], atol=0)
        has_one_sign = positions[0] > 0 or positions[-1] < 0
        self.least = float(sizes.min())
        self.is_logarithmic = not is_even and (has_one_sign or sizes.max() >= 10 * self.least)
        self._is_positive = positions[0] > 0

    def forward(self, positions: Array) -> Array:
        """Return where positions lie along the axis."""
        if not self.is_logarithmic:
            return positions
        size = np.abs(positions) / self.least
        along: Array = np.sign(positions) * (np.minimum(size, 1) + np.log(np.maximum(size, 1)))
        return along

    def back(self, along: Array) -> Array:
        """Undo `forward`."""
        if not self.is_logarithmic:
            return along
        size = np.where(np.abs(along) < 1, np.abs(along), np.exp(np.abs(along) - 1))
        positions: Array = np.sign(along) * size * self.least
        return positions

    def apply(self, set_scale: Callable[..., None]) -> None:
        """Give it to Matplotlib, through an axes' `set_xscale` or `set_yscale`."""
        if not self.is_logarithmic:
            set_scale("linear")
        elif self._is_positive:
            set_scale("log")
        else:
            set_scale("symlog", linthresh=self.least)
