"""Computing a few rows again, to notice that the code behind them is not the same."""

import math
from pathlib import Path

from hazma_core import InputError
from hazma_scan._plan import Plan

_KEPT = 16
_TOLERANCE = 1e-4  # Releases may integrate in other ways, each of which is good to about 1e-5.


class Samples:
    """Rows spread evenly over those of a file, and its last, in flat memory."""

    def __init__(self) -> None:
        self._rows: dict[int, list[str]] = {}
        self._last: dict[int, list[str]] = {}
        self._stride = 1

    def offer(self, index: int, cells: list[str]) -> None:
        """Take the next row."""
        self._last = {index: cells}
        if index % self._stride == 0:
            self._rows[index] = cells
        if len(self._rows) > _KEPT:
            self._stride *= 3  # An odd stride does not keep to one end of an even axis.
            self._rows = {k: row for k, row in self._rows.items() if k % self._stride == 0}

    def recheck(self, plan: Plan, path: Path) -> None:
        """Refuse to go on if the plan no longer gives these rows."""
        for index, stored in (self._rows | self._last).items():
            if change := difference(plan, index, stored):
                raise InputError(
                    f"{path} was made by other code or data: in row {index + 1}, {change}. "
                    "Give another --out, or --restart."
                )


def difference(plan: Plan, index: int, other: list[str]) -> str | None:
    """Return how another's row differs from the one that the plan gives here."""
    [fresh], _ = plan.rows([index])
    first = len(plan.settings["grid"]) + len(plan.settings["ties"])
    # The last two columns are left out: a later release may doubt more, or word an error anew.
    for name, old, new in list(zip(plan.header, other, fresh, strict=True))[first:-2]:
        if old and not (new and _agree(float(old), float(new))):
            is_repeatable = plan.rows([index])[0] == [fresh]  # An unseeded Monte Carlo is not.
            return f"{name} was {old} and is now {new or fresh[-1]}" if is_repeatable else None
    return None


def _agree(old: float, new: float) -> bool:
    return math.isclose(old, new, rel_tol=_TOLERANCE) or (math.isnan(old) and math.isnan(new))
