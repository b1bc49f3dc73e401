"""One point's ratio to each limit, as bars."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from hazma_figures._canvas import prepared
from hazma_figures._doubts import explain
from hazma_figures._legend import finish
from hazma_figures._palette import limit_styles
from hazma_figures._style import excluded, font_size, grey, hatching, tint
from hazma_figures._symbols import label_text

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_STRONGEST = 1e30


class Bar(NamedTuple):
    """A constraint's signal over its limit. The other fields are as for a `Layer`."""

    name: str
    label: str
    kind: str
    ratio: float
    doubt: str = ""
    topic: str = ""


def plot_bars(ax: "Axes | None", caption: str, quantity: str, bars: Sequence[Bar]) -> "Axes":
    """Draw the bars from the top down. Doubts are hatched, and what is no exclusion is hollow."""
    axes = prepared(ax, caption, quantity, "")
    ends = [min(bar.ratio, _STRONGEST) for bar in bars]
    left, right = min([*ends, 0.1]) / 5, max([*ends, 10]) * 10
    axes.set(yscale="linear", xlim=(left, right), ylim=(len(bars) - 0.3, -0.7 if bars else 0.7))
    axes.axvspan(1, right, facecolor=excluded(), linewidth=0, zorder=0)
    axes.axvline(1, color=grey(0), linewidth=0.8, zorder=3)
    place: dict[str, Any] = {"ha": "right", "va": "bottom", "transform": axes.transAxes}
    axes.text(0.98, 0.03, "excluded", rotation=90, fontsize=font_size(), color=grey(0.3), **place)
    kinds, topics = {bar.name: bar.kind for bar in bars}, {bar.name: bar.topic for bar in bars}
    styles = limit_styles(kinds, topics)
    for row, (bar, end) in enumerate(zip(bars, ends, strict=True)):
        colour = styles[bar.name]["color"]
        look: dict[str, Any] = {"facecolor": colour, "edgecolor": colour, "linewidth": 0.8}
        if bar.kind != "exclusion":
            look |= {"facecolor": "none", "linestyle": "dashed"}
        if bar.doubt:
            look |= {"facecolor": tint(colour), "hatch": hatching()["hatch"]}
        axes.barh(row, end - left, 0.7, left, **look)
    labels = [
        label_text(bar.label) + ("" if bar.kind == "exclusion" else f" ({bar.kind})")
        for bar in bars
    ]
    axes.set_yticks(range(len(bars)), labels, fontsize=font_size())
    axes.tick_params(axis="y", which="both", left=False, right=False)
    if any(bar.doubt for bar in bars):
        explain(axes, (bar.doubt for bar in bars))
    return finish(axes)
