"""The named weights of three-body decays. The order of the products is that of `modes.csv`."""

import math
from functools import partial

import numpy as np
from numpy.typing import NDArray

from hazma_core.support import Array
from hazma_kernels.constants import CHARGED_PION_MASS
from hazma_particles._dalitz import DalitzPoints, Weight

_RHO_MASS, _RHO_WIDTH = 775.26, 147.4  # The fits of `hazma_hadrons` have a width of their own.
_PION_SQUARED = CHARGED_PION_MASS**2


def _pion_momentum(s: Array | float) -> Array:
    """Return that of each of two charged pions of squared mass `s`; zero below threshold."""
    momentum: Array = np.sqrt(np.maximum(s / 4 - _PION_SQUARED, 0))
    return momentum


def rho_propagator(s: Array) -> NDArray[np.complex128]:
    """Return the Breit-Wigner form with a p-wave width. It is 1 at s = 0."""
    p_wave = (_pion_momentum(s) / _pion_momentum(_RHO_MASS**2)) ** 3
    width = _RHO_WIDTH * _RHO_MASS / np.sqrt(s) * p_wave
    return np.asarray(_RHO_MASS**2 / (_RHO_MASS**2 - s - 1j * _RHO_MASS * width), dtype=complex)


def _flat(points: DalitzPoints) -> Array:
    return np.ones(1)


def _eta_to_pions(points: DalitzPoints) -> Array:
    """KLOE-2's fit, arXiv:1601.06985."""
    first, second, third = (e - m for e, m in zip(points.energies, points.masses, strict=True))
    released = points.mass - sum(points.masses)
    x, y = math.sqrt(3) * (first - second) / released, 3 * third / released - 1
    return 1 - 1.095 * y + 0.145 * y**2 + 0.081 * x**2 + 0.141 * y**3 - 0.044 * x**2 * y


def _kaon_to_pions(g: float, h: float, k: float, points: DalitzPoints) -> Array:
    """The Particle Data Group's expansion."""
    s1, s2, s3 = map(points.s, range(3))
    u, v = (s3 - (s1 + s2 + s3) / 3) / _PION_SQUARED, (s2 - s1) / _PION_SQUARED
    return 1 + g * u + h * u**2 + k * v**2


def _vector_to_pions(points: DalitzPoints) -> Array:
    """Through a rho in each pair (Gell-Mann, Sharp and Wagner, 1962)."""
    amplitude = rho_propagator(points.s(0)) + rho_propagator(points.s(1))
    weight: Array = points.cross_squared * np.abs(amplitude + rho_propagator(points.s(2))) ** 2
    return weight


def _pions_and_photon(slope: float, points: DalitzPoints) -> Array:
    """Stollenwerk et al., arXiv:1108.2419. The eta's `slope` is from arXiv:1209.4611."""
    s = points.s(2)
    weight: Array = points.cross_squared * np.abs(rho_propagator(s) * (1 + slope * s)) ** 2
    return weight


class Semileptonic:
    """V - A for a pion, a lepton l and a neutrino, with linear form factors of these slopes.

    The hadronic current is H = a P + b q, with P the parent's momentum and q the leptons'.
    """

    def __init__(self, vector_slope: float, scalar_slope: float) -> None:
        self._vector, self._scalar = vector_slope, scalar_slope

    def __call__(self, points: DalitzPoints) -> Array:
        return self._contractions(points)[0]

    def times_helicity(self, points: DalitzPoints) -> Array:
        """Return the weight with l replaced by its spin vector, (E l - m^2 P / M) / p."""
        with_lepton, with_parent = self._contractions(points)
        energy, mass = points.energies[1], points.masses[1]
        momentum: Array = np.sqrt(energy**2 - mass**2)
        return (energy * with_lepton - mass**2 * with_parent / points.mass) / momentum

    def _contractions(self, points: DalitzPoints) -> tuple[Array, Array]:
        """Return 2 (H.v)(H.nu) - H^2 (v.nu), for v = l and for v = P."""
        parent, (pion, lepton, _), t = points.mass, points.masses, points.s(0)
        plus = 1 + self._vector * t / _PION_SQUARED
        minus = (self._scalar - self._vector) * (parent**2 - pion**2) / _PION_SQUARED
        a, b = 2 * plus, minus - plus
        p_l, p_nu = parent * points.energies[1], parent * points.energies[2]
        l_nu = (t - lepton**2) / 2
        h_l, h_nu = a * p_l + b * (lepton**2 + l_nu), a * p_nu + b * l_nu
        h_p = a * parent**2 + b * (p_l + p_nu)
        h_h = a * h_p + b * (h_l + h_nu)
        return 2 * h_l * h_nu - h_h * l_nu, 2 * h_p * h_nu - h_h * p_nu


WEIGHTS: dict[str, Weight] = {
    "flat": _flat,
    "eta3pi": _eta_to_pions,
    "k3pi": partial(_kaon_to_pions, -0.21134, 0.01848, -0.00463),
    "k3pi-neutral": partial(_kaon_to_pions, 0.626, 0.052, 0.0054),
    "k3pi-long": partial(_kaon_to_pions, 0.678, 0.076, 0.0099),
    "v3pi": _vector_to_pions,
    "pipig": partial(_pions_and_photon, 0.0),
    "pipig-eta": partial(_pions_and_photon, 1.32e-6),
    "l3": Semileptonic(0.0296, 0.0176),
    "l3-long": Semileptonic(0.0282, 0.0138),
}
