"""Finishing a figure: its title and ticks, and the legend in a place where it hides no curve."""

from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from hazma_figures._pixels import along, lay_out
from hazma_figures._style import font_size
from hazma_figures._ticks import tidy_ticks
from hazma_figures._wrap import wrapped

if TYPE_CHECKING:
    from matplotlib.axes import Axes

OUR_FIGURE = "hazma"
"""The `gid` of a figure that we made, and so may make taller."""

OUR_TITLE = "hazma-title"
"""That of a title that we wrote, and so may break into lines."""

_CORNERS: tuple[Any, ...] = "lower right", "lower left", "upper left", "upper right"
_MOST_OF_THE_FRAME = 0.14  # Of its area, that a legend may cover.
_MOST_COLUMNS = 4
_GAP = 0.03  # Inches below the axis's label.


def finish(axes: "Axes", empty: str = "", omit: Collection[Any] = ()) -> "Axes":
    """Add the legend of all but the artists to `omit`. With no curve, say `empty`."""
    tidy_ticks(axes)
    lay_out(axes)
    _fit_the_title(axes)
    handles = [handle for handle in axes.get_legend_handles_labels()[0] if handle not in omit]
    if not handles:
        if empty and not omit:
            axes.text(0.5, 0.5, empty, ha="center", transform=axes.transAxes)
        return axes
    look: dict[str, Any] = {"handles": handles, "fontsize": font_size(0.8), "handlelength": 2.4}
    look |= {"labelspacing": 0.3, "columnspacing": 1.2, "handletextpad": 0.6}
    if _in_a_corner(axes, look):
        return axes
    if len(axes.figure.axes) > 1:
        look["fontsize"] = font_size(0.65)
    if not (axes.figure.get_layout_engine() and _below(axes, look, handles)):
        look["fontsize"] = font_size(0.65)
        axes.legend(**look, ncols=1 + len(handles) // 16, edgecolor="none").set_in_layout(False)
    lay_out(axes)
    return axes


def _fit_the_title(axes: "Axes") -> None:
    from matplotlib.text import Text

    for title in axes.get_children():
        if isinstance(title, Text) and title.get_gid() == OUR_TITLE:
            title.set_gid(None)
            if title.get_window_extent().width > axes.bbox.width:
                title.set_text(wrapped(axes, title.get_text(), font_size()))
                lay_out(axes)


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


def _below(axes: "Axes", look: dict[str, Any], handles: Sequence[Any]) -> bool:
    """Put it below the axes, and say whether there is room. A figure keeps its width."""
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
    box = legend.get_window_extent()
    if figure.get_gid() != OUR_FIGURE:
        room = 0.8 if len(figure.axes) == 1 else 0.35  # Other panels would shrink too.
        return bool(box.height < room * axes.bbox.height and box.width < 1.1 * axes.bbox.width)
    free = labels.y0 if labels else 0.0
    figure.set_figheight(figure.get_figheight() + max(box.height - free, 0) / figure.dpi)
    return True
