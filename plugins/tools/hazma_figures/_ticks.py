"""Labels of ticks that do not run into each other, however short the axis's range."""

import math
from functools import partial
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis

_SHORT, _VERY_SHORT = 1.95, 0.7  # Decades, below which 2 and 5 are labelled; and below which more.
_IN_FULL = 0.01, 1e4  # Numbers that need no power of ten.


def tidy_ticks(axes: "Axes") -> None:
    """Label the minor ticks of a short logarithmic axis sparsely, and a linear one briefly."""
    from matplotlib import ticker

    for axis in (axes.xaxis, axes.yaxis):
        formatter = axis.get_major_formatter()
        if isinstance(formatter, ticker.ScalarFormatter):
            formatter.set_powerlimits((-2, 5))
            formatter.set_useMathText(True)
            if isinstance(locator := axis.get_major_locator(), ticker.AutoLocator):
                locator.set_params(nbins=5)
        is_usual = isinstance(formatter, ticker.LogFormatter) and axis.get_scale() == "log"
        if is_usual and 0.3 < _decades(axis) < _SHORT:
            axis.set_major_formatter(ticker.FuncFormatter(partial(_label, axis)))
            axis.set_minor_formatter(ticker.FuncFormatter(partial(_label, axis)))


def _decades(axis: "Axis") -> float:
    first, last = axis.get_view_interval()
    return abs(math.log10(last / first))


def _label(axis: "Axis", value: float, _: object) -> str:
    """It follows the view, which the user may change later."""
    figure, power = f"{value:.0e}".split("e")
    decades, (low, high) = _decades(axis), sorted(axis.get_view_interval())
    if figure not in ("12357" if decades < _VERY_SHORT else "125" if decades < _SHORT else "1"):
        return ""
    if _IN_FULL[0] <= low and high <= _IN_FULL[1] and decades < _SHORT:
        return f"{value:g}"
    times = "" if figure == "1" else rf"{figure}{{\times}}"
    is_crowded = axis is axis.axes.xaxis and decades > 1.2 and times
    return "" if is_crowded else rf"$\mathdefault{{{times}10^{{{int(power)}}}}}$"
