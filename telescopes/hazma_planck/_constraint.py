"""`CmbConstraint`: the limit from p_ann = f_eff <sigma v> / mx (arXiv:1907.11846, section 8)."""

import math
import warnings
from functools import partial
from typing import Any, NamedTuple, Self

import attrs
import numpy as np

from hazma_core import Data, Event, InputError, Limit, Model, NotApplicableError
from hazma_core._moved import gained
from hazma_core._retired import retired
from hazma_core.support import Array, Quantity, as_positive, one_of, pair_factor
from hazma_cosmology import kinetic_decoupling
from hazma_evaluation import BaseProbe, Point, UpperLimits, point_of, warn_of
from hazma_planck._deposition import deposited
from hazma_theory import Parameter

P_ANN = 3.5e-31
"""cm^3/(s MeV), from Planck's temperature and polarisation (arXiv:1807.06209)."""

P_ANN_LENSING = 3.3e-31
P_ANN_LENSING_BAO = 3.2e-31

RECOMBINATION_TEMPERATURE = 0.235e-6
"""MeV."""


def speed_at_recombination(mx: Quantity, x_kd: float = 1e-4) -> float:
    """Return the dark matter's speed over c, if it decoupled at the temperature `x_kd` mx."""
    mass, x_kd = as_positive(mx, "MeV", "mx"), as_positive(x_kd, "", "x_kd")
    return min(2 * RECOMBINATION_TEMPERATURE / (mass * math.sqrt(x_kd)), 1.0)


def _as_x_kd(value: object) -> float | str:
    if isinstance(value, str) and value.strip().isalpha():
        return one_of("x_kd", value.strip().lower(), ["model"])
    return as_positive(value, "", "x_kd")


class _Recombination(NamedTuple):
    """An annihilation at that time, the model's `pair_factor`, and why its speed is doubtful."""

    event: Event
    pair_factor: float
    doubt: str


class _Injection(UpperLimits):
    """Planck's p_ann is a Gaussian, -0.48 +- 1.754 where the limit is 3.2 (arXiv:2405.17548)."""

    def log_likelihood(self, signal: Array) -> float:
        p_ann = 3.2 * float(signal[0] / self.limits[0])
        return -((p_ann + 0.48) ** 2 - 0.48**2) / 1.754**2 / 2


@gained(fingerprint="")
@retired("sees_only_products")
@attrs.frozen
class CmbConstraint(BaseProbe):
    """A bound on <sigma v> at recombination.

    Attributes:
        p_ann: the bound on f_eff <sigma v> / mx, in cm^3/(s MeV).
        x_kd: the temperature of kinetic decoupling over mx. It sets the speed. With "model" it
            is worked out from the model's scattering, and the rates are averaged over the speeds.
        dirac_factor: whether dark matter that is not self-conjugate injects half as much,
            as it does in the gamma-ray flux. The paper leaves that factor out.
    """

    p_ann: float = attrs.field(
        default=P_ANN, converter=partial(as_positive, unit="cm3 s-1 MeV-1", name="p_ann")
    )
    x_kd: float | str = attrs.field(default=1e-4, converter=_as_x_kd)
    dirac_factor: bool = attrs.field(
        default=False, converter=partial(Parameter(False).convert, "dirac_factor")
    )
    label: str = "Planck"
    source: str = "arXiv:1807.06209; f_eff from arXiv:1506.03811"
    fingerprint: str = attrs.field(default="", repr=False)

    silence, family, topic = "no photons or electrons", "Planck", "cmb"

    def __attrs_post_init__(self) -> None:
        if not (isinstance(self.x_kd, str) or 1e-15 <= self.x_kd <= 1) or self.p_ann > 1e-15:
            raise InputError(
                f"x_kd is {self.x_kd} and p_ann is {self.p_ann:g}, where about 1e-4 and "
                f"{P_ANN:g} are usual. Are they swapped?"
            )
        if self.p_ann > 100 * P_ANN:
            warnings.warn(
                f"p_ann is {self.p_ann:g} cm3/(s MeV), where {P_ANN:g} is usual. If it is per GeV, "
                f"write '{self.p_ann:g} cm3/(s GeV)'.",
                stacklevel=1,
            )

    def replace(self, **changes: Any) -> Self:
        """Return a copy with some attributes changed. A value of None changes nothing."""
        known = attrs.fields_dict(CmbConstraint)
        news = {one_of("setting", key, known): v for key, v in changes.items() if v is not None}
        return attrs.evolve(self, **news)

    @property
    def convention(self) -> str:
        """What must be said beside its limits."""
        dirac = "with the factor 2 for Dirac" if self.dirac_factor else "no factor for Dirac"
        x_kd = "from the model" if isinstance(self.x_kd, str) else f"= {self.x_kd:g}"
        return f"p_ann = {self.p_ann:g} cm^3/(s MeV), {dirac} dark matter, x_kd {x_kd}"

    @property
    def data(self) -> Data:
        """The bound on p_ann."""
        return _Injection(self.p_ann)

    def sees(self, point: Point) -> _Recombination:
        """Return an annihilation at the speed of recombination."""
        if point.process.order != 2:
            raise NotApplicableError(
                "Planck's p_ann bounds annihilation, not decay: use planck-decay."
            )
        if isinstance(self.x_kd, str):
            decoupling = point.read(kinetic_decoupling)
            speed: float = decoupling.speeds(RECOMBINATION_TEMPERATURE)
            doubt = decoupling.doubt
        else:
            speed, doubt = speed_at_recombination(point.model.mx, self.x_kd), ""
        return _Recombination(point.event(speed), pair_factor(point.model), doubt)

    def signal(self, seen: _Recombination) -> Array:
        """Return p_ann in cm^3/(s MeV), for a <sigma v> of 1."""
        event = seen.event
        # The paper's p_ann is that of self-conjugate dark matter, whose factor is 1 / (2 mx^2).
        factor = event.factor if self.dirac_factor else event.factor * seen.pair_factor
        return np.array([2 * event.mx * factor * sum(_efficiencies(event))])

    def conclude(self, seen: _Recombination, signal: Array, data: Data) -> Limit:
        """Return the largest <sigma v> allowed, at the speed of recombination."""
        limit = BaseProbe.conclude(self, seen.event, signal, data)
        if self.dirac_factor and seen.pair_factor == 1:
            said = f"{limit.convention}; this model is self-conjugate, so it gets no such factor"
            limit = attrs.evolve(limit, convention=said)
        return attrs.evolve(limit, doubt=seen.doubt) if seen.doubt else limit

    def efficiencies(self, model: Model) -> tuple[float, float]:
        """Return the parts of f_eff from photons, and from electrons and positrons."""
        seen = self.sees(point_of(model))
        warn_of(seen.doubt)
        return _efficiencies(seen.event)


def _efficiencies(event: Event) -> tuple[float, float]:
    e_cm = event.process.energy(event.mx, event.speed)
    photons = deposited(event.products("photon"), "photon")
    positrons = deposited(event.products("positron"), "electron")
    return photons / e_cm, 2 * positrons / e_cm
