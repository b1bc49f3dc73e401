"""Parameters: declared once, then used for validation, help, flags and run files."""

import inspect
import math
from collections.abc import Callable, Container, Mapping
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform

import attrs

from hazma_core._errors import ArgumentsError, InputError, unknown_name
from hazma_theory._attributes import guarded_setattr
from hazma_theory._parameter import Parameter

_T = TypeVar("_T")
_KEY = "hazma"
_A_MASS, _A_NUMBER = Parameter(unit="MeV", positive=True), Parameter()
_UNDECLARED = type(attrs.field())
_PLAIN_ARGUMENTS = (inspect.Parameter.POSITIONAL_OR_KEYWORD, inspect.Parameter.KEYWORD_ONLY)


def parameter(
    default: Any,
    meaning: str,
    unit: str = "",
    *,
    positive: bool = False,
    bounds: tuple[float, float] = (-math.inf, math.inf),
    choices: tuple[str, ...] = (),
    kw_only: bool = False,
    symbol: str = "",
    check: Callable[[Any], object] | None = None,
    units: Mapping[str, float] | None = None,
) -> Any:
    r"""Declare a parameter: an attrs field that converts and checks what it is given.

    `symbol` is what figures call it, in Matplotlib's mathtext without the dollars: `r"m_\chi"`.
    `check` is called with each new value, and may raise an error.
    `units` are more units that text may have, with their sizes. Results show the first of them.
    """
    others = tuple((units or {}).items())
    declared = Parameter(default, meaning, unit, positive, bounds, choices, symbol, check, others)

    def convert(value: Any, field: Any) -> Any:
        return declared.convert(field.name, value)

    converter = attrs.Converter(convert, takes_field=True)
    return attrs.field(
        default=default, converter=converter, metadata={_KEY: declared}, kw_only=kw_only
    )


def derived(formula: Callable[[Any], Any]) -> Any:
    """Fix a parameter of the base class by a formula of the model. It becomes read-only."""
    return _Derived(formula)


class _Derived(property):
    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __reduce__(self) -> tuple[Any, ...]:
        return _Derived, (self.fget,), {"name": self.name}

    def __set__(self, model: object, value: object) -> None:
        raise AttributeError(f"Cannot set {self.name}: the other parameters determine it")


@dataclass_transform()
def parametrized(cls: type[_T]) -> type[_T]:
    """Class decorator: turn each `parameter` into a checked attribute and an argument.

    The class becomes an attrs class. Each parameter is also a property, stored as `_name`,
    that a subclass may override; `__init__` stores directly, so a setter may refuse.
    """
    if "__init__" in vars(cls):
        raise InputError(
            f"@parametrized writes {cls.__name__}.__init__. Move your own code to "
            "__attrs_post_init__, or drop the decorator."
        )

    def own(owner: type, fields: list[Any]) -> list[Any]:
        return [f for f in fields if not isinstance(getattr(owner, f.name, None), _Derived)]

    cls = attrs.define(
        cls,
        slots=False,
        init=False,
        repr=False,
        eq=False,
        auto_attribs=False,
        on_setattr=attrs.setters.NO_OP,
        field_transformer=own,
    )
    fields = attrs.fields(cls)  # type: ignore[arg-type]
    for field in fields:
        if _KEY not in field.metadata:
            raise InputError(f"Declare {cls.__name__}.{field.name} with hazma_theory.parameter.")
        if not field.inherited:
            declared = field.metadata[_KEY]
            setattr(cls, field.name, _checked_property(field.name, declared))
            if declared.default is not None and not hasattr(cls, "_" + field.name):
                # A pickle that is older than the parameter then has its default.
                setattr(cls, "_" + field.name, declared.convert(field.name, declared.default))
    cls.__init__ = _initializer(cls, fields)  # type: ignore[method-assign]
    # These are attrs's own, but compiling them for each class would slow every start.
    usual = {"__repr__": _described} | (
        {} if "__eq__" in vars(cls) else {"__eq__": _equal, "__hash__": None}
    )
    for name in usual.keys() - vars(cls).keys():
        setattr(cls, name, usual[name])
    if cls.__setattr__ is object.__setattr__:
        cls.__setattr__ = guarded_setattr  # type: ignore[method-assign]
    return cls


def _values(model: Any) -> dict[str, Any]:
    return {field.name: getattr(model, field.name) for field in attrs.fields(type(model))}


