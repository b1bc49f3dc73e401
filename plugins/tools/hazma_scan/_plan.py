"""`Plan`: a sweep as the settings, the header and the rows of a scan's file."""

import copy
import threading
import traceback
import warnings
from collections.abc import Container, Iterable, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import Any

from hazma_core import Constraint, Halo, HazmaError, InputError
from hazma_core.support import ConstraintTraits, ModelTraits, Quantity
from hazma_engine import ModelFamily, Sweep, legend_of, own_rate, topic_of
from hazma_output import as_text
from hazma_scan._cells import QUANTITIES, compared


class Plan:
    """A checked grid, with its constraints. It is all that a worker needs.

    Attributes:
        settings: what a resumed scan must match. `about` is for readers and plots.
    """

    def __init__(
        self,
        family: ModelFamily,
        grid: Mapping[str, Quantity],
        against: Sequence[str] | Mapping[str, Constraint],
        halo: Halo | str | None,
        adjustments: Mapping[str, object] | None = None,
        among: Container[str] | None = None,
    ) -> None:
        try:
            sweep = Sweep(family, grid, against, halo=halo, adjustments=adjustments, among=among)
        except HazmaError:
            raise
        except Exception as error:
            raise InputError(f"No point of the grid works: {_describe(error)}") from error
        self.sweep = sweep
        self._arguments = family, sweep.axes, against, sweep.halo, adjustments
        for limit in sweep.samples.values():
            own_rate(sweep.sample, limit)
        traits = {name: ConstraintTraits(found) for name, found in sweep.constraints.items()}
        self.settings: dict[str, Any] = {
            "model": family.name,
            "parameters": family.fixed,
            "ties": {key: formula.text for key, formula in family.ties.items()},
            "grid": {key: sweep.shown(key) for key in sweep.axes},
            "against": {name: own.fingerprint or "registered" for name, own in traits.items()},
            "halo": sweep.halo and repr(sweep.halo),
        }
        self.about: dict[str, Any] = {
            "title": str(family),
            "units": self._units(),
            "labels": {name: legend_of(name, found) for name, found in sweep.constraints.items()},
            "topics": {name: topic_of(found) for name, found in sweep.constraints.items()},
            "sources": {name: str(own.source) for name, own in traits.items()},
            "kinds": {name: limit.kind for name, limit in sweep.samples.items()},
            "conventions": {
                n: lim.convention for n, lim in sweep.samples.items() if lim.convention
            },
            "groups": sorted(set(filter(None, sweep.groups.values()))),
        }
        for key, value in sweep.adjustments.items():
            self.settings[key] = dict(value) if isinstance(value, Mapping) else str(value)
        if said := ModelTraits(sweep.sample).convention:
            self.about["model"] = said
        if sweep.marks:
            self.about["marks"] = sweep.marks
        self._places = [(key, family.declared[key]) for key in (*sweep.axes, *family.ties)]
        self.header = header_of(self.settings)

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "sweep" not in state:  # The first release's plan was its own sweep.
            anew = Plan(state["family"], state["axes"], state["constraints"], None)
            state = vars(anew) | {"settings": state["settings"]}
        vars(self).update(state)

    def _units(self) -> dict[str, str]:
        """A column whose unit is not that of the first constraint's has an entry of its own."""
        sweep = self.sweep
        usual = next(iter(sweep.samples.values())).unit
        declared = sweep.family.declared
        units = {key: declared[key].shown_unit for key in (*sweep.axes, *sweep.family.ties)}
        units |= dict.fromkeys(QUANTITIES[:2], usual)
        for name, limit in sweep.samples.items():
            if limit.unit != usual:
                units |= {f"{name}:{quantity}": limit.unit for quantity in QUANTITIES[:2]}
        return units

    @cached_property
    def data_ratios(self) -> list[int]:
        """The places in a row of the ratios of data, as against forecasts and targets."""
        data = (name for name, limit in self.sweep.samples.items() if limit.kind == "exclusion")
        return [self.header.index(as_text(f"{name}:ratio")) for name in data]

    def afresh(self) -> "Plan":
        """Return a copy that remembers no limit, for one run."""
        other = copy.copy(self)
        other.sweep = copy.copy(self.sweep)
        return other

    def among(self, names: Container[str]) -> "Plan":
        """Return the same plan, with only these of its groups' members."""
        return Plan(*self._arguments, among=names)

    def rows(self, indices: Iterable[int]) -> tuple[list[list[str]], list[str]]:
        """Return some points' cells, and the warnings met. The column valid stands for its own."""
        if threading.current_thread() is not threading.main_thread():
            # Catching warnings changes the whole process, which other threads share.
            return list(map(self._row, indices)), []
        with warnings.catch_warnings(record=True) as caught:
            rows = list(map(self._row, indices))
        return rows, list(dict.fromkeys(str(warning.message) for warning in caught))

    def _row(self, index: int) -> list[str]:
        """Return a point's cells. Whatever fails leaves its cells empty and fills the last."""
        outcome, sweep = self.sweep.evaluate(index), self.sweep
        values = outcome.values
        place = [cell_of(p.shown(values[key])) if key in values else "" for key, p in self._places]
        if isinstance(outcome.model, Exception):
            empty = [""] * (len(QUANTITIES) * len(sweep.constraints) + 1)
            return [*place, *empty, as_text(_describe(outcome.model))[:1000]]
        results, errors = compared(outcome.verdicts)
        valid = "0" if outcome.problem else "1"
        return [*place, *results, valid, _describe_each(errors) if errors else ""]


# Along a coupling, the same places come again and again.
_twelve_digits = lru_cache(maxsize=1024)("{:.12g}".format)


def header_of(settings: Mapping[str, Any]) -> list[str]:
    """Return the columns of a scan with these settings."""
    results = [f"{name}:{quantity}" for name in settings["against"] for quantity in QUANTITIES]
    return [*settings["grid"], *settings["ties"], *map(as_text, results), "valid", "error"]


def cell_of(value: Any) -> str:
    """Return the text of a parameter's value."""
    if isinstance(value, float):
        return _twelve_digits(value) if value else f"{value:g}"  # 0.0 == -0.0, as a key.
    return as_text(str(value))


def _describe_each(errors: Mapping[str, Exception]) -> str:
    return as_text(" ".join(f"{name}: {_describe(error)}" for name, error in errors.items()))[:1000]


def _describe(error: Exception) -> str:
    if isinstance(error, HazmaError):
        return str(error)
    place = traceback.extract_tb(error.__traceback__)[-1]
    return f"{type(error).__name__} in {place.name}: {error}"
