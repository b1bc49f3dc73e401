"""A dask cluster, each part of which is checked before it counts."""

import contextlib
import importlib.util
import time
import warnings
from collections.abc import Iterator
from typing import Any

from hazma_core import HazmaError, InputError
from hazma_core.support import import_extra
from hazma_workers._job import Job, Task
from hazma_workers._parcel import pack, trial, work

_CONNECT = 10  # s
_POLL = 1.0  # s
_PATIENCE = 15  # s without any worker, in which one that is restarted may come back.
_INSTALL = "Install the same hazma-toolkit there"


class Cluster:
    """The workers of a scheduler. The job travels with each chunk, so any of them may be lost."""

    def __init__(self, client: Any, job: Job) -> None:
        self._client, self._job = client, job
        self._package = type(job).__module__.partition(".")[0]
        self._checked: set[str] = set()
        self._last_seen: float | None = None
        try:
            is_installed = client.run_on_scheduler(importlib.util.find_spec, self._package)
        except ImportError:
            is_installed = False
        if not is_installed:
            raise HazmaError(f"The scheduler lacks the package hazma-toolkit. {_INSTALL}.")
        self._packed = pack(job)
        if not self._threads():
            warnings.warn(f"The cluster has no workers yet; the {job.kind} waits.", stacklevel=1)

    def _threads(self) -> int:
        """Return the threads of all workers, having checked any that are new."""
        threads: dict[str, int] = self._client.nthreads()
        for address in sorted(threads.keys() - self._checked):
            if problem := self._problem(address):
                raise HazmaError(
                    f"The worker {address} cannot run this {self._job.kind}: {problem}."
                )
            self._checked.add(address)
        if threads:
            self._last_seen = time.monotonic()
        elif self._last_seen is not None and time.monotonic() > self._last_seen + _PATIENCE:
            raise HazmaError("The cluster has lost its last worker. Run again to resume.")
        return sum(threads.values())

    def _problem(self, address: str) -> str | None:
        def run(function: Any, *arguments: object) -> Any:
            return self._client.run(function, *arguments, workers=[address])[address]

        try:
            if not run(importlib.util.find_spec, self._package):
                raise ImportError(self._package)
            theirs = run(trial, self._packed)
        except (ImportError, AttributeError):
            return f"it lacks the package hazma-toolkit, or has another release. {_INSTALL}"
        except HazmaError as error:
            return str(error)
        except OSError:
            return None  # It has just been lost.
        change = self._job.disagreement(theirs)
        return change and f"its plugins give other results. {change}"

    def count(self) -> int:
        """Return how many chunks can run at once."""
        return max(self._threads(), 1)

    def submit(self, task: Task, chunk: Any) -> Any:
        """Start a chunk, and return its future."""
        return self._client.submit(work, self._packed, task, chunk, pure=False)

    def result(self, future: Any) -> Any:
        """Wait for a chunk, for as long as there are workers."""
        while True:
            try:
                result = future.result(timeout=_POLL)
            except TimeoutError:
                self._threads()
            except HazmaError as error:
                self._threads()  # This names the worker, unless it has gone.
                raise HazmaError(f"A worker cannot run this {self._job.kind}: {error}.") from None
            else:
                self._threads()  # The results of a new worker count only if it is fit.
                return result


@contextlib.contextmanager
def connected(address: str, job: Job) -> Iterator[Cluster]:
    """Yield the cluster of the dask scheduler at `address`."""
    distributed = import_extra("distributed", "cluster", f"A {job.kind} on a cluster")
    try:
        client = distributed.Client(address, timeout=_CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot reach the dask scheduler at {address}: {error}") from None
    try:
        with client:
            yield Cluster(client, job)
    except (distributed.KilledWorker, distributed.CancelledError, OSError) as error:
        if isinstance(error, OSError) and error.filename:
            raise
        raise HazmaError(f"The cluster failed: {error}. Run again to resume.") from None
