"""Noticing that a subclass has put its own code in place of one of ours.

Some methods only restate what the evaluation reads directly. While they are ours, it may go round
them. Once one is overridden, it calls that one, which is slower but right.
"""

from collections.abc import Callable
from typing import Any, TypeVar

_F = TypeVar("_F", bound=Callable[..., Any])
_ADAPTERS: set[Callable[..., Any]] = set()


def adapter(method: _F) -> _F:
    """Mark such a method."""
    _ADAPTERS.add(method)
    return method


def is_overridden(*bound_methods: Any) -> bool:
    """Say whether an object has other code in place of any of these `adapter`s."""
    for method in bound_methods:  # noqa: SIM110  # A generator would take twice as long.
        if getattr(method, "__func__", None) not in _ADAPTERS:
            return True
    return False
