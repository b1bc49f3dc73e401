"""`Parameter`: what is known of one parameter of a model or a halo."""

import math
from collections.abc import Callable
from typing import Any

import attrs

from hazma_core._errors import InputError, one_of
from hazma_core._moved import gained
from hazma_core._units import as_number, as_positive, has_unit

_TRUTH = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


@gained(symbol="", check=None, units=())
@attrs.frozen
class Parameter:
    """What is known of one parameter. Its default decides its type; None means required."""

    default: Any = None
    meaning: str = ""
    unit: str = ""
    positive: bool = False
    bounds: tuple[float, float] = (-math.inf, math.inf)
    choices: tuple[str, ...] = ()
    symbol: str = ""
    check: Callable[[Any], object] | None = attrs.field(default=None, eq=False, repr=False)
    units: tuple[tuple[str, float], ...] = attrs.field(default=(), repr=False)

    @property
    def shown_unit(self) -> str:
        """The unit of tables and figures."""
        return self.units[0][0] if self.units else self.unit

    def shown(self, value: Any) -> Any:
        """Return a value in the `shown_unit`."""
        return float(f"{value / self.units[0][1]:.11g}") if self.units else value

    @property
    def allowed(self) -> str:
        """The range, in words."""
        low, high = self.bounds
        if self.choices or isinstance(self.default, bool):
            return " | ".join(self.choices or ("true", "false"))
        if self.units:
            return f"{self.shown(low):g} to {self.show(high)}"
        if high < math.inf:
            return f"{low:g} to {high:g}"
        return "> 0" if self.positive else f">= {low:g}" if low > -math.inf else "any"

    def show(self, value: Any) -> str:
        """Return a value of this parameter with its unit."""
        if not isinstance(value, float):
            return str(value)
        return f"{self.shown(value):.10g} {self.shown_unit}".strip()

    def convert(self, name: str, value: Any) -> Any:
        """Return `value` in this parameter's type and unit, or say what is wrong with it."""
        low, high = self.bounds
        if type(value) is type(self.default) is float and value > 0 and low < value < high:
            return value  # The usual case, in a scan's inner loop.
        if isinstance(self.default, bool):
            return _TRUTH[one_of(f"value for {name}:", str(value).lower(), _TRUTH)]
        if self.choices:
            return one_of(f"value for {name}:", value, self.choices)
        if isinstance(self.default, str):
            return str(value)
        number = self._as_number(name, value)
        if low <= number <= high:
            return number
        if not self.units:
            raise InputError(f"{name} must be {self.allowed}, not {number:g}.")
        slip = f"{name} must be {self.allowed}, not {self.show(number)}."
        if not has_unit(value):
            slip += (
                f" A bare number is in {self.unit}: give its unit, as in "
                f"'{number:g} {self.shown_unit}', and for many give a list of such texts."
            )
        raise InputError(slip)

    def _as_number(self, name: str, value: Any) -> float:
        read = as_positive if self.positive else as_number
        for unit, size in self.units if isinstance(value, str) else ():
            figure = value.strip().removesuffix(unit).rstrip()
            if figure != value.strip() and figure[-1:] in "0123456789.":
                return read(figure, "", name) * size
        return read(value, self.unit, name)
