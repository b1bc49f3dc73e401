"""Computing a plan's rows in order: here, on local cores, or on a dask cluster."""

import contextlib
import itertools
import os
import signal
import sys
import threading
import warnings
from collections import deque
from collections.abc import Generator, Iterator
from concurrent.futures import Executor, Future
from typing import Any, Protocol

from hazma_core import HazmaError
from hazma_scan._guard import UNGUARDED, marking_workers, unguarded_script
from hazma_scan._parcel import Rows, pack, work
from hazma_scan._plan import Plan

_CHUNK = 64
_MOST_ON_WINDOWS = 61  # Workers. Python refuses more.
_AHEAD = 4  # Chunks in flight for each worker. It bounds the memory.
_MOST_WARNINGS = 20


class Workers(Protocol):
    """Other processes."""

    def submit(self, chunk: range) -> Any:
        """Start a chunk, and return its future."""

    def result(self, future: Any) -> tuple[Rows, list[str]]:
        """Wait for a chunk's rows and warnings."""

    def count(self) -> int:
        """Return how many chunks can run at once."""


def compute(
    plan: Plan, start: int, workers: int | None, cluster: Workers | None
) -> Generator[Rows, None, None]:
    """Yield the rows from `start` on, a chunk at a time. Each warning is given once."""
    size = plan.sweep.size
    chunks = (range(i, min(i + _CHUNK, size)) for i in range(start, size, _CHUNK))
    count = min(workers or _cores(), -(-(size - start) // _CHUNK))
    count = min(count, _MOST_ON_WINDOWS) if sys.platform == "win32" else count
    given: set[str] = set()
    with contextlib.ExitStack() as stack:
        if cluster or count > 1:
            results = _in_order(cluster or stack.enter_context(_pool(plan, count)), chunks)
        else:
            results = map(plan.rows, chunks)
        for rows, messages in results:
            for message in messages:
                if message not in given and len(given) < _MOST_WARNINGS:
                    given.add(message)
                    warnings.warn(message, stacklevel=1)
            yield rows


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _in_order(workers: Workers, chunks: Iterator[range]) -> Iterator[tuple[Rows, list[str]]]:
    pending: deque[Any] = deque()
    while True:
        room = max(_AHEAD * workers.count() - len(pending), 0)
        pending.extend(map(workers.submit, itertools.islice(chunks, room)))
        if not pending:
            return
        yield workers.result(pending.popleft())


class _Pool:
    def __init__(self, executor: Executor, packed: bytes, count: int) -> None:
        self._executor, self._packed, self._count = executor, packed, count
        self.children: set[Any] = set()

    def submit(self, chunk: range) -> Future[tuple[Rows, list[str]]]:
        import multiprocessing

        try:
            future = self._executor.submit(work, self._packed, chunk)
        except (EOFError, ConnectionError):  # The fork server itself has imported the script.
            raise unguarded_script() from None
        self.children.update(multiprocessing.active_children())
        return future

    def result(self, future: Future[tuple[Rows, list[str]]]) -> tuple[Rows, list[str]]:
        try:
            return future.result()
        except HazmaError as error:
            raise HazmaError(f"A worker cannot run this scan: {error}.") from None

    def count(self) -> int:
        return self._count


def _follow_parent() -> None:
    """Leave Ctrl-C to the parent, and end when it does, however it ends."""
    import multiprocessing

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=watch, daemon=True).start()


@contextlib.contextmanager
def _pool(plan: Plan, count: int) -> Iterator[Workers]:
    import multiprocessing
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

    others = set(multiprocessing.active_children())
    packed, pool = pack(plan), ProcessPoolExecutor(count, initializer=_follow_parent)
    workers = _Pool(pool, packed, count)
    try:
        with marking_workers():
            yield workers
    except BrokenProcessPool:
        pool.shutdown()
        if any(child.exitcode == UNGUARDED for child in workers.children):
            raise unguarded_script() from None
        raise HazmaError(
            "A worker died. The rows so far are kept: run again to resume. In a script, start "
            'the scan under `if __name__ == "__main__":`.'
        ) from None
    except BaseException:  # Ctrl-C must not wait for the chunks under way.
        for worker in set(multiprocessing.active_children()) - others:
            worker.kill()
        raise
    finally:
        pool.shutdown()
