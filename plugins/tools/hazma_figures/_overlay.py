"""Published curves, from users' files."""

import os
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from hazma_core import InputError
from hazma_core.support import Array, PathLike
from hazma_figures._canvas import Axis
from hazma_figures._style import plain
from hazma_tables import Column, read_table

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_DOTS = ((0, (1, 1.2)), (0, (4, 1.2, 1, 1.2, 1, 1.2)), (0, (1, 3)))
_GREYS = ("0.15", "0.5")
_USUAL_UNITS = {
    r"(?i)\W*(tau|τ|life)": "s",
    r"(?i)\W*(sigma|σ)\W*_?v": "cm^3/s",
    r"(?i)\W*(decay.)?rate|(gamma|Γ)$": "1/s",
}
_QUANTITIES = {  # As people head them, and a part of our name for each.
    r"eps(ilon)?|ε|ϵ|(kinetic )?mixing": "eps",
    r"(sigma|σ) ?e": "sigmae",
    r"f ?pbh": "pbh",
    r"(decay )?width": "rate",
    r"m ?(a['′]|aprime|ap|v|z['′])": "mv",
}
_FEWEST_IN_A_LOOP = 5


class Overlay(NamedTuple):
    """A curve in the units of the plot. With no `y`, it is an upright line."""

    label: str
    x: Array
    y: Array | None = None


def read_overlay(
    path: PathLike, x: Axis, y: Axis, reciprocal: Axis | None = None, others: Iterable[str] = ()
) -> Overlay:
    """Read two columns. The second is `y`, or in the unit of its `reciprocal` if it has one.

    A column that is headed by one of the `others`, which the plot does not show, is refused.
    """
    other_units = (reciprocal.unit,) if reciprocal else ()
    table = read_table(path, [_column(x), _column(y)._replace(others=other_units)])
    unit, header = table.units[1], table.headers[1]
    if unit is None:  # The name must then do in its place.
        unit = next((own for word, own in _USUAL_UNITS.items() if re.match(word, header)), y.unit)
        if unit not in (y.unit, *other_units) and header.lower() != y.name.lower():
            raise InputError(f"{table.name}: it has {header!r} where the plot has {y.name}.")
    power = -1 if unit in other_units else 1
    if table.headers[1].strip() == "y" != y.name and table.headers[0].strip() != "x":
        others = [*others, "y"]
    for header, axis in zip(table.headers, (x, y), strict=True):
        if _is_another(header, axis, others, is_inverse=power < 0 and axis is y):
            raise InputError(f"{table.name}: it has {header!r} where the plot has {axis.name}.")
    table.refuse((table.columns <= 0).any(axis=0), "a curve's values must be positive")
    as_written = table.columns[:, table.lines.argsort()]
    turns = np.count_nonzero(np.diff(np.sign(np.diff(as_written[0]))))
    # An outline doubles back once or twice, and keeps its order. Rows in any other are sorted.
    is_outline = turns <= 2 and len(table.lines) >= _FEWEST_IN_A_LOOP
    first, second = as_written if is_outline else table.columns
    return Overlay(Path(os.fspath(path)).stem, first, second**power)


def _is_another(header: str, axis: Axis, others: Iterable[str], is_inverse: bool) -> bool:
    """Say whether a header names a quantity that we know, and not the axis's."""
    text = re.sub(r"\[.*|\((?:cm|s\b).*|[_$\\{}]", "", header.lower()).strip()
    name, own = re.split(r"[\s(/]", text + " ")[0], axis.name.lower().replace("_", "")
    if text == own or is_inverse:
        return False
    if re.search(r"(\^|\*\*) ?2\b|²|squared", text) and not re.search(r"cm|/", text):
        return True
    known = {meant for word, meant in _QUANTITIES.items() if re.fullmatch(word, text)}
    if known:
        return not any(meant in own for meant in known)
    return name in {other.lower() for other in others} - {own}


def _column(axis: Axis) -> Column:
    return Column(axis.name.removeprefix("the "), axis.unit, f"^{re.escape(axis.name.lower())}$")


def draw_overlays(axes: "Axes", overlays: Sequence[Overlay]) -> None:
    """Draw each curve, and leave the view as it is."""
    for index, (label, x, y) in enumerate(overlays):
        if y is None:
            axes.axvline(x[0], label=plain(label), color="0.35", linewidth=0.9)
            continue
        look = {"color": _GREYS[index % len(_GREYS)], "linestyle": _DOTS[index % len(_DOTS)]}
        dot = "o" if len(x) == 1 else ""
        axes.plot(x, y, label=plain(label), linewidth=2, marker=dot, **look)  # type: ignore[arg-type]
