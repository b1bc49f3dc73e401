"""`ModelFamily`: a model with some parameters fixed, some tied and some left to vary."""

import copy
import graphlib
import re
import warnings
from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any, Self

from hazma_core import InputError, Model, UnknownNameError
from hazma_core.support import ModelTraits, as_number, unknown_name
from hazma_cosmology import Share
from hazma_engine._formula import Formula
from hazma_engine._shares import SHARES
from hazma_evaluation import Point, point_of
from hazma_figures import Axis, caption
from hazma_theory import Origin, Parameter, parameters_of, resolve_parameters

_NAME = re.compile(r"(?<![\w.])[A-Za-z_]\w*")
_ARITHMETIC = re.compile(r"[*·×(]|[A-Za-z]{2}\s*/\s*\d|\dmx")
_FINAL_STATES = {"e e": "e⁺e⁻", "mu mu": "μ⁺μ⁻", "pi pi": "π⁺π⁻"}
_FINAL_STATES |= {"g g": "γγ", "pi0 pi0": "π⁰π⁰", "pi0 g": "π⁰γ"}


class ModelFamily:
    """Builds a model, given as its name, its class or an instance, at any `free` parameters.

    A name that is no parameter of the model is a helper variable, which a tie must use; or it
    is `fraction` or `asymmetry`.

    Attributes:
        parameters: the names of the model's own.
        declared: what is known of each of the model's parameters, and of each helper.
        fixed: the values of those that are neither free nor tied, defaults included.
        inherited: the values that the instance had, if one was given.
        ties: the formula of each tied parameter, in an order in which they can be computed.
    """

    def __init__(
        self,
        name: str | type | Model,
        fixed: Mapping[str, Any],
        ties: Mapping[str, str],
        free: Iterable[str] = (),
    ) -> None:
        named = [*fixed, *ties, *free]
        self._origin = Origin(name, named)
        ties = _with_usual_ties(self._origin.cls, named, ties)
        self._implied = [key for key in ties if key not in named]
        named += self._implied
        self.name, self.cls, own = self._origin.name, self._origin.cls, self._origin.declared
        self.parameters, helpers = list(own), [key for key in named if key not in own]
        usual = {**SHARES, **ModelTraits(self.cls).helpers}
        self._shares = tuple(key for key in SHARES if key in helpers)
        self.declared = own | {key: usual.get(key) or Parameter() for key in helpers}
        numbers = [k for k, p in self.declared.items() if not isinstance(p.default, str | bool)]
        used = {word for text in ties.values() for word in _NAME.findall(str(text))}
        for key in named:
            if key in helpers and key not in SHARES and (key not in used or key == "pi"):
                unknown = unknown_name("parameter", key, [*own, *SHARES])
                raise UnknownNameError(f"{unknown} No tie uses it as a helper variable either.")
            if named.count(key) > 1:
                raise InputError(f"The parameter {key} is set twice.")
        units = {name: size for about in own.values() for name, size in about.units}
        self._units = {name: size for name, size in units.items() if name not in self.declared}
        formulas = {key: Formula(text, [*numbers, *self._units]) for key, text in ties.items()}
        for key, formula in formulas.items():
            self._warn_of_a_hidden_unit(key, formula)
        try:
            sorter = graphlib.TopologicalSorter({k: sorted(f.uses) for k, f in formulas.items()})
            self.ties = {key: formulas[key] for key in sorter.static_order() if key in formulas}
        except graphlib.CycleError as error:
            raise InputError(f"The ties go in a circle: {' -> '.join(error.args[1])}.") from None

        self.inherited = self._origin.values
        inherited = {key: value for key, value in self.inherited.items() if key not in named}
        defaults = resolve_parameters(self.cls, {}, later=[*named, *inherited])
        given = {key: self.declared[key].convert(key, value) for key, value in fixed.items()}
        known = defaults | inherited | given
        self.fixed = {key: known[key] for key in self.declared if key in known}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "_origin" not in state:  # The first release had no helpers, and took only names.
            declared = parameters_of(state["cls"])
            state |= {"_origin": Origin(state["cls"], ()), "_implied": [], "inherited": {}}
            state |= {"declared": declared, "parameters": list(declared)}
        vars(self).update({"_units": {}, "_shares": ()} | state)

    def _warn_of_a_hidden_unit(self, key: str, formula: Formula) -> None:
        """A black hole's mass is shown in grams, but a formula has it in MeV."""
        if not formula.uses.isdisjoint(self._units):
            return
        for name in sorted({key, *formula.uses}):
            about = self.declared[name]
            if about.shown_unit != about.unit:
                shown, size = about.units[0]
                example = f"(...) * {shown}" if name == key else f"{name} / {shown}"
                warnings.warn(
                    f"In the tie {key} = {formula.text}, {name} is in {about.unit}, though results "
                    f"show it in {shown} (1 {shown} is {size:.4g} {about.unit}). To work in "
                    f"{shown}, write {example}.",
                    stacklevel=1,
                )

    @classmethod
    def from_settings(
        cls, model: str | type | Model, settings: Mapping[str, Any], free: Iterable[str] = ()
    ) -> Self:
        """As the class, for values and formulas together. Text with a name in it is a formula."""
        if not any(isinstance(value, str) for value in settings.values()):
            return cls(model, settings, {}, free)
        origin = Origin(model, [*settings, *free])
        declared = {**SHARES, **ModelTraits(origin.cls).helpers, **origin.declared}
        names = {*declared, *settings, *free}

        ties = {
            key: value
            for key, value in settings.items()
            if _is_formula(value, declared.get(key, Parameter()), names)
        }
        return cls(model, {k: v for k, v in settings.items() if k not in ties}, ties, free)

    def values(self, point: Mapping[str, Any]) -> dict[str, Any]:
        """Return every parameter and helper, given the free ones."""
        values = self.fixed | dict(point)
        for key, formula in self.ties.items():
            known = values | self._units if self._units else values
            values[key] = self.declared[key].convert(key, formula(known))
        return values

    def at(self, point: Mapping[str, Any]) -> Any:
        """Return a new model, given the free parameters."""
        return self._origin.build(self.values(point))

    def fixing(self, values: Mapping[str, Any]) -> Self:
        """Return the family of one model, given all of its `values`."""
        one = copy.copy(self)
        one.fixed = {key: values[key] for key in self.declared if key not in self.ties}
        return one

    def with_values(self, values: Mapping[str, Any]) -> Any:
        """Return a new model, given all of its `values`."""
        return self._origin.build(values)

    def point(self, values: Mapping[str, Any]) -> Point:
        """Return the model with all of these `values`, and its share of the dark matter if set."""
        build = partial(self.with_values, values)
        point = point_of(build(), build)
        if self._shares:
            point.share = Share.of(point.model, **{key: values[key] for key in self._shares})
        return point

    def usual_masses(self, point: Mapping[str, Any], count: int = 100) -> str:
        """Return the model's own range of masses as FROM:TO:COUNT, given the other free ones."""
        try:
            sample = self.at({**point, "mx": self.declared["mx"].default or 100.0})
        except ValueError:  # A tie may leave its range at that mass.
            sample = None
        low, high = ModelTraits(sample).mass_range
        about = self.declared["mx"]
        ends = (f"{about.shown(end):.5g} {about.shown_unit}" for end in (low, high))
        return ":".join([*ends, str(count)])

    def axis(self, name: str) -> Axis:
        """Return a parameter as a figure shows it."""
        about = self.declared[name]
        return Axis(name, about.shown_unit, about.symbol or (name if len(name) == 1 else ""))

    def _settings(self) -> dict[str, str]:
        return {
            key: self.ties[key].text if key in self.ties else about.show(self.fixed[key])
            for key, about in self.declared.items()
            if key in self.ties or key in self.fixed
        }

    def caption(self, bounded: str = "") -> str:
        """Return the model and its settings in symbols, for the top of a figure.

        A parameter with the symbol `bounded` is left out: the figure shows limits on it. So are
        couplings that are zero by default, and conventions that were not changed. A model's class
        may have a `display_name`, which its subclasses do not inherit.
        """
        words, shown = [vars(self.cls).get("display_name", self.name)], {}
        for key, text in self._settings().items():
            about = self.declared[key]
            is_usual = key in self.fixed and self.fixed[key] == about.default
            if isinstance(about.default, str | bool):
                words.append(_in_words(key, text, is_usual))
                continue
            defines_a_helper = key in self._implied and self.ties[key].uses
            is_bounded = bounded and about.symbol == bounded
            if not (defines_a_helper or is_bounded or (is_usual and about.default == 0)):
                shown[key] = text
        axes = {key: self.axis(key) for key in self.declared}
        return caption(", ".join(filter(None, words)), shown, axes, self.ties)

    def definitions(self) -> list[str]:
        """Return in symbols the ties that define the model's own helper variables."""
        axes = {key: self.axis(key) for key in self.declared}
        ties = {key: self.ties[key].text for key in self._implied if self.ties[key].uses}
        return [caption("", {key: ties[key]}, axes, ties).removeprefix(": ") for key in ties]

    def __str__(self) -> str:
        settings = ", ".join(f"{key} = {text}" for key, text in self._settings().items())
        return f"{self.name}: {settings}" if settings else self.name


