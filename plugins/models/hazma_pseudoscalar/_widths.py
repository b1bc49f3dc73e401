"""A pseudoscalar's widths (arXiv:1708.00443, arXiv:2012.12272 and arXiv:1811.03474)."""

import math
from typing import NamedTuple

from hazma_kernels import pair_speed
from hazma_kernels.constants import ALPHA, ELECTRON_MASS, MUON_MASS, NEUTRAL_PION_MASS

LEPTONS = {"e e": ELECTRON_MASS, "mu mu": MUON_MASS}
THREE_PIONS = 3 * NEUTRAL_PION_MASS
NO_HADRONS = (
    "With a coupling to quarks, three pions take over above 405 MeV, and they are left out."
)
NEAR_THE_PION = "Within 1 MeV of the neutral pion's mass, the mixing with it is not small."
_PION, _ETA, _ETA_PRIME = (NEUTRAL_PION_MASS, 7.8e-6), (547.862, 1.31e-3), (957.78, 0.188)


def triangle(tau: float) -> complex:
    """Return tau f(tau)^2, the loop of a fermion with tau = 4 m^2 / Q^2 between two photons."""
    if tau >= 1:
        return tau * math.asin(tau**-0.5) ** 2
    return tau * complex(math.pi / 2, math.log((1 + math.sqrt(1 - tau)) / math.sqrt(tau))) ** 2


def _lepton_loop(lepton_mass: float, mass: float) -> complex:
    tau = (2 * lepton_mass / mass) ** 2
    return -1 / (3 * tau) - 8 / (45 * tau**2) if tau > 1e4 else 1 - triangle(tau)


def yukawa_width(coupling: float, mass: float, fermion_mass: float) -> float:
    """Return the width to a pair of Dirac fermions."""
    return coupling**2 * mass * pair_speed(mass, fermion_mass) / (8 * math.pi)


class Couplings(NamedTuple):
    """Each coefficient c over the scale f, in 1/MeV."""

    photon: float
    electron: float
    muon: float
    up: float
    down: float
    strange: float

    @property
    def has_quarks(self) -> bool:
        """Whether it couples to any."""
        return bool(self.up or self.down or self.strange)

    def widths(self, mass: float) -> dict[str, float]:
        """Return the widths in MeV of a pseudoscalar of this `mass`."""
        return {
            "e e": yukawa_width(self.electron * ELECTRON_MASS, mass, ELECTRON_MASS),
            "mu mu": yukawa_width(self.muon * MUON_MASS, mass, MUON_MASS),
            "g g": (ALPHA * abs(self._to_photons(mass))) ** 2 * mass**3 / (64 * math.pi**3),
        }

    def _to_photons(self, mass: float) -> complex:
        total = self.photon + self.electron * _lepton_loop(ELECTRON_MASS, mass)
        total += self.muon * _lepton_loop(MUON_MASS, mass)
        mixings = {
            _PION: (self.up - self.down) / 2,
            _ETA: 4 * (self.up + self.down - self.strange) / 9,
            _ETA_PRIME: 7 * (self.up + self.down + 2 * self.strange) / 18,
        }
        for (meson, width), mixing in mixings.items():
            total += mixing * mass**2 / complex((mass - meson) * (mass + meson), meson * width)
        return total

    def peaks(self) -> list[tuple[float, float]]:
        """Return the mass and width in MeV of each meson that it mixes with."""
        return [_PION, _ETA, _ETA_PRIME] if self.has_quarks else []

    def problems(self, mass: float, energy: float) -> str | None:
        """Return what is doubtful for a pseudoscalar of this `mass`, in an event of an `energy`."""
        causes = {
            NO_HADRONS: self.has_quarks and energy > THREE_PIONS,
            NEAR_THE_PION: self.has_quarks and abs(mass - NEUTRAL_PION_MASS) < 1,
        }
        return "\n".join(cause for cause, holds in causes.items() if holds) or None
