"""Calling functions of energy, whether they take arrays or only scalars."""

from collections.abc import Callable
from typing import Any

import attrs
import numpy as np

from hazma_core._errors import InputError
from hazma_core._types import Array, Function, Quantity, Values
from hazma_core._units import as_array, as_number


def evaluate(function: Function, energies: Quantity) -> Values:
    """Apply `function` to energies in any accepted form, and keep their shape."""
    if isinstance(energies, float):
        return function(np.array([as_number(energies, "MeV", "The energy")])).item()
    array = as_array(energies, "MeV", "The energies")
    values = function(array.ravel())
    return (
        values if array.ndim == 1 else values.reshape(array.shape) if array.ndim else values.item()
    )


@attrs.frozen
class Vectorized:
    """A user's function of energy, made to take arrays and checked on every call."""

    function: Callable[[Any], Any]
    name: str
    unit: str = ""

    def __call__(self, energies: Array) -> Array:
        values = self._all_at_once(energies)
        if values is None:
            one_by_one = [self._plain(self.function(energy)) for energy in energies.tolist()]
            if any(value.size != 1 for value in one_by_one):
                raise InputError(f"{self.name} must return one number for each energy.")
            values = np.array([value.item() for value in one_by_one], dtype=float)
        if not np.isfinite(values).all():
            where = np.flatnonzero(~np.isfinite(values))[0]
            raise InputError(f"{self.name} is {values[where]} at {energies[where]:g} MeV.")
        return values

    def _plain(self, result: Any) -> Array:
        if hasattr(result, "unit") and self.unit:
            return as_array(result, self.unit, self.name)
        return np.array(result, dtype=float)

    def _all_at_once(self, energies: Array) -> Array | None:
        # Any failure is retried on scalars, where a real fault raises again.
        try:
            values = self._plain(self.function(energies.copy()))
            if values.shape == energies.shape:
                return values
        except Exception:
            return None
        return None
