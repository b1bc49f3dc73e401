"""The legend, in a place where it hides no curve."""

from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from hazma_figures._pixels import along, lay_out
from hazma_figures._style import font_size

if TYPE_CHECKING:
    from matplotlib.axes import Axes

OUR_FIGURE = "hazma"
"""The `gid` of a figure that we made, and so may make taller."""

_CORNERS: tuple[Any, ...] = "lower right", "lower left", "upper left", "upper right"
_MOST_OF_THE_FRAME = 0.14  # Of its area, that a legend may cover.
_MOST_COLUMNS = 4
_GAP = 0.03  # Inches below the axis's label.


def finish(axes: "Axes", empty: str = "", omit: Collection[Any] = ()) -> "Axes":
    """Add the legend of all but the artists to `omit`. With no curve, say `empty`."""
    handles = [handle for handle in axes.get_legend_handles_labels()[0] if handle not in omit]
    if legend := axes.get_legend():
        legend.remove()
    if not handles:
        if empty and not omit:
            axes.text(0.5, 0.5, empty, ha="center", transform=axes.transAxes)
        return axes
    look: dict[str, Any] = {"handles": handles, "fontsize": font_size(0.8), "handlelength": 2.4}
    look |= {"labelspacing": 0.3, "columnspacing": 1.2, "handletextpad": 0.6}
    lay_out(axes)
    if _in_a_corner(axes, look):
        return axes
    if len(axes.figure.axes) == 1 and axes.figure.get_layout_engine():
        _below(axes, look, handles)
    else:  # Nothing would make room for it outside.
        look["fontsize"] = font_size(0.7)
        axes.legend(**look, ncols=1 + len(handles) // 9, edgecolor="none")
    return axes


def _in_a_corner(axes: "Axes", look: dict[str, Any]) -> bool:
    """Put it in the first corner that is free, and say whether there is one."""
    curves = np.vstack([np.empty((0, 2)), *(along(axes, line) for line in axes.lines)])
    texts = [text.get_window_extent() for text in axes.texts]
    for corner in _CORNERS:
        legend = axes.legend(**look, loc=corner, edgecolor="none", framealpha=0.9)
        box = legend.get_window_extent().padded(2)
        is_small = box.width * box.height < _MOST_OF_THE_FRAME * np.prod(axes.bbox.size)
        is_free = not (box.count_contains(curves) or box.count_overlaps(texts))
        if is_small and is_free and box.width < 0.8 * axes.bbox.width:
            return True
        legend.remove()
    return False


def _below(axes: "Axes", look: dict[str, Any], handles: Sequence[Any]) -> None:
    """The figure keeps its width, which is that of a column."""
    from matplotlib.transforms import ScaledTranslation

    figure: Any = axes.figure
    labels = axes.xaxis.get_tightbbox()
    drop = (axes.bbox.y0 - labels.y0) / figure.dpi if labels else 0.0
    anchor = axes.transAxes + ScaledTranslation(0, -drop - _GAP, figure.dpi_scale_trans)
    place: dict[str, Any] = {"loc": "upper left", "bbox_to_anchor": (0, 0), "borderaxespad": 0}
    for columns in range(min(len(handles), _MOST_COLUMNS), 0, -1):
        legend = axes.legend(**look, **place, bbox_transform=anchor, ncols=columns, frameon=False)
        if legend.get_window_extent().width <= axes.bbox.width:
            break
    if figure.get_gid() == OUR_FIGURE:
        height = legend.get_window_extent().height
        lacking = height - labels.y0 if labels else height  # Less the room that it has.
        figure.set_figheight(figure.get_figheight() + max(lacking, 0) / figure.dpi)
