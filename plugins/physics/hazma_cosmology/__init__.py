"""The standard cosmology: its plasma, and the dark matter's history in it."""

from hazma_cosmology._contact import Contact, Mediator, thermal_contact
from hazma_cosmology._decoupling import kinetic_decoupling
from hazma_cosmology._doubts import freeze_out_doubts
from hazma_cosmology._freeze_out import OMEGA_H2, FreezeOut
from hazma_cosmology._plasma import (
    HUBBLE_H,
    PLANCK_MASS,
    plasma_at,
)
from hazma_cosmology._radiation import STANDARD_N_EFF, n_eff_at
from hazma_cosmology._relic import Relic, Share, as_fraction, omega_if_thermal, relic_at, share_at
from hazma_cosmology._scattering import momentum_exchange

__all__ = [
    "HUBBLE_H",
    "OMEGA_H2",
    "PLANCK_MASS",
    "STANDARD_N_EFF",
    "Contact",
    "FreezeOut",
    "Mediator",
    "Relic",
    "Share",
    "as_fraction",
    "freeze_out_doubts",
    "kinetic_decoupling",
    "momentum_exchange",
    "n_eff_at",
    "omega_if_thermal",
    "plasma_at",
    "relic_at",
    "share_at",
    "thermal_contact",
]
