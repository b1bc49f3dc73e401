"""`Measurement`: a number that a model predicts, against what was measured of it."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

import attrs
import numpy as np

from hazma_core import Data, Limit, Observable
from hazma_core.support import Array
from hazma_evaluation import Point, Ratio, point_of
from hazma_telescope import Probe

EXCLUDED = 3.84
"""The chi^2 above which a measurement excludes a model: 95%, for one degree of freedom."""


class Prediction(NamedTuple):
    """A model's `value`, and why it is doubtful. If there is a `reason`, nothing was tested."""

    value: float = math.nan
    doubt: str = ""
    reason: str = ""


class _OfThePoint(Ratio):
    """Its record depends on the model's share of the dark matter too."""

    __slots__ = ()

    def __call__(self, model: Any, speed: float) -> float:
        return self.at(point_of(model))

    def at(self, point: Point) -> float:
        return self.formula(point.once(self.read))


class _ChiSquared(NamedTuple):
    of_ratio: Callable[[float], float]

    def excluded(self, signal: Array) -> tuple[float, None]:
        return (1 / float(signal[0]) if signal[0] else math.inf), None

    def log_likelihood(self, signal: Array) -> float:
        return -self.of_ratio(float(signal[0])) / 2 if signal[0] else 0.0


@attrs.frozen(kw_only=True, slots=False)
class Measurement(Probe):
    """A subclass predicts a `quantity`, and turns that into an R which is 1 where chi^2 is 3.84.

    R is its observable, with a limit of 1, so tables, scans and figures take it like a beam's.
    """

    quantity: ClassVar[str]
    unit: ClassVar[str] = ""
    scaling, topic = "none", "cosmology"

    def predict(self, point: Point) -> Prediction:
        """Return the model's value, for `point.abundance`; or raise `NotApplicableError`."""
        raise NotImplementedError

    def allowed(self, value: float) -> float:
        """Return the end of the allowed range that is nearest to a value."""
        raise NotImplementedError

    def ratio(self, value: float) -> float:
        """Return R."""
        return value / self.allowed(value)

    def chi2(self, ratio: float) -> float:
        """Return chi^2. The default is a stand-in, for a limit at 95%."""
        return EXCLUDED * ratio * ratio

    def compared(self, point: Point) -> tuple[str, float, float, str]:
        """Return the quantity's name, its predicted and its allowed value, and their unit."""
        value = point.once(self.predict).value
        return self.quantity, value, self.allowed(value), self.unit

    @cached_property
    def observable(self) -> Observable:
        """Its own R."""
        return Observable(f"R of {self.label}", "", "R", _OfThePoint(self.predict, self._ratio))

    @property
    def data(self) -> Data:
        """Its `chi2`."""
        return _ChiSquared(self.chi2)

    def _ratio(self, prediction: Prediction) -> float:
        return 0.0 if prediction.reason else self.ratio(prediction.value)

    def sees(self, point: Point) -> tuple[str, str, str]:
        """Return what must be said beside the limit of 1."""
        _, doubt, reason = point.once(self.predict)
        return point.process.name, doubt, reason

    def signal(self, seen: tuple[str, str, str]) -> Array:
        """Return an R of 1, unless nothing was tested."""
        return np.array([0.0 if seen[2] else 1.0])

    def conclude(self, seen: tuple[str, str, str], signal: Array, data: Data) -> Limit:
        """Return the limit of 1."""
        (process, doubt, reason), (value, _) = seen, data.excluded(signal)
        said, observable = self._assumptions(self.speed), self.observable
        return Limit(
            value, process, reason=reason, convention=said, observable=observable, doubt=doubt
        )
