"""A model's own rate over each limit, against one parameter."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from hazma_core.support import Array
from hazma_figures._canvas import Axis, Layer, look_at, prepared
from hazma_figures._choice import chosen
from hazma_figures._doubts import explain, hatch_stretches
from hazma_figures._pixels import ROWS
from hazma_figures._plane import mark_missing
from hazma_figures._scale import Scale
from hazma_figures._style import excluded, grey
from hazma_figures._summary import Shape, draw_shapes, label

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_FAINTEST, _STRONGEST = 1e-8, 1e30  # The ratios between which the axis may run.


def plot_ratios(
    ax: "Axes | None",
    caption: str,
    x: tuple[Axis, Array],
    layers: Sequence[Layer],
    doubtful: NDArray[np.bool_],
    *,
    curves: str | Sequence[str] | None = None,
    reasons: Sequence[str] = (),
) -> "Axes":
    """Draw a model's own value over each limit. NaN is a point that has no result.

    `curves` and `reasons` are as for `plot_bounds`.
    """
    axes, positions = prepared(ax, caption, x[0].label, "signal / limit"), x[1]
    Scale(positions).apply(axes.set_xscale)
    levels = np.geomspace(*_view(layers), ROWS)
    drawn = chosen(layers, {one.name: one.values[:, None] >= levels for one in layers}, curves)
    bottom, top = _view([layer for layer in layers if layer.name in drawn])
    look_at(axes, positions[[0, -1]], (bottom, top))
    axes.axhspan(
        1,
        max(axes.get_ylim()[1], 1),
        facecolor=excluded(),
        edgecolor=grey(0.4),
        linewidth=0.6,
        zorder=0,
    )
    shapes = [
        Shape(one, [np.column_stack([positions, np.where(one.values > 0, one.values, np.nan)])])
        for one in layers
    ]
    named = draw_shapes(axes, shapes, drawn)
    hatch_stretches(axes, positions, doubtful)
    if doubtful.any():
        explain(axes, reasons)
    missing = positions[np.isnan([layer.values for layer in layers]).any(axis=0)]
    mark_missing(axes, missing, np.ones(len(missing)))
    return label(axes, named)


def _view(layers: Sequence[Layer]) -> tuple[float, float]:
    """Return the ratios to show, which include 1. Far tails are not worth room."""
    seen = [own for layer in layers if len(own := layer.values[layer.values > 0])]
    top = min(max([1.0, *(own.max() for own in seen)]), _STRONGEST)
    least = min([1.0, *(own.min() for own in seen)])
    typical = min([1.0, *(float(np.median(own)) for own in seen)])
    best = max([float(np.median(own)) for own in seen], default=1.0)
    return max(least, typical / 100, min(best, 1.0) * _FAINTEST) / 3, top * 3
