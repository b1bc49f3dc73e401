"""A sterile neutrino's decays (arXiv:1805.08567, arXiv:2007.03701; Pal and Wolfenstein 1982).

Each width is for a mixing of sin^2 theta = 1, and includes the conjugate mode.
"""

import math
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from hazma_core.support import Array
from hazma_kernels import two_body_energy, two_body_momentum
from hazma_kernels.constants import ALPHA, FERMI_CONSTANT, NEUTRAL_PION_MASS, PION_DECAY_CONSTANT
from hazma_particles import particle_named
from hazma_sterile._density import energy_density

NEUTRINOS = {"e": "ve", "mu": "vm", "tau": "vt"}
_SIN2_WEAK = 0.2312
# Each one's decay constant in MeV, times its element of the CKM matrix.
_CHARGED_MESONS = {"pi": PION_DECAY_CONSTANT * 0.97373, "k": 110.1 * 0.2243}


@cache
def mass_of(name: str) -> float:
    """Return a particle's mass in MeV."""
    return particle_named(name).species.mass


@cache
def crowded_rule(count: int) -> tuple[Array, Array]:
    """Return a Gauss rule on (0, 1) whose nodes crowd at the ends, to absorb roots there."""
    nodes, steps = np.polynomial.legendre.leggauss(count)
    angles = np.pi / 4 * (1 + nodes)
    return np.sin(angles) ** 2, np.pi / 4 * np.sin(2 * angles) * steps


class Leptonic(NamedTuple):
    """A decay to an antilepton, a lepton and a neutrino, named in that order.

    Attributes:
        left, right: the couplings of the first two's chiral currents.
        multiplicity: how many times the squared amplitude counts.
    """

    names: tuple[str, str, str]
    left: float
    right: float
    multiplicity: float = 2.0

    @property
    def masses(self) -> list[float]:
        """In MeV."""
        return [mass_of(name) for name in self.names]

    @property
    def is_a_pair(self) -> bool:
        """Whether the first two are each other's antiparticle."""
        return self.names[0] == self.names[1]

    def density(self, mass: float, index: int, energies: Array) -> Array:
        """Return one particle's `energy_density`. A pair is averaged over both orders."""
        left, right = self.left**2, self.right**2
        if self.is_a_pair:
            left = right = (left + right) / 2
        mixed = self.left * self.right
        return energy_density(mass, self.masses, left, right, mixed, index, energies)

    def width(self, mass: float) -> float:
        """Return the width in MeV."""
        masses = self.masses
        if mass <= sum(masses) * (1 + 1e-7):
            return 0.0
        if any(masses):
            (places, steps), own = crowded_rule(64), masses[0]
            span = two_body_energy(mass, own, masses[1]) - own
            area = span * float(self.density(mass, 0, own + span * places) @ steps)
        else:
            area = (self.left**2 + self.right**2) * mass**5 / 192
        return self.multiplicity * FERMI_CONSTANT**2 * area / math.pi**3


@cache
def leptonic_modes(flavor: str) -> dict[str, Leptonic]:
    """Return the three-body decays by their final states."""
    own, modes = NEUTRINOS[flavor], {}
    for lepton in ("e", "mu"):
        left = _SIN2_WEAK - 1 / 2 + (lepton == flavor)
        modes[f"{own} {lepton} {lepton}"] = Leptonic((lepton, lepton, own), left, _SIN2_WEAK)
    if flavor != "tau":
        other = "mu" if flavor == "e" else "e"
        modes[f"{NEUTRINOS[other]} e mu"] = Leptonic((other, flavor, NEUTRINOS[other]), 1.0, 0.0)
    for neutrino in NEUTRINOS.values():
        count = 4.0 if neutrino == own else 2.0
        modes[f"{own} {neutrino} {neutrino}"] = Leptonic((neutrino, neutrino, own), 0.5, 0.0, count)
    return modes


def _to_a_charged_meson(mass: float, lepton: str, meson: str) -> float:
    a, b = ((mass_of(name) / mass) ** 2 for name in (lepton, meson))
    root_kallen = 2 * two_body_momentum(mass, mass_of(lepton), mass_of(meson)) / mass
    shape = max((1 - a) ** 2 - b * (1 + a), 0) * root_kallen
    return (FERMI_CONSTANT * _CHARGED_MESONS[meson]) ** 2 * mass**3 * shape / (4 * math.pi)


@lru_cache(maxsize=64)
def widths(mass: float, flavor: str) -> dict[str, float]:
    """Return each final state's width in MeV. Do not change the result."""
    own, recoil = NEUTRINOS[flavor], max(1 - (NEUTRAL_PION_MASS / mass) ** 2, 0)
    found = {
        f"{own} g": 9 * ALPHA * FERMI_CONSTANT**2 * mass**5 / (256 * math.pi**4),
        f"{own} pi0": (FERMI_CONSTANT * PION_DECAY_CONSTANT * recoil) ** 2
        * mass**3
        / (8 * math.pi),
    }
    for meson in _CHARGED_MESONS if flavor != "tau" else ():
        found[f"{flavor} {meson}"] = _to_a_charged_meson(mass, flavor, meson)
    return found | {state: mode.width(mass) for state, mode in leptonic_modes(flavor).items()}
