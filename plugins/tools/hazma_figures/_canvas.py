"""Axes with their labels and legend, and the layers that are drawn on them."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import attrs
import numpy as np
from numpy.typing import NDArray

from hazma_core import HazmaError
from hazma_core.support import Array
from hazma_figures._legend import OUR_FIGURE, OUR_TITLE, finish
from hazma_figures._palette import limit_styles
from hazma_figures._style import font_size, plain

if TYPE_CHECKING:
    from matplotlib.axes import Axes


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
        topic: as the constraint's. By default it is that of the registered one of this name.
        windows: for each position, the bin of its data that sets the limit, if there is one.
        doubts: for each position, why its own limit is doubtful, or nothing.
    """

    name: str
    label: str
    kind: str
    values: Array
    upper: Array | None = None
    aside: NDArray[np.bool_] | None = None
    bands: Sequence[Sequence[tuple[float, float]]] | None = None
    topic: str = ""
    windows: Sequence[object] | None = None
    doubts: Sequence[str] | None = None


def styles_of(layers: Sequence[Layer]) -> dict[str, dict[str, Any]]:
    """Return each layer's colour and line, in the legend's order."""
    topics = {layer.name: layer.topic for layer in layers}
    return limit_styles({layer.name: layer.kind for layer in layers}, topics)


def _figure_settings() -> dict[str, Any]:
    """Text is legible when this size is shrunk to a journal's column. A style's own size wins."""
    from matplotlib import rcParams, rcParamsDefault

    def chosen(key: Any, ours: Any) -> Any:
        return ours if rcParams[key] == rcParamsDefault[key] else rcParams[key]

    size, dpi = chosen("figure.figsize", (4.4, 3.5)), chosen("figure.dpi", 180)
    return {"figsize": size, "dpi": dpi, "layout": "constrained", "gid": OUR_FIGURE}


def new_axes(title: str = "", x_label: str = "", y_label: str = "") -> "Axes":
    """Return log-log axes on a figure of their own, which needs no display."""
    from matplotlib.figure import Figure

    caption = plain(title.replace(" = ", "\u00a0=\u00a0"))
    return prepared(Figure(**_figure_settings()).subplots(), caption, x_label, y_label)


def prepared(axes: "Axes | None", caption: str, x_label: str, y_label: str) -> "Axes":
    """Return `axes` labelled and log-log. Without any, pyplot makes them, so that they show.

    A title or a label that the axes have already is kept.
    """
    if axes is None:
        from matplotlib import pyplot

        axes = pyplot.figure(**_figure_settings()).subplots()
    axes.set(xscale="log", yscale="log")
    if not axes.get_xlabel():
        axes.set_xlabel(x_label)
    if not axes.get_ylabel():
        axes.set_ylabel(y_label)
    axes.tick_params(which="both", direction="in", top=True, right=True)
    if not (axes.get_title("left") or axes.get_title("center") or axes.get_title("right")):
        # `finish` breaks it into lines, once the axes' width is known.
        axes.set_title(caption, fontsize=font_size(), loc="left", gid=OUR_TITLE)
    return axes


def look_at(axes: "Axes", x_ends: Any, y_ends: Any) -> None:
    """Set the limits of each axis, unless the user has."""
    if axes.get_autoscalex_on():
        axes.set_xlim(x_ends)
    if axes.get_autoscaley_on():
        axes.set_ylim(y_ends)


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
