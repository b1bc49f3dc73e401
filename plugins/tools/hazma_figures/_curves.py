"""Limits against one parameter."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import attrs
import numpy as np
from numpy.typing import NDArray

from hazma_core.support import Array
from hazma_figures._bounds import Pen, first_edges, ranges_of
from hazma_figures._canvas import Axis, Layer, prepared
from hazma_figures._choice import chosen
from hazma_figures._doubts import cell_edges, explain, hatch_stretches
from hazma_figures._overlay import Overlay, draw_overlays
from hazma_figures._style import hatching
from hazma_figures._summary import cover, covered_by, draw_shapes, label

if TYPE_CHECKING:
    from matplotlib.axes import Axes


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
    reasons: Sequence[str] = (),
) -> "Axes":
    """Draw upper bounds at rising positions, and shade what any of the data exclude.

    A band is closed at its last position, and a gap between ranges is left blank.
    With `reciprocal`, the axis `y` shows one over the bounds. The view spans at most `decades`,
    and ends by `highest`. `curves` is "all" or the names to draw. By default, of more than five
    exclusions only the leading ones are drawn. `reasons` say why some positions are `doubtful`.
    Limits that the axes have already are kept.
    """
    axes, positions = prepared(ax, caption, x[0].label, y.label), x[1]
    power, has_its_view = -1 if reciprocal else 1, not axes.get_autoscaley_on()
    if positions[0] < positions[-1] < 5 * positions[0]:
        axes.set_xscale("linear")
    if axes.get_autoscalex_on():
        axes.set_xlim(*(positions if len(positions) > 1 else cell_edges(axes, positions))[[0, -1]])

    def pen_for(shown: Sequence[Layer]) -> Pen:
        """Set the view to suit some layers, unless the user has set it."""
        if not has_its_view:
            bounds = [edges for one in shown for edges in (first_edges(one), _last_edges(one))]
            bounds += [one.y**power for one in overlays if one.y is not None]
            strongest, weakest = _view(bounds, decades)
            # Couplings and shares above 1 are not worth the room, if there is much below.
            top = min(highest, 1) if not (y.unit or reciprocal) and strongest < 1e-2 else highest
            weakest = min(weakest, top) if strongest < top else weakest
            axes.set_ylim(*sorted([strongest**power, weakest**power]))
        low, high = sorted(end**power for end in axes.get_ylim())
        return Pen(positions, (low, high), power)

    pen = pen_for(layers)
    drawn = chosen(layers, covered_by(axes, list(map(pen.shape, layers))), curves)
    shown = [layer for layer in layers if layer.name in drawn]
    if curves is None and shown:
        pen = pen_for(shown)
    named = draw_shapes(axes, list(map(pen.shape, layers)), drawn)
    draw_overlays(axes, overlays)
    hatch_stretches(axes, positions, doubtful)
    ribbons = {layer: own for layer in _that_matter(layers, drawn) if (own := pen.ribbons(layer))}
    cover(axes, [piece for own in ribbons.values() for piece in own], **hatching())
    if doubtful.any() or ribbons:
        explain(axes, [*reasons, *(doubt for layer in ribbons for doubt in layer.doubts or ())])
    return label(axes, named)


def _that_matter(layers: Sequence[Layer], drawn: set[str]) -> Iterator[Layer]:
    """Yield the layers with their doubts; for one that is not drawn, only where it is strongest."""
    data = [first_edges(layer) for layer in layers if layer.kind == "exclusion"]
    for layer in layers:
        if layer.name in drawn:
            yield layer
        elif layer.kind == "exclusion" and layer.doubts:
            leads = first_edges(layer) <= np.min(data, axis=0)
            yield attrs.evolve(layer, doubts=np.where(leads, layer.doubts, "").tolist())


def _last_edges(layer: Layer) -> Array:
    """Return the highest edge at each position, so that the view takes in the top of a band."""
    edges = ([end for one in own for end in one if 0 < end < np.inf] for own in ranges_of(layer))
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
