"""The relic density, against Planck's."""

import math

import attrs

from hazma_core import NotApplicableError
from hazma_core.support import ModelTraits, as_positive
from hazma_cosmology import OMEGA_H2, omega_if_thermal, relic_at, share_at
from hazma_evaluation import Point
from hazma_universe._measurement import EXCLUDED, Measurement, Prediction

_MEASURED_TO = 0.0083  # Of Omega h^2.
_NEVER_THERMAL = (
    "The model was never thermal. Its Omega h^2 is that of a start in equilibrium, which only "
    "other physics could give."
)


def _as_error(value: float) -> float:
    return as_positive(value, "", "theory_error", or_zero=True)


@attrs.frozen(kw_only=True, slots=False)
class NotTooMuch(Measurement):
    """The model may be a part of the dark matter, but no more than all of it.

    Attributes:
        theory_error: that of the predicted Omega h^2, as a share of it.
    """

    quantity = "Omega h^2"

    theory_error: float = attrs.field(default=0.1, converter=_as_error)
    label: str = "Too much dark matter"
    source: str = "arXiv:1807.06209; Gondolo and Gelmini, Nucl. Phys. B360, 145; arXiv:1902.08623"

    @property
    def convention(self) -> str:
        """Its assumptions."""
        return (
            f"Omega h^2 from freeze-out or freeze-in in the standard cosmology, against "
            f"{OMEGA_H2:g} at 95%, with an error of {self.theory_error:.0%} on the prediction"
        )

    @property
    def _error(self) -> float:
        return math.hypot(_MEASURED_TO, self.theory_error)

    def predict(self, point: Point) -> Prediction:
        """Return Omega h^2."""
        if ModelTraits(point.model).thermal_cross_section is None:
            raise NotApplicableError("A relic density needs a model that annihilates.")
        if share_at(point).fraction is not None:
            return Prediction(reason="the fraction is given, so no relic density is needed")
        relic = point.once(relic_at)
        if not relic.origin:
            return self._if_never_thermal(point, relic.reason)
        return Prediction(relic.omega_h2, relic.doubt)

    def _if_never_thermal(self, point: Point, reason: str) -> Prediction:
        return Prediction(reason=reason)

    def allowed(self, value: float) -> float:
        """Return the most that is allowed."""
        return OMEGA_H2 * math.exp(math.sqrt(EXCLUDED) * self._error)

    def chi2(self, ratio: float) -> float:
        """Return that of a Gaussian in ln Omega."""
        return max(math.log(ratio) / self._error + math.sqrt(EXCLUDED), 0.0) ** 2


@attrs.frozen(kw_only=True, slots=False)
class AllOfTheDarkMatter(NotTooMuch):
    """The model must be all of the dark matter, so too little of it is excluded too."""

    replaces = "abundance"

    label: str = "Wrong abundance"

    def _if_never_thermal(self, point: Point, reason: str) -> Prediction:
        """It must not pass for want of a prediction."""
        return Prediction(omega_if_thermal(point), _NEVER_THERMAL)

    def allowed(self, value: float) -> float:
        """Return the most that is allowed, or below the measured value the least."""
        most = super().allowed(value)
        return OMEGA_H2**2 / most if value < OMEGA_H2 else most

    def ratio(self, value: float) -> float:
        """Return the factor by which the value is outside the allowed range."""
        factor = max(value, 1e-100) / self.allowed(value)
        return 1 / factor if value < OMEGA_H2 else factor
