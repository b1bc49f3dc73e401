"""`Knots`: a fit to a published curve, as a few points."""

import math
from bisect import bisect_left
from functools import cached_property

import attrs


@attrs.frozen(slots=False)
class Knots:
    """A limit whose log10 runs straight against log x. Beyond its ends, or in a gap, it is `inf`.

    Attributes:
        pairs: text such as "3:-31.9 8:-33.6", of rising x and log10 of the limit.
        unit: that of x here, in MeV. The curve is called with MeV.
        gaps: ranges of x, in that unit, where there is no limit.
    """

    pairs: str
    unit: float = 1.0
    gaps: tuple[tuple[float, float], ...] = ()

    @cached_property
    def _columns(self) -> tuple[list[float], list[float]]:
        pairs = [pair.split(":") for pair in self.pairs.split()]
        return [float(x) for x, _ in pairs], [float(y) for _, y in pairs]

    @property
    def span(self) -> tuple[float, float]:
        """Its first and its last x, in MeV."""
        xs, _ = self._columns
        return xs[0] * self.unit, xs[-1] * self.unit

    def __call__(self, x: float) -> float:
        """Return the limit at an x in MeV."""
        xs, ys = self._columns
        x = float(f"{x / self.unit:.12g}") if self.unit != 1 else x  # An end stays an end.
        if not xs[0] <= x <= xs[-1] or any(low < x < high for low, high in self.gaps):
            return math.inf
        i = max(bisect_left(xs, x), 1)
        along = math.log(x / xs[i - 1]) / math.log(xs[i] / xs[i - 1])
        return float(10 ** (ys[i - 1] + along * (ys[i] - ys[i - 1])))
