"""The ingredients of the CMB limit. `f_eff_ep` takes the kinetic energy."""

import hazma_planck as _planck
from hazma._missing import missing as _missing

p_ann_planck_temp_pol = _planck.P_ANN
p_ann_planck_temp_pol_lensing = _planck.P_ANN_LENSING
p_ann_planck_temp_pol_lensing_bao = _planck.P_ANN_LENSING_BAO

f_eff_g = _planck.efficiency_curve("photon")
f_eff_ep = _planck.efficiency_curve("electron")
vx_cmb = _planck.speed_at_recombination

__all__ = [name for name in dir() if not name.startswith("_")]
__getattr__ = _missing(__name__)
