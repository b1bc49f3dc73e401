"""What a population of black holes emits, for each `mass` of them in a second."""

import math
from functools import cache, lru_cache, partial

import attrs
import numpy as np

from hazma_black_holes._hawking import GRAM, HARDEST, emission, temperature
from hazma_core import Spectrum
from hazma_core.support import Array
from hazma_particles import EnergyDistribution, particle_named

LIGHTEST = 1e15 * GRAM
"""MeV. A log-normal is cut here, because lighter holes have lost much of their mass by now."""

_STEP = 0.02  # In ln M, and so in ln E.
_LOG_ENERGIES = math.log(HARDEST) + _STEP * np.arange(-750, 1)  # In temperatures.
# The states of each particle that decays or radiates, and the bins that it takes.
_PARENTS = {"e": (4, 384), "mu": (4, 192), "pi": (2, 192), "pi0": (1, 192)}


@cache
def _one_hole(spin: float) -> Array:
    return emission(spin, np.exp(_LOG_ENERGIES) / (4 * math.pi))


def _numbers(mass: float, sigma: float) -> tuple[int, Array]:
    """Return the lightest bin in ln(M / mass), in steps; and the holes in each from there on."""
    if not sigma:
        return 0, np.ones(1)
    from scipy.special import ndtr

    low, high = max(math.log(LIGHTEST / mass), -6 * sigma - 3 * sigma**2), 6 * sigma
    if low >= high:
        return 0, np.zeros(1)
    first, last = round(low / _STEP), round(high / _STEP)
    edges = np.clip(_STEP * (np.arange(first, last + 2) - 0.5), low, high)
    # Over M, the Gaussian in ln M is another one, lower by sigma^2.
    return first, math.exp(sigma**2 / 2) * np.diff(ndtr(edges / sigma + sigma))


class Population:
    """Black holes of one mass in MeV, or a log-normal about it that is `sigma` wide."""

    def __init__(self, mass: float, sigma: float) -> None:
        first, self._holes = _numbers(mass, sigma)
        self._typical = temperature(mass)
        self._hottest = self._typical * math.exp(-_STEP * first)
        self.endpoint = HARDEST * self._hottest
        steps = np.arange(2 - len(self._holes) - len(_LOG_ENERGIES), 1)
        self._log_energies = math.log(self.endpoint) + _STEP * steps
        self._tables: dict[float, Array] = {}

    def _per_state(self, spin: float, threshold: float, energies: Array) -> Array:
        if spin not in self._tables:
            rates = np.convolve(_one_hole(spin), self._holes[::-1])
            self._tables[spin] = np.log(np.maximum(rates, 1e-300))
        inside = np.clip(energies, max(threshold, math.exp(self._log_energies[0])), self.endpoint)
        rates = np.exp(np.interp(np.log(inside), self._log_energies, self._tables[spin]))
        return np.where(inside == energies, rates, 0.0)

    def primaries(self, product: str) -> Spectrum:
        """Return the `product`s that leave the horizon as they are, in 1/(MeV s)."""
        spin = 1 if product == "photon" else 0.5
        mass = particle_named("e").species.mass if product == "positron" else 0.0
        if mass >= self.endpoint or not self._holes.any():
            return Spectrum()
        cuts = [mass, *(self._hottest * np.array([4, 8, 14, 22, 32]))]
        continuum = partial(self._per_state, spin, mass)
        return Spectrum.mix([(2.0, Spectrum(continuum, cuts, (), self.endpoint, True))])

    def _parents(self, name: str) -> EnergyDistribution | None:
        species, (states, bins) = particle_named(name).species, _PARENTS[name]
        if species.mass * (1 + 1e-6) >= self.endpoint or not self._holes.any():
            return None
        # The bins are finest at the threshold, and even in the logarithm far above it.
        scale = min(self._typical, self._hottest)
        top = math.asinh(math.sqrt((self.endpoint - species.mass) / scale))
        edges = species.mass + scale * np.sinh(np.linspace(0, top, bins + 1)) ** 2
        rates = self._per_state(species.fermion / 2, species.mass, (edges[1:] + edges[:-1]) / 2)
        return EnergyDistribution(edges, states * rates * np.diff(edges))

    def secondaries(self, product: str, radiates: bool) -> dict[str, Spectrum]:
        """Return the `product`s that each kind of particle radiates, or decays to."""
        found = {}
        for name in _PARENTS:
            is_a_source = name != "e" or (product == "photon" and radiates)
            parents = self._parents(name) if is_a_source else None
            if parents is not None:
                found[name] = parents.products(particle_named(name), product, radiates)
        return found


@attrs.frozen
class HawkingRadiation:
    """A channel whose spectra are rates, from the `Population` of this mass and width."""

    mass: float
    sigma: float
    has_secondaries: bool = True

    threshold = 0.0

    def spectrum(self, particle: str, e_cm: float, fsr: str) -> Spectrum:
        """Return the `particle`s, in 1/(MeV s)."""
        parts = sources(self.mass, self.sigma, particle, fsr != "none")
        if not self.has_secondaries:
            return parts["primary"]
        return Spectrum.mix((1.0, part) for part in parts.values())


population = lru_cache(maxsize=8)(Population)


@lru_cache(maxsize=32)
def sources(mass: float, sigma: float, product: str, radiates: bool) -> dict[str, Spectrum]:
    """Return the primaries, and the secondaries by their parent. Do not change the result."""
    holes = population(mass, sigma)
    return {"primary": holes.primaries(product), **holes.secondaries(product, radiates)}
