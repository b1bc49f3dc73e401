"""`Workers`: doing a job's chunks in order, here, on local cores, or on a dask cluster."""

import contextlib
import itertools
import os
import sys
from collections import deque
from collections.abc import Iterable, Iterator
from typing import Any

from hazma_workers._cluster import Cluster, connected
from hazma_workers._job import Job, Task
from hazma_workers._pool import Pool, pooled

_MOST_ON_WINDOWS = 61  # Workers. Python refuses more.
_AHEAD = 4  # Chunks in flight for each worker. It bounds the memory.


class Workers:
    """The processes that `started` gives."""

    def __init__(self, job: Job, others: Pool | Cluster | None) -> None:
        self._job, self._others = job, others

    def count(self) -> int:
        """Return how many chunks can run at once."""
        return self._others.count() if self._others else 1

    def map(self, task: Task, chunks: Iterable[Any]) -> Iterator[Any]:
        """Yield `task(job, chunk)` for each chunk, in order. The task must be importable."""
        if self._others is None:
            yield from (task(self._job, chunk) for chunk in chunks)
            return
        waiting = iter(chunks)
        pending: deque[Any] = deque()
        while True:
            room = max(_AHEAD * self.count() - len(pending), 0)
            pending.extend(self._others.submit(task, c) for c in itertools.islice(waiting, room))
            if not pending:
                return
            yield self._others.result(pending.popleft())


@contextlib.contextmanager
def started(
    job: Job, count: int | None = None, scheduler: str | None = None, *, most: int = sys.maxsize
) -> Iterator[Workers]:
    """Yield the workers of the dask `scheduler` at an address, or else `count` local ones.

    The default is one for each core, up to `most`. A single worker is this process.
    """
    count = min(count or _cores(), most)
    count = min(count, _MOST_ON_WINDOWS) if sys.platform == "win32" else count
    if scheduler:
        with connected(scheduler, job) as cluster:
            yield Workers(job, cluster)
    elif count > 1:
        with pooled(job, count) as pool:
            yield Workers(job, pool)
    else:
        yield Workers(job, None)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
