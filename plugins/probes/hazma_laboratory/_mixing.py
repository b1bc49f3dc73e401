"""What the laboratories share: they bound eps, of a model that says it is a dark photon."""

import math
from operator import attrgetter
from types import MappingProxyType
from typing import Any

import attrs
import numpy as np

from hazma_core import Data, Limit, NotApplicableError, Observable
from hazma_core.support import Array, ModelTraits, optional
from hazma_evaluation import Point, UpperLimits
from hazma_telescope import Probe


class DarkPhotonTraits(ModelTraits):
    """What a model declares so that the laboratories apply to it."""

    is_dark_photon = optional[bool](False)
    """It has eps, mv and gvxx, and `partial_widths` in which "x x" is to dark matter."""

    dark_matter = optional[str]("dirac")
    """Or "majorana" or "scalar"."""


def _size_of_mixing(model: Any, speed: float) -> float:
    return float(abs(model.eps))


MIXING = Observable("eps", "", r"\epsilon", _size_of_mixing)


_RATES = (
    *("open_cross_sections", "annihilation_cross_sections", "annihilation_cross_section_funcs"),
    *("sigma_v", "dark_width", "scatterers", "spin_sum"),
)


def _doubt(model: Any) -> str:
    """Object if a subclass has rates of its own, and does not say that it is a dark photon."""
    for cls in type(model).__mro__:
        if "is_dark_photon" in vars(cls):
            break
        for name in _RATES:
            if name in vars(cls):
                return (
                    f"{cls.__name__} overrides {name}, but the laboratories assume the plain dark "
                    "photon, with elastic scattering. If that still holds, set is_dark_photon = "
                    "True on the subclass."
                )
    return ""


class _OnTheMixing(UpperLimits):
    """The signal is eps over its limit, and the number of events goes as the square of that."""

    def log_likelihood(self, signal: Array) -> float:
        return super().log_likelihood(signal**2)


@attrs.frozen(kw_only=True, slots=False)
class Laboratory(Probe):
    """A search whose fit holds between two `masses`, in MeV. Outside them there is no bound."""

    masses: tuple[float, float]
    experiment: str = attrs.field(default=attrs.Factory(attrgetter("label"), takes_self=True))

    # A thermal relic that annihilates to electrons would spoil nucleosynthesis below this mass.
    marks = MappingProxyType({"BBN + CMB: no thermal\nrelic below (arXiv:1910.01649)": 3.7})

    data = _OnTheMixing(1.0, n_sigma=1.645)

    def sees(self, point: Point) -> Any:
        """Return the model's process, the numbers that the search depends on, and any doubt."""
        if not DarkPhotonTraits(point.model).is_dark_photon:
            raise NotApplicableError(
                f"{self.label} bounds the mixing of a dark photon, which this model is not."
            )
        return point.process.name, self.record(point), point.read(_doubt)

    def record(self, point: Point) -> Any:
        """Return those numbers."""
        raise NotImplementedError

    def bound(self, record: Any) -> float | str:
        """Return the largest eps allowed, or why there is no bound."""
        raise NotImplementedError

    def signal(self, seen: tuple[str, Any, str]) -> Array:
        """Return an eps of 1 over the largest allowed."""
        bound = self.bound(seen[1])
        return np.array([0.0 if isinstance(bound, str) else 1 / bound])

    def conclude(self, seen: tuple[str, Any, str], signal: Array, data: Data) -> Limit:
        """Return the largest eps allowed."""
        (process, record, doubt), (value, _) = seen, data.excluded(signal)
        reason = str(self.bound(record)) if math.isinf(value) else ""
        said = self._assumptions(self.speed)
        return Limit(value, process, reason=reason, convention=said, observable=MIXING, doubt=doubt)
