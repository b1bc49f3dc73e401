"""Dalitz pairs: an electron and a positron from a virtual photon (Kroll and Wada, 1955)."""

import numpy as np

from hazma_core.support import Array
from hazma_kernels.constants import ELECTRON_MASS
from hazma_particles._distribution import EnergyDistribution

POLES = {
    "dalitz": (1e9, 0.0),
    "dalitz-pi0": (741.0, 0.0),
    "dalitz-eta": (731.0, 0.0),
    "dalitz-etap": (810.0, 150.0),
    "dalitz-omega": (670.0, 0.0),
}
"""The mass and width in MeV of each form factor's pole, from the measured slopes."""

_LEAST = 4 * ELECTRON_MASS**2
_BINS = 256


def _within(cumulative: Array, weights: Array, edges: Array) -> EnergyDistribution:
    """Return the mean of distributions, given each one's share below each of the `edges`."""
    probabilities = np.maximum(np.diff(weights @ cumulative), 0)
    return EnergyDistribution(edges, probabilities / probabilities.sum())


def with_a_pair(parent: float, third: float, name: str) -> list[EnergyDistribution]:
    """Return the distributions of the positron, the electron and a third particle."""
    # The weight peaks where the pair is lightest, so its squared mass s is spaced in the logarithm.
    crowded = np.sin(np.linspace(0, np.pi / 2, _BINS + 1)) ** 2
    bounds = _LEAST * ((parent - third) ** 2 / _LEAST) ** crowded
    s = np.sqrt(bounds[:-1] * bounds[1:])[:, None]
    root_kallen = np.sqrt((s - (parent + third) ** 2) * (s - (parent - third) ** 2))
    speed, (pole, width) = np.sqrt(1 - _LEAST / s), POLES[name]

    def antiderivative(y: Array) -> Array:
        """Of 1 + y^2 + 4 m^2 / s, where y is the pair's asymmetry in energy."""
        value: Array = y * (2 - speed**2) + y**3 / 3
        return value

    whole = 2 * antiderivative(speed)
    form_factor = 1 / ((pole**2 - s) ** 2 + (pole * width) ** 2)
    weights = (root_kallen**3 * whole * form_factor)[:, 0] * np.diff(np.log(bounds))

    edges = EnergyDistribution.bin_edges([ELECTRON_MASS, ELECTRON_MASS, third], 0, parent)
    asymmetry = (4 * parent * edges - (parent**2 + s - third**2)) / root_kallen
    lepton = _within(antiderivative(np.clip(asymmetry, -speed, speed)) / whole, weights, edges)
    recoil = np.maximum((parent**2 - bounds[::-1] + third**2) / (2 * parent), third)
    return [lepton, lepton, EnergyDistribution(recoil, weights[::-1] / weights.sum())]


def converted(photon: EnergyDistribution) -> EnergyDistribution:
    """Return each lepton's distribution if they share a photon's energy as z^2 + (1 - z)^2."""
    spare = np.maximum(photon.centres - 2 * ELECTRON_MASS, 1e-9)[:, None]
    edges = ELECTRON_MASS + photon.edges
    z = np.minimum(photon.edges / spare, 1)
    return _within(z**3 - (1 - z) ** 3, photon.probabilities, edges)
