"""`Curve`: a tabulated function of energy."""

from functools import partial
from typing import Any

import attrs
import numpy as np

from hazma_core._errors import InputError, one_of
from hazma_core._functions import Vectorized, evaluate
from hazma_core._spectra.panels import geometric_edges
from hazma_core._types import Array, Quantity, Values
from hazma_core._units import as_array, as_positive

_SAMPLING_TOLERANCE = 1e-5
_MAX_SAMPLES = 50_000
_BY_CONTENT = np.ndarray.tobytes


def _frozen(values: Quantity, unit: str, name: str) -> Array:
    copy = np.array(as_array(values, unit, name))
    copy.flags.writeable = False
    return copy


@attrs.frozen(cache_hash=True, repr=False)
class Curve:
    """Values `y` at rising energies `x`, in MeV. It is immutable, and scales by a number.

    Attributes:
        interpolation: "linear", "log-x" (linear in ln E) or "log-log".
        outside: beyond the table the curve is "zero", or keeps its end values: "hold".
    """

    x: Array = attrs.field(
        converter=partial(_frozen, unit="MeV", name="A curve's energies"), eq=_BY_CONTENT
    )
    y: Array = attrs.field(
        converter=partial(_frozen, unit="", name="A curve's values"), eq=_BY_CONTENT
    )
    interpolation: str = "linear"
    outside: str = "zero"

    def __attrs_post_init__(self) -> None:
        one_of("interpolation", self.interpolation, ("linear", "log-x", "log-log"))
        one_of("value for outside:", self.outside, ("zero", "hold"))
        if self.x.ndim != 1 or self.x.shape != self.y.shape or len(self.x) < 2:
            raise InputError("A curve needs two or more energies, and a value for each.")
        if self.x[0] <= 0 or np.any(np.diff(self.x) <= 0) or np.isinf(self.x[-1]):
            raise InputError("A curve's energies must be positive, finite and rising.")
        if np.isinf(self.y).any():
            raise InputError("A curve's values must be finite.")
        if np.any(self.y <= 0 if self.interpolation == "log-log" else self.y < 0):
            raise InputError(f"A {self.interpolation} curve cannot take the value {self.y.min()}.")

    def __call__(self, energies: Quantity) -> Values:
        """Return the curve's value at each energy."""
        return evaluate(self.at, energies)

    def at(self, energies: Array) -> Array:
        """As calling the curve, for a float array in MeV, unchecked."""
        if self.interpolation == "linear":
            beyond = 0.0 if self.outside == "zero" else None
            return np.interp(energies, self.x, self.y, beyond, beyond)
        inside = np.clip(energies, self.x[0], self.x[-1])
        if self.interpolation == "log-x":
            values = np.interp(np.log(inside), np.log(self.x), self.y)
        else:
            values = np.exp(np.interp(np.log(inside), np.log(self.x), np.log(self.y)))
        return values * (inside == energies) if self.outside == "zero" else values

    @property
    def e_range(self) -> tuple[float, float]:
        """The first and the last energy."""
        return float(self.x[0]), float(self.x[-1])

    def __mul__(self, factor: float) -> "Curve":
        return attrs.evolve(self, y=self.y * as_positive(factor, "", "A curve's factor"))

    __rmul__ = __mul__

    def __repr__(self) -> str:
        return f"Curve({len(self.x)} points from {self.x[0]:g} to {self.x[-1]:g} MeV)"

    def __reduce__(self) -> tuple[Any, ...]:
        return Curve, (self.x, self.y, self.interpolation, self.outside)


def sample(function: Vectorized, low: float, high: float) -> tuple[Array, Array]:
    """Return points between which `function` is a straight line, to 1e-5 of itself.

    The first look is every 1%.
    Weights are cached by these values, never by the function, whose state may change.
    """
    x = geometric_edges(low, high, 1.01)
    y = function(x)
    pending = np.arange(len(x) - 1)
    while pending.size and len(x) < _MAX_SAMPLES:
        middle = (x[pending] + x[pending + 1]) / 2
        value = function(middle)
        miss = np.abs(value - (y[pending] + y[pending + 1]) / 2)
        bent = miss > _SAMPLING_TOLERANCE * np.maximum(np.abs(value), 1e-6 * np.abs(y).max())
        bent &= middle - x[pending] > 1e-8 * middle
        after = pending[bent] + 1
        x, y = np.insert(x, after, middle[bent]), np.insert(y, after, value[bent])
        new = after + np.arange(len(after))
        pending = np.column_stack([new - 1, new]).ravel()
    flat = np.zeros(len(x), dtype=bool)
    flat[1:-1] = (y[1:-1] == y[:-2]) & (y[1:-1] == y[2:])
    return x[~flat], y[~flat]
