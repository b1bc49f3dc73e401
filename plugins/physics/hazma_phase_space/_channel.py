"""`NBodyChannel`: any final state of known particles."""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache, partial
from typing import Any

import attrs
import numpy as np

from hazma_core import FSR_CHOICES, InputError, Spectrum
from hazma_core.support import Quantity, as_count, as_positive, one_of
from hazma_particles import (
    EnergyDistribution,
    Particle,
    TwoBodyChannel,
    can_have_charge,
    particle_named,
)
from hazma_phase_space._dalitz import dalitz_distributions, is_isotropic
from hazma_phase_space._events import MAX_PARTICLES, Estimate, PhaseSpace, generator, require_open
from hazma_phase_space._flat import flat_distribution
from hazma_phase_space._matrix_elements import MatrixElement
from hazma_phase_space._rhos import LIGHTEST, with_rhos_decayed

_JUST_OPEN = 1 + 1e-12  # At threshold there is no phase space; this stands for the limit.
_BARELY_OPEN = 1 + 1e-7  # Nearer, the Dalitz plot is lost in rounding.
_RHO_OPEN = 1 + 1e-5
_REPEATS = 16


def _as_particles(names: str | Iterable[str | Particle]) -> tuple[Particle, ...]:
    listed = names.split() if isinstance(names, str) else list(names)
    if not 2 <= len(listed) <= MAX_PARTICLES:
        raise InputError(f"A final state has 2 to {MAX_PARTICLES} particles, not {len(listed)}.")
    return tuple(p if isinstance(p, Particle) else particle_named(str(p)) for p in listed)


@attrs.frozen
class NBodyChannel:
    """A final state such as "pi+ pi- pi0". A charged particle with no sign has either, evenly.

    Random numbers are needed only for a matrix element of four or more particles, or for one of
    three that singles out a direction. With three or more, each charged particle radiates
    collinearly, unless `fsr` is "none".

    Attributes:
        matrix_element: its square, as `PhaseSpace` takes it.
        points, bins, seed: the size and the seed of the Monte Carlo that it then needs.
    """

    particles: tuple[Particle, ...] = attrs.field(converter=_as_particles)
    matrix_element: MatrixElement | None = None
    points: int = attrs.field(default=20_000, converter=partial(as_count, name="The points"))
    bins: int = attrs.field(default=96, converter=partial(as_count, name="The number of bins"))
    seed: Any = 0

    @property
    def masses(self) -> list[float]:
        """Each particle's, in MeV."""
        return [member.species.mass for member in self.particles]

    @property
    def threshold(self) -> float:
        """The sum of the masses, in MeV. With no matrix element, a rho counts as two pions."""
        if not self._has_wide_rho:
            return sum(self.masses)
        return sum(LIGHTEST if one.species.width else one.species.mass for one in self.particles)

    @property
    def is_charged(self) -> bool:
        """Whether no choice of the open signs makes it neutral. `check_model` objects to that."""
        return not can_have_charge(self.particles, 0)

    @property
    def _has_wide_rho(self) -> bool:
        return self.matrix_element is None and any(one.species.width for one in self.particles)

    def spectrum(self, particle: str, e_cm: Quantity, fsr: str = "altarelli-parisi") -> Spectrum:
        """Return the `particle`s from decays and radiation; none below threshold."""
        e_cm = as_positive(e_cm, "MeV", "e_cm", or_zero=True)
        radiates = one_of("form of radiation", fsr, FSR_CHOICES) != "none"
        if self._has_wide_rho:
            if e_cm < self.threshold:
                return Spectrum()
            left = with_rhos_decayed(self.particles, max(e_cm, self.threshold * _RHO_OPEN))
            return Spectrum.mix((1.0, own.products(one, particle, radiates)) for one, own in left)
        if len(self.particles) == 2:
            return TwoBodyChannel(*self.particles).spectrum(particle, e_cm, fsr)
        if e_cm < self.threshold or not e_cm:
            return Spectrum()
        e_cm = max(e_cm, self.threshold * _JUST_OPEN)
        if self.matrix_element is None:
            return _flat_spectrum(self.particles, particle, e_cm, radiates)
        distributions = self._distributions(self.matrix_element, e_cm)
        return Spectrum.mix(
            (1.0, distribution.products(member, particle, radiates))
            for member, distribution in zip(self.particles, distributions, strict=True)
        )

    def _is_sampled(self, e_cm: float) -> bool:
        """Say whether the spectrum needs random numbers."""
        if self.matrix_element is None or len(self.particles) == 2:
            return False
        if len(self.particles) > 3 or e_cm < self.threshold * _BARELY_OPEN:
            return True
        return not is_isotropic(self.masses, e_cm, self.matrix_element)

    def _distributions(self, element: MatrixElement, e_cm: float) -> list[EnergyDistribution]:
        if not self._is_sampled(e_cm):
            return dalitz_distributions(self.masses, e_cm, element, self.bins)
        edges = [
            EnergyDistribution.bin_edges(self.masses, index, e_cm, self.bins)
            for index in range(len(self.particles))
        ]
        space = PhaseSpace(self.masses, e_cm, element)
        chances = space.energy_probabilities(edges, self.points, self.seed).value
        return list(map(EnergyDistribution, edges, chances))

    def dnde(
        self,
        particle: str,
        e_cm: Quantity,
        energies: Quantity,
        fsr: str = "altarelli-parisi",
        *,
        return_errors: bool = False,
    ) -> Any:
        """Return the continuum in 1/MeV, or an `Estimate` of it. A closed state is an error."""
        e_cm = as_positive(e_cm, "MeV", "e_cm")
        if e_cm < self.threshold:
            require_open(e_cm, self.threshold)
        values = self.spectrum(particle, e_cm, fsr)(energies)
        if not return_errors:
            return values
        if not self._is_sampled(e_cm):
            return Estimate(values, 0 * values)
        # The scatter of smaller runs, which between them cost as much as the first.
        small = attrs.evolve(
            self, points=max(self.points // _REPEATS, 1), seed=generator(self.seed)
        )
        runs = [small.spectrum(particle, e_cm, fsr)(energies) for _ in range(_REPEATS)]
        return Estimate(values, np.std(runs, axis=0, ddof=1) / np.sqrt(_REPEATS))


@lru_cache(maxsize=32)
def _flat_spectrum(
    members: tuple[Particle, ...], particle: str, e_cm: float, radiates: bool
) -> Spectrum:
    masses = [member.species.mass for member in members]
    parts = []
    for member, count in Counter(members).items():
        distribution = flat_distribution(masses, members.index(member), e_cm)
        parts.append((count, distribution.products(member, particle, radiates)))
    return Spectrum.mix(parts)
