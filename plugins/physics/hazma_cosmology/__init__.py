"""The standard cosmology: its plasma, and when dark matter stops scattering in it."""

from hazma_cosmology._decoupling import kinetic_decoupling
from hazma_cosmology._plasma import (
    HUBBLE_H,
    PLANCK_MASS,
    plasma_at,
)
from hazma_cosmology._scattering import momentum_exchange

__all__ = [
    "HUBBLE_H",
    "PLANCK_MASS",
    "kinetic_decoupling",
    "momentum_exchange",
    "plasma_at",
]
