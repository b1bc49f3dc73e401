"""`Plan`: the points of a scan, and the row of results at each."""

import math
import re
import traceback
import warnings
from collections.abc import Mapping, Sequence
from typing import Any

import hazma_core
from hazma_core import HazmaError, InputError, ValidityWarning
from hazma_core.commands import (
    ModelFamily,
    as_text,
    choose_constraints,
    label_of,
    own_rate,
    parse_grid,
    validity_problem,
)

MAX_POINTS = 10_000_000
QUANTITIES = ("rate", "limit", "ratio")
_TRIES = 200  # Points at which to look for a model that works.


class Plan:
    """A checked grid, with its constraints. It is all that a worker needs."""

    def __init__(
        self,
        model: str,
        grid: Mapping[str, Any],
        against: Sequence[str],
        parameters: Mapping[str, Any],
        ties: Mapping[str, str],
        halo: Any,
    ) -> None:
        if not grid or not isinstance(grid, Mapping):
            raise InputError('The grid needs a parameter and its values, as in mx = "1:250:50".')
        self.family = ModelFamily(model, parameters, ties, grid)
        self.axes = {k: parse_grid(v, k, self.family.declared[k]) for k, v in grid.items()}
        self.size = math.prod(map(len, self.axes.values()))
        if self.size > MAX_POINTS:
            raise InputError(f"The grid has {self.size:,} points; the limit is {MAX_POINTS:,}.")
        profile, sample = hazma_core.halo(halo) if isinstance(halo, str) else halo, self._sample()
        self.constraints = choose_constraints(against, sample, profile)
        with warnings.catch_warnings(action="ignore", category=ValidityWarning):
            limits = {name: found.limit(sample) for name, found in self.constraints.items()}
        own_rate(sample, next(iter(limits.values())))
        sources = {n: str(getattr(c, "source", "")) for n, c in self.constraints.items()}
        self.settings = {
            "model": model,
            "parameters": self.family.fixed,
            "ties": {key: formula.text for key, formula in self.family.ties.items()},
            "grid": self.axes,
            "against": {name: _digest(source) for name, source in sources.items()},
            "halo": profile and repr(profile),
        }
        self.about = {
            "title": str(self.family),
            "units": {k: self.family.declared[k].unit for k in (*self.axes, *self.family.ties)}
            | dict.fromkeys(QUANTITIES[:2], next(iter(limits.values())).unit),
            "labels": {name: label_of(name, found) for name, found in self.constraints.items()},
            "sources": sources,
            "kinds": {name: limit.kind for name, limit in limits.items()},
            "conventions": {name: lim.convention for name, lim in limits.items() if lim.convention},
        }
        results = [f"{name}:{quantity}" for name in self.constraints for quantity in QUANTITIES]
        self.header = [*self.axes, *self.family.ties, *map(as_text, results), "valid", "error"]

    def _sample(self) -> Any:
        """Return a model that works, or raise the first error if none of those tried does."""
        errors = []
        for index in dict.fromkeys(step * (self.size - 1) // _TRIES for step in range(_TRIES + 1)):
            try:
                model = self.family.at(self.point(index))
                with warnings.catch_warnings(action="ignore", category=ValidityWarning):
                    model.products("photon", 1e-3)
                return model
            except Exception as error:
                errors.append(error)
        raise InputError(f"No point of the grid works. The first gives: {_describe(errors[0])}")

    def point(self, index: int) -> dict[str, Any]:
        """Return the free parameters of a point. The last one varies fastest."""
        point = {}
        for key, values in reversed(self.axes.items()):
            index, position = divmod(index, len(values))
            point[key] = values[position]
        return point

    def row(self, index: int) -> list[str]:
        """Return a point's cells. Whatever fails leaves its cells empty and fills the last."""
        values, results, valid, errors = self.point(index), [], "", []
        try:
            values = self.family.values(values)
            model = self.family.cls(**values)
            valid = "0" if validity_problem(model) else "1"
        except Exception as error:
            errors.append(_describe(error))
        for name, found in self.constraints.items() if valid else ():
            try:
                limit = found.limit(model)
                rate = own_rate(model, limit)
                results += [f"{number:.7g}" for number in (rate, limit.value, rate / limit.value)]
            except Exception as error:
                results += [""] * len(QUANTITIES)
                errors.append(f"{name}: {_describe(error)}")
        results += [""] * (len(QUANTITIES) * len(self.constraints) - len(results))
        place = [cell_of(values.get(key, "")) for key in (*self.axes, *self.family.ties)]
        return [*place, *results, valid, as_text(" ".join(errors))[:1000]]


def cell_of(value: Any) -> str:
    """Return the text of a parameter's value."""
    return f"{value:.12g}" if isinstance(value, float) else as_text(str(value))


def _digest(source: str) -> str:
    """A constraint from files cites their hash. The rest of a citation may be reworded."""
    return " ".join(re.findall(r"sha256 \w+", source)) or "registered"


def _describe(error: Exception) -> str:
    if isinstance(error, HazmaError):
        return str(error)
    place = traceback.extract_tb(error.__traceback__)[-1]
    return f"{type(error).__name__} in {place.name}: {error}"
