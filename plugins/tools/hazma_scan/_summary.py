"""`Summary`: what a scan found, counted as its rows go by."""

import attrs

from hazma_scan._cells import count_above


@attrs.define
class Summary:
    """Counts over the whole file.

    Attributes:
        above: for each constraint, the points whose rate is above its limit.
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


def count_row(summary: Summary, cells: list[str]) -> None:
    """Add one row to the counts."""
    count_above(summary.above, cells)
    valid, error = cells[-2:]
    summary.points += 1
    summary.invalid += valid == "0"
    summary.failed += bool(error)
    summary.first_error = summary.first_error or error
