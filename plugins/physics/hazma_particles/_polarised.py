"""The products of a muon whose spin is along or against its motion.

At rest, dN / dE dcos = (F + G cos) / 2, with F the unpolarised spectrum. G follows from V - A,
and for photons from Kuno and Okada, hep-ph/9909265. x is 2 E / m, and u is 1 - x.
"""

import math
from functools import cache, partial

import numpy as np

from hazma_core import Spectrum
from hazma_core.support import Array
from hazma_kernels import rapidity
from hazma_kernels.constants import ELECTRON_MASS, MUON_MASS
from hazma_particles._leptons import MUON

_R = (ELECTRON_MASS / MUON_MASS) ** 2
_gauss = cache(np.polynomial.legendre.leggauss)


def _asymmetry(product: str, energies: Array) -> Array:
    """Return G / F of a positive muon."""
    x = 2 * energies / MUON_MASS
    u = np.maximum(1 - x, _R)
    if product == "positron":
        momentum = np.sqrt(np.maximum(x * x - 4 * _R, 0))
        return momentum * (2 * x - 1 - 3 * _R) / (x * (3 - 2 * x) - _R * (4 - 3 * x))
    if product == "nu_mu":
        return ((2 * x - 1) * u + _R * (1 + x)) / ((3 - 2 * x) * u + _R * (3 - x))
    if product == "nu_e":
        return -np.ones_like(x)
    log = np.log(u / _R)
    plus = 3 * log - 17 / 2 + (7 - 3 * log) * u + (2 * log - 13 / 3) * u * u
    minus = u * (3 * log - 93 / 12 + (29 / 3 - 4 * log) * u + (2 * log - 55 / 12) * u * u)
    ratio: Array = np.clip((plus - minus) / np.maximum(plus + minus, 1e-30), -1, 1)
    return ratio


def polarised_muon(product: str, energy: float, helicity: float, nodes: int) -> Spectrum:
    """Return the `product`s of a positive muon of this mean `helicity`, from a Gauss rule."""
    plain = MUON.in_flight(product, energy)
    if plain.continuum is None or energy <= MUON_MASS:
        return plain
    density = partial(_density, product, rapidity(energy, MUON_MASS), helicity, nodes)
    return Spectrum(density, plain.breakpoints, (), plain.endpoint, True)


def _density(product: str, eta: float, helicity: float, nodes: int, energies: Array) -> Array:
    """Integrate over the product's rapidity in the muon's frame, as a boost does."""
    frame, (places, steps) = MUON.at_rest(product), _gauss(nodes)
    mass, top = frame.mass, rapidity(frame.spectrum.endpoint, frame.mass)
    here = np.maximum(energies, max(mass * (1 + 1e-15), 1e-200))[:, None]
    y = np.arccosh(here / mass) if mass else np.log(here)
    low = np.minimum(np.abs(y - eta) if mass else y - eta, top)
    half_width = (np.minimum(y + eta, top) - low) / 2
    there = low + half_width * (1 + places)
    energy, momentum = (
        (mass * np.cosh(there), mass * np.sinh(there)) if mass else [np.exp(there)] * 2
    )
    cosine = np.clip((here - math.cosh(eta) * energy) / (math.sinh(eta) * momentum), -1, 1)
    at_rest = frame.spectrum.density(energy.ravel()).reshape(energy.shape)
    values = half_width * at_rest * (1 + helicity * _asymmetry(product, energy) * cosine)
    return np.where(energies > mass, values @ steps / (2 * math.sinh(eta)), 0.0)
