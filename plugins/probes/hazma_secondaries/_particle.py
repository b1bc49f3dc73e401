"""What one electron or positron of kinetic energy T loses and emits, each second.

Energies are in MeV, and the arguments broadcast. Rates are for one target in each cm^3, or for
1 MeV/cm^3 of light. Bremsstrahlung and Compton light follow Blumenthal and Gould (1970), and
the losses Strong and Moskalenko (astro-ph/9807150).
"""

import math

import numpy as np

from hazma_core.constants import ELECTRON_MASS, LIGHT_SPEED
from hazma_core.support import Array
from hazma_kernels.constants import ALPHA

_RADIUS = 2.8179403e-13  # The electron's, in cm.
THOMSON = 8 * math.pi * _RADIUS**2 / 3
_STOPPING = 2 * math.pi * _RADIUS**2 * ELECTRON_MASS * LIGHT_SPEED

# Bremsstrahlung: the weight of the unscreened form, and the caps of complete screening.
HYDROGEN, HELIUM, ION = (2.0, 45.79, 44.46), (6.0, 134.60, 131.40), (2.0, math.inf, math.inf)
_Target = tuple[float, float, float]


def gauss_rule(order: int) -> tuple[Array, Array]:
    """Return the nodes and weights on [0, 1]."""
    nodes, weights = np.polynomial.legendre.leggauss(order)
    return (nodes + 1) / 2, weights / 2


def gamma(kinetic: Array) -> Array:
    """Return the Lorentz factor."""
    return 1 + kinetic / ELECTRON_MASS


def momentum(kinetic: Array) -> Array:
    """Return beta gamma."""
    return np.sqrt(kinetic * (kinetic + 2 * ELECTRON_MASS)) / ELECTRON_MASS


def speed(kinetic: Array) -> Array:
    """Return beta."""
    return momentum(kinetic) / gamma(kinetic)


def ionisation_loss(kinetic: Array, potential: float) -> Array:
    """Return Bethe's loss in MeV/s to bound electrons of this mean excitation energy."""
    tau, factor = kinetic / ELECTRON_MASS, gamma(kinetic)
    logarithm = np.log(kinetic**2 * (factor + 1) / (2 * potential**2))
    exchange = (1 + tau**2 / 8 - (2 * tau + 1) * math.log(2)) / factor**2
    loss: Array = _STOPPING / speed(kinetic) * (logarithm + exchange)
    return loss


def plasma_loss(kinetic: Array, density: Array) -> Array:
    """Return the loss in MeV/s to free electrons of this density, in 1/cm^3."""
    logarithm = 73.6 + np.log(gamma(kinetic)) - np.log(np.maximum(density, 1e-300))
    loss: Array = _STOPPING / speed(kinetic) * density * logarithm
    return loss


def radiative_loss(kinetic: Array) -> Array:
    """Return the loss in MeV/s to light and to a magnetic field, in the Thomson limit."""
    return 4 / 3 * THOMSON * LIGHT_SPEED * momentum(kinetic) ** 2


def _bremsstrahlung(kinetic: Array, photon: Array, target: _Target) -> Array:
    """Return k dsigma/dk in cm^2, for photons below the kinetic energy."""
    weight, first_cap, second_cap = target
    energy = kinetic + ELECTRON_MASS
    y = 1 - photon / energy
    phi = weight * np.maximum(4 * (np.log(2 * energy**2 * y / (photon * ELECTRON_MASS)) - 0.5), 0)
    shape = (1 + y * y) * np.minimum(phi, first_cap) - 2 / 3 * y * np.minimum(phi, second_cap)
    cross_section: Array = ALPHA * _RADIUS**2 * shape
    return cross_section


def bremsstrahlung_loss(kinetic: Array, target: _Target) -> Array:
    """Return the loss in MeV/s."""
    nodes, weights = gauss_rule(160)
    # The square crowds the nodes where an ion's spectrum has its logarithm.
    spectrum = _bremsstrahlung(kinetic[..., None], kinetic[..., None] * nodes**2, target)
    loss: Array = speed(kinetic) * LIGHT_SPEED * kinetic * (spectrum @ (2 * nodes * weights))
    return loss


def bremsstrahlung_photons(kinetic: Array, low: Array, high: Array, target: _Target) -> Array:
    """Return the photons a second between two energies."""
    nodes, weights = gauss_rule(24)
    start = np.minimum(low, kinetic)
    span = np.log(np.minimum(high, kinetic) / start)
    photons = start[..., None] * np.exp(span[..., None] * nodes)
    rate: Array = (
        speed(kinetic)
        * LIGHT_SPEED
        * span
        * (_bremsstrahlung(kinetic[..., None], photons, target) @ weights)
    )
    return rate


def compton_photons(kinetic: Array, low: Array, high: Array, temperature: float) -> Array:
    """Return the photons a second between two energies, from a grey body of this kT."""
    nodes, weights = gauss_rule(40)

    def above(energy: Array) -> Array:
        least = (energy / (4 * gamma(kinetic) ** 2 * temperature))[..., None]
        x = least + 40 * nodes**3  # The target photon's energy over kT.
        q = least / x
        share = 1 / 3 - (q * q * np.log(q) + q - 2 * q**3 / 3)
        planck = x * x * np.exp(-x) / -np.expm1(-x)
        integral: Array = (planck * share) @ (120 * nodes**2 * weights)
        return integral

    scale = 3 * THOMSON * LIGHT_SPEED / temperature * 15 / math.pi**4
    return scale * np.maximum(above(low) - above(high), 0)


def in_flight_photons(kinetic: Array, low: Array | float, high: Array | float) -> Array:
    """Return the photons a second between two energies, from Dirac's annihilation in flight."""
    s, p = gamma(kinetic) + 1, momentum(kinetic)

    def antiderivative(energy: Array | float) -> Array:
        kappa = np.clip(energy / ELECTRON_MASS, s / (s + p), (s + p) / 2)
        other = s - kappa
        value: Array = (s + 2 - 2 / s) * np.log(kappa / other) - 2 * kappa + 1 / kappa - 1 / other
        return value

    scale = speed(kinetic) * LIGHT_SPEED * math.pi * _RADIUS**2 / p**2
    return scale * (antiderivative(high) - antiderivative(low))


def annihilation_rate(kinetic: Array) -> Array:
    """Return the rate at which a positron vanishes in flight."""
    return in_flight_photons(kinetic, 0.0, math.inf) / 2


LINE_PHOTONS = 0.5
"""From each positron that stops. All form positronium, a quarter of it with two photons."""


def positronium_spectrum(energies: Array) -> Array:
    """Return dN/dE of the other 2.25 photons, in 1/MeV (Ore and Powell, 1949)."""
    x = np.clip(energies / ELECTRON_MASS, 1e-5, 1 - 1e-15)
    logarithm = 2 * (1 - x) * np.log1p(-x) * (1 / x**2 - (1 - x) / (2 - x) ** 3)
    shape = x * (1 - x) / (2 - x) ** 2 + (2 - x) / x + logarithm
    scale = 2.25 * 2 / (math.pi**2 - 9) / ELECTRON_MASS
    return np.where((energies > 0) & (energies < ELECTRON_MASS), scale * shape, 0.0)


def positronium_photons(low: Array, high: Array) -> Array:
    """Return how many of those lie between two energies."""
    nodes, weights = gauss_rule(32)
    start, end = np.minimum(low, ELECTRON_MASS), np.minimum(high, ELECTRON_MASS)
    energies = start[..., None] + (end - start)[..., None] * nodes
    number: Array = (end - start) * (positronium_spectrum(energies) @ weights)
    return number
