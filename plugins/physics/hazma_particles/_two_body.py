"""`TwoBodyChannel`: a final state of two particles, exactly."""

from functools import cached_property

import attrs

from hazma_core import Spectrum
from hazma_core._retired import retired
from hazma_kernels import pair_radiation, two_body_energy
from hazma_particles._paper import as_in_the_paper
from hazma_particles._species import NOTHING, Particle


@retired("is_constant")
@attrs.frozen(cache_hash=True)
class TwoBodyChannel:
    """Two particles. A charged pair radiates as `fsr` says; unlike particles, collinearly."""

    first: Particle
    second: Particle

    @property
    def threshold(self) -> float:
        """The sum of the masses, in MeV."""
        return self.first.species.mass + self.second.species.mass

    @cached_property
    def as_in_the_paper(self) -> "TwoBodyChannel":
        """The same with the pions of arXiv:1907.11846."""
        return TwoBodyChannel(as_in_the_paper(self.first), as_in_the_paper(self.second))

    def spectrum(self, particle: str, e_cm: float, fsr: str = "altarelli-parisi") -> Spectrum:
        """Return the `particle`s from decays and radiation; none below threshold."""
        one, other = self.first.species, self.second.species
        if e_cm < one.mass + other.mass or e_cm <= 0:
            return NOTHING
        if one is other and particle == "photon":
            radiation = pair_radiation(e_cm, one.mass, one.fermion, fsr) if one.charged else NOTHING
            if one.stable_as == "positron":
                return radiation
            return Spectrum.mix(((2.0, one.in_flight(particle, e_cm / 2)), (1.0, radiation)))

        parts = []
        for member, partner in ((self.first, other), (self.second, one)):
            species = member.species
            energy = two_body_energy(e_cm, species.mass, partner.mass)
            for share, product in member.shares(particle):
                parts.append((share, species.in_flight(product, energy)))
            if particle == "photon" and fsr != "none":
                parts.append((1.0, species.radiation(energy)))
        return Spectrum.mix(parts)
