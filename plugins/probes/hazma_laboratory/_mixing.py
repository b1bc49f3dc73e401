"""What the laboratories share: they bound eps, of a model that says it is a dark photon."""

import math
from operator import attrgetter
from types import MappingProxyType
from typing import Any

import attrs

from hazma_core import Limit, Model, NotApplicableError, Observable
from hazma_core.support import ModelTraits, optional, process_for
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


@attrs.frozen(kw_only=True, slots=False)
class Laboratory(Probe):
    """A search whose fit holds between two `masses`, in MeV. Outside them there is no bound."""

    masses: tuple[float, float]
    experiment: str = attrs.field(default=attrs.Factory(attrgetter("label"), takes_self=True))

    # A thermal relic that annihilates to electrons would spoil nucleosynthesis below this mass.
    marks = MappingProxyType({"BBN + CMB: no thermal\nrelic below (arXiv:1910.01649)": 3.7})

    def bound(self, model: Any) -> float | str:
        """Return the largest eps allowed, or why there is no bound."""
        raise NotImplementedError

    def limit(self, model: Model) -> Limit:
        """Return the largest eps allowed."""
        if not DarkPhotonTraits(model).is_dark_photon:
            raise NotApplicableError(
                f"{self.label} bounds the mixing of a dark photon, which this model is not."
            )
        bound = self.bound(model)
        value, reason = (math.inf, bound) if isinstance(bound, str) else (bound, "")
        said = self.once("said", lambda: self.convention)
        return Limit(value, process_for(model), reason=reason, convention=said, observable=MIXING)
