"""The standard cosmology: its plasma, its age, and when dark matter stops scattering in it."""

from hazma_cosmology._decoupling import Decoupling, kinetic_decoupling
from hazma_cosmology._plasma import (
    HUBBLE_H,
    PLANCK_MASS,
    plasma_at,
    too_short_lived,
)
from hazma_cosmology._scattering import momentum_exchange

__all__ = [
    "HUBBLE_H",
    "PLANCK_MASS",
    "Decoupling",
    "kinetic_decoupling",
    "momentum_exchange",
    "plasma_at",
    "too_short_lived",
]
