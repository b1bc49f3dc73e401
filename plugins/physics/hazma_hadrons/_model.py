"""`HadronicMediator`: what the models with hadronic rates from data share."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, ClassVar

from hazma_core import SpectrumChannel
from hazma_hadrons._channel import HadronChannel, sum_in_pieces, sum_of_channels
from hazma_hadrons._data import masses_in
from hazma_kernels import RestFrame
from hazma_kernels.constants import ELECTRON_MASS
from hazma_mediators import MediatorModel
from hazma_particles import TwoBodyChannel, particle_named
from hazma_phase_space import NBodyChannel

_CASCADE_TOLERANCE, _CASCADE_FEATURES = 1e-3, 12
_MESONS = {"pi", "pi0", "k", "k0", "eta", "etap", "omega", "phi"}
_STEEP = "e e", "mu mu", "pi0 pi0", "pi pi", "k k", "k0 k0"
_PAIRED = {*_MESONS, "g", "ve", "vm", "vt"}


class HadronicMediator(MediatorModel):
    """List it first among the bases of a model whose `visible_widths` has many hadronic states.

    Attributes:
        hadronic_peaks: the mass and width in MeV of each peak in those widths.
        hadronic_reach: the energy in MeV up to which they hold. `beyond_reach` is the warning.
    """

    hadronic_peaks: ClassVar[Sequence[tuple[float, float]]] = ()
    hadronic_reach: ClassVar[float]
    beyond_reach: ClassVar[str]
    has_papers_pions, successor = False, ""
    mass_range = 1.0, 1000.0
    _mix, _mix_for_probes = staticmethod(sum_of_channels), staticmethod(sum_in_pieces)

    def resonances(self) -> Sequence[tuple[float, float]]:
        """Return the mediator's mass and width, and the hadronic peaks."""
        return [*super().resonances(), *self.hadronic_peaks]

    def thresholds(self) -> Sequence[float]:
        """Return those at which a rate rises steeply. Three or more hadrons set in gently."""
        pairs = (sum(masses_in(state)) for state in _STEEP)
        return [*pairs, 2 * self.mediator_mass]

    @property
    def dark_coupling(self) -> float:
        """The mediator's coupling to dark matter."""
        raise NotImplementedError

    def validity_problem(self, e_cm: float | None = None) -> str | None:
        """Object to hadrons beyond reach in 0.1% of events, and to a force of long range."""
        problems = self._problems_of_a_long_life(e_cm)
        if self.makes_hadrons_above(self.hadronic_reach, e_cm):
            problems.append(self.beyond_reach)
        if self.dark_coupling**2 / (4 * math.pi) * self.mx > self.mediator_mass:
            problems.append(
                "The mediator is lighter than alpha_D mx, so Sommerfeld enhancement and bound "
                "states, which are left out, can raise the rate."
            )
        return "\n".join(problems) or None

    def channel(self, final_state: str) -> SpectrumChannel:
        """Return a final state's channel. One that a user has replaced is left as it is."""
        found = super().channel(final_state)
        if type(found) is not NBodyChannel or found != _usual(final_state):
            return found
        return _as_hadrons(final_state, self.spin == 1)

    def _decays(self) -> Any:
        decays = super()._decays()
        is_ours = all(type(one) in (TwoBodyChannel, HadronChannel) for one, _ in decays.modes)
        if not is_ours or self.mediator_mass < self.channel("pi0 g").threshold:
            return decays
        return decays._replace(tabulate=_at_rest)


@lru_cache(maxsize=128)
def _usual(final_state: str) -> NBodyChannel | None:
    """Return what the name alone gives, if it lists unsigned mesons or two of any particle."""
    words = final_state.split()
    is_plain = all(word in _MESONS for word in words) or (len(words) == 2 and set(words) <= _PAIRED)
    return NBodyChannel(words) if is_plain else None


@lru_cache(maxsize=128)
def _as_hadrons(final_state: str, from_a_vector: bool) -> SpectrumChannel:
    members = [particle_named(name) for name in final_state.split()]
    if len(members) == 2:
        return TwoBodyChannel(*members)
    return HadronChannel(final_state, from_a_vector)


@lru_cache(maxsize=64)
def _at_rest(modes: tuple[Any, ...], particle: str, mass: float, fsr: str) -> RestFrame:
    own_mass = ELECTRON_MASS if particle == "positron" else 0.0
    spectrum = sum_of_channels(modes, particle, mass, fsr)
    return RestFrame(spectrum, own_mass, _CASCADE_TOLERANCE, _CASCADE_FEATURES)
