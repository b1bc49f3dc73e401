"""A model that the engine has just made, and will not change, may remember its results."""

import functools
from collections.abc import Callable
from typing import Any, TypeVar, cast

from hazma_theory._attributes import guarded_setattr
from hazma_theory._rates import recalling

_F = TypeVar("_F", bound=Callable[..., Any])
_M = TypeVar("_M")


def hold(model: _M, quiet: bool = True) -> _M:
    """Let the `remembered` methods of a `@parametrized` model keep their results.

    Setting any attribute of the model, or of a copy of it, ends that for the one that is set.
    If `quiet`, the model gives no `ValidityWarning`: the caller asks for its problems itself.
    """
    if type(model).__setattr__ is guarded_setattr:
        stored = vars(model)
        stored["_held"] = {}
        if quiet:
            stored["_is_quiet"] = True
    return model


def remembered(method: _F) -> _F:
    """Decorator for a method of a `Theory` whose callers do not change what it returns."""
    return cast(_F, functools.wraps(method)(recalling(method)))
