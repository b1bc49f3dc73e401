"""Axes with their labels and legend, and the layers that are drawn on them."""

import re
import textwrap
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import attrs
import numpy as np
from numpy.typing import NDArray

from hazma_core import HazmaError
from hazma_core.support import Array
from hazma_figures._style import limit_styles, marker, plain

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_FIGURE: dict[str, Any] = {"figsize": (8, 4.8), "layout": "constrained"}


@attrs.frozen
class Axis:
    """A quantity on an axis. Its `symbol` is mathtext without the dollars, if it has one."""

    name: str
    unit: str = ""
    symbol: str = ""

    @property
    def typeset(self) -> str:
        """The symbol, or the name if Matplotlib cannot set the symbol."""
        from matplotlib.mathtext import MathTextParser

        try:
            MathTextParser("path").parse(f"${self.symbol}$")
        except ValueError:
            return plain(self.name)
        return f"${self.symbol}$" if self.symbol else plain(self.name)

    @property
    def label(self) -> str:
        """The symbol and the unit."""
        pieces = re.split(r"(?<=[A-Za-z])\^?(-?\d+)", self.unit)  # Text and powers, in turn.
        pieces[::2] = map(plain, pieces[::2])
        pieces[1::2] = (f"$^{{{power}}}$" for power in pieces[1::2])
        unit = "".join(pieces)
        return f"{self.typeset} [{unit}]" if unit else self.typeset


@attrs.frozen(eq=False)
class Layer:
    """What one constraint says along an axis, or over a plane.

    Attributes:
        kind: as `Limit.kind`.
        upper: where each excluded range ends, if `values` are where they start.
        aside: where it bounds the rate at its own speed and not the halo's. There it is dotted,
            and no part of the envelope.
        bands: for each position, all its rising ranges (low, high), if it may have several.
    """

    name: str
    label: str
    kind: str
    values: Array
    upper: Array | None = None
    aside: NDArray[np.bool_] | None = None
    bands: Sequence[Sequence[tuple[float, float]]] | None = None


def styled(layers: Sequence[Layer]) -> Iterator[tuple[Layer, dict[str, Any]]]:
    """Yield the layers in the legend's order, each with a look of its own."""
    by_name, used = {layer.name: layer for layer in layers}, Counter[str]()
    for name, style in limit_styles({layer.name: layer.kind for layer in layers}).items():
        yield by_name[name], style | marker(used[style["color"]])
        used[style["color"]] += 1


def new_axes(title: str = "", x_label: str = "", y_label: str = "") -> "Axes":
    """Return log-log axes on a figure of their own, which needs no display."""
    from matplotlib.figure import Figure

    caption = plain(textwrap.fill(title.replace(" = ", "\u00a0=\u00a0"), 80))
    return prepared(Figure(dpi=150, **_FIGURE).subplots(), caption, x_label, y_label)


def prepared(axes: "Axes | None", caption: str, x_label: str, y_label: str) -> "Axes":
    """Return `axes` labelled and log-log. Without any, pyplot makes them, so that they show.

    A title or a label that the axes have already is kept.
    """
    if axes is None:
        from matplotlib import pyplot

        axes = pyplot.figure(**_FIGURE).subplots()
    axes.set(xscale="log", yscale="log")
    if not axes.get_xlabel():
        axes.set_xlabel(x_label, fontsize=12)
    if not axes.get_ylabel():
        axes.set_ylabel(y_label, fontsize=12)
    if not (axes.get_title("left") or axes.get_title("center") or axes.get_title("right")):
        axes.set_title(caption, fontsize=9, loc="left")
    axes.tick_params(which="both", direction="in", top=True, right=True)
    return axes


def finish(axes: "Axes", empty: str = "", omit: Collection[str] = ()) -> "Axes":
    """Add the legend, beside the axes if their figure makes room. With no curve, say `empty`."""
    entries = zip(*axes.get_legend_handles_labels(), strict=True)
    handles = [handle for handle, label in entries if label not in omit]
    count, figure = len(handles), axes.figure
    if not count and omit:
        return axes
    if not count:
        axes.text(0.5, 0.5, empty, ha="center", transform=axes.transAxes)
    elif len(figure.axes) == 1 and figure.get_constrained_layout():
        place: dict[str, Any] = {"loc": "upper left", "bbox_to_anchor": (1, 1), "frameon": False}
        size = 9 if count <= 18 else 7.5
        axes.legend(handles=handles, fontsize=size, handlelength=3, ncols=1 + count // 29, **place)
    else:
        axes.legend(
            handles=handles, fontsize=7, handlelength=3, ncols=1 + count // 9, edgecolor="none"
        )
    return axes


def save_axes(axes: "Axes", path: Path, empty: str = "") -> None:
    """Save the axes' figure, having added the legend if they have none."""
    from matplotlib import rc_context

    if axes.get_legend() is None and not axes.texts:
        finish(axes, empty)
    with rc_context({"pdf.fonttype": 42}):  # Journals refuse the default, Type 3.
        try:
            axes.figure.savefig(path)  # type: ignore[union-attr]
        except (ArithmeticError, RuntimeError, ValueError) as error:
            raise HazmaError(f"Cannot draw {Path(path).name}: {_cause(error)}") from error


def _cause(error: Exception) -> str:
    """Return one line of an error. In LaTeX's whole log, the cause starts with "!"."""
    lines = str(error).strip().splitlines() or [type(error).__name__]
    return next((f"LaTeX says: {line[2:]}" for line in lines if line.startswith("! ")), lines[0])
