"""Where a family's models come from: a name, a class, or an instance to vary."""

import inspect
from collections.abc import Container, Mapping
from typing import Any

import numpy as np

from hazma_core import InputError, Model, lookup, registered
from hazma_core.support import Parameter, parameters_of

_ABSENT = object()


class Origin:
    """Makes models. Each is built anew, so that nothing which `__init__` derives is stale.

    Attributes:
        declared: the class's parameters, and mx even if the class does not take it.
        values: those of the instance, if there is one.
    """

    def __init__(self, model: str | type | Model, replaced: Container[str]) -> None:
        given: Any = lookup("model", model) if isinstance(model, str) else model
        if not hasattr(given, "products"):
            raise InputError(f"Expected a model, its class or its name, not {model!r:.60}.")
        self.cls: type = given if isinstance(given, type) else type(given)
        self.name = model if isinstance(model, str) else _name_of(self.cls)
        self.declared = parameters_of(self.cls)
        self._arguments = set(self.declared)
        self.values: dict[str, Any] = {}
        self._changes: dict[str, tuple[Any, Any]] = {}
        if not isinstance(given, type):
            self._learn(given, replaced)
        if "mx" not in self.declared and "mx" in replaced:
            self.declared["mx"] = Parameter(unit="MeV", positive=True, symbol=r"m_\chi")

    def _learn(self, instance: Any, replaced: Container[str]) -> None:
        """Take its parameters, and the attributes that have been set on it since it was made."""
        for key in self.declared:
            if hasattr(instance, key):
                self.values[key] = getattr(instance, key)
            elif key not in replaced:
                raise InputError(
                    f"This {self.name} has no attribute {key}, so its value is unknown: give it."
                )
        arguments = inspect.signature(self.cls).parameters
        lacking = [arguments[key] for key in self.declared if key not in self.values]
        can_rebuild = all(argument.default is not argument.empty for argument in lacking)
        twin = self.cls(**self.values) if can_rebuild else instance
        for key, value in self.values.items():
            if not _same(getattr(twin, key), value):
                raise InputError(f"{self.name} changes the {key} that it is given: pass the class.")
        for key, value in getattr(instance, "__dict__", {}).items():
            usual = vars(twin).get(key, _ABSENT)
            if not key.startswith("_") and key not in self.declared and not _same(value, usual):
                self._changes[key] = usual, value

    def build(self, values: Mapping[str, Any]) -> Any:
        """Return a model with these parameters. Other names among them are passed over."""
        if values.keys() <= self._arguments:
            model = self.cls(**values)
        else:
            model = self.cls(**{key: values[key] for key in values if key in self._arguments})
        for key, (usual, value) in self._changes.items():
            if _same(vars(model).get(key, _ABSENT), usual):  # Otherwise the parameters set it.
                setattr(model, key, value)
        if "mx" in values and "mx" not in self._arguments:
            model.mx = values["mx"]
        return model


def _same(first: Any, second: Any) -> bool:
    try:
        return first is second or bool(first == second)
    except ValueError:  # Arrays.
        return np.array_equal(first, second)


def _name_of(cls: type) -> str:
    names = (name for name, entry in registered("model").items() if entry.value is cls)
    return next(names, cls.__name__)
