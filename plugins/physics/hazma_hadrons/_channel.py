"""Many hadronic final states at once.

At one energy, each kind of meson has the same bins in every state. So the states' distributions
are added first, and each kind is folded with its decay only once.
"""

from collections.abc import Iterable
from functools import lru_cache

import attrs
import numpy as np

from hazma_core import Spectrum, SpectrumChannel
from hazma_core.support import Array
from hazma_hadrons._data import masses_in
from hazma_hadrons._pieces import in_pieces
from hazma_hadrons._weights import VECTOR_WEIGHTS
from hazma_kernels.constants import NEUTRAL_PION_MASS
from hazma_particles import EnergyDistribution, TwoBodyChannel, particle_named
from hazma_phase_space import flat_distribution

_OWN_BINS, _SHARED_BINS = 64, 192
_SLIGHT = 3e-3  # A two-body state this rare has kinks too slight to be worth their cost.


@attrs.frozen(cache_hash=True)
class HadronChannel:
    """Three or more unsigned mesons. Those `from_a_vector` have its resonances."""

    state: str
    from_a_vector: bool

    @property
    def threshold(self) -> float:
        """The sum of the masses, in MeV."""
        return sum(masses_in(self.state))

    def spectrum(self, particle: str, e_cm: float, fsr: str = "altarelli-parisi") -> Spectrum:
        """Return the `particle`s from decays, and from collinear radiation."""
        return sum_of_channels([(self, 1.0)], particle, e_cm, fsr)


@lru_cache(maxsize=64)
def _edges(mass: float, e_cm: float) -> Array:
    return EnergyDistribution.bin_edges([mass, 2 * NEUTRAL_PION_MASS], 0, e_cm, _SHARED_BINS)


@lru_cache(maxsize=256)
def _numbers(channel: HadronChannel, e_cm: float) -> dict[str, Array]:
    """Return how many of each kind of meson there are in each of its bins."""
    if e_cm <= channel.threshold * (1 + 1e-9):
        return {}
    names, masses = channel.state.split(), masses_in(channel.state)
    weight = VECTOR_WEIGHTS.get(channel.state) if channel.from_a_vector else None
    found = {}
    for name in dict.fromkeys(names):
        index = names.index(name)
        if weight:
            own = EnergyDistribution.from_dalitz(weight, masses, index, e_cm, _OWN_BINS)
        else:
            own = flat_distribution(masses, index, e_cm, _OWN_BINS)
        found[name] = names.count(name) * own.in_bins(_edges(masses[index], e_cm))
    return found


def sum_of_channels(
    modes: Iterable[tuple[SpectrumChannel, float]], particle: str, e_cm: float, fsr: str
) -> Spectrum:
    """Return the sum of each channel's spectrum times its fraction."""
    mesons: dict[str, list[tuple[float, Array]]] = {}
    parts = []
    for channel, fraction in modes:
        if isinstance(channel, HadronChannel):
            for name, numbers in _numbers(channel, e_cm).items():
                mesons.setdefault(name, []).append((fraction, numbers))
            continue
        own = channel.spectrum(particle, e_cm, fsr)
        if fraction < _SLIGHT and type(channel) is TwoBodyChannel and own.smooth:
            own = Spectrum(own.continuum, (), own.lines, own.endpoint, True)
        parts.append((fraction, own))
    for name, terms in mesons.items():
        member, (fractions, rows) = particle_named(name), zip(*terms, strict=True)
        distribution = EnergyDistribution(
            _edges(member.species.mass, e_cm), np.dot(fractions, rows)
        )
        parts.append((1.0, distribution.products(member, particle, fsr != "none")))
    return Spectrum.mix(parts)


def sum_in_pieces(
    modes: Iterable[tuple[SpectrumChannel, float]], particle: str, e_cm: float, fsr: str
) -> Spectrum:
    """As `sum_of_channels`, for a spectrum that will be integrated many times."""
    return in_pieces(sum_of_channels(modes, particle, e_cm, fsr))