def _described(model: Any) -> str:
    values = ", ".join(f"{name}={value!r}" for name, value in _values(model).items())
    return f"{type(model).__qualname__.rsplit('>.', 1)[-1]}({values})"


def _equal(model: Any, other: Any) -> Any:
    return _values(model) == _values(other) if type(other) is type(model) else NotImplemented


def _checked_property(name: str, declared: Parameter) -> property:
    def store(model: object, value: Any) -> None:
        stored, converted = vars(model), declared.convert(name, value)
        if declared.check:
            declared.check(converted)
        stored["_" + name] = converted
        if "_unset" in stored:
            stored["_unset"] = tuple(other for other in stored["_unset"] if other != name)

    return property(attrgetter("_" + name), store, doc=declared.meaning)


def _initializer(cls: Any, fields: Any) -> Any:
    declared = {field.name: field.metadata[_KEY] for field in fields}
    positional = [field.name for field in fields if not field.kw_only]
    slots = {name: "_" + name for name in declared}
    required = dict.fromkeys(name for name, about in declared.items() if about.default is None)
    usual = {slots[k]: p.convert(k, p.default) for k, p in declared.items() if k not in required}
    checks = {name: about.check for name, about in declared.items() if about.check}
    # A model may start with masses of zero, which it refuses when it is used.
    masses = {
        k for k, p in declared.items() if p.positive and p.unit == "MeV" and hasattr(cls, "_unset")
    }

    def __init__(self: Any, *args: Any, **given: Any) -> None:
        if args:
            if len(args) > len(positional) or given.keys() & positional[: len(args)]:
                raise ArgumentsError(f"{cls.__name__} takes each of {', '.join(positional)} once.")
            given.update(zip(positional, args, strict=False))
        if not given.keys() <= declared.keys():
            _refuse_unknown(given, declared)
        stored = self.__dict__
        stored.update(usual)
        for name, value in (required | given if required else given).items():
            if name in masses and type(value) in (float, int) and not value:
                stored[slots[name]], stored["_unset"] = 0.0, (*self._unset, name)
            else:
                stored[slots[name]] = declared[name].convert(name, value)
        for name, check in checks.items():
            check(stored[slots[name]])
        if hasattr(self, "__attrs_post_init__"):
            self.__attrs_post_init__()

    __init__.__signature__ = inspect.signature(cls.__attrs_init__)  # type: ignore[attr-defined]
    return __init__


def _refuse_unknown(given: Mapping[str, Any], declared: Mapping[str, Parameter]) -> None:
    for name in given:
        if name not in declared:
            raise ArgumentsError(str(unknown_name("parameter", name, declared)))


def _arguments_of(cls: Any) -> Mapping[str, inspect.Parameter]:
    ours = getattr(cls.__init__, "__signature__", None)
    if ours is None or cls.__new__ is not object.__new__:
        return inspect.signature(cls).parameters
    return dict(list(ours.parameters.items())[1:])


def parameters_of(cls: type) -> dict[str, Parameter]:
    """Return the parameters of a model class. A plain `__init__` declares only names."""
    if any(isinstance(value, _UNDECLARED) for value in vars(cls).values()):
        raise InputError(f"{cls.__name__} declares parameters, so it needs @parametrized above it.")
    fields = attrs.fields_dict(cls) if attrs.has(cls) else {}
    found = {}
    for name, argument in _arguments_of(cls).items():
        if argument.kind in _PLAIN_ARGUMENTS:
            default = None if argument.default is argument.empty else argument.default
            about = _A_MASS if name == "mx" else _A_NUMBER
            if name in fields:
                about = fields[name].metadata.get(_KEY, about)
            symbol = about.symbol or (r"m_\chi" if name == "mx" else "")
            is_same = default is about.default and symbol == about.symbol
            found[name] = about if is_same else attrs.evolve(about, default=default, symbol=symbol)
    return found


def resolve_parameters(
    cls: type, given: Mapping[str, Any], later: Container[str] = ()
) -> dict[str, Any]:
    """Return the class's arguments, less those to come `later`: `given` ones, or defaults."""
    declared = parameters_of(cls)
    _refuse_unknown(given, declared)
    values = {}
    for name, about in declared.items():
        if name in later:
            continue
        if name in given:
            values[name] = about.convert(name, given[name])
        elif isinstance(about.default, float | int | str):
            values[name] = about.convert(name, about.default)
        elif inspect.signature(cls).parameters[name].default is inspect.Parameter.empty:
            raise ArgumentsError(f"{cls.__name__} has no default for {name}: give it a value.")
    return values
