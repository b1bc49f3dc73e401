"""Computing a few rows again, to notice that the code behind them is not the same."""

import heapq
import math
from collections.abc import Iterable
from pathlib import Path

from hazma_core import InputError
from hazma_scan._cells import QUANTITIES
from hazma_scan._plan import Plan
from hazma_scan._summary import Summary

_FIRST_LOOK = 16
_CLOSER_LOOK = 200  # Once one constraint has moved, so many rows are searched for others.
_GOLDEN = (math.sqrt(5) - 1) / 2  # Its multiples spread evenly, and keep step with no axis.
_TOLERANCE = 1e-4  # Releases may integrate in other ways, each of which is good to about 1e-5.
_Row = tuple[int, list[str]]


class MovedError(InputError):
    """The stored rows, which the `summary` counts, are not those that the code now gives."""

    summary: Summary


class Samples:
    """Some rows of a file, in flat memory.

    They are spread over it, and include its last, and the first in which each limit is finite.
    """

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._spread: list[tuple[float, int, list[str]]] = []
        self._firsts: list[_Row] = []
        self._last: list[_Row] = []
        self._unseen = [column + QUANTITIES.index("limit") for column in _columns(plan).values()]

    def offer(self, index: int, cells: list[str]) -> None:
        """Take the next row."""
        self._last = [(index, cells)]
        keep = heapq.heappush if len(self._spread) < _CLOSER_LOOK else heapq.heappushpop
        keep(self._spread, (-(index * _GOLDEN % 1), index, cells))
        unseen = [column for column in self._unseen if cells[column] in ("", "inf")]
        if unseen != self._unseen:
            self._firsts.append((index, cells))
            self._unseen = unseen

    def recheck(self, path: Path, summary: Summary) -> None:
        """Refuse to go on if the plan no longer gives these rows."""
        spread = [(index, cells) for _, index, cells in sorted(self._spread, reverse=True)]
        moved = self._moved([*spread[:_FIRST_LOOK], *self._firsts, *self._last])
        if not moved:
            return
        example = next(iter(moved.values()))
        if len(moved) < len(self._plan.settings["against"]):
            moved |= self._moved(spread[_FIRST_LOOK:])
        names = [name for name in self._plan.settings["against"] if name in moved]
        error = MovedError(
            f"{path} was made by other code or data: {example}. The numbers have moved for "
            f"{', '.join(names)}. Its {summary.points} rows are kept as they were. To compute "
            "them again add --restart, or give another --out."
        )
        error.summary = summary
        raise error

    def _moved(self, rows: Iterable[_Row]) -> dict[str, str]:
        """Return the first change in each constraint that has one."""
        moved: dict[str, str] = {}
        for index, stored in sorted(dict(rows).items()):
            for name, change in differences(self._plan, index, stored).items():
                moved.setdefault(name, f"in row {index + 1}, {change}")
        return moved


def _columns(plan: Plan) -> dict[str, int]:
    """Return where each constraint's cells start."""
    first = len(plan.settings["grid"]) + len(plan.settings["ties"])
    return {name: first + k * len(QUANTITIES) for k, name in enumerate(plan.settings["against"])}


def differences(plan: Plan, index: int, other: list[str]) -> dict[str, str]:
    """Return by constraint how another's row differs from the one that the plan gives here."""
    [fresh], _ = plan.rows([index])
    found: dict[str, str] = {}
    again: list[str] = []
    # The last two columns are left out: a later release may doubt more, or word an error anew.
    for name, start in _columns(plan).items():
        for column, quantity in enumerate(QUANTITIES, start):
            old, new = other[column], fresh[column]
            if old and not (new and _agree(float(old), float(new))):
                again = again or plan.rows([index])[0][0]
                if again[column] == new:  # An unseeded Monte Carlo gives another each time.
                    change = f"{name}:{quantity} was {old} and is now {new or fresh[-1]}"
                    found.setdefault(name, change)
    return found


def _agree(old: float, new: float) -> bool:
    return math.isclose(old, new, rel_tol=_TOLERANCE) or (math.isnan(old) and math.isnan(new))
