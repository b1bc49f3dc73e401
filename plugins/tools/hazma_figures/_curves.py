"""Curves against one parameter: limits, or a model's rate over them."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from hazma_core.support import Array
from hazma_figures._canvas import Axis, Layer, finish, prepared, styled
from hazma_figures._overlay import Overlay, draw_overlays
from hazma_figures._plane import mark_missing
from hazma_figures._scale import Scale
from hazma_figures._style import INVALID, INVALID_LABEL, excluded, grey, plain

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_FEW = 8  # Fewer points than this are drawn as dots.
_ASIDE = "(at its own speed,\nnot the halo's)"


def plot_bounds(
    ax: "Axes | None",
    caption: str,
    x: tuple[Axis, Array],
    y: Axis,
    layers: Sequence[Layer],
    doubtful: NDArray[np.bool_],
    overlays: Sequence[Overlay] = (),
    *,
    reciprocal: bool = False,
    decades: float = 12,
) -> "Axes":
    """Draw upper bounds at rising positions, and shade what any of the data exclude.

    With `reciprocal`, the axis `y` shows one over the bounds. The view spans at most `decades`.
    """
    axes, positions = prepared(ax, caption, x[0].label, y.label), x[1]
    power = -1 if reciprocal else 1
    curves = [_first_edges(layer) for layer in layers]
    curves += [one.y**power for one in overlays if one.y is not None]
    strongest, weakest = _view(curves, decades)

    def shown(bounds: Array) -> Array:
        """Where a limit is lost its curve leaves the frame, so that its region is closed."""
        return np.clip(bounds, strongest / 1e3, weakest * 1e3) ** power

    def shade(low: Array, high: Array) -> None:
        axes.fill_between(positions, shown(low), shown(high), color=excluded(), lw=0, zorder=0)

    everything = np.full(len(positions), np.inf)
    envelope = everything
    for layer, style in styled(layers):
        label, upper = plain(layer.label), everything if layer.upper is None else layer.upper
        if not np.any(layer.values < weakest):
            axes.plot([], [], label=f"{label} (none in view)", **style)
            continue
        if len(positions) < _FEW:
            style |= {"marker": style.get("marker", "."), "markevery": 1}
        values, counted = shown(layer.values), layer.values
        if np.any(counted == 0):  # No edge joins a range that starts at zero to an empty one.
            counted = np.where(np.isinf(counted), np.nan, counted)
            values[~(counted > 0)] = np.nan
        values[_gaps(layer.values < weakest * 1e3)] = np.nan
        if layer.kind == "target":
            values[np.isinf(layer.values)] = np.nan
        if layer.aside is not None and layer.aside.any():
            dotted: dict[str, Any] = style | {"linestyle": "dotted"}
            axes.plot(positions, values, label=f"{label}\n{_ASIDE}", **dotted)
            values, counted = (
                np.where(layer.aside, np.nan, values),
                np.where(layer.aside, np.inf, counted),
            )
        is_closed = np.any(upper < weakest)
        if np.any(counted == 0) or not np.isnan(values).all():
            axes.plot(positions, values, label=label, **style)
        if (alone := _alone(~np.isnan(values))).any():
            axes.plot(positions[alone], values[alone], ".", color=style["color"])
        if is_closed:
            axes.plot(positions, np.where(np.isinf(layer.values), np.nan, shown(upper)), **style)
        if layer.kind == "exclusion" and is_closed:
            shade(counted, upper)
        elif layer.kind == "exclusion":
            envelope = np.fmin(envelope, counted)
    if np.isfinite(envelope).any():
        shade(envelope, everything)

    draw_overlays(axes, overlays)
    edges = _hatch(axes, positions, doubtful)
    if positions[-1] < 5 * positions[0]:
        axes.set_xscale("linear")
    axes.set_xlim(*(positions if len(positions) >= _FEW else edges)[[0, -1]])
    axes.set_ylim(*sorted([strongest**power, weakest**power]))
    return finish(axes)


def _gaps(present: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Return where a limit is lost between two stretches. Its curve breaks there."""
    has_begun, goes_on = np.maximum.accumulate(present), np.maximum.accumulate(present[::-1])[::-1]
    gaps: NDArray[np.bool_] = has_begun & goes_on & ~present
    return gaps


def _alone(drawn: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Return the points with no neighbour, which no line would show. Few are dots already."""
    padded = np.pad(drawn, 1)
    return drawn & ~padded[:-2] & ~padded[2:] & (len(drawn) >= _FEW)


def _first_edges(layer: Layer) -> Array:
    """A range that starts at zero shows only its upper edge."""
    if layer.upper is None:
        return layer.values
    return np.where(layer.values > 0, layer.values, layer.upper)


def _view(columns: list[Array], decades: float) -> tuple[float, float]:
    """Return the bounds to show. Far Gaussian tails give limits too weak to be worth room."""
    finite = [column[(column > 0) & (column < 1e100)] for column in columns]
    finite = [column for column in finite if column.size]
    if not finite:
        return 10.0**-decades, 1.0
    best = min(column.min() for column in finite)
    reach, margin = best * 10**decades, 300 ** min(decades / 12, 1)
    if decades > 12:  # The strongest limit itself spans them, so it sets the view.
        strongest = np.min([column for column in columns if len(column) == len(columns[0])], axis=0)
        return best / 4, np.quantile([best, *strongest[strongest < reach]], 0.95) * margin
    typical = max(np.median(column[column < reach]) for column in finite if column.min() < reach)
    return best / 4, min(max(typical * margin, best * 100), reach)


def _hatch(axes: "Axes", positions: Array, doubtful: NDArray[np.bool_]) -> Array:
    """Mark the doubtful stretches, and return the edges between the positions."""
    if axes.get_xscale() == "log":
        middles = np.sqrt(positions[1:] * positions[:-1])
        edges = np.concatenate([positions[:1] / 1.3, middles, positions[-1:] * 1.3])
    else:
        middles = (positions[1:] + positions[:-1]) / 2
        edges = np.concatenate([positions[:1], middles, positions[-1:]])
    changes = np.flatnonzero(np.diff(np.concatenate([[0], doubtful, [0]])))
    look: dict[str, Any] = INVALID
    for run, (low, high) in enumerate(edges[changes].reshape(-1, 2)):
        axes.axvspan(low, high, label="" if run else INVALID_LABEL, **look)
    return edges


def plot_ratios(
    ax: "Axes | None",
    caption: str,
    x: tuple[Axis, Array],
    layers: Sequence[Layer],
    doubtful: NDArray[np.bool_],
) -> "Axes":
    """Draw a model's own value over each limit. NaN is a point that has no result."""
    axes, positions = prepared(ax, caption, x[0].label, "model's rate / limit"), x[1]
    Scale(positions).apply(axes.set_xscale)
    typical = [1.0]
    for layer, style in styled(layers):
        seen = layer.values > 0
        axes.plot(
            positions, np.where(seen, layer.values, np.nan), label=plain(layer.label), **style
        )
        if seen.any():
            typical.append(float(np.median(layer.values[seen])))
    axes.axhline(1, color=grey(0), linewidth=0.8, label="rate = limit")
    axes.set_ylim(bottom=max(axes.get_ylim()[0], min(typical) / 100))
    _hatch(axes, positions, doubtful)
    missing = positions[np.isnan([layer.values for layer in layers]).any(axis=0)]
    mark_missing(axes, missing, np.ones(len(missing)))
    axes.set_xlim(*positions[[0, -1]])
    return finish(axes)
