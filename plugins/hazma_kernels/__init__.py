"""Cython kernels for decays, radiation and boosts, and the two-body channels made of them."""

from hazma_core import SpectrumChannel, hookimpl
from hazma_kernels._boost import RestFrame, boost
from hazma_kernels._decays import charged_pion_photons, decay_spectrum
from hazma_kernels._distribution import EnergyDistribution
from hazma_kernels._fsr import pair_radiation
from hazma_kernels._kinematics import pair_speed, two_body_momentum
from hazma_kernels._mediator import (
    COUPLING_BOUNDS,
    MASS_BOUNDS,
    MediatorModel,
    photon_method,
    positron_method,
)
from hazma_kernels._names import particle_named
from hazma_kernels._species import Particle
from hazma_kernels._two_body import TwoBodyChannel

__all__ = [
    "COUPLING_BOUNDS",
    "MASS_BOUNDS",
    "EnergyDistribution",
    "MediatorModel",
    "Particle",
    "RestFrame",
    "TwoBodyChannel",
    "boost",
    "charged_pion_photons",
    "decay_spectrum",
    "pair_radiation",
    "pair_speed",
    "particle_named",
    "photon_method",
    "positron_method",
    "two_body_momentum",
]

_FINAL_STATES = ("g g", "e+ e-", "mu+ mu-", "pi+ pi-", "pi0 pi0", "pi0 g", "k+ k-", "kl ks")


@hookimpl
def hazma_channels() -> dict[str, SpectrumChannel]:
    """Register the two-body final states, named without their charges."""
    return {
        state.replace("+", "").replace("-", ""): TwoBodyChannel(*map(particle_named, state.split()))
        for state in _FINAL_STATES
    }
