"""Many final states in one figure: the leading ones by name, and the rest as their sum."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from hazma_core.support import Array
from hazma_figures._canvas import Axis, prepared
from hazma_figures._legend import finish
from hazma_figures._style import colour, plain

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_NAMED = 12
REST: dict[str, Any] = {"color": "0.6", "linestyle": "dashed"}


def leading(curves: Mapping[str, Array], sizes: Mapping[str, float]) -> tuple[list[str], list[str]]:
    """Return the states that get a curve of their own, in order, and the others."""
    present = [state for state, curve in curves.items() if curve.any()]
    named = sorted(present, key=lambda state: -sizes[state])[:_MOST_NAMED]
    return [s for s in present if s in named], [s for s in present if s not in named]


def plot_shares(
    x: tuple[Axis, Array],
    columns: Mapping[str, Array],
    y_label: str = "branching fraction",
    *,
    ax: "Axes | None" = None,
    caption: str = "",
) -> "Axes":
    """Draw each final state's share at rising positions. Only the twelve largest are named."""
    axes, positions = prepared(ax, caption, x[0].label, y_label), x[1]
    sizes = {state: np.sort(curve)[-len(curve) // 20 :].mean() for state, curve in columns.items()}
    named, others = leading(columns, sizes)
    for index, state in enumerate(named):
        axes.plot(positions, columns[state], label=plain(state), color=colour(index))
    if others:
        rest = np.sum([columns[state] for state in others], axis=0)
        axes.plot(positions, rest, label=f"{len(others)} others", **REST)
    if positions[-1] < 12 * positions[0] or np.ptp(np.diff(positions)) < 1e-6 * positions[-1]:
        axes.set_xscale("linear")
    peak = max((curve.max() for curve in columns.values()), default=0) or 1.0
    axes.set(xlim=positions[[0, -1]], ylim=(1e-4 * min(peak, 1), 1.5 * peak))
    return finish(axes, "no final state is open")
