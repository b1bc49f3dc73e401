"""Each constraint's ratio, drawn against 1."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from hazma_check._words import Summary
from hazma_figures import Bar, plot_bars

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_BARS = 14
_FAINTEST = 1e-6


def draw(summary: Summary, model: str, topics: Mapping[str, str], axes: "Axes | None") -> "Axes":
    """Draw a bar for each of the largest ratios, under the `model` in symbols and the verdict."""
    ranked = sorted(summary.rows, key=lambda row: (row is not summary.deciding, -row.ratio))
    seen = [row for row in ranked if row.ratio > _FAINTEST][:_MOST_BARS]
    bars = [
        Bar(row.name, row.label, row.kind, row.ratio, row.doubt, topics[row.name])
        for row in sorted(seen, key=lambda row: -row.ratio)
    ]
    unseen = len(summary.rows) - len(bars)
    quantity = f"signal / limit ({unseen} weaker not drawn)" if unseen else "signal / limit"
    return plot_bars(axes, f"{model}\nThis point is {summary.verdict}.", quantity, bars)
