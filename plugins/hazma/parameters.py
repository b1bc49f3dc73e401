"""Constants under their published names, in MeV."""

from hazma_core import constants as _core
from hazma_kernels import constants as _particles
from hazma_planck import RECOMBINATION_TEMPERATURE as _RECOMBINATION_TEMPERATURE
from hazma_relic import OMEGA_H2 as _OMEGA_H2

electron_mass = _particles.ELECTRON_MASS
muon_mass = _particles.MUON_MASS
neutral_pion_mass = _particles.NEUTRAL_PION_MASS
charged_pion_mass = _particles.CHARGED_PION_MASS
charged_kaon_mass = _particles.CHARGED_KAON_MASS
neutral_kaon_mass = long_kaon_mass = short_kaon_mass = _particles.NEUTRAL_KAON_MASS

alpha_em = _particles.ALPHA
qe = _particles.ELEMENTARY_CHARGE
GF = _particles.FERMI_CONSTANT
vh = _particles.HIGGS_VEV
fpi = _particles.PION_DECAY_CONSTANT

temp_cmb_formation = _RECOMBINATION_TEMPERATURE
omega_h2_cdm = _OMEGA_H2
sv_inv_MeV_to_cm3_per_s = _core.SIGMA_V_TO_CM3_PER_S

__all__ = [name for name in dir() if not name.startswith("_")]
