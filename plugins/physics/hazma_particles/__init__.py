"""Particles, their decays, and the two-body channels made of them."""

from hazma_core import SpectrumChannel, hookimpl
from hazma_particles._dalitz import DalitzPoints
from hazma_particles._decays import charged_pion_photons, decay_spectrum
from hazma_particles._distribution import EnergyDistribution
from hazma_particles._modes import Mode
from hazma_particles._names import SPECIES, can_have_charge, meson, particle_named
from hazma_particles._species import Particle, Species
from hazma_particles._two_body import TwoBodyChannel
from hazma_particles._weights import rho_propagator

__all__ = [
    "DalitzPoints",
    "EnergyDistribution",
    "Mode",
    "Particle",
    "TwoBodyChannel",
    "can_have_charge",
    "charged_pion_photons",
    "decay_spectrum",
    "meson",
    "particle_named",
    "rho_propagator",
]

_FINAL_STATES = ("g g", "e+ e-", "mu+ mu-", "pi+ pi-", "pi0 pi0", "pi0 g", "k+ k-", "kl ks")


@hookimpl
def hazma_particles() -> dict[str, Species]:
    """Register each particle under its short and its long name."""
    return SPECIES


@hookimpl
def hazma_channels() -> dict[str, SpectrumChannel]:
    """Register the two-body final states, named without their charges."""
    return {
        state.replace("+", "").replace("-", ""): TwoBodyChannel(*map(particle_named, state.split()))
        for state in _FINAL_STATES
    }
