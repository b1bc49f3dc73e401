"""`WeakDecay`: the channel of a decay to three leptons."""

from functools import lru_cache, partial

import attrs

from hazma_core import Spectrum
from hazma_particles import EnergyDistribution, particle_named
from hazma_sterile._modes import Leptonic
from hazma_sterile._radiation import radiation_of_a_pair

_COARSE_BINS, _BINS = 192, 384
_BARELY_OPEN = 1 + 1e-6


@attrs.frozen
class WeakDecay:
    """Three leptons, with the matrix element of their `mode`."""

    mode: Leptonic

    @property
    def threshold(self) -> float:
        """The sum of the masses, in MeV."""
        return sum(self.mode.masses)

    def spectrum(self, particle: str, e_cm: float, fsr: str = "") -> Spectrum:
        """Return the `particle`s from decays and radiation; none below threshold."""
        return _products(self.mode, particle, e_cm, fsr != "none")


@lru_cache(maxsize=64)
def _products(mode: Leptonic, particle: str, mass: float, radiates: bool) -> Spectrum:
    masses, parts = mode.masses, []
    if mass <= sum(masses) * _BARELY_OPEN:
        return Spectrum()
    # The two of a pair have one distribution.
    for index, count in [(0, 2.0), (2, 1.0)] if mode.is_a_pair else [(0, 1.0), (1, 1.0), (2, 1.0)]:
        member = particle_named(mode.names[index])
        species, radiates_alone = member.species, radiates and not mode.is_a_pair
        is_a_source = particle == "photon" and species.charged and radiates_alone
        if species.decay or species.stable_as == particle or is_a_source:
            bins = _BINS if species.stable_as == particle else _COARSE_BINS
            edges = EnergyDistribution.bin_edges(masses, index, mass, bins)
            own = EnergyDistribution.from_density(partial(mode.density, mass, index), edges)
            parts.append((count, own.products(member, particle, radiates_alone)))
    if particle == "photon" and radiates and mode.is_a_pair and masses[0]:
        parts.append((1.0, radiation_of_a_pair(mode, mass)))
    return Spectrum.mix(parts)
