"""Computing a plan's rows in order: here, on local cores, or on a dask cluster."""

import contextlib
import warnings
from collections.abc import Generator

from hazma_scan._plan import Plan
from hazma_scan._recheck import differences
from hazma_workers import Workers, started

Rows = list[list[str]]
_CHUNK = 64
_MOST_WARNINGS = 20
_TRIAL_ROWS = 5


class _Job:
    kind = "scan"

    def __init__(self, plan: Plan) -> None:
        self._plan = plan

    def rows(self, chunk: range) -> tuple[Rows, list[str]]:
        return self._plan.rows(chunk)

    def trial(self) -> dict[int, list[str]]:
        last = self._plan.sweep.size - 1
        indices = sorted({step * last // (_TRIAL_ROWS - 1) for step in range(_TRIAL_ROWS)})
        return dict(zip(indices, self._plan.rows(indices)[0], strict=True))

    def disagreement(self, theirs: dict[int, list[str]]) -> str | None:
        for index, row in theirs.items():
            if changes := differences(self._plan, index, row):
                return f"In row {index + 1}, {next(iter(changes.values()))} here"
        return None


def connected(address: str, plan: Plan) -> contextlib.AbstractContextManager[Workers]:
    """Return the workers of the dask scheduler at `address`."""
    return started(_Job(plan), scheduler=address)


def compute(
    plan: Plan, start: int, count: int | None, cluster: Workers | None
) -> Generator[Rows, None, None]:
    """Yield the rows from `start` on, a chunk at a time. Each warning is given once."""
    size = plan.sweep.size
    firsts = range(start, size, _CHUNK)
    chunks = (range(first, min(first + _CHUNK, size)) for first in firsts)
    given: set[str] = set()
    with contextlib.ExitStack() as stack:
        workers = cluster or stack.enter_context(started(_Job(plan), count, most=len(firsts)))
        for rows, messages in workers.map(_Job.rows, chunks):
            for message in messages:
                if message not in given and len(given) < _MOST_WARNINGS:
                    given.add(message)
                    warnings.warn(message, stacklevel=1)
            yield rows
