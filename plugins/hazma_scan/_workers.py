"""Computing a plan's rows in order: here, on local cores, or on a dask cluster."""

import contextlib
import itertools
import os
import pickle
import signal
import threading
import warnings
from collections import deque
from collections.abc import Callable, Generator, Iterator
from functools import lru_cache
from typing import Any

from hazma_core import HazmaError, InputError, ValidityWarning, override
from hazma_core.support import import_extra, overrides
from hazma_scan._plan import Plan

_Rows = list[list[str]]
_CHUNK = 64
_AHEAD = 4  # Chunks in flight for each worker. It bounds the memory.
_CONNECT = 10  # s


def compute(
    plan: Plan, start: int, workers: int | None, scheduler: str | None
) -> Generator[_Rows, None, None]:
    """Yield the rows from `start` on, a chunk at a time."""
    chunks = (
        range(i, min(i + _CHUNK, plan.sweep.size)) for i in range(start, plan.sweep.size, _CHUNK)
    )
    if workers is None:
        workers = (
            len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        )
    count = min(workers or 1, -(-(plan.sweep.size - start) // _CHUNK))
    if scheduler is None and count <= 1:
        yield from (_rows(plan, chunk) for chunk in chunks)
        return
    with _cluster(plan, scheduler) if scheduler else _pool(plan, count) as (submit, capacity):
        pending: deque[Any] = deque()
        while True:
            room = max(_AHEAD * capacity() - len(pending), 0)
            pending.extend(map(submit, itertools.islice(chunks, room)))
            if not pending:
                return
            yield pending.popleft().result()


def _rows(plan: Plan, indices: range) -> _Rows:
    with warnings.catch_warnings(action="ignore", category=ValidityWarning):
        return [plan.row(index) for index in indices]


def _pack(plan: Plan) -> bytes:
    try:
        import cloudpickle as pickler
    except ImportError:
        pickler = pickle
    try:
        return bytes(pickler.dumps((plan, overrides())))
    except (pickle.PicklingError, AttributeError, TypeError) as error:
        raise InputError(
            f"The scan cannot be sent to other processes: {error}. Use one worker."
        ) from None


_unpack = lru_cache(maxsize=2)(pickle.loads)  # The same objects again keep their weights.


def _work(packed: bytes, indices: range) -> _Rows:
    try:
        plan, replaced = _unpack(packed)
    except (ImportError, AttributeError) as error:
        raise HazmaError(f"A worker lacks a package that the scan needs: {error}.") from None
    with contextlib.ExitStack() as undo:
        for (kind, name), value in replaced.items():
            undo.enter_context(override(kind, name, value))
        return _rows(plan, indices)


_Service = tuple[Callable[[range], Any], Callable[[], int]]
"""Submits a chunk and gives its future; and says how many workers there are."""


def _follow_parent() -> None:
    """Leave Ctrl-C to the parent, and end when it does, however it ends."""
    import multiprocessing

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


@contextlib.contextmanager
def _pool(plan: Plan, count: int) -> Iterator[_Service]:
    import multiprocessing
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

    others = set(multiprocessing.active_children())
    packed, pool = _pack(plan), ProcessPoolExecutor(count, initializer=_follow_parent)
    try:
        yield lambda chunk: pool.submit(_work, packed, chunk), lambda: count
    except BrokenProcessPool:
        raise HazmaError("A worker died. The rows so far are kept: run again to resume.") from None
    except BaseException:  # Ctrl-C must not wait for the chunks under way.
        for worker in set(multiprocessing.active_children()) - others:
            worker.kill()
        raise
    finally:
        pool.shutdown()


def connect(address: str) -> Any:
    """Return a client of the dask scheduler at `address`."""
    distributed = import_extra("distributed", "cluster", "A scan on a cluster")
    try:
        return distributed.Client(address, timeout=_CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot reach the dask scheduler at {address}: {error}") from None


@contextlib.contextmanager
def _cluster(plan: Plan, address: str) -> Iterator[_Service]:
    from distributed import CancelledError, KilledWorker

    # The plan travels with each chunk, so that losing a worker loses nothing else.
    packed = _pack(plan)
    try:
        with connect(address) as client:
            if not client.nthreads():
                warnings.warn("The cluster has no workers yet; the scan waits.", stacklevel=1)
            yield (
                lambda chunk: client.submit(_work, packed, chunk, pure=False),
                lambda: max(sum(client.nthreads().values()), 1),
            )
    except (KilledWorker, CancelledError, OSError) as error:
        raise HazmaError(f"The cluster failed: {error}. Run again to resume.") from None
