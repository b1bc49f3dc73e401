"""Noticing a script that starts a scan or a fit outside `if __name__ == "__main__":`.

Under spawn and forkserver each worker imports the script, and so meets the job again.
"""

import contextlib
import os
import sys
from collections.abc import Iterator

from hazma_core import HazmaError

UNGUARDED = 86
"""The exit status of a worker that has met the job."""

_STARTING = "_HAZMA_WORKER"
_THREADS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")


class UnguardedError(SystemExit, HazmaError):
    """As a `SystemExit`, it ends the script with its one line and no traceback."""


def unguarded_script(kind: str) -> UnguardedError:
    """Return the error for the process that started the workers."""
    return UnguardedError(
        f'Error: start the {kind} under `if __name__ == "__main__":`, because each worker '
        "imports this script. Or give workers=1."
    )


@contextlib.contextmanager
def marking_workers() -> Iterator[None]:
    """Let the processes that start in this block know that they are workers, of one thread."""
    unset = [name for name in (_STARTING, *_THREADS) if name not in os.environ]
    os.environ.update(dict.fromkeys(unset, "1"))
    try:
        yield
    finally:
        for name in unset:
            os.environ.pop(name, None)


def leave_if_a_worker() -> None:
    """End this process in silence if it is a worker that is still importing the script."""
    processes = sys.modules.get("multiprocessing")
    # This is the flag by which multiprocessing itself notices a missing guard.
    is_importing = processes and getattr(processes.current_process(), "_inheriting", False)
    if is_importing and _STARTING in os.environ:
        os._exit(UNGUARDED)
