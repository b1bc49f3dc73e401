"""`PhaseSpace`: weighted events, and integrals over them in flat memory."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from hazma_core import InputError
from hazma_core.support import Array, Quantity, as_array, as_count, as_positive
from hazma_kernels import two_body_momentum
from hazma_phase_space._histogram import Histogram
from hazma_phase_space._matrix_elements import MatrixElement, minkowski_dot, values_of
from hazma_phase_space._rambo import shape_events

MAX_PARTICLES = 20
_CHUNK = 2000  # Events at once: few enough to stay in the processor's cache.
_MAX_BYTES = 4e9


class Estimate(NamedTuple):
    """A Monte Carlo result and its standard error."""

    value: Any
    error: Any


def as_masses(masses: Quantity, name: str, least: int) -> Array:
    """Return a list of masses in MeV."""
    array = np.array(as_array(masses, "MeV", name))
    if array.ndim != 1 or not least <= len(array) <= MAX_PARTICLES or np.any(array < 0):
        raise InputError(
            f"{name} must be {least} to {MAX_PARTICLES} masses, none negative, not {masses!r:.80}."
        )
    return array


def require_open(e_cm: float, threshold: float) -> None:
    """Refuse an energy that leaves the particles no phase space."""
    if e_cm <= threshold:
        raise InputError(
            f"The energy, {e_cm:g} MeV, must exceed the sum of the masses, {threshold:g} MeV."
        )


def generator(seed: "int | np.random.Generator | None") -> "np.random.Generator":
    """Return the random numbers of a seed. None draws a new seed."""
    if isinstance(seed, np.random.Generator):
        return seed
    return np.random.Generator(np.random.SFC64(seed and as_count(seed, "seed", minimum=0)))


class PhaseSpace:
    """The Lorentz-invariant phase space of particles with these `masses`, at rest with `e_cm`.

    Weights include (2 pi)^(4 - 3n) and the squared `matrix_element`, but no symmetry factor.
    Their mean is the integral. The same `seed` and `count` give the same events.
    """

    def __init__(
        self, masses: Quantity, e_cm: Quantity, matrix_element: MatrixElement | None = None
    ) -> None:
        self.masses = as_masses(masses, "The final state", 2)
        self.e_cm = as_positive(e_cm, "MeV", "The centre-of-mass energy")
        self.matrix_element = matrix_element
        require_open(self.e_cm, float(self.masses.sum()))

    def chunks(self, count: int, seed: Any = None) -> Iterator[tuple[Array, Array]]:
        """Yield momenta shaped (particles, 4, events), and their weights, a few at a time."""
        count, n, random = (
            as_count(count, "The number of points"),
            len(self.masses),
            generator(seed),
        )
        massless = (self.e_cm / (4 * math.pi)) ** (2 * n - 4) / (8 * math.pi)
        massless /= math.factorial(n - 1) * math.factorial(n - 2)
        for start in range(0, count, _CHUNK):
            momenta = random.random((n, 4, min(_CHUNK, count - start)))
            weights = massless * shape_events(momenta, self.masses, self.e_cm)
            if self.matrix_element is not None:
                weights *= values_of(self.matrix_element, momenta)
            yield momenta, weights

    def generate(self, count: int, seed: Any = None) -> Array:
        """Return a row for each event: (E, px, py, pz) of each particle, then the weight."""
        shape = as_count(count, "The number of points"), 4 * len(self.masses) + 1
        if 8 * math.prod(shape) > _MAX_BYTES:
            raise InputError(
                f"{shape[0]} points would fill more than {_MAX_BYTES / 1e9:g} GB. "
                "Integrate over them, or take them from PhaseSpace.chunks."
            )
        rows, start = np.empty(shape), 0
        for momenta, weights in self.chunks(count, seed):
            block, start = rows[start : start + len(weights)], start + len(weights)
            block[:, :-1], block[:, -1] = momenta.reshape(-1, len(weights)).T, weights
        return rows

    def integrate(self, count: int, seed: Any = None) -> Estimate:
        """Return the integral of the matrix element, in MeV^(2n - 4) times its unit."""
        count = as_count(count, "The number of points", minimum=2)
        shift, total, squares = None, 0.0, 0.0
        for _, weights in self.chunks(count, seed):
            # Summing about a first guess keeps the variance's digits.
            shift = float(weights.mean()) if shift is None else shift
            total += float(np.sum(weights - shift))
            squares += float(np.sum((weights - shift) ** 2))
        variance = max(squares - total * total / count, 0.0) / (count - 1)
        return Estimate((shift or 0.0) + total / count, math.sqrt(variance / count))

    def energy_probabilities(
        self, edges: Sequence[Array], count: int, seed: Any = None
    ) -> Estimate:
        """Return the chance of each bin between each particle's edges: (particles, bins)."""
        bins = len(edges[0]) - 1
        sums = np.zeros((2, len(self.masses), bins))
        for momenta, weights in self.chunks(count, seed):
            for k, own in enumerate(edges):
                index = own[1:-1].searchsorted(momenta[k, 0])
                sums[:, k] += [np.bincount(index, weights**power, bins) for power in (1, 2)]
        total, squares = sums[:, 0].sum(axis=1)
        if not total > 0:
            raise InputError("The matrix element is zero at every point.")
        chance = sums[0] / total
        variance = sums[1] * (1 - chance) ** 2 + np.maximum(squares - sums[1], 0) * chance**2
        return Estimate(chance, np.sqrt(variance) / total)

    def energy_histogram(self, bins: int, count: int, seed: Any = None) -> tuple[Array, Estimate]:
        """Return the centres of even bins, and dP/dE in 1/MeV, each shaped (particles, bins)."""
        if len(self.masses) == 2:
            raise InputError("Two particles have fixed energies: a histogram needs three or more.")
        others = self.masses.sum() - self.masses
        tops = (self.e_cm**2 + self.masses**2 - others**2) / (2 * self.e_cm)
        edges = np.linspace(self.masses, tops, as_count(bins, "The number of bins") + 1).T
        chance, error = self.energy_probabilities(list(edges), count, seed)
        widths = np.diff(edges)
        return edges[:, :-1] + widths / 2, Estimate(chance / widths, error / widths)

    def energy_distributions(self, bins: int, count: int, seed: Any = None) -> list[Histogram]:
        """Return each particle's `energy_histogram`."""
        centres, (densities, _) = self.energy_histogram(bins, count, seed)
        widths = 2 * (centres[:, :1] - self.masses[:, None])
        edges = self.masses[:, None] + widths * np.arange(centres.shape[1] + 1)
        return list(map(Histogram, edges, densities))

    def pair_mass_distributions(
        self, bins: int, count: int, seed: Any = None
    ) -> dict[tuple[int, int], Histogram]:
        """Return the distribution of each pair's invariant mass, in even bins."""
        if len(self.masses) == 2:
            raise InputError("Two particles have a fixed mass: a histogram needs three or more.")
        spare = np.linspace(0, self.e_cm - self.masses.sum(), as_count(bins, "The bins") + 1)
        pairs = combinations(range(len(self.masses)), 2)
        edges = {(i, j): self.masses[i] + self.masses[j] + spare for i, j in pairs}
        sums = {pair: np.zeros(len(spare) - 1) for pair in edges}
        for momenta, weights in self.chunks(count, seed):
            for (i, j), own in edges.items():
                both = momenta[i] + momenta[j]
                mass = np.sqrt(np.maximum(minkowski_dot(both, both), 0))
                sums[i, j] += np.bincount(own[1:-1].searchsorted(mass), weights, len(spare) - 1)
        return {pair: Histogram(edges[pair], sums[pair]) for pair in edges}

    def decay_width(self, count: int, seed: Any = None) -> Estimate:
        """Return the width in MeV of a parent of mass `e_cm`."""
        return Estimate(*(part / (2 * self.e_cm) for part in self.integrate(count, seed)))

    def cross_section(self, initial_masses: Quantity, count: int, seed: Any = None) -> Estimate:
        """Return the cross section in MeV^-2 for two incoming particles."""
        incoming = as_masses(initial_masses, "The initial state", 1)
        if len(incoming) != 2:
            raise InputError(f"A cross section needs two initial masses, not {len(incoming)}.")
        require_open(self.e_cm, float(incoming.sum()))
        flux = 4 * self.e_cm * two_body_momentum(self.e_cm, *incoming.tolist())
        return Estimate(*(part / flux for part in self.integrate(count, seed)))
