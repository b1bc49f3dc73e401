"""The one way to vary a model, given as a name, a class or an instance."""

import contextlib
import copy
import inspect
from collections.abc import Callable, Container, Mapping
from functools import cached_property
from typing import Any

import numpy as np

from hazma_core import InputError, Model, NotApplicableError, lookup, registered
from hazma_core.constants import HALO_SPEED
from hazma_core.support import process_for
from hazma_evaluation import muted
from hazma_theory._parameter import Parameter
from hazma_theory._parameters import parameters_of

_ABSENT = object()
_ANY_MASS = 93.75  # MeV
_BOOKKEEPING = ("_unset", "_said")  # Pickles of earlier releases have the second.


class Origin:
    """Makes models. Each is built anew, so that nothing which `__init__` derives is stale.

    Attributes:
        declared: the class's parameters, and mx even if the class does not take it.
        values: those of the instance, if there is one.
    """

    _mass_argument: str | None = None  # Pickles of the second release have none.

    def __init__(self, model: str | type | Model, replaced: Container[str]) -> None:
        given: Any = lookup("model", model) if isinstance(model, str) else model
        if not hasattr(given, "products"):
            raise InputError(f"Expected a model, its class or its name, not {model!r:.60}.")
        self.cls: type = given if isinstance(given, type) else type(given)
        self.name = model if isinstance(model, str) else _name_of(self.cls)
        self.declared = parameters_of(self.cls)
        self._mass_argument = "mx" if "mx" in self.declared else None
        if "mx" not in self.declared and "mx" in replaced:
            self._mass_argument = _argument_for_the_mass(self.cls, self.declared, given)
            self.declared.pop(self._mass_argument or "", None)
        self.values: dict[str, Any] = {}
        self._changes: dict[str, tuple[Any, Any]] = {}
        self._arguments = set(self.declared)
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
        if self._mass_argument and hasattr(instance, "mx"):
            self.values["mx"] = instance.mx
        twin = self._made(self.values) if can_rebuild else instance
        for key, value in self.values.items():
            if not _same(getattr(twin, key), value):
                raise InputError(f"{self.name} changes the {key} that it is given: pass the class.")
        if can_rebuild:
            self._learn_changes(instance, twin)

    def _learn_changes(self, instance: Any, twin: Any) -> None:
        """Take what tells it from a `twin` that is newly made with the same parameters."""
        again, is_unexplained = self._made(self.values), False
        for key, value in getattr(instance, "__dict__", {}).items():
            usual, name = vars(twin).get(key, _ABSENT), key.lstrip("_")
            member = getattr(self.cls, name, None)
            if (
                key in _BOOKKEEPING
                or name in self.values
                or name in self.declared
                or _same(value, usual)
            ):
                continue
            if isinstance(member, cached_property):
                continue
            can_be_set = name == key or (isinstance(member, property) and member.fset)
            if can_be_set and _same(usual, vars(again).get(key, _ABSENT)):
                self._changes[name] = getattr(twin, name, _ABSENT), getattr(instance, name)
            else:
                is_unexplained = True  # It may be a cache, or a spline that equals only itself.
        if is_unexplained and not _same_results(instance, self.build(self.values)):
            raise InputError(
                f"This {self.name} has state that its parameters do not give, so it cannot "
                "be made anew at other values. Make that state an argument of __init__."
            )

    def build(self, values: Mapping[str, Any]) -> Any:
        """Return a model with these parameters. Other names among them are passed over."""
        model = self._made(values)
        for key, (usual, value) in self._changes.items():
            made = getattr(model, key, _ABSENT)
            if not (_same(made, usual) or _same(made, value)):
                raise InputError(
                    f"{self.name} works out its {key} from parameters that vary here, but this "
                    f"instance has another {key}. Pass the class, or make {key} an argument."
                )
            setattr(model, key, value)
        if "mx" in values and "mx" not in self._arguments and not self._mass_argument:
            model.mx = values["mx"]
        return model

    def _made(self, values: Mapping[str, Any]) -> Any:
        if values.keys() <= self._arguments:
            return self.cls(**values)
        arguments = {key: values[key] for key in values if key in self._arguments}
        if self._mass_argument and "mx" in values:
            arguments[self._mass_argument] = values["mx"]
        return self.cls(**arguments)


def _argument_for_the_mass(cls: type, declared: Mapping[str, Parameter], given: Any) -> str | None:
    """Return the argument that sets the mass, of a class whose `__init__` does not name mx.

    It is None if none does. The mass is then set afterwards, as its user must do too.
    """
    usual = {key: about.default for key, about in declared.items()}
    if not isinstance(given, type):
        usual = {key: getattr(given, key, value) for key, value in usual.items()}
    numbers = [key for key, value in usual.items() if type(value) in (float, int, type(None))]
    usual = {
        key: _ANY_MASS if value is None and _is_required(cls, key) else value
        for key, value in usual.items()
    }
    try:
        first = cls(**usual)
    except (TypeError, ValueError):
        first = None  # It may need the mass among its other keywords.
    for key in ("mx", *numbers):
        trial = _ANY_MASS * (usual.get(key) or 1.0) / 100
        try:
            other = cls(**usual | {key: trial})
        except (TypeError, ValueError):
            continue
        if getattr(other, "mx", None) == trial:
            return key
        if first is not None and getattr(other, "mx", None) != getattr(first, "mx", None):
            before, after = (getattr(one, "__dict__", {}) for one in (first, other))
            moved = {name.lstrip("_") for name in after if not _same(after[name], before.get(name))}
            if derived := sorted(moved - {"mx", key}):
                raise InputError(
                    f"{cls.__name__} works out mx and {derived[0]} from its argument {key}, so "
                    "mx cannot be varied. Make mx, in MeV, an argument of __init__."
                )
    return None


def _is_required(cls: type, argument: str) -> bool:
    return inspect.signature(cls).parameters[argument].default is inspect.Parameter.empty


def varying(model: Model, name: str) -> Callable[[float], Any]:
    """Return a maker of `model` with other values of one parameter. The model is kept as it is."""
    origin = None
    with contextlib.suppress(InputError, TypeError):
        origin = Origin(model, [name])

    def at(value: float) -> Any:
        with contextlib.suppress(InputError):
            if origin and name in origin.declared:
                return origin.build(origin.values | {name: value})
        changed = copy.copy(model)  # It cannot be made anew, as when it was changed by hand.
        setattr(changed, name, value)
        return changed

    return at


def _same(first: Any, second: Any) -> bool:
    try:
        return first is second or bool(first == second)
    except ValueError:  # Arrays.
        return np.array_equal(first, second)


def _same_results(first: Model, second: Model) -> bool:
    def results(model: Model) -> list[float]:
        spectra = [model.products(particle, HALO_SPEED) for particle in ("photon", "positron")]
        rate = 0.0
        with contextlib.suppress(NotApplicableError):
            rate = process_for(model).observable.of(model, HALO_SPEED)
        return [rate, *(spectrum.energy() for spectrum in spectra)]

    with muted():
        return bool(np.allclose(results(first), results(second), rtol=1e-6, atol=0))


def _name_of(cls: type) -> str:
    names = (name for name, entry in registered("model").items() if entry.value is cls)
    return next(names, cls.__name__)
