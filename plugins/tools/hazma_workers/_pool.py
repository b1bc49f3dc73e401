"""Workers on local cores."""

import contextlib
import os
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import Executor, Future
from typing import Any

from hazma_core import HazmaError
from hazma_workers._guard import UNGUARDED, marking_workers, unguarded_script
from hazma_workers._job import Job, Task
from hazma_workers._parcel import Parcel, pack, work


class Pool:
    """Processes that this one has started."""

    def __init__(self, executor: Executor, packed: Parcel, count: int) -> None:
        self._executor, self._packed, self._count = executor, packed, count
        self.children: set[Any] = set()

    def submit(self, task: Task, chunk: Any) -> Future[Any]:
        """Start a chunk, and return its future."""
        import multiprocessing

        try:
            future = self._executor.submit(work, self._packed, task, chunk)
        except (EOFError, ConnectionError):  # The fork server itself has imported the script.
            raise unguarded_script(self._packed.kind) from None
        self.children.update(multiprocessing.active_children())
        return future

    def result(self, future: Future[Any]) -> Any:
        """Wait for a chunk."""
        try:
            return future.result()
        except HazmaError as error:
            raise HazmaError(f"A worker cannot run this {self._packed.kind}: {error}.") from None

    def count(self) -> int:
        """Return how many chunks can run at once."""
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
def pooled(job: Job, count: int) -> Iterator[Pool]:
    """Yield `count` workers, which end with the block."""
    import multiprocessing
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

    others = set(multiprocessing.active_children())
    packed, pool = pack(job), ProcessPoolExecutor(count, initializer=_follow_parent)
    workers = Pool(pool, packed, count)
    try:
        with marking_workers():
            yield workers
    except BrokenProcessPool:
        pool.shutdown()
        if any(child.exitcode == UNGUARDED for child in workers.children):
            raise unguarded_script(job.kind) from None
        raise HazmaError(
            "A worker died. The rows so far are kept: run again to resume. In a script, start "
            f'the {job.kind} under `if __name__ == "__main__":`.'
        ) from None
    except BaseException:  # Ctrl-C must not wait for the chunks under way.
        for worker in set(multiprocessing.active_children()) - others:
            worker.kill()
        raise
    finally:
        pool.shutdown()
