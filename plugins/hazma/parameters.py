"""Constants under their published names, in MeV."""

import hazma_black_holes as _holes
import hazma_cosmology as _cosmology
from hazma._missing import missing as _missing
from hazma_core import constants as _core
from hazma_kernels import constants as _particles
from hazma_particles import particle_named as _particle
from hazma_planck import RECOMBINATION_TEMPERATURE as _RECOMBINATION_TEMPERATURE
from hazma_relic import OMEGA_H2 as _OMEGA_H2

electron_mass = _particles.ELECTRON_MASS
muon_mass = _particles.MUON_MASS
neutral_pion_mass = _particles.NEUTRAL_PION_MASS
charged_pion_mass = _particles.CHARGED_PION_MASS
pion_mass_chiral_limit = (neutral_pion_mass + charged_pion_mass) / 2
charged_kaon_mass = _particles.CHARGED_KAON_MASS
neutral_kaon_mass = long_kaon_mass = short_kaon_mass = _particles.NEUTRAL_KAON_MASS
tau_mass = _particles.TAU_MASS
eta_mass = _particle("eta").species.mass
eta_prime_mass = _particle("etap").species.mass
rho_mass = _particle("rho").species.mass
omega_mass = _particle("omega").species.mass
phi_mass = _particle("phi").species.mass
standard_model_masses = {
    **{name: _particle(name).species.mass for name in ("e", "mu", "ve", "vm", "vt", "photon")},
    **{name: _particle(name).species.mass for name in ("pi", "pi0", "k", "k0", "kl", "ks")},
    **{name: _particle(name).species.mass for name in ("eta", "etap", "omega", "phi")},
    **dict.fromkeys(["rho", "rho0"], rho_mass),
    "tau": tau_mass,
    "a": 0.0,
    # Nothing here uses these masses. They are hazma 2.2.0's.
    **dict(zip("udscbth", (2.16, 4.67, 95.0, 1270.0, 4180.0, 172_900.0, 125_100.0), strict=True)),
}

alpha_em = _particles.ALPHA
qe = _particles.ELEMENTARY_CHARGE
GF = _particles.FERMI_CONSTANT
vh = _particles.HIGGS_VEV
fpi = _particles.PION_DECAY_CONSTANT

temp_cmb_formation = _RECOMBINATION_TEMPERATURE
omega_h2_cdm = _OMEGA_H2
sv_inv_MeV_to_cm3_per_s = _core.SIGMA_V_TO_CM3_PER_S
dimensionless_hubble_constant = _cosmology.HUBBLE_H
plank_mass = _cosmology.PLANCK_MASS

g_to_MeV = _holes.GRAM
MeV_to_g = 1 / g_to_MeV
Msun_to_g = _holes.SOLAR_MASS
g_to_Msun = 1 / Msun_to_g
s_to_inv_MeV = 1 / _core.HBAR

__all__ = [name for name in dir() if not name.startswith("_")]
__getattr__ = _missing(__name__)
