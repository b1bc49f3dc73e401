"""Excluded regions in a plane of two parameters."""

import math
import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from hazma_core.support import Array
from hazma_figures._canvas import Axis, Layer, look_at, prepared
from hazma_figures._choice import chosen
from hazma_figures._doubts import explain
from hazma_figures._overlay import Overlay, draw_overlays
from hazma_figures._scale import Scale
from hazma_figures._style import grey, hatching
from hazma_figures._summary import Shape, cover, covered_by, draw_shapes, label

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_DECADES = 20.0  # Ratios are clipped this far from 1, so that zero has a logarithm.
_MOST_CROSSES = 10_000
_FINEST, _MOST_PARTS = 1000, 8  # A union is traced on up to so many steps, and parts of a step.


def _levels(layer: Layer) -> Any:
    levels = np.log10(np.clip(layer.values, 10**-_DECADES, 10**_DECADES))
    # Where a target has no solution there is no line, rather than an edge.
    unsolved = (layer.values == 0) & (layer.kind == "target")
    return np.ma.masked_where(np.isnan(levels) | unsolved, levels)


def _stretched(values: Array, size: int) -> Array:
    """Return `size` values that run linearly through the given ones."""
    last = len(values) - 1
    return np.interp(np.arange(size) * last / (size - 1), np.arange(last + 1), values)


def _united(layers: Sequence[Layer]) -> Any:
    """Return the highest level on a finer grid, where a gap within one step stays open."""
    highest: Any = np.nan
    for layer in layers:
        levels = _levels(layer).filled(np.nan)
        for axis, size in enumerate(layer.values.shape):
            parts = np.clip(_FINEST // size, 1, _MOST_PARTS)
            levels = np.apply_along_axis(_stretched, axis, levels, (size - 1) * parts + 1)
        highest = np.fmax(highest, levels)
    return np.ma.masked_invalid(highest)


class _Tracer:
    """Finds contours on the axes' own scales, where a power law is a plane, and so is exact."""

    def __init__(self, x: Array, y: Array, levels: Any) -> None:
        """The levels may be on a finer grid, which splits each step of x and y evenly."""
        from contourpy import contour_generator

        self.x, self.y = Scale(x), Scale(y)
        self._generator = contour_generator(
            _stretched(self.x.forward(x), levels.shape[1]),
            _stretched(self.y.forward(y), levels.shape[0]),
            levels,
            line_type="Separate",
            fill_type="OuterOffset",
        )

    def _unscaled(self, points: Array) -> Array:
        return np.column_stack([self.x.back(points[:, 0]), self.y.back(points[:, 1])])

    def lines(self, name: str) -> list[Array]:
        """Return where the levels are zero, for the constraint of this name."""
        traced: Any = self._generator.lines(0.0)
        lines = [self._unscaled(line) for line in traced]
        points = np.vstack([np.empty((0, 2)), *lines])
        for scale, sizes in zip((self.x, self.y), np.abs(points.T), strict=True):
            if scale.is_logarithmic and np.any((sizes > 0) & (sizes < scale.least * (1 - 1e-9))):
                warnings.warn(
                    f"The edge of {name} passes between 0 and {scale.least:g}, where the grid "
                    "cannot place it. Add smaller values.",
                    stacklevel=1,
                )
        return lines

    def pieces(self) -> list[list[Array]]:
        """Return where the levels are positive. Each piece is a closed ring, and then its holes."""
        filled: Any = self._generator.filled(0.0, np.inf)
        return [
            np.split(self._unscaled(points), starts[1:-1])
            for points, starts in zip(*filled, strict=True)
        ]


def contours(x: Array, y: Array, layer: Layer, *others: Layer) -> list[Array]:
    """Return the lines on which ratios, shaped (y, x), are 1. Each has rows (x, y).

    With several layers, they are the edges of the union of the regions in which a ratio is above 1.
    """
    if others:
        return _Tracer(x, y, _united([layer, *others])).lines("the union")
    return _Tracer(x, y, _levels(layer)).lines(layer.name)


def _shape(x: Array, y: Array, layer: Layer) -> Shape:
    tracer = _Tracer(x, y, _levels(layer))
    pieces = tracer.pieces() if layer.kind == "exclusion" else []
    return Shape(layer, tracer.lines(layer.name), pieces)


def plot_plane(
    ax: "Axes | None",
    caption: str,
    x: tuple[Axis, Array],
    y: tuple[Axis, Array],
    layers: Sequence[Layer],
    doubtful: NDArray[np.bool_],
    overlays: Sequence[Overlay] = (),
    *,
    curves: str | Sequence[str] | None = None,
    reasons: Sequence[str] = (),
) -> "Axes":
    """Draw where each ratio, shaped (y, x), is 1, and shade what any of the data exclude.

    `curves` and `reasons` are as for `plot_bounds`.
    """
    axes, xs, ys = prepared(ax, caption, x[0].label, y[0].label), x[1], y[1]
    Scale(xs).apply(axes.set_xscale)
    Scale(ys).apply(axes.set_yscale)
    look_at(axes, xs[[0, -1]], ys[[0, -1]])
    shapes = [_shape(xs, ys, layer) for layer in layers]
    named = draw_shapes(axes, shapes, chosen(layers, covered_by(axes, shapes), curves))
    draw_overlays(axes, overlays)
    if doubtful.any():
        cover(axes, _Tracer(xs, ys, doubtful - 0.5).pieces(), **hatching())
        explain(axes, reasons)
    missing = np.any([np.isnan(layer.values) for layer in layers], axis=0)
    mark_missing(axes, *(positions[missing] for positions in np.meshgrid(xs, ys, copy=False)))
    return label(axes, named)


def mark_missing(axes: "Axes", x: Array, y: Array) -> None:
    """Put a cross on each point that has no result, or on some of very many."""
    if len(x):
        step = math.ceil(len(x) / _MOST_CROSSES)
        x, y = x[::step].copy(), y[::step].copy()
        axes.plot(
            x, y, "x", markersize=4, color=grey(0.3), clip_on=False, label="failed, or not yet run"
        )