def _in_words(key: str, text: str, is_usual: bool) -> str:
    """Return a setting that is no number as a title has it, or nothing if it goes unsaid."""
    match key, text:
        case "dark_matter", "dirac" | "majorana":
            return text.title()
        case "dark_matter", _:
            return f"{text} dark matter"
        case "fs", _:
            return f"final state {_FINAL_STATES.get(text, text)}"
        case "flavor", _:
            return f"{text} flavour"
    if is_usual:
        return ""
    name = key.replace("_", " ")
    return {"True": name, "False": f"not {name}"}.get(text, f"{name} {text}")


def _with_usual_ties(cls: type, named: list[str], ties: Mapping[str, str]) -> dict[str, str]:
    """Add the ties of each of the model's own helper variables that the user has not tied."""
    used = {word for text in ties.values() for word in _NAME.findall(str(text))}
    complete = dict(ties)
    for variable, own in ModelTraits(cls).variables.items():
        if variable in named and variable not in used:
            if clash := next((key for key in own if key in {*named, *complete}), None):
                raise InputError(f"{variable} sets {clash}, so {clash} cannot be given too.")
            complete |= own
    return complete


def _is_formula(value: object, about: Parameter, names: set[str]) -> bool:
    if not isinstance(value, str) or isinstance(about.default, str | bool):
        return False
    if not names.isdisjoint(_NAME.findall(value)):
        return True
    try:
        as_number(value, about.unit, "")
    except InputError:
        return bool(_ARITHMETIC.search(value))  # So that a misspelt name in it is named.
    return False
