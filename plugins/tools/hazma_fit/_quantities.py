"""What a figure can have on an axis: a column, a variable of the model, or a formula of them."""

import math
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

import numpy as np

from hazma_core import InputError
from hazma_core.support import Array, ModelTraits, one_of
from hazma_engine import Formula, ModelFamily
from hazma_figures import Axis

if TYPE_CHECKING:
    from hazma_fit import Fit

_SYMBOLS = {"omega_h2": r"\Omega h^2", "fraction": "f", "asymmetry": r"\eta", "chi2": r"\chi^2"}
_FIRST_GUESSES = 1e-6, 1e-4
_MOST_STEPS, _TOLERANCE = 30, 1e-9


def shown(fit: "Fit", name: str) -> tuple[Axis, Array]:
    """Return a quantity's axis, and its value at each sample in that axis's unit, or NaN."""
    return _axis(fit, name), _values(fit, name)


def _axis(fit: "Fit", name: str) -> Axis:
    """Return a quantity's symbol and unit, if it has them."""
    if fit.family and name in fit.family.declared:
        return fit.family.axis(name)
    if fit.family and (about := ModelTraits(fit.family.cls).helpers.get(name)):
        return Axis(name, about.unit, about.symbol)
    if name in fit.terms:
        return Axis(f"χ² of {name}")
    return Axis(name, symbol=_SYMBOLS.get(name, name if len(name) == 1 else ""))


def _values(fit: "Fit", name: str) -> Array:
    if name in fit.samples:
        return np.asarray(fit.samples[name], dtype=float)
    family = fit.family
    fixed = _fixed_numbers(family) if family else {}
    variables = ModelTraits(family.cls).variables if family else {}
    known = [*fit.samples, *fixed, *variables]
    if name in fixed:
        return np.full(len(fit.samples["weight"]), float(fixed[name]))
    if family and name in variables:
        return _variable(fit, family, name)
    if name.isidentifier():
        one_of("quantity", name, known)
    formula = Formula(name, known)
    return _at_each_sample(fit, formula.uses, formula)


def _fixed_numbers(family: ModelFamily) -> dict[str, float]:
    numbers = {key: one for key, one in family.fixed.items() if isinstance(one, int | float)}
    return {key: family.declared[key].shown(one) for key, one in numbers.items()}


def _at_each_sample(
    fit: "Fit", names: set[str], function: Callable[[Mapping[str, float]], float]
) -> Array:
    columns = {name: _values(fit, name).tolist() for name in names}

    def at(index: int) -> float:
        try:
            return function({name: column[index] for name, column in columns.items()})
        except (ArithmeticError, ValueError):
            return math.nan

    return np.array([at(index) for index in range(len(fit.samples["weight"]))])


def _variable(fit: "Fit", family: ModelFamily, name: str) -> Array:
    """A model says how a variable sets its parameters, so we solve that tie for the variable."""
    traits = ModelTraits(family.cls)
    ties = {
        parameter: Formula(text, [*family.declared, name])
        for parameter, text in traits.variables[name].items()
    }
    target = next(parameter for parameter, tie in ties.items() if name in tie.uses)
    for parameter, tie in ties.items():
        if not tie.uses and not np.allclose(_values(fit, parameter), tie({}), atol=0):
            raise InputError(f"{name} is defined only where {parameter} = {tie.text}.")
    ceiling = traits.helpers[name].bounds[1] if name in traits.helpers else math.inf

    needed = {target, *ties[target].uses} - {name}
    # Samples are in the units of tables, and a tie is in the model's own.
    sizes = {key: 1 / family.declared[key].shown(1.0) for key in needed}

    def solved(sample: Mapping[str, float]) -> float:
        values: dict[str, float] = {key: sample[key] * size for key, size in sizes.items()}

        def tied(variable: float) -> float:
            return ties[target]({**values, name: variable}) / abs(values[target])

        return _where_it_is_one(tied, ceiling)

    return _at_each_sample(fit, needed, solved)


def _where_it_is_one(function: Callable[[float], float], ceiling: float) -> float:
    """The secant method in logarithms, which solves a power law in one step."""
    last, now = _FIRST_GUESSES
    last_miss = math.log(function(last))
    for _ in range(_MOST_STEPS):
        miss = math.log(function(now))
        if abs(miss) < _TOLERANCE:
            return now
        power = (miss - last_miss) / math.log(now / last)
        last, last_miss = now, miss
        now = min(now * math.exp(-miss / power), (now + ceiling) / 2)
    return math.nan
