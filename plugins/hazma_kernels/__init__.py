"""Cython kernels for boosts, radiation and kinematics.

The names of `hazma_particles` and `hazma_mediators`, which build on these, are found here too.
"""

import importlib
from typing import TYPE_CHECKING

from hazma_kernels._boost import RestFrame, boost
from hazma_kernels._fsr import collinear_radiation, pair_radiation
from hazma_kernels._kinematics import pair_speed, rapidity, two_body_energy, two_body_momentum

if TYPE_CHECKING:
    from hazma_mediators import (
        COUPLING_BOUNDS,
        MASS_BOUNDS,
        MediatorModel,
        photon_method,
        positron_method,
    )
    from hazma_particles import (
        EnergyDistribution,
        Particle,
        TwoBodyChannel,
        charged_pion_photons,
        decay_spectrum,
        particle_named,
    )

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
    "collinear_radiation",
    "decay_spectrum",
    "pair_radiation",
    "pair_speed",
    "particle_named",
    "photon_method",
    "positron_method",
    "rapidity",
    "two_body_energy",
    "two_body_momentum",
]


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    particles = importlib.import_module("hazma_particles")
    home = particles if name in particles.__all__ else importlib.import_module("hazma_mediators")
    return getattr(home, name)
