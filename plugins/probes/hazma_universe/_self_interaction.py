"""The dark matter's scattering on itself, against the Bullet Cluster and groups of galaxies."""

import math
from collections.abc import Callable
from typing import ClassVar

import attrs

from hazma_core import InputError, NotApplicableError
from hazma_core.constants import LIGHT_SPEED
from hazma_core.support import ModelTraits, optional
from hazma_evaluation import Point
from hazma_theory import SelfScattering
from hazma_universe._born import transfer
from hazma_universe._measurement import EXCLUDED, Measurement, Prediction

_KM_PER_S = 1e5 / LIGHT_SPEED
_MATTERS = 1e-3  # Below this R, no doubt could change the verdict.
_BORN = "in the Born limit, with the weight 2 (1 - |cos theta|)"

_COLUMN = 0.217  # g/cm^2, that the Bullet's subcluster has crossed.
# The mass-to-light ratios of the subcluster and of the main cluster, which it had at first.
_SUBCLUSTER, _SUBCLUSTER_ERROR = 179.0, 11.0
_MAIN, _MAIN_ERROR = 203.0, 12.3

_MOST_IN_GROUPS = 1.1  # cm^2/g
_LEAST_FRACTION = 0.25


class _Declared(ModelTraits):
    self_scattering = optional[Callable[[], SelfScattering | None]](lambda: None)


def _record_at(point: Point) -> SelfScattering:
    declare = _Declared(point.model).self_scattering
    record = declare() if callable(declare) else declare
    if record is None:
        raise NotApplicableError(
            "The model does not say how its dark matter scatters on itself, in self_scattering()."
        )
    if not isinstance(record, SelfScattering):
        raise InputError(
            f"self_scattering() must return SelfScattering or None, not {record!r:.60}."
        )
    return record


@attrs.frozen(kw_only=True, slots=False)
class _SelfInteraction(Measurement):
    """It sums an `effect` over the particles and the antiparticles, which meet at one speed."""

    km_per_s: ClassVar[float]

    def effect(self, felt: float) -> float:
        """Return the quantity for particles that feel this sigma_T / m, in cm^2/g."""
        raise NotImplementedError

    def predict(self, point: Point) -> Prediction:
        """Return the sum. The rest of the dark matter does not scatter."""
        record = point.once(_record_at)
        like, unlike, doubt = transfer(record, point.model.mx, self.km_per_s * _KM_PER_S)
        abundance = point.abundance
        # Majorana particles have one cross section, so it is no matter how they are divided.
        particles = abundance.fraction / (1 + abundance.antiparticles)
        antiparticles = particles * abundance.antiparticles
        value = particles * self.effect(particles * like + antiparticles * unlike)
        value += antiparticles * self.effect(antiparticles * like + particles * unlike)
        if self.ratio(value) < _MATTERS:
            return Prediction(value)
        return Prediction(value, "\n".join(filter(None, (doubt, abundance.doubt))))


def _most_lost() -> float:
    """Solve the Bullet's chi^2 = 3.84, which is a quadratic in the share of the mass kept."""
    a = _MAIN**2 - EXCLUDED * _MAIN_ERROR**2
    b = _MAIN * _SUBCLUSTER
    c = _SUBCLUSTER**2 - EXCLUDED * _SUBCLUSTER_ERROR**2
    return 1 - (b - math.sqrt(b * b - a * c)) / a


_MOST_LOST = _most_lost()


@attrs.frozen(kw_only=True, slots=False)
class BulletCluster(_SelfInteraction):
    """Scattering would have stripped the subcluster of its dark matter, but not of its stars."""

    quantity = "share of mass lost"
    km_per_s = 3900.0

    label: str = "Bullet Cluster"
    source: str = "arXiv:2405.17548"

    @property
    def convention(self) -> str:
        """Its assumptions."""
        return (
            f"the subcluster's loss of mass at 95%, one-sided, from sigma_T at {self.km_per_s:g} "
            f"km/s {_BORN}; set for isotropic scattering, and up to 1.5 times too strong for "
            "forward scattering"
        )

    def effect(self, felt: float) -> float:
        """Return the chance that a particle is lost."""
        return -math.expm1(-_COLUMN * felt)

    def allowed(self, value: float) -> float:
        """Return the most that may be lost."""
        return _MOST_LOST

    def chi2(self, ratio: float) -> float:
        """Return that of the subcluster's mass-to-light ratio, if too little mass is left."""
        kept = max(1 - ratio * _MOST_LOST, 0.0)
        shortfall = max(_SUBCLUSTER - _MAIN * kept, 0.0)
        return shortfall**2 / (_SUBCLUSTER_ERROR**2 + (_MAIN_ERROR * kept) ** 2)


@attrs.frozen(kw_only=True, slots=False)
class GalaxyGroups(_SelfInteraction):
    """Scattering would have made the cores of groups of galaxies larger than they are."""

    quantity = "sigma_T/m"
    unit = "cm^2/g"
    km_per_s = 1150.0

    label: str = "Galaxy groups"
    source: str = "arXiv:2006.12515"

    @property
    def convention(self) -> str:
        """Its assumptions."""
        return (
            f"sigma_T/m at {self.km_per_s:g} km/s {_BORN}, averaged over all pairs of the dark "
            f"matter, against {_MOST_IN_GROUPS:g} cm^2/g at 95%; no bound below a fraction of "
            f"{_LEAST_FRACTION:g}"
        )

    def effect(self, felt: float) -> float:
        """Return sigma_T / m itself."""
        return felt

    def predict(self, point: Point) -> Prediction:
        """Return the mean sigma_T / m, unless too little of the dark matter scatters."""
        prediction = super().predict(point)
        if point.abundance.fraction < _LEAST_FRACTION:
            return Prediction(
                reason=f"it gives no bound on less than {_LEAST_FRACTION:.0%} of the dark matter"
            )
        return prediction

    def allowed(self, value: float) -> float:
        """Return the published limit."""
        return _MOST_IN_GROUPS
