"""Calling functions of energy, whether they take arrays or only scalars."""

from collections.abc import Callable
from typing import Any

import attrs
import numpy as np

from hazma_core._errors import InputError
from hazma_core._types import Array, Function, Quantity, Values
from hazma_core._units import as_array, as_number

_WRONG_KIND = (TypeError, AttributeError)  # What a float raises where an array is expected.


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
    """A user's function, made to take arrays and checked on every call.

    Attributes:
        name, unit: what messages call its values, and their unit; "" for a plain number.
        where: how messages give its argument.
    """

    function: Callable[[Any], Any]
    name: str
    unit: str | None = None
    where: str = "{:g} MeV"

    def __call__(self, arguments: Array) -> Array:
        try:
            values = self._plain(self.function(arguments.copy()))
        except Exception as error:
            values = self._one_by_one(arguments, error)
        if values.shape != arguments.shape:
            values = self._one_by_one(arguments, None)
        if not np.isfinite(values).all():
            bad = np.flatnonzero(~np.isfinite(values))[0]
            raise InputError(
                f"{self.name} is {values[bad]} at {self.where.format(arguments[bad])}."
            )
        return values

    def _plain(self, result: Any) -> Array:
        if hasattr(result, "unit") and self.unit is not None:
            return as_array(result, self.unit, self.name)
        return np.array(result, dtype=float)

    def _one_by_one(self, arguments: Array, on_arrays: Exception | None) -> Array:
        try:
            results = [self._plain(self.function(argument)) for argument in arguments.tolist()]
        except _WRONG_KIND:
            # A function that takes only arrays has a fault of its own, which the first call met.
            is_own = not isinstance(on_arrays, _WRONG_KIND) and "truth value" not in str(on_arrays)
            if on_arrays is not None and is_own:
                raise on_arrays from None
            raise
        if any(result.size != 1 for result in results):
            raise InputError(f"{self.name} must be one number for each value that it is given.")
        return np.array([result.item() for result in results], dtype=float)
