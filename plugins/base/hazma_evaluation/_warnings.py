"""Warning of a model's doubts: once, and not while a table collects them itself."""

import contextlib
import warnings
import weakref
from collections import deque
from contextvars import ContextVar

from hazma_core import ValidityWarning

is_muted = ContextVar("is_muted", default=False)
_said_of: dict[int, deque[str]] = {}  # By the identity of a live model, which stays as it is.
_MOST_REMEMBERED = 20


def warn_of(problems: str | None, once_for: object = None) -> None:
    """Give a `ValidityWarning` for each line of `problems`; or those that are new to `once_for`."""
    if not problems or is_muted.get():
        return
    said = _said_of.get(id(once_for), deque(maxlen=_MOST_REMEMBERED))
    with contextlib.suppress(TypeError):  # None has no weak reference, and so no record.
        if not said:
            weakref.finalize(once_for, _said_of.pop, id(once_for), None)
            _said_of[id(once_for)] = said
    for problem in problems.splitlines():
        if problem not in said:
            warnings.warn(problem, ValidityWarning, stacklevel=1)
            said.append(problem)


class muted(contextlib.ContextDecorator):  # A generator would take thrice as long.
    """Silence `warn_of` in this thread alone, for a caller that asks for the problems itself."""

    def __enter__(self) -> None:
        self._token = is_muted.set(True)

    def __exit__(self, *_: object) -> None:
        is_muted.reset(self._token)
