"""Each constraint's ratio, drawn against 1."""

import textwrap
from typing import TYPE_CHECKING, Any

from hazma_check._rows import Row
from hazma_check._words import Summary
from hazma_figures import plain

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_BARS = 20
_FAINTEST, _STRONGEST = 1e-6, 1e30  # The ratios between which the axis may run.
_BLUE, _VERMILION, _GREY = "#0072B2", "#D55E00", "#999999"  # Safe for colour blindness.


def draw(summary: Summary, axes: "Axes | None") -> "Axes":
    """Draw a bar for each of the largest ratios. Without `axes`, pyplot makes them."""
    from matplotlib import rcParams
    from matplotlib.patches import Patch

    if axes is None:
        from matplotlib import pyplot

        axes = pyplot.figure(figsize=(8, 4.8), layout="constrained").subplots()
    ranked = sorted(summary.rows, key=lambda row: (row is not summary.deciding, -row.ratio))
    seen = [row for row in ranked if row.ratio > _FAINTEST][:_MOST_BARS]
    rows = sorted(seen, key=lambda row: -row.ratio)
    ends = [min(row.ratio, _STRONGEST) for row in rows]
    left, right = min([*ends, 0.1]) / 5, max([*ends, 10]) * 5
    ink = rcParams["text.color"]

    axes.set(xscale="log", yscale="linear", xlim=(left, right), ylim=(len(rows) or 1, -1))
    shade: dict[str, Any] = {"facecolor": ink, "alpha": 0.11, "linewidth": 0}
    hatch: dict[str, Any] = {"hatch": "////", "edgecolor": ink, "linewidth": 0}
    axes.axvspan(1, right, **shade)
    axes.axvline(1, color=ink, linewidth=1, zorder=3)
    legend = {"excluded side": Patch(**shade)}
    for place, (row, end) in enumerate(zip(rows, ends, strict=True)):
        meaning, colour = _look(row)
        axes.barh(place, end - left, 0.7, left, facecolor=colour, **(hatch if row.doubt else {}))
        legend[meaning] = Patch(facecolor=colour)
    if any(row.doubt for row in rows):
        legend["in doubt"] = Patch(facecolor="none", **hatch)

    axes.set_yticks(range(len(rows)), [plain(row.label) for row in rows], fontsize="small")
    axes.tick_params(axis="y", which="both", left=False, right=False)
    if not axes.get_xlabel():
        unseen = len(summary.rows) - len(rows)
        note = f" ({unseen} with less or no signal are not drawn)" if unseen else ""
        axes.set_xlabel(f"signal / limit{note}")
    if not any(axes.get_title(side) for side in ("left", "center", "right")):
        lines = (textwrap.fill(text, 90) for text in (summary.headline, summary.title))
        axes.set_title(plain("\n".join(lines)), fontsize="small", loc="left")
    axes.legend(legend.values(), legend.keys(), loc="lower right", fontsize="small")
    return axes


def _look(row: Row) -> tuple[str, str]:
    if row.kind != "exclusion":
        return "forecast or target", _GREY
    return ("over the limit", _VERMILION) if row.ratio > 1 else ("within the limit", _BLUE)
