"""Curves against one parameter: limits, or a model's rate over them."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import attrs
import numpy as np
from numpy.typing import NDArray

from hazma_core.support import Array
from hazma_figures._canvas import Axis, Layer, finish, prepared, styled
from hazma_figures._choice import FEW_CURVES, leading, picked
from hazma_figures._names import name_curves
from hazma_figures._overlay import Overlay, draw_overlays
from hazma_figures._plane import mark_missing
from hazma_figures._regions import Range, Regions
from hazma_figures._scale import Scale
from hazma_figures._style import (
    INVALID,
    INVALID_LABEL,
    excluded,
    grey,
    plain,
    topic_colour,
    topic_of,
)

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_FEW = 8  # Fewer points than this are drawn as dots.
_ALL_EXCLUDED = "All of this plane is excluded"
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
    curves: str | Sequence[str] | None = None,
    highest: float = np.inf,
) -> "Axes":
    """Draw upper bounds at rising positions, and shade what any of the data exclude.

    A band is closed at its last position, and a gap between ranges is left blank.
    With `reciprocal`, the axis `y` shows one over the bounds. The view spans at most `decades`,
    and ends by `highest`. `curves` is "all" or the names to draw. By default, of more than five
    exclusions only the leading ones are drawn, and named on their curves. All are shaded.
    """
    drawn = picked(layers, "all" if curves is None else curves)
    axes, positions = prepared(ax, caption, x[0].label, y.label), x[1]
    power = -1 if reciprocal else 1
    bounds = [edges for layer in layers for edges in (_first_edges(layer), _last_edges(layer))]
    bounds += [one.y**power for one in overlays if one.y is not None]
    strongest, weakest = _view(bounds, decades)
    if not (y.unit or reciprocal) and 1e3 * strongest < 1:
        highest = min(highest, 1)  # Larger couplings and shares are not worth the room.
    if strongest < highest:
        weakest = min(weakest, highest)
    data = [layer for layer in layers if layer.kind == "exclusion"]
    is_summary = curves is None and len(data) > FEW_CURVES
    if is_summary:
        drawn -= _minor(data, np.geomspace(strongest, weakest, 400))
    pen = _Pen(axes, positions, (strongest / 1e3, weakest * 1e3), power)

    envelope = np.full(len(positions), np.inf)
    for layer, style in styled(layers):
        ranges = _ranges(layer)
        if is_summary and layer.kind == "exclusion":
            style = {"color": topic_colour(layer.name), "linestyle": "solid"}
        if len(positions) < _FEW:
            style |= {"marker": style.get("marker", "."), "markevery": 1}
        if not any(low < weakest for own in ranges for low, _ in own):
            continue
        earlier = len(axes.lines)
        if any(high < weakest for own in ranges for _, high in own):
            pen.draw_bands(layer, style)
        else:
            pen.draw_limit(layer, style)
            if layer.kind == "exclusion" and is_summary:  # Each shade ends at its own walls.
                low = _counted(layer)
                pen.shade(
                    positions, np.where(np.isinf(low), np.nan, low), np.full_like(low, np.inf)
                )
            elif layer.kind == "exclusion":
                envelope = np.fmin(envelope, _counted(layer))
        if layer.name not in drawn:  # Its shade stays.
            for line in list(axes.lines)[earlier:]:
                line.remove()
    if np.isfinite(envelope).any():
        pen.shade(positions, envelope, np.full(len(positions), np.inf))

    draw_overlays(axes, overlays)
    edges = _hatch(axes, positions, doubtful)
    if positions[-1] < 5 * positions[0]:
        axes.set_xscale("linear")
    axes.set_xlim(*(positions if len(positions) >= _FEW else edges)[[0, -1]])
    axes.set_ylim(*sorted([strongest**power, weakest**power]))
    if _is_all_excluded(data, np.geomspace(strongest, weakest, 400)):
        place: dict[str, Any] = {"transform": axes.transAxes, "ha": "center", "va": "bottom"}
        axes.text(0.5, 0.02, _ALL_EXCLUDED, **place)
        return finish(axes, "")
    if is_summary and axes.lines:
        return name_curves(axes, [plain(layer.label) for layer in data])
    return finish(axes, "No limit in this range")


def _covered(data: Sequence[Layer], levels: Array) -> dict[str, NDArray[np.bool_]]:
    """Return where each of the layers that count excludes these values, at each position."""
    covered = {layer.name: np.zeros((len(layer.values), len(levels)), bool) for layer in data}
    for layer in data:
        for cells, ranges in zip(covered[layer.name], _ranges(layer), strict=True):
            for low, high in ranges:
                cells |= (low <= levels) & (levels <= high)
    apart = {layer.name for layer in data if layer.aside is not None and layer.aside.any()}
    return {name: cells for name, cells in covered.items() if name not in apart}


def _is_all_excluded(data: Sequence[Layer], levels: Array) -> bool:
    counted = list(_covered(data, levels).values())
    return bool(counted) and bool(np.any(counted, axis=0).all())


def _minor(data: Sequence[Layer], levels: Array) -> set[str]:
    """Return the exclusions that neither bound the union nor lead their topic, at these values."""
    counted = _covered(data, levels)
    if not counted:
        return set()
    return set(counted) - leading(counted, {name: topic_of(name) for name in counted})


@attrs.frozen
class _Pen:
    """Draws bounds to a `power`. They are kept within `reach`, which is well past the frame."""

    axes: "Axes"
    positions: Array
    reach: Range
    power: int

    def _shown(self, bounds: Array) -> Array:
        """Where a limit is lost its curve leaves the frame, so that its region is closed."""
        return np.clip(bounds, *self.reach) ** self.power

    def shade(self, positions: Array, low: Array, high: Array) -> None:
        """Cover a region. Regions in one opaque shade merge into their union."""
        edges = self._shown(low), self._shown(high)
        self.axes.fill_between(positions, *edges, color=excluded(), lw=0, zorder=0)

    def draw_limit(self, layer: Layer, style: dict[str, Any]) -> None:
        """Draw the one edge of a constraint that excludes all above it."""
        axes, positions, label = self.axes, self.positions, plain(layer.label)
        values = self._shown(layer.values)
        if np.any(layer.values == 0):  # No edge joins a range that starts at zero to an empty one.
            values[(layer.values == 0) | np.isinf(layer.values)] = np.nan
        values[_gaps(layer.values < self.reach[1])] = np.nan
        if layer.kind == "target":
            values[np.isinf(layer.values)] = np.nan
        if layer.aside is not None and layer.aside.any():
            axes.plot(positions, values, label=f"{label}\n{_ASIDE}", **_dotted(style))
            values[layer.aside] = np.nan
        if np.any(_counted(layer) == 0) or not np.isnan(values).all():
            axes.plot(_upright(positions, layer.values), values, label=label, **style)
        if (alone := _alone(~np.isnan(values))).any():
            axes.plot(positions[alone], values[alone], ".", color=style["color"])

    def draw_bands(self, layer: Layer, style: dict[str, Any]) -> None:
        """Outline the regions of a constraint whose ranges end, and shade those of data."""
        label, ranges = plain(layer.label), _ranges(layer)
        if layer.aside is not None and layer.aside.any():
            self._outline(self._regions(ranges), f"{label}\n{_ASIDE}", _dotted(style))
            ranges = [[] if aside else own for own, aside in zip(ranges, layer.aside, strict=True)]
        regions = self._regions(ranges)
        if any(ranges):
            self._outline(regions, label, style)
        if layer.kind == "exclusion":
            for strip in regions.strips():
                self.shade(*strip)

    def _regions(self, ranges: Sequence[Sequence[Range]]) -> Regions:
        least, most = self.reach
        within = [
            [(max(low, least), min(high, most)) for low, high in own if low < most and high > least]
            for own in ranges
        ]
        return Regions(self.positions, within)

    def _outline(self, regions: Regions, label: str, style: dict[str, Any]) -> None:
        x, y = regions.outline()
        self.axes.plot(x, self._shown(y), label=label, **style)


def _upright(positions: Array, bounds: Array) -> Array:
    """Return the positions, moved so that a curve rises straight up where its limit ends."""
    moved, present = positions.copy(), np.flatnonzero(np.isfinite(bounds))
    if present.size:
        moved[: present[0]] = positions[present[0]]
        moved[present[-1] :] = positions[present[-1]]
    return moved


def _dotted(style: dict[str, Any]) -> dict[str, Any]:
    return style | {"linestyle": "dotted"}


def _ranges(layer: Layer) -> Sequence[Sequence[Range]]:
    """Return all that a layer excludes at each position."""
    if layer.bands is not None:
        return layer.bands
    upper = np.full(len(layer.values), np.inf) if layer.upper is None else layer.upper
    pairs = zip(layer.values, upper, strict=True)
    return [[(low, high)] if low < np.inf else [] for low, high in pairs]


def _counted(layer: Layer) -> Array:
    """Return a limit's part in the envelope. Beside a range from zero, the shade stops short."""
    counted = layer.values
    if np.any(counted == 0):
        counted = np.where(np.isinf(counted), np.nan, counted)
    return counted if layer.aside is None else np.where(layer.aside, np.inf, counted)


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


def _last_edges(layer: Layer) -> Array:
    """Return the highest edge at each position, so that the view takes in the top of a band."""
    edges = ([end for one in own for end in one if 0 < end < np.inf] for own in _ranges(layer))
    return np.array([max(own, default=np.inf) for own in edges])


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
