"""Published curves, from users' files."""

import os
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from hazma_core import InputError
from hazma_core.support import Array, Column, PathLike, read_table
from hazma_figures._canvas import Axis
from hazma_figures._style import plain

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_DOTS = ((0, (1, 1.2)), (0, (4, 1.2, 1, 1.2, 1, 1.2)), (0, (1, 3)))
_GREYS = ("0.15", "0.5")
_FEWEST_IN_A_LOOP = 5


class Overlay(NamedTuple):
    """A curve in the units of the plot."""

    label: str
    x: Array
    y: Array


def read_overlay(
    path: PathLike, x: Axis, y: Axis, reciprocal: Axis | None = None, others: Iterable[str] = ()
) -> Overlay:
    """Read two columns. The second is `y`, or in the unit of its `reciprocal` if it has one.

    A column that is headed by one of the `others`, which the plot does not show, is refused.
    """
    try:
        table, power = read_table(path, [_column(x), _column(y)]), 1
    except InputError as error:
        if reciprocal is None:
            raise
        try:
            table, power = read_table(path, [_column(x), _column(reciprocal)]), -1
        except InputError:
            raise error from None
    for header, axis in zip(table.headers, (x, y), strict=True):
        name = re.split(r"[\s\[(/]", header.replace("_", "").lower() + " ")[0]
        if name in {other.lower() for other in others} - {axis.name.lower()}:
            raise InputError(f"{table.name}: it has {header!r} where the plot has {axis.name}.")
    table.refuse((table.columns <= 0).any(axis=0), "a curve's values must be positive")
    as_written = table.columns[:, table.lines.argsort()]
    turns = np.count_nonzero(np.diff(np.sign(np.diff(as_written[0]))))
    # An outline doubles back once or twice, and keeps its order. Rows in any other are sorted.
    is_outline = turns <= 2 and len(table.lines) >= _FEWEST_IN_A_LOOP
    first, second = as_written if is_outline else table.columns
    return Overlay(Path(os.fspath(path)).stem, first, second**power)


def _column(axis: Axis) -> Column:
    return Column(axis.name.removeprefix("the "), axis.unit, f"^{re.escape(axis.name.lower())}$")


def draw_overlays(axes: "Axes", overlays: Sequence[Overlay]) -> None:
    """Draw each curve, and leave the view as it is."""
    for index, (label, x, y) in enumerate(overlays):
        look = {"color": _GREYS[index % len(_GREYS)], "linestyle": _DOTS[index % len(_DOTS)]}
        dot = "o" if len(x) == 1 else ""
        axes.plot(x, y, label=plain(label), linewidth=2, marker=dot, **look)  # type: ignore[arg-type]
