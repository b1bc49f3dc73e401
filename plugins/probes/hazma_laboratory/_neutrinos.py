"""Neutrinos that scatter through a vector."""

import math

import attrs
import numpy as np

from hazma_kernels.constants import ELECTRON_MASS, FERMI_CONSTANT
from hazma_laboratory._laboratory import MediatorSearch
from hazma_theory import VectorRecord

_BERYLLIUM_LINE = 0.862  # MeV
_SURVIVAL = np.array([0.54, 0.23, 0.23])  # The solar neutrinos' flavours at the Earth.
_CHARGED_CURRENT = np.array([[0.5], [-0.5], [-0.5]])
_WEAK_ANGLE = 0.2387  # Its squared sine.
_ALLOWED_EXCESS = 0.31  # Fitted to the curve for B - L.

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)
_RECOILS = 0.27 + (0.665 - 0.27) * (_NODES + 1) / 2  # MeV


def _scattered(mass: float, products: list[float]) -> float:
    """Return the rate of recoils in the window, given g_e g_nu for each flavour, up to a factor."""
    propagator = math.sqrt(8) * FERMI_CONSTANT * (mass**2 + 2 * ELECTRON_MASS * _RECOILS)
    right = _WEAK_ANGLE + np.divide.outer(products, propagator)
    left, y = right + _CHARGED_CURRENT, _RECOILS / _BERYLLIUM_LINE
    rate = left**2 + (right * (1 - y)) ** 2 - left * right * ELECTRON_MASS * y / _BERYLLIUM_LINE
    return float(_SURVIVAL @ rate @ _WEIGHTS)


_STANDARD = _scattered(1.0, [0.0, 0.0, 0.0])


@attrs.frozen(kw_only=True, slots=False)
class SolarNeutrinos(MediatorSearch):
    """The Sun's beryllium neutrinos scatter electrons."""

    looks_for = "solar neutrinos on electrons"

    def ratio(self, record: VectorRecord) -> float:
        """Return the excess over the Standard Model's rate, over the allowed excess."""
        if not (record.g_e and any(record.g_nu)):
            return 0.0
        rate = _scattered(record.mass, [record.g_e * coupling for coupling in record.g_nu])
        return max(rate / _STANDARD - 1, 0.0) / _ALLOWED_EXCESS


@attrs.frozen(kw_only=True, slots=False)
class Tridents(MediatorSearch):
    """Muon neutrinos make pairs of muons in the field of a nucleus."""

    looks_for = "neutrino tridents"

    def ratio(self, record: VectorRecord) -> float:
        """Return R. Its linear term is the interference with the Z."""
        y = record.g_mu * record.g_nu[1] / (8.5e-4 + 1.75e-6 * record.mass) ** 2
        return max(y * (0.9 + 0.1 * y), 0.0)
