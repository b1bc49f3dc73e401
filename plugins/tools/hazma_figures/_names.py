"""Names written beside their own curves, in place of a long legend."""

from collections.abc import Collection, Iterator
from typing import TYPE_CHECKING

import numpy as np

from hazma_figures._canvas import finish
from hazma_figures._style import grey

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.lines import Line2D
    from matplotlib.transforms import Bbox

_GAP = 3  # Points between a name and its curve, the frame or another name.


def name_curves(axes: "Axes", labels: Collection[str]) -> "Axes":
    """Write these labels on their curves. The rest, and those with no room, go to the legend."""
    lines = [line for line in axes.lines if line.get_label() in labels]
    while True:  # A longer legend leaves less room, so every name is then placed anew.
        finish(axes, omit=[str(line.get_label()) for line in lines])
        if engine := axes.figure.get_layout_engine():
            engine.execute(axes.figure)  # type: ignore[arg-type]
        earlier, legend = len(axes.texts), axes.get_legend()
        taken = [legend.get_window_extent()] if legend else []
        taken += [text.get_window_extent() for text in axes.texts]
        placed = [line for line in lines if _place(axes, line, taken)]
        if placed == lines:
            return axes
        for text in list(axes.texts)[earlier:]:
            text.remove()
        lines = placed


def _place(axes: "Axes", line: "Line2D", taken: list["Bbox"]) -> bool:
    """Write a curve's name where it crosses the fewest curves, and add its box to `taken`."""
    from matplotlib.patheffects import withStroke

    text = axes.text(0, 0, str(line.get_label()), color=line.get_color(), fontsize="small")
    text.set(ha="center", va="center", in_layout=False)
    text.set_path_effects([withStroke(linewidth=2, foreground=grey(1))])
    size = text.get_window_extent().padded(_GAP * axes.figure.dpi / 72)
    free = [
        box
        for box in _beside(line, size.width, size.height)
        if axes.bbox.contains(box.x0, box.y0)
        and axes.bbox.contains(box.x1, box.y1)
        and not box.count_overlaps(taken)
    ]
    if not free:
        text.remove()
        return False
    paths = [other.get_transform().transform_path(other.get_path()) for other in axes.lines]
    best = min(free, key=lambda box: sum(path.intersects_bbox(box, False) for path in paths))
    x, y = axes.transData.inverted().transform(best.get_points().mean(axis=0))
    text.set_position((x, y))
    taken.append(best)
    return True


def _beside(line: "Line2D", width: float, height: float) -> Iterator["Bbox"]:
    """Yield boxes that touch a curve, from its middle outwards, those above it first."""
    from matplotlib.transforms import Bbox

    points = line.get_transform().transform(line.get_xydata())
    points = points[np.isfinite(points).all(axis=1)]
    from_middle = np.abs(np.arange(len(points)) - len(points) / 2)
    for below in (0, height):
        for x, y in points[np.argsort(from_middle)]:
            for left in (width / 2, 0, width):
                yield Bbox.from_bounds(x - left, y - below, width, height)
