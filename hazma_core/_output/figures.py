"""The look that all figures share."""

import textwrap
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from hazma_core._sweeps.constraints import DEFAULT_CONSTRAINTS

# Okabe and Ito's colours, then Paul Tol's: both sets are safe for colour blindness.
_COLOURS = (
    "#0072B2",
    "#E69F00",
    "#009E73",
    "#D55E00",
    "#CC79A7",
    "#56B4E9",
    "#332288",
    "#999933",
    "#882255",
    "#117733",
)
_DASHES = ((0, (5, 2)), (0, (9, 2, 3, 2)), (0, (2.5, 1.2)))

INVALID = {"facecolor": "none", "edgecolor": "0.6", "hatch": "///", "linewidth": 0}
INVALID_LABEL = "outside the model's validity"


def plain(text: str) -> str:
    """Return a user's text so that Matplotlib shows it as it is."""
    return ("\u200b" if text.startswith("_") else "") + text.replace("$", r"\$")


def colour(index: int) -> str:
    """Return one of the colours, which repeat after ten."""
    return _COLOURS[index % len(_COLOURS)]


def limit_styles(kinds: Mapping[str, str]) -> dict[str, dict[str, Any]]:
    """Return a style for each constraint, given its `Limit.kind`, in the legend's order.

    Data are solid and forecasts dashed. The usual constraints keep their colours in every plot.
    """
    names = sorted(kinds, key=kinds.__getitem__)
    order = list(dict.fromkeys([*DEFAULT_CONSTRAINTS, *names]))
    styles: dict[str, dict[str, Any]] = {}
    for name in names:
        index = order.index(name)
        dashes = _DASHES[index // len(_COLOURS) % len(_DASHES)]
        styles[name] = {
            "color": "black" if kinds[name] == "target" else colour(index),
            "linestyle": {"forecast": dashes, "target": "dashdot"}.get(kinds[name], "solid"),
        }
    return styles


def new_axes(title: str, x_label: str, y_label: str) -> Any:
    """Return log-log axes on a figure of their own, which needs no display."""
    from matplotlib.figure import Figure

    axes = Figure(figsize=(8, 4.8), dpi=150, layout="constrained").subplots()
    axes.set(xscale="log", yscale="log")
    axes.set_xlabel(x_label, fontsize=12)
    axes.set_ylabel(y_label, fontsize=12)
    axes.set_title(
        plain(textwrap.fill(title.replace(" = ", "\u00a0=\u00a0"), 80)), fontsize=9, loc="left"
    )
    axes.tick_params(which="both", direction="in", top=True, right=True)
    return axes


def save_axes(axes: Any, path: Path, empty: str) -> None:
    """Put the legend beside the axes, or say `empty` if nothing is drawn, and save them."""
    if axes.get_legend_handles_labels()[0]:
        axes.legend(
            loc="upper left", bbox_to_anchor=(1, 1), frameon=False, fontsize=9, handlelength=3
        )
    else:
        axes.text(0.5, 0.5, empty, ha="center", transform=axes.transAxes)
    axes.figure.savefig(path)
