"""Published curves, from users' files."""

import re
import warnings
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from hazma_core.support import Array, PathLike
from hazma_figures._canvas import Axis
from hazma_figures._style import grey, plain
from hazma_tables import Column, read_published, split_options

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_DOTS = ((0, (1, 1.2)), (0, (4, 1.2, 1, 1.2, 1, 1.2)), (0, (1, 3)))
_GREYS = (0.15, 0.5)


class Overlay(NamedTuple):
    """A curve in the units of the plot. With no `y`, it is an upright line."""

    label: str
    x: Array
    y: Array | None = None


def read_overlay(
    path: PathLike,
    x: Axis,
    y: Axis,
    reciprocal: Axis | None = None,
    others: Iterable[str] = (),
    expected: tuple[float, float] | None = None,
) -> Overlay:
    """Read a curve of `y` against `x`, or of what converts to them. NaN parts its pieces.

    A column that is headed by one of the `others`, which the plot does not show, is refused. One
    in the unit of `y`'s `reciprocal` is inverted. If x has no unit and lies far from the
    `expected` range, there is a warning.
    """
    column = _column(y)._replace(others=(reciprocal.unit,) if reciprocal else ())
    published = read_published(
        path, _column(x), column, others=list(others), expected=expected, needs="the plot has"
    )
    first, second = published.line()
    if published.table.units[1] in column.others:
        second = 1 / second
    file, options = split_options(path)
    chosen = re.findall(r"(?:block|column)\s*=\s*([^,:]+)", options)
    return Overlay(" ".join([Path(file).stem, *chosen]), first, second)


def warn_if_unseen(axes: "Axes", path: PathLike, overlay: Overlay) -> None:
    """Warn if a file's curve lies wholly beyond one of the axes, as it does in a wrong unit."""
    for name, values, view in (
        ("x", overlay.x, axes.get_xlim()),
        ("y", overlay.y, axes.get_ylim()),
    ):
        if values is None:
            continue
        (first, last), (low, high) = (np.nanmin(values), np.nanmax(values)), sorted(view)
        if last < low or first > high:
            file, _ = split_options(path)
            warnings.warn(
                f"{file} lies off the plot: its {name} runs from {first:g} to {last:g}, "
                f"and the axis from {low:g} to {high:g}. If it has another unit, head it so, or "
                f"write '{Path(file).name}:{name}_unit=UNIT'.",
                stacklevel=1,
            )
            return


def _column(axis: Axis) -> Column:
    return Column(axis.name.removeprefix("the "), axis.unit, f"^{re.escape(axis.name.lower())}$")


def draw_overlays(axes: "Axes", overlays: Sequence[Overlay]) -> None:
    """Draw each curve, and leave the view as it is."""
    for index, (label, x, y) in enumerate(overlays):
        if y is None:
            axes.axvline(x[0], label=plain(label), color=grey(0.35), linewidth=0.9)
            continue
        look = {"color": grey(_GREYS[index % len(_GREYS)]), "linestyle": _DOTS[index % len(_DOTS)]}
        dot = "o" if len(x) == 1 else ""
        axes.plot(x, y, label=plain(label), linewidth=1.5, marker=dot, **look)  # type: ignore[arg-type]
