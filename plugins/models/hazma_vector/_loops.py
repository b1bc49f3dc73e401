"""The mixing of the L_mu - L_tau boson with the photon, through loops (arXiv:1803.05466)."""

import math

from hazma_kernels.constants import ELEMENTARY_CHARGE, MUON_MASS, TAU_MASS


def _vacuum_polarisation(lepton_mass: float, energy: float) -> complex:
    if energy**2 < 1e-3 * lepton_mass**2:  # The full form cancels here.
        return (energy / lepton_mass) ** 2 / 5
    r = (lepton_mass / energy) ** 2
    b = math.sqrt(abs(1 - 4 * r))
    if r >= 1 / 4:
        angle = complex(2 * math.atan2(1, b))
    else:
        angle = complex(math.log((1 + b) ** 2 / (4 * r)), -math.pi)
    return 5 / 3 + 4 * r - (1 + 2 * r) * b * angle


def lepton_mixing(energy: float) -> complex:
    """Return eps over the gauge coupling, for a boson that carries this `energy` in MeV."""
    running = _vacuum_polarisation(MUON_MASS, energy) - _vacuum_polarisation(TAU_MASS, energy)
    return ELEMENTARY_CHARGE / (12 * math.pi**2) * (2 * math.log(TAU_MASS / MUON_MASS) + running)
