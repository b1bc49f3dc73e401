"""`Cascade`: a final state with a mediator in it, which decays in flight."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from hazma_core import Spectrum, SpectrumChannel
from hazma_kernels import RestFrame, two_body_energy
from hazma_kernels.constants import ELECTRON_MASS
from hazma_particles import decay_spectrum, particle_named

Modes = tuple[tuple[SpectrumChannel, float], ...]

_TOLERANCE = 2e-5


def rest_frame(modes: Modes, particle: str, mass: float, fsr: str) -> RestFrame:
    """Return the `particle`s from the decay of a mediator of this mass."""
    parts = [(fraction, channel.spectrum(particle, mass, fsr)) for channel, fraction in modes]
    spectrum = Spectrum.mix(parts)
    if spectrum.endpoint > mass:  # A channel need not state its endpoint.
        spectrum = Spectrum(
            spectrum.density, spectrum.breakpoints, spectrum.lines, mass, spectrum.smooth
        )
    return RestFrame(spectrum, ELECTRON_MASS if particle == "positron" else 0.0, _TOLERANCE)


kept_rest_frame = lru_cache(maxsize=64)(rest_frame)


class Decays(NamedTuple):
    """A mediator's decays, as a value. Called with a particle, it gives their spectrum at rest."""

    tabulate: Callable[..., RestFrame]
    modes: Modes
    mass: float
    fsr: str

    def __call__(self, particle: str) -> RestFrame:
        return self.tabulate(self.modes, particle, self.mass, self.fsr)


class Cascade(NamedTuple):
    """A mediator of a `mass` in MeV, with the particle `partner`, or with a second mediator."""

    mass: float
    at_rest: Callable[[str], RestFrame]
    partner: str | None
    has_papers_pions: bool

    @property
    def _other_mass(self) -> float:
        return particle_named(self.partner).species.mass if self.partner else self.mass

    @property
    def threshold(self) -> float:
        """The sum of the masses, in MeV."""
        return self.mass + self._other_mass

    def spectrum(self, particle: str, e_cm: float, fsr: str = "") -> Spectrum:
        """Return the `particle`s from both decays; none below threshold."""
        mass, other = self.mass, self._other_mass
        if e_cm < mass + other:
            return Spectrum(smooth=True)
        in_flight = self.at_rest(particle).boosted(two_body_energy(e_cm, mass, other), mass)
        if self.partner is None:
            return Spectrum.mix([(2.0, in_flight)])
        energy = two_body_energy(e_cm, other, mass)
        return in_flight + decay_spectrum(
            self.partner, particle, energy, paper=self.has_papers_pions
        )
