"""The products of a particle whose energy is spread out, as in a decay to three or more."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache, partial

import attrs
import numpy as np

from hazma_core import Spectrum
from hazma_core.support import Array
from hazma_kernels import collinear_radiation, rapidity, two_body_energy
from hazma_particles._bins import grouped, in_rapidity, rebinned
from hazma_particles._dalitz import Weight, project
from hazma_particles._species import Particle, Species

_BINS = 384
_GROUPS = 48  # A continuum is boosted to this many energies, or half as many for coarse bins.


@attrs.frozen(eq=False)
class EnergyDistribution:
    """The probability of each bin of a particle's energy. `edges` are in MeV."""

    edges: Array
    probabilities: Array

    @staticmethod
    def bin_edges(masses: Sequence[float], index: int, e_cm: float, bins: int = _BINS) -> Array:
        """Return edges over all energies open to one particle of a state, finest at both ends."""
        mass = masses[index]
        top = two_body_energy(e_cm, mass, sum(masses) - mass)
        return mass + (top - mass) * _crowded(bins)

    @classmethod
    def from_density(cls, density: Callable[[Array], Array], edges: Array) -> "EnergyDistribution":
        """Return the distribution whose dN/dE is proportional to `density`."""
        if _at_rest(edges):
            return cls(edges[[0, -1]], np.ones(1))
        lows, highs = edges[:-1], edges[1:]
        weights = density((lows + highs) / 2) * (highs - lows)
        return cls(edges, weights / weights.sum())

    @classmethod
    def from_dalitz(
        cls,
        weight: Weight,
        masses: Sequence[float],
        index: int,
        e_cm: float,
        bins: int = _BINS,
    ) -> "EnergyDistribution":
        """Return the distribution of one of three particles, given a function of `DalitzPoints`."""
        density = partial(project, weight, masses, e_cm, index, nodes=32)
        return cls.from_density(density, cls.bin_edges(masses, index, e_cm, bins))

    @property
    def centres(self) -> Array:
        """The middle of each bin."""
        return (self.edges[:-1] + self.edges[1:]) / 2

    def below(self, energies: Array) -> Array:
        """Return the probability below each of some energies."""
        sums = np.zeros(len(self.edges))
        np.add.accumulate(self.probabilities, out=sums[1:])
        return np.interp(energies, self.edges, sums)

    def in_bins(self, edges: Array) -> Array:
        """Return the probability between each two of some rising energies."""
        return rebinned(*self._bins, edges)

    def grouped(self, count: int) -> tuple[Array, Array]:
        """Return so many energies, and weights on them that keep the sum and the mean.

        The energies depend only on the edges, so the result is linear in the probabilities.
        """
        return grouped(*self._bins, count)

    @property
    def _bins(self) -> tuple[Array, Array]:
        return np.asarray(self.edges, dtype=float), np.asarray(self.probabilities, dtype=float)

    def products(self, member: Particle, product: str, radiates: bool) -> Spectrum:
        """Return the `product`s from the decay of `member`, and its radiation if it `radiates`."""
        species = member.species
        if _at_rest(self.edges):
            shares, total = member.shares(product), self.probabilities.sum()
            return Spectrum.mix(
                (total * share, species.in_flight(own, species.mass)) for share, own in shares
            )
        parts = [(share, self._decay(species, own)) for share, own in member.shares(product)]
        if radiates and product == "photon" and species.charged:
            parts.append((1.0, self.radiation(species)))
        return Spectrum.mix(parts)

    def radiation(self, species: Species, alone: bool = False) -> Spectrum:
        """Return the mean of `Species.radiation`."""
        energies, weights = self._groups
        if alone:
            weights = weights * [species.lone_share(energy) for energy in energies.tolist()]
        return collinear_radiation(energies, weights, species.mass, species.fermion)

    @cached_property
    def _groups(self) -> tuple[Array, Array]:
        energies, weights = self.grouped(
            min(_GROUPS, max(len(self.probabilities) // 8, _GROUPS // 2))
        )
        matter = weights > 1e-30
        return energies[matter], weights[matter]

    def _decay(self, species: Species, product: str) -> Spectrum:
        if product == species.stable_as:
            return self._as_spectrum()
        frame = species.at_rest(product)
        parts = [
            self._smeared_line(energy, number, frame.mass, species.mass)
            for energy, number in frame.spectrum.lines
        ]
        if frame.spectrum.continuum is not None:
            parts.append(frame.continuum_over(*self._groups, species.mass))
        return Spectrum.mix((1.0, part) for part in parts)

    def _as_spectrum(self) -> Spectrum:
        edges = self.edges
        density = self.probabilities / np.diff(edges)
        x = np.concatenate([edges[:1], self.centres, edges[-1:]])
        y = np.concatenate([density[:1], density, density[-1:]])
        y *= self.probabilities.sum() / (np.diff(x) @ (y[:-1] + y[1:]) / 2)
        continuum = partial(np.interp, xp=x, fp=y, left=0.0, right=0.0)
        return Spectrum(continuum, edges[:: max(len(edges) // 8, 1)], (), edges[-1], True)

    def _smeared_line(self, energy: float, number: float, mass: float, parent: float) -> Spectrum:
        """The box filter again, with the roles of parent and product exchanged."""
        height = number * parent / (2 * math.sqrt(energy**2 - mass**2))
        etas, above = in_rapidity(*self._bins, parent, height)
        centre, reach = rapidity(energy, mass), float(etas[-1])
        ends = (centre + part * reach for part in (-1, -0.5, 0, 0.5, 1))
        cuts = [mass * math.cosh(y) if mass else math.exp(y) for y in ends]
        return Spectrum(partial(_box_filter, etas, above, centre, mass), cuts, (), cuts[-1], True)


@lru_cache(maxsize=16)
def _crowded(bins: int) -> Array:
    fractions: Array = np.sin(np.linspace(0, math.pi / 2, bins + 1)) ** 2
    return fractions


def _at_rest(edges: Array) -> bool:
    """Say whether the kinetic energy is so small that the bins are lost in rounding."""
    return edges.item(0) >= (1 - 1e-9) * edges.item(-1)


def _box_filter(etas: Array, above: Array, centre: float, mass: float, energies: Array) -> Array:
    if not mass:
        return np.interp(np.abs(np.log(np.maximum(energies, 1e-300)) - centre), etas, above)
    y = np.arccosh(np.maximum(energies / mass, 1.0))
    return np.interp(np.abs(y - centre), etas, above) - np.interp(y + centre, etas, above)
