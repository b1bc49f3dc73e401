"""The effective number of neutrinos, against Planck's."""

import math

import attrs

from hazma_core.support import as_positive
from hazma_cosmology import STANDARD_N_EFF, n_eff_at
from hazma_evaluation import Point
from hazma_universe._measurement import EXCLUDED, Measurement, Prediction


def _as_measured(value: float) -> float:
    return as_positive(value, "", "measured")


def _as_error(value: float) -> float:
    return as_positive(value, "", "error")


@attrs.frozen(kw_only=True, slots=False)
class NeutrinoCount(Measurement):
    """Light thermal particles heat the photons or the neutrinos, which lowers or raises N_eff.

    Its chi^2 is a Gaussian's, less that of the standard cosmology, and is never negative.

    Attributes:
        measured: the central value of N_eff.
        error: its standard deviation.
    """

    quantity = "N_eff"

    measured: float = attrs.field(default=2.99, converter=_as_measured)
    error: float = attrs.field(default=0.17, converter=_as_error)
    label: str = "N_eff"
    source: str = "arXiv:1807.06209; arXiv:1812.05605; arXiv:2001.04466"

    @property
    def convention(self) -> str:
        """Its assumptions."""
        return (
            f"N_eff against {self.measured:g} +- {self.error:g} at 95%, with chi^2 counted from "
            f"that of the standard {STANDARD_N_EFF:g}; each thermal species stays in equilibrium "
            "with the photons or the neutrinos; no other radiation; helium and deuterium are not "
            "computed"
        )

    @property
    def _standard_offset(self) -> float:
        return STANDARD_N_EFF - self.measured

    @property
    def _half_width(self) -> float:
        """The distance from the measured value at which chi^2 is 3.84."""
        return math.hypot(math.sqrt(EXCLUDED) * self.error, self._standard_offset)

    def predict(self, point: Point) -> Prediction:
        """Return N_eff, which does not depend on the model's share of the dark matter."""
        return Prediction(*point.once(n_eff_at))

    def allowed(self, value: float) -> float:
        """Return the nearer end of the allowed range."""
        return self.measured + math.copysign(self._half_width, value - self.measured)

    def ratio(self, value: float) -> float:
        """Return the distance from the measured value, over the most that is allowed."""
        return abs(value - self.measured) / self._half_width

    def chi2(self, ratio: float) -> float:
        """Return what a Gaussian's exceeds that of the standard cosmology by."""
        offset = ratio * self._half_width
        return max(offset**2 - self._standard_offset**2, 0.0) / self.error**2
