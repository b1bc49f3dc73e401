"""Constraints as the field's summary plots show them: one shaded union, and a few named regions."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from hazma_core.support import Array
from hazma_figures._canvas import Layer, styles_of
from hazma_figures._choice import Cells
from hazma_figures._legend import finish
from hazma_figures._names import name_curves
from hazma_figures._pixels import along, inside
from hazma_figures._style import excluded, font_size, grey, marker, tint
from hazma_figures._symbols import label_text
from hazma_figures._wrap import wrapped

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.lines import Line2D

_MOST_NAMED = 12  # With more curves, a legend is clearer.
_MOST_LISTED = 3
_WORTH_A_KEY = 0.002  # Of the frame.
_ALL_EXCLUDED = "All of this plane is excluded"


class Shape(NamedTuple):
    """What one constraint puts on a figure. Each array has rows (x, y).

    Attributes:
        strokes: its curves.
        pieces: of its region. Each is a closed ring, and then its holes.
        aside: curves that bound the rate at the constraint's own speed.
        dots: points to mark, which no curve would show.
    """

    layer: Layer
    strokes: Sequence[Array]
    pieces: Sequence[Sequence[Array]] = ()
    aside: Sequence[Array] = ()
    dots: Array | None = None


def covered_by(axes: "Axes", shapes: Sequence[Shape]) -> dict[str, Cells]:
    """Return the cells of the frame that each one's region covers."""
    return {
        shape.layer.name: inside(axes, (ring for piece in shape.pieces for ring in piece))
        for shape in shapes
    }


def cover(axes: "Axes", pieces: Sequence[Sequence[Array]], **look: Any) -> None:
    """Fill the pieces of a region, and leave the view as it is."""
    from matplotlib.collections import PathCollection
    from matplotlib.path import Path

    paths = [Path.make_compound_path(*(Path(r, closed=True) for r in one)) for one in pieces]
    if paths:
        axes.add_collection(PathCollection(paths, **look), autolim=False)


def draw_shapes(
    axes: "Axes", shapes: Sequence[Shape], drawn: Collection[str]
) -> dict["Line2D", Cells | None]:
    """Shade the union of all the regions, and draw some shapes. The view must be set.

    Return the lines that should be named where they are, each with the region that it shows.
    """
    from matplotlib.collections import LineCollection

    covered, by_name = covered_by(axes, shapes), {shape.layer.name: shape for shape in shapes}
    for shape in shapes:
        cover(axes, shape.pieces, facecolor=excluded(), linewidth=0, zorder=0)
    # These edges lie under the shade, so only those of the union show.
    undrawn = [
        s for one in shapes if one.pieces and one.layer.name not in drawn for s in one.strokes
    ]
    if undrawn:
        edges = LineCollection(undrawn, color=grey(0.65), linewidth=1.2, zorder=-1)
        axes.add_collection(edges, autolim=False)

    styles = styles_of([shape.layer for shape in shapes if shape.layer.name in drawn])
    lines = {name: _curves(axes, by_name[name], styles[name]) for name in styles}
    named = [name for name in lines if lines[name] and by_name[name].layer.kind != "forecast"]
    if len(named) > _MOST_NAMED:
        named = []
    _tell_apart([line for own in lines.values() for line in own])
    visible = _tint_regions(axes, [by_name[name] for name in named], styles, covered)
    union = np.any(list(covered.values()), axis=0)
    if union.all():
        _say_all_is_excluded(axes, [one.layer for one in shapes if covered[one.layer.name].all()])
    elif visible and (union & ~np.any(list(visible.values()), axis=0)).mean() > _WORTH_A_KEY:
        axes.fill_between([], [], facecolor=excluded(), edgecolor=grey(0.65), label="other limits")
    return {
        line: visible.get(name) if line is lines[name][0] else None
        for name in named
        for line in lines[name]
    }


def _say_all_is_excluded(axes: "Axes", alone: Sequence[Layer]) -> None:
    """Those that exclude it all `alone` have no edge in view, so they are named here."""
    names = [label_text(layer.label) for layer in alone]
    if len(names) > _MOST_LISTED:
        names[_MOST_LISTED:] = [f"and {len(names) - _MOST_LISTED} more"]
    place: dict[str, Any] = {"transform": axes.transAxes, "ha": "center"}
    axes.text(0.5, 0.2, _ALL_EXCLUDED, fontsize=font_size(1), weight="bold", va="bottom", **place)
    if names:
        text = wrapped(axes, f"by {', '.join(names)}", font_size(), 0.9)
        axes.text(0.5, 0.18, text, fontsize=font_size(), va="top", **place)


def label(axes: "Axes", named: Mapping["Line2D", Cells | None]) -> "Axes":
    """Write the names and the legend, once all else is drawn."""
    if named:
        return name_curves(axes, named)
    return finish(axes, "" if axes.collections else "No limit in this range")


def _curves(axes: "Axes", shape: Shape, style: dict[str, Any]) -> list["Line2D"]:
    """Draw a shape's lines. One that shows nothing within the frame is left out."""
    name, lines = label_text(shape.layer.label), []
    style = style | {"linewidth": 0.85 * _line_width(), "scalex": False, "scaley": False}
    if shape.dots is not None and len(shape.dots):
        axes.plot(*shape.dots.T, ".", color=style["color"], scalex=False, scaley=False)
    for strokes, text, look in (
        (shape.strokes, name, style),
        (shape.aside, f"{name}, at its own speed", style | {"linestyle": "dotted"}),
    ):
        [line] = axes.plot(*_in_one_line(strokes).T, label=text, **look)
        if len(along(axes, line)):
            lines.append(line)
        else:
            line.remove()
    return lines


def _line_width() -> float:
    from matplotlib import rcParams

    return float(rcParams["lines.linewidth"])


def _in_one_line(strokes: Sequence[Array]) -> Array:
    apart = [part for stroke in strokes for part in ([(np.nan, np.nan)], stroke)]
    return np.vstack([np.empty((0, 2)), *apart[1:]])


def _tell_apart(lines: Sequence["Line2D"]) -> None:
    """Give markers to the lines that would otherwise look alike."""
    used = Counter[object]()
    for line in lines:
        look = line.get_color(), line.get_linestyle()
        line.set(**marker(used[look]))
        used[look] += 1


def _tint_regions(
    axes: "Axes",
    shapes: Sequence[Shape],
    styles: Mapping[str, dict[str, Any]],
    covered: Mapping[str, Cells],
) -> dict[str, Cells]:
    """Colour each region, the smaller ones on top, and return what stays visible of each."""
    visible: dict[str, Cells] = {}
    for shape in sorted(shapes, key=lambda one: -covered[one.layer.name].sum()):
        name = shape.layer.name
        if shape.pieces:
            cover(
                axes, shape.pieces, facecolor=tint(styles[name]["color"]), linewidth=0, zorder=0.1
            )
            visible = {other: cells & ~covered[name] for other, cells in visible.items()}
            visible[name] = covered[name]
    return visible
