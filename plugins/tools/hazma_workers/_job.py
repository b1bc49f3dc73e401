"""`Job`: what the workers share."""

from collections.abc import Callable
from typing import Any, Protocol

Task = Callable[[Any, Any], Any]
"""A function of the job and of one chunk of its work."""


class Job(Protocol):
    """All that a worker needs. It is pickled once, and each worker unpacks it once."""

    kind: str
    """Its name in messages, such as "scan"."""

    def trial(self) -> Any:
        """Return a few results, by which a cluster's worker is checked."""

    def disagreement(self, theirs: Any) -> str | None:
        """Say how another machine's `trial` differs from this one's, if it does."""
