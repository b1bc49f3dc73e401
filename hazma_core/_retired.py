"""Released names that no longer do anything. Each was a promise on which a cache rested."""

from collections.abc import Callable
from typing import Any, TypeVar

_C = TypeVar("_C", bound=type)
_MEMBERS = {
    "is_constant": False,
    "sees_only_products": False,
    "spectrum_inputs": lambda self, fractions: (),
    "spectrum_methods": frozenset[str](),
}


def retired(*names: str) -> Callable[[_C], _C]:
    """Decorate a class with those of the members above that it once had."""

    def decorate(cls: _C) -> _C:
        for name in names:
            setattr(cls, name, _MEMBERS[name])
        return cls

    return decorate


def hold(model: Any, quiet: bool = True) -> Any:
    """Return the model as it is."""
    return model


def remembered(method: Any) -> Any:
    """Return the method as it is."""
    return method


def products_key(sample: object) -> Callable[[Any, float], object]:
    """Return a function of a model and a speed, by which no two models are alike."""
    return lambda model, speed: object()


def see_only_products(signals: object) -> bool:
    """Return False."""
    return False
