"""`Summary`: what a scan found, counted as its rows go by."""

import attrs

from hazma_core._moved import gained
from hazma_scan._cells import QUANTITIES, count_above


@gained(below=lambda old: {}, excluded=lambda old: 0)
@attrs.define
class Summary:
    """Counts over the whole file.

    Attributes:
        above: for each constraint, the points whose rate is above its limit.
        below: for each target, the points whose rate falls short of it. For the relic density,
            those have too much dark matter. A point at which it has no solution is not counted.
        excluded: the points that any of the data exclude. Forecasts and targets do not count.
            It is 0 in a summary that was pickled before this was counted.
        resumed: the points that the file held already.
        invalid: the points outside the model's validity.
        failed: the points with an error, of which `first_error` is one.
    """

    above: dict[str, int]
    points: int = 0
    resumed: int = 0
    invalid: int = 0
    failed: int = 0
    first_error: str = ""
    below: dict[str, int] = attrs.field(factory=dict, kw_only=True)
    excluded: int = attrs.field(default=0, kw_only=True)


def count_row(summary: Summary, cells: list[str], data: list[int]) -> None:
    """Add one row to the counts. `data` has the places of the ratios that can exclude it."""
    count_above(summary.above, cells)
    if any(cells[place] and float(cells[place]) > 1 for place in data):
        summary.excluded += 1
    if summary.below:
        _count_below(summary, cells)
    valid, error = cells[-2:]
    summary.points += 1
    summary.invalid += valid == "0"
    summary.failed += bool(error)
    summary.first_error = summary.first_error or error


def _count_below(summary: Summary, cells: list[str]) -> None:
    results = cells[-2 - len(QUANTITIES) * len(summary.above) : -2]
    ratios = results[QUANTITIES.index("ratio") :: len(QUANTITIES)]
    for name, ratio in zip(summary.above, ratios, strict=True):
        if name in summary.below and ratio and 0 < float(ratio) < 1:
            summary.below[name] += 1
