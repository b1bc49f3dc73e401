"""A fit's profile likelihoods and posteriors, alone or as a corner plot."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from hazma_core import InputError
from hazma_core.support import Array, one_of
from hazma_figures import plain
from hazma_fit._quantities import shown
from hazma_fit._statistics import (
    DELTA_CHI2_95,
    level_around,
    posterior,
    posterior_range,
    profile,
    rise,
)

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from hazma_fit import Fit

_CELLS = 25
_LEVELS = {"68%": (2.30, 0.68, "solid"), "95%": (6.18, 0.95, "dashed")}  # Rise, share and line.
_VISIBLE_RISE = 12.0  # An axis spans the points whose chi^2 is within this of the best.
_MARGIN = 0.08
_LOG_RATIO = 30.0  # Positive values that span more get a logarithmic axis.
_COLOUR = "#2B8CCB"  # Seen on white and on black, and with any colour blindness.
_QUANTITIES = {"profile": r"profile likelihood, $L/L_{\max}$", "posterior": "posterior / its peak"}


class _Dimension(NamedTuple):
    """A quantity on an axis. If that `is_log`, `places` and `edges` are decimal logarithms."""

    label: str
    is_log: bool
    places: Array
    edges: Array

    def value(self, places: Array) -> Array:
        return 10**places if self.is_log else places

    @property
    def centres(self) -> Array:
        return (self.edges[1:] + self.edges[:-1]) / 2

    @property
    def nodes(self) -> Array:
        """The cells' centres, and the two ends, so that contours run to the frame."""
        return self.value(np.concatenate([self.edges[:1], self.centres, self.edges[-1:]]))

    def settings(self, which: str) -> dict[str, Any]:
        scale, ends = "log" if self.is_log else "linear", self.value(self.edges[[0, -1]])
        return {f"{which}scale": scale, f"{which}lim": tuple(ends)}


def draw(
    fit: "Fit", x: str, y: str | None = None, kind: str = "profile", ax: "Axes | None" = None
) -> "Axes":
    """Draw the profile likelihood or the posterior of one quantity, or of two.

    Without `ax`, pyplot makes the axes. Labels that they have already are kept.
    """
    kind = one_of("kind of plot", kind, _QUANTITIES)
    across = _dimension(fit, x)
    up = None if y is None else _dimension(fit, y)
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.figure(figsize=(4.8, 3.8), layout="constrained").subplots()
    if up is None:
        _curve(fit, across, kind, ax)
    else:
        _plane(fit, across, up, kind, ax)
        _legend(ax, kind)
    ax.set_xlabel(ax.get_xlabel() or across.label)
    ax.set_ylabel(ax.get_ylabel() or (up.label if up else _QUANTITIES[kind]))
    return ax


def corner(fit: "Fit", names: Sequence[str] | None = None, kind: str = "posterior") -> "Figure":
    """Draw each quantity, and each pair of them. By default they are those with priors."""
    from matplotlib import pyplot

    kind = one_of("kind of plot", kind, _QUANTITIES)
    chosen = [names] if isinstance(names, str) else names or fit.priors
    dimensions = [_dimension(fit, name) for name in chosen]
    count = len(dimensions)
    side = max(1.5 * count + 0.6, 3.4)
    figure = pyplot.figure(figsize=(side, side), layout="constrained")
    grid = figure.add_gridspec(count, count)
    for row, up in enumerate(dimensions):
        for column, across in enumerate(dimensions[: row + 1]):
            ax = figure.add_subplot(grid[row, column])
            if column == row:
                _curve(fit, across, kind, ax)
                ax.set_yticks([])
            else:
                _plane(fit, across, up, kind, ax)
            _trim(ax, across if row == count - 1 else None, up if column == 0 < row else None)
    if count > 1:
        key = figure.add_subplot(grid[0, -1])
        key.set_axis_off()
        _legend(key, kind)
    return figure


def _dimension(fit: "Fit", name: str) -> _Dimension:
    if not np.isfinite(fit.samples["chi2"]).any():
        raise InputError("There is nothing to draw: no point has a likelihood above zero.")
    axis, values = shown(fit, name)
    seen = values[(rise(fit.samples["chi2"]) < _VISIBLE_RISE) & np.isfinite(values)]
    if not seen.size:
        raise InputError(f"{name} has no value at any allowed point, so it cannot be drawn.")
    prior = fit.priors.get(name)
    is_log = prior.is_log if prior else bool(0 < _LOG_RATIO * seen.min() < seen.max())

    def placed(numbers: Array) -> Array:
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.log10(numbers) if is_log else numbers

    places = placed(values)
    low, high = placed(np.array([seen.min(), seen.max()]))
    if prior:
        floor, ceiling = placed(np.array([prior.low, prior.high]))
    else:
        floor, ceiling = np.nanmin(places), np.nanmax(places)
    margin = _MARGIN * (high - low)
    low, high = max(low - margin, floor), min(high + margin, ceiling)
    if np.isclose(low, high, rtol=1e-9, atol=0):
        raise InputError(f"{name} is {seen[0]:.4g} at every allowed point, so it makes no axis.")
    return _Dimension(axis.label, is_log, places, np.linspace(low, high, _CELLS + 1))


