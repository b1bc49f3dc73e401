"""Particles, their decays, and the two-body channels made of them."""

from hazma_core import SpectrumChannel, hookimpl
from hazma_particles._decays import charged_pion_photons, decay_spectrum
from hazma_particles._distribution import EnergyDistribution
from hazma_particles._names import particle_named
from hazma_particles._species import Particle
from hazma_particles._two_body import TwoBodyChannel

__all__ = [
    "EnergyDistribution",
    "Particle",
    "TwoBodyChannel",
    "charged_pion_photons",
    "decay_spectrum",
    "particle_named",
]

_FINAL_STATES = ("g g", "e+ e-", "mu+ mu-", "pi+ pi-", "pi0 pi0", "pi0 g", "k+ k-", "kl ks")


@hookimpl
def hazma_channels() -> dict[str, SpectrumChannel]:
    """Register the two-body final states, named without their charges."""
    return {
        state.replace("+", "").replace("-", ""): TwoBodyChannel(*map(particle_named, state.split()))
        for state in _FINAL_STATES
    }
