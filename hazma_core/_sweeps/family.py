"""`ModelFamily`: a model with some parameters fixed, some tied and some left to vary."""

import graphlib
from collections.abc import Iterable, Mapping
from typing import Any

from hazma_core._errors import InputError, one_of
from hazma_core._models.parameters import parameters_of, resolve_parameters
from hazma_core._plugins.registry import lookup
from hazma_core._sweeps.formula import Formula


class ModelFamily:
    """Builds the model `name` at any values of the `free` parameters.

    Attributes:
        declared: what is known of each of the model's parameters.
        fixed: the values of those that are neither free nor tied, defaults included.
        ties: the formula of each tied parameter, in an order in which they can be computed.
    """

    def __init__(
        self, name: str, fixed: Mapping[str, Any], ties: Mapping[str, str], free: Iterable[str] = ()
    ) -> None:
        self.name, self.cls = name, lookup("model", name)
        self.declared = parameters_of(self.cls)
        named = [one_of("parameter", key, self.declared) for key in (*fixed, *ties, *free)]
        for key in named:
            if named.count(key) > 1:
                raise InputError(f"The parameter {key} is set twice.")
        numbers = [k for k, p in self.declared.items() if not isinstance(p.default, str | bool)]
        formulas = {key: Formula(text, numbers) for key, text in ties.items()}
        try:
            sorter = graphlib.TopologicalSorter({k: sorted(f.uses) for k, f in formulas.items()})
            self.ties = {key: formulas[key] for key in sorter.static_order() if key in formulas}
        except graphlib.CycleError as error:
            raise InputError(f"The ties go in a circle: {' -> '.join(error.args[1])}.") from None
        self.fixed = resolve_parameters(self.cls, fixed, later=[*ties, *free])

    def values(self, point: Mapping[str, Any]) -> dict[str, Any]:
        """Return every parameter, given the free ones."""
        values = self.fixed | dict(point)
        for key, formula in self.ties.items():
            values[key] = self.declared[key].convert(key, formula(values))
        return values

    def at(self, point: Mapping[str, Any]) -> Any:
        """Return a new model, given the free parameters."""
        return self.cls(**self.values(point))

    def __str__(self) -> str:
        settings = [
            f"{key} = {self.ties[key].text if key in self.ties else about.show(self.fixed[key])}"
            for key, about in self.declared.items()
            if key in self.ties or key in self.fixed
        ]
        return f"{self.name}: {', '.join(settings)}" if settings else self.name
