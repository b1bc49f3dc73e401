"""`BlackHoles`: a decay, with the Hawking rate in place of a width times a spectrum."""

import math
from typing import Any

import attrs

from hazma_black_holes._hawking import GRAM, SOLAR_MASS, emission_rates, lifetime, temperature
from hazma_black_holes._population import LIGHTEST, HawkingRadiation, population, sources
from hazma_core import PARTICLES, Event, Observable, Process, Spectrum
from hazma_core.constants import HALO_SPEED
from hazma_core.support import Quantity, Values, one_of
from hazma_evaluation import Point, point_of, warn_of
from hazma_theory import TheoryGammaRayLimits, parameter, parametrized

_QUARKS = 5e14 * GRAM
_ROUNDING = 1 - 1e-9
_UNITS = {"g": GRAM, "kg": 1e3 * GRAM, "Msun": SOLAR_MASS * GRAM}


def _fraction(model: Any, speed: float) -> float:
    return float(model.f_pbh)


def _per_hole(model: Any) -> float:
    return float(1 / model.mx)


EVAPORATION = Process(
    "evaporation",
    1,
    Observable("f_PBH", "", r"f_\mathrm{PBH}", _fraction),
    _per_hole,
    event="one black hole in a second",
)


@parametrized
class BlackHoles(TheoryGammaRayLimits):
    """Primordial black holes of one mass or a log-normal. Its limits are on f_PBH.

    Spectra are rates, in 1/(MeV s), for each `mx` of the black holes' mass.
    """

    display_name = "Primordial black holes"

    mx: float = parameter(
        1e16 * GRAM,
        "mass today, or the centre of the log-normal; write its unit, as in 1e16g",
        "MeV",
        positive=True,
        bounds=(1e11 * GRAM * _ROUNDING, 1e36 * GRAM),
        symbol=r"M_\mathrm{PBH}",
        units=_UNITS,
    )
    sigma: float = parameter(
        0.0, "width of the log-normal in ln M, or 0 for one mass", bounds=(0, 3), symbol=r"\sigma"
    )
    f_pbh: float = parameter(
        1.0, "their share of the dark matter", bounds=(0, math.inf), symbol=r"f_\mathrm{PBH}"
    )

    process, fsr = EVAPORATION, "altarelli-parisi"
    own_fraction = "f_pbh"
    validity = (
        "Above 1e15 g, with no spin or charge. Electrons have a massless particle's greybody "
        "factor, which gives 1.5% too many at 1e16 g, 17% at 4e16 g and 40% from 8e16 g."
    )
    source = "arXiv:2010.04797; Page, Phys. Rev. D 13, 198"

    @property
    def mass_range(self) -> tuple[float, float]:
        """From the lightest that keep their mass, to those that no data bound."""
        return LIGHTEST, 3e17 * GRAM * math.exp(min(4 * self.sigma**2, 16))

    @property
    def temperature(self) -> float:
        """That of a black hole of mass `mx`, in MeV."""
        return temperature(self.mx)

    @property
    def energy_scale(self) -> float:
        """The energy in MeV above which little is emitted."""
        return population(self.mx, self.sigma).endpoint / 3

    @property
    def convention(self) -> str:
        """The cut, if there is one. The light tail gives most of the signal."""
        if not self.sigma:
            return ""
        return "the log-normal, whose light tail counts most, is cut at 1e15 g, not renormalised"

    def lifetime(self) -> float:
        """Return the time in s that a black hole of mass `mx` has left."""
        return lifetime(self.mx)

    def emission_rates(self) -> dict[str, float]:
        """Return how many of each particle a black hole of mass `mx` emits, in 1/s.

        Antiparticles are included. What they radiate, or decay to, is not.
        """
        return emission_rates(self.mx)

    def validity_problem(self, e_cm: float | None = None) -> str | None:
        """Object to black holes that are evaporating away."""
        if self.mx >= LIGHTEST * _ROUNDING:
            return None
        if self.sigma:
            return "The log-normal is centred below its cut at 1e15 g, so most of it is left out."
        problems = ["Below 1e15 g, a black hole's mass today is well below its initial mass."]
        if self.mx < _QUARKS * _ROUNDING:
            problems.append("Below 5e14 g, a black hole emits quarks, for which pions stand in.")
        return "\n".join(problems)

    def products_by_channel(
        self, particle: str = "photon", speed: float = HALO_SPEED
    ) -> dict[str, Spectrum]:
        """Return the "primary" `particle`s, and those from each kind of parent."""
        if one_of("particle", particle, (*PARTICLES, "neutrino")) == "neutrino":
            flavours = [self.products_by_channel(one) for one in PARTICLES if one.startswith("nu")]
            return {key: Spectrum.mix((1.0, one[key]) for one in flavours) for key in flavours[0]}
        warn_of(self.validity_problem(), once_for=self)
        return dict(sources(self.mx, self.sigma, particle, self.fsr != "none"))

    def products(self, particle: str = "photon", speed: float = HALO_SPEED) -> Spectrum:
        """Return the rate of `particle`s: "photon", "positron", a flavour or "neutrino"."""
        return Spectrum.mix((1.0, part) for part in self.products_by_channel(particle).values())

    def total_spectrum(self, e_gams: Quantity) -> Values:
        """Return the photons' d2N/dE dt."""
        return self.products("photon")(e_gams)

    def total_positron_spectrum(self, e_ps: Quantity) -> Values:
        """Return the positrons' d2N/dE dt, in total energy."""
        return self.products("positron")(e_ps)


class _HolesPoint(Point):
    """The event of black holes is a value, which f_PBH does not change."""

    def _event(self, speed: float) -> Event:
        holes, process = self.model, self.process
        for name in ("products", "products_by_channel"):
            if getattr(getattr(holes, name), "__func__", None) is not getattr(BlackHoles, name):
                return super()._event(speed)
        if speed != HALO_SPEED:
            return attrs.evolve(self.event(HALO_SPEED), speed=speed)
        warn_of(holes.validity_problem(), once_for=holes)
        channels = ((HawkingRadiation(holes.mx, holes.sigma), 1.0),)
        return Event(holes.mx, process, process.factor(holes), speed, holes.mx, holes.fsr, channels)


point_of.register(BlackHoles, _HolesPoint)
