"""Noticing a script that starts a scan outside `if __name__ == "__main__":`.

Under spawn and forkserver each worker imports the script, and so meets the scan again.
"""

import contextlib
import os
import sys
from collections.abc import Iterator

from hazma_core import HazmaError

UNGUARDED = 86
"""The exit status of a worker that has met the scan."""

_STARTING = "_HAZMA_SCAN_WORKER"


class UnguardedError(SystemExit, HazmaError):
    """As a `SystemExit`, it ends the script with its one line and no traceback."""


def unguarded_script() -> UnguardedError:
    """Return the error for the process that started the workers."""
    return UnguardedError(
        'Error: start the scan under `if __name__ == "__main__":`, because each worker imports '
        "this script. Or give workers=1."
    )


@contextlib.contextmanager
def marking_workers() -> Iterator[None]:
    """Let the processes that start in this block know that they are a scan's."""
    os.environ[_STARTING] = "1"
    try:
        yield
    finally:
        os.environ.pop(_STARTING, None)


def leave_if_a_worker() -> None:
    """End this process in silence if it is a worker that is still importing the script."""
    processes = sys.modules.get("multiprocessing")
    # This is the flag by which multiprocessing itself notices a missing guard.
    is_importing = processes and getattr(processes.current_process(), "_inheriting", False)
    if is_importing and _STARTING in os.environ:
        os._exit(UNGUARDED)
