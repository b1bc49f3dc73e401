"""A dask cluster, each part of which is checked before it counts."""

import contextlib
import importlib.util
import time
import warnings
from collections.abc import Iterator
from typing import Any

from hazma_core import HazmaError, InputError
from hazma_core.support import import_extra
from hazma_scan._parcel import Rows, pack, work
from hazma_scan._plan import Plan
from hazma_scan._recheck import differences

_CONNECT = 10  # s
_POLL = 1.0  # s
_PATIENCE = 15  # s without any worker, in which one that is restarted may come back.
_TRIAL_ROWS = 5
_INSTALL = "Install the same hazma-toolkit there"


class Cluster:
    """The workers of a scheduler. The plan travels with each chunk, so any of them may be lost."""

    def __init__(self, client: Any, plan: Plan) -> None:
        self._client, self._plan = client, plan
        self._checked: set[str] = set()
        self._last_seen: float | None = None
        try:
            is_installed = client.run_on_scheduler(importlib.util.find_spec, "hazma_scan")
        except ImportError:
            is_installed = False
        if not is_installed:
            raise HazmaError(f"The scheduler lacks the package hazma-toolkit. {_INSTALL}.")
        self._packed = pack(plan)
        if not self._threads():
            warnings.warn("The cluster has no workers yet; the scan waits.", stacklevel=1)

    def _threads(self) -> int:
        """Return the threads of all workers, having checked any that are new."""
        threads: dict[str, int] = self._client.nthreads()
        for address in sorted(threads.keys() - self._checked):
            if problem := self._problem(address):
                raise HazmaError(f"The worker {address} cannot run this scan: {problem}.")
            self._checked.add(address)
        if threads:
            self._last_seen = time.monotonic()
        elif self._last_seen is not None and time.monotonic() > self._last_seen + _PATIENCE:
            raise HazmaError("The cluster has lost its last worker. Run again to resume.")
        return sum(threads.values())

    def _problem(self, address: str) -> str | None:
        def run(function: Any, *arguments: object) -> Any:
            return self._client.run(function, *arguments, workers=[address])[address]

        last = self._plan.sweep.size - 1
        indices = sorted({step * last // (_TRIAL_ROWS - 1) for step in range(_TRIAL_ROWS)})
        try:
            if not run(importlib.util.find_spec, "hazma_scan"):
                raise ImportError("hazma_scan")
            rows, _ = run(work, self._packed, indices)
        except (ImportError, AttributeError):
            return f"it lacks the package hazma-toolkit, or has another release. {_INSTALL}"
        except HazmaError as error:
            return str(error)
        except OSError:
            return None  # It has just been lost.
        for index, row in zip(indices, rows, strict=True):
            if changes := differences(self._plan, index, row):
                change = next(iter(changes.values()))
                return f"its plugins give other results. In row {index + 1}, {change} here"
        return None

    def count(self) -> int:
        """Return how many chunks can run at once."""
        return max(self._threads(), 1)

    def submit(self, chunk: range) -> Any:
        """Start a chunk, and return its future."""
        return self._client.submit(work, self._packed, chunk, pure=False)

    def result(self, future: Any) -> tuple[Rows, list[str]]:
        """Wait for a chunk's rows and warnings, for as long as there are workers."""
        while True:
            try:
                result: tuple[Rows, list[str]] = future.result(timeout=_POLL)
            except TimeoutError:
                self._threads()
            except HazmaError as error:
                self._threads()  # This names the worker, unless it has gone.
                raise HazmaError(f"A worker cannot run this scan: {error}.") from None
            else:
                self._threads()  # The rows of a new worker count only if it is fit.
                return result


@contextlib.contextmanager
def connected(address: str, plan: Plan) -> Iterator[Cluster]:
    """Yield the cluster of the dask scheduler at `address`."""
    distributed = import_extra("distributed", "cluster", "A scan on a cluster")
    try:
        client = distributed.Client(address, timeout=_CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot reach the dask scheduler at {address}: {error}") from None
    try:
        with client:
            yield Cluster(client, plan)
    except (distributed.KilledWorker, distributed.CancelledError, OSError) as error:
        if isinstance(error, OSError) and error.filename:
            raise
        raise HazmaError(f"The cluster failed: {error}. Run again to resume.") from None