def _height(fit: "Fit", dimensions: Sequence[_Dimension], kind: str) -> Array:
    """The likelihood or the posterior in each cell, over its peak."""
    columns, edges = [one.places for one in dimensions], [one.edges for one in dimensions]
    if kind == "profile":
        return np.exp(-profile(columns, edges, fit.samples["chi2"]) / 2)
    return posterior(columns, edges, fit.samples["weight"])


def _curve(fit: "Fit", across: _Dimension, kind: str, ax: "Axes") -> None:
    """The shade is the 95% region. A posterior's is the central one, as in the summary."""
    places = np.linspace(across.edges[0], across.edges[-1], 20 * _CELLS + 1)
    height = np.interp(places, across.centres, _height(fit, [across], kind))
    if kind == "profile":
        inside = height >= np.exp(-DELTA_CHI2_95 / 2)
    else:
        known = np.isfinite(across.places)
        low, high = posterior_range(across.places[known], fit.samples["weight"][known])
        inside = (places >= low) & (places <= high)
    x = across.value(places)
    (line,) = ax.plot(x, height)
    ax.fill_between(x, height, where=inside.tolist(), facecolor=line.get_color(), alpha=0.25)
    ax.set(**across.settings("x"), yscale="linear", ylim=(0, 1.08))


def _plane(fit: "Fit", across: _Dimension, up: _Dimension, kind: str, ax: "Axes") -> None:
    from matplotlib import colors, rcParams

    height = _height(fit, [across, up], kind).T
    shades = colors.ListedColormap([colors.to_rgba(_COLOUR, a) for a in np.linspace(0, 1, 64)])
    cells = across.value(across.edges), up.value(up.edges)
    ax.pcolormesh(*cells, height, cmap=shades, vmin=0, vmax=1, rasterized=True)
    for risen, share, line in _LEVELS.values():
        level = np.exp(-risen / 2) if kind == "profile" else level_around(height, share)
        if height.min() < level < height.max():
            look: dict[str, Any] = {
                "colors": [rcParams["text.color"]],
                "linestyles": line,
                "linewidths": 1,
            }
            ax.contour(across.nodes, up.nodes, np.pad(height, 1, "edge"), [level], **look)
    ax.set(**across.settings("x"), **up.settings("y"))


def _legend(ax: "Axes", kind: str) -> None:
    """It stands above the axes, where it hides nothing."""
    from matplotlib import rcParams
    from matplotlib.lines import Line2D
    from matplotlib.patches import Patch

    keys: dict[str, Any] = {kind: Patch(facecolor=_COLOUR)}
    for label, (_, _, line) in _LEVELS.items():
        keys[plain(label)] = Line2D([], [], color=rcParams["text.color"], ls=line, linewidth=1)
    place: dict[str, Any] = {"loc": "center"}
    if ax.axison and ax.get_title():
        place = {"loc": "best"}
    elif ax.axison:
        place = {"loc": "lower right", "bbox_to_anchor": (1, 1), "ncols": 3, "borderaxespad": 0}
    ax.legend(keys.values(), keys.keys(), frameon=False, fontsize="small", **place)


def _trim(ax: "Axes", across: _Dimension | None, up: _Dimension | None) -> None:
    """Label a corner's panel on its outer sides only, with ticks few enough to read."""
    from matplotlib import ticker

    for axis, dimension in ((ax.xaxis, across), (ax.yaxis, up)):
        low, high = axis.get_view_interval()
        if axis.get_scale() == "log" and high > _LOG_RATIO * low:
            axis.set_major_locator(ticker.LogLocator(numticks=4))
            axis.set_minor_formatter(ticker.NullFormatter())
        elif len(axis.get_majorticklocs()):
            axis.set_major_locator(ticker.MaxNLocator(3))
            axis.set_major_formatter(ticker.StrMethodFormatter("{x:g}"))
            axis.set_minor_locator(ticker.NullLocator())
        if dimension:
            axis.set_label_text(dimension.label)
        axis.set_tick_params(which="both", labelsize="small", label1On=dimension is not None)
