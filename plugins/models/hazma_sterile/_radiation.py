"""The photons that a pair of leptons radiates, as it recoils against a neutrino.

The pair is taken as the decay of a vector of squared mass z m^2, with the exact radiation, and is
boosted. Against the four-body rate that is good to 4% up to a photon energy of 0.2 m, 10% at
0.35 m and 18% at 0.43 m.
"""

from functools import cache, partial

import numpy as np

from hazma_core import Spectrum
from hazma_core.support import Array
from hazma_kernels import pair_radiation
from hazma_sterile._modes import Leptonic, crowded_rule

# A photon's energy over the highest is known at these values of its logit, and splined between.
_LOGITS, _FINE = np.linspace(-9, 4.2, 23), np.linspace(-9, 4.2, 400)
_PAIR_MASSES, _ACROSS = 24, 6


@cache
def _rules() -> tuple[Array, Array, Array]:
    """Return a Gauss rule on (0, 1), and the spline's matrix."""
    from scipy.interpolate import CubicSpline

    nodes, steps = np.polynomial.legendre.leggauss(_ACROSS)
    return (1 + nodes) / 2, steps / 2, CubicSpline(_LOGITS, np.eye(len(_LOGITS)))(_FINE)


def pair_mass_spectrum(mode: Leptonic, mass: float, z: Array) -> Array:
    """Return d(width)/dz over G_F^2 m^5 / 96 pi^3."""
    r = (mode.masses[0] / mass) ** 2 / z
    speed = np.sqrt(np.maximum(1 - 4 * r, 0))
    vector = (mode.left + mode.right) ** 2 * (1 + 2 * z) * (1 + 2 * r)
    axial = (mode.left - mode.right) ** 2 * ((1 + 2 * z) * speed**2 + 6 * r)
    spectrum: Array = speed * (1 - z) ** 2 * (vector + axial)
    return spectrum


def radiation_of_a_pair(mode: Leptonic, mass: float) -> Spectrum:
    """Return the photons of one decay."""
    (places, steps), (across, across_steps, spline) = crowded_rule(_PAIR_MASSES), _rules()
    lepton = mode.masses[0]
    lightest = (2 * lepton / mass) ** 2
    z = lightest + (1 - lightest) * places
    chances = pair_mass_spectrum(mode, mass, z) * steps

    # Energies are fractions x of half the pair's mass in its frame, and y of m / 2 in ours.
    y = (1 - lightest) / (1 + np.exp(-_LOGITS))
    hardest = np.minimum(y / z[:, None], (1 - lightest / z)[:, None])
    spans = np.maximum(1 / y - 1 / hardest, 0)  # The integrand is nearly flat in 1 / x.
    x = 1 / (1 / y[:, None] - spans[..., None] * across)
    pairs = mass * np.sqrt(z)
    energies = (x * pairs[:, None, None] / 2).reshape(len(z), -1)
    at_rest = [
        pair_radiation(pair, lepton, True, "vector").density(row)
        for pair, row in zip(pairs.tolist(), energies, strict=True)
    ]
    integrals = (energies * at_rest).reshape(x.shape) @ across_steps * spans
    per_fold = y * (chances / (1 - z) @ integrals) / chances.sum()

    logs = spline @ np.log(np.maximum(per_fold, 1e-12 * per_fold.max()))
    end = mass / 2 * (1 - lightest)
    return Spectrum(partial(_dnde, logs, end), (), (), end, True)


def _dnde(logs: Array, end: float, energies: Array) -> Array:
    inside = np.clip(energies, 1e-200, end * (1 - 1e-12))
    logits = np.log(inside / (end - inside))
    slope = min((logs[-1] - logs[-2]) / (_FINE[-1] - _FINE[-2]), -1.0)
    per_fold = np.exp(np.interp(logits, _FINE, logs) + slope * np.maximum(logits - _FINE[-1], 0))
    return np.where(inside == energies, per_fold / inside, 0.0)
