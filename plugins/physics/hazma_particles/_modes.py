"""`Mode`: one way in which a meson decays, and the products that follow from it at rest."""

import math
from collections.abc import Iterator
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from hazma_core import InputError, Spectrum
from hazma_core.support import Array, one_of
from hazma_kernels import two_body_energy
from hazma_kernels.constants import ALPHA, MUON_MASS
from hazma_particles._dalitz import Weight, project
from hazma_particles._distribution import EnergyDistribution
from hazma_particles._leptons import MUON
from hazma_particles._pairs import POLES, converted, with_a_pair
from hazma_particles._paper import pion_radiation
from hazma_particles._polarised import polarised_muon
from hazma_particles._species import Particle
from hazma_particles._two_body import TwoBodyChannel
from hazma_particles._weights import WEIGHTS, Semileptonic

_LEPTONIC = ("l2", "pil2")
_MUON_ENERGIES = 16


class Mode(NamedTuple):
    """A decay of the positive, or the neutral, meson.

    Attributes:
        products: two or three particles, such as "pi+ pi- pi0".
        weight: the name of a matrix element; or for three particles a function of `DalitzPoints`.
    """

    products: str
    fraction: float
    weight: str | Weight = "flat"


class Decay(NamedTuple):
    """A mode of a parent of `mass`, with its products looked up."""

    mass: float
    spin: int
    is_charged: bool
    members: tuple[Particle, ...]
    weight: str | Weight

    @property
    def masses(self) -> list[float]:
        """Those of the products."""
        return [member.species.mass for member in self.members]

    @property
    def has_a_lone_charge(self) -> bool:
        """Whether the parent's charge passes to one product."""
        return self.is_charged and sum(member.species.charged for member in self.members) == 1

    def check(self) -> None:
        """Raise an error if the weight does not fit the products."""
        sizes = dict.fromkeys([*WEIGHTS, *POLES], 3) | dict.fromkeys(_LEPTONIC, 2) | {"pipiee": 4}
        needed = 3 if callable(self.weight) else sizes[one_of("weight", self.weight, sizes)]
        if len(self.members) not in ((2, 3) if self.weight == "flat" else (needed,)):
            raise InputError(f"its weight is for {needed} products, not {len(self.members)}.")

    def spectrum(self, product: str) -> Spectrum:
        """Return the `product`s. Each particle decays in turn and, if charged, radiates."""
        if self.weight in _LEPTONIC:
            return self._leptonic(product)
        if len(self.members) == 2:
            return self._two_body(product)
        parts = []
        for member, distribution in zip(self.members, _distributions(self), strict=True):
            is_in_a_pair = member.species.fermion and self.weight in (*POLES, "pipiee")
            if product == "photon" and member.species.charged and not is_in_a_pair:
                parts.append(distribution.radiation(member.species, self.has_a_lone_charge))
            weight = WEIGHTS.get(self.weight) if isinstance(self.weight, str) else None
            if member.species is MUON and isinstance(weight, Semileptonic):
                parts += self._semileptonic_muon(weight, distribution, product)
            else:
                parts.append(distribution.products(member, product, radiates=False))
        return Spectrum.mix((1.0, part) for part in parts)

    def _two_body(self, product: str) -> Spectrum:
        channel = TwoBodyChannel(*self.members)
        if not (self.has_a_lone_charge and product == "photon"):
            return channel.spectrum(product, self.mass, "vector" if self.spin else "scalar")
        charged, neutral = sorted(
            (one.species for one in self.members), key=lambda s: not s.charged
        )
        radiation = charged.radiation(two_body_energy(self.mass, charged.mass, neutral.mass), True)
        return channel.spectrum(product, self.mass, "none") + radiation

    def _leptonic(self, product: str) -> Spectrum:
        """A positive lepton and its neutrino. A parent with no spin gives the helicity -1."""
        lepton, neutrino = (member.species for member in self.members)
        energy = two_body_energy(self.mass, lepton.mass, 0.0)
        parts = [neutrino.in_flight(product, self.mass - energy)]
        for share, own in self.members[0].shares(product):
            is_muon = lepton is MUON
            decay = (
                polarised_muon(own, energy, -1, 96) if is_muon else lepton.in_flight(own, energy)
            )
            parts.append(share * decay)
        if product == "photon" and self.weight == "pil2":  # The pion's structure is known too.
            parts.append(pion_radiation(lepton))
        elif product == "photon":
            radiation = partial(_inner_bremsstrahlung, self.mass, lepton.mass)
            parts.append(Spectrum(radiation, (), (), self.mass - energy, True))
        return Spectrum.mix((1.0, part) for part in parts)

    def _semileptonic_muon(
        self, weight: Semileptonic, distribution: EnergyDistribution, product: str
    ) -> Iterator[Spectrum]:
        """The spectrum is linear in the helicity, so its mean at each energy will do."""
        energies, shares = distribution.grouped(_MUON_ENERGIES)
        aligned, whole = (
            project(one, self.masses, self.mass, 1, energies, 8)
            for one in (weight.times_helicity, weight)
        )
        for energy, helicity, chance in zip(energies, aligned / whole, shares, strict=True):
            for share, own in self.members[1].shares(product):
                muon = polarised_muon(own, max(energy, MUON_MASS), helicity, 24)
                yield chance * share * Spectrum(muon.continuum, (), (), muon.endpoint, True)


@cache
def _distributions(decay: Decay) -> list[EnergyDistribution]:
    masses, weight = decay.masses, decay.weight
    if isinstance(weight, str) and weight in POLES:
        return with_a_pair(decay.mass, masses[2], weight)
    if weight == "pipiee":  # It stands in for two pions and a photon that converts.
        masses, weight = [*masses[:2], 0.0], "pipig"
    function = WEIGHTS[weight] if isinstance(weight, str) else weight
    found = [EnergyDistribution.from_dalitz(function, masses, k, decay.mass) for k in range(3)]
    return found if len(decay.members) == 3 else [*found[:2], *[converted(found[2])] * 2]


def _inner_bremsstrahlung(parent: float, lepton: float, energies: Array) -> Array:
    """dN/dE of the photons in a point-like meson's decay to a lepton and a neutrino."""
    r = (lepton / parent) ** 2
    x = np.clip(2 * energies / parent, 1e-200, 1 - r)
    rest = 1 - x
    shape = (x * x + 2 * (1 - r) * (rest + r)) * np.log(rest / r)
    shape -= (rest - r) * ((2 - x) ** 2 - 4 * r * rest) / rest
    return np.where(
        energies > 0, np.maximum(shape, 0) * ALPHA / (math.pi * parent * x * (1 - r) ** 2), 0.0
    )
