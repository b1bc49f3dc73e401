"""The effective theory of the appendix of arXiv:1907.11846."""

import math

from hazma_kernels import pair_speed
from hazma_kernels.constants import CHARGED_PION_MASS, NEUTRAL_PION_MASS
from hazma_theory import Theory, parameter, parametrized


@parametrized
class PionContact(Theory):
    """Dirac dark matter with a scalar contact coupling to pions."""

    mx: float = parameter(200.0, "dark matter mass", "MeV", positive=True)
    c1: float = parameter(1.0, "coupling to charged pions", symbol="c_1")
    c2: float = parameter(1.0, "coupling to neutral pions", symbol="c_2")
    lam: float = parameter(1e5, "cutoff scale", "MeV", positive=True)

    fsr = "scalar"
    source = "arXiv:1907.11846"

    def open_cross_sections(self, e_cm: float) -> dict[str, float]:
        """Return the cross sections in MeV^-2, by final state; zero if it is closed."""
        return {
            "pi pi": self._sigma(self.c1**2 / 32, CHARGED_PION_MASS, e_cm),
            "pi0 pi0": self._sigma(self.c2**2 / 8, NEUTRAL_PION_MASS, e_cm),
        }

    def _sigma(self, strength: float, pion_mass: float, e_cm: float) -> float:
        speeds = pair_speed(e_cm, self.mx) * pair_speed(e_cm, pion_mass)
        return strength * speeds / (math.pi * self.lam**2)
