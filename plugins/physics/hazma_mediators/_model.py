"""`MediatorModel`: dark matter that annihilates through, or into, one mediator."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, ClassVar, NamedTuple

from hazma_core import InputError, SpectrumChannel, lookup
from hazma_core.constants import HBAR, LIGHT_SPEED
from hazma_core.support import Array, ModelTraits, Values
from hazma_cosmology import momentum_exchange
from hazma_kernels import RestFrame
from hazma_kernels.constants import NEUTRAL_PION_MASS
from hazma_mediators._cascade import Cascade, Decays, Modes, kept_rest_frame, rest_frame
from hazma_mediators._formulas import cross_sections
from hazma_particles import TwoBodyChannel
from hazma_theory import Theory, rounded, threshold_of

MASS_BOUNDS = 1e-9, 1e12
"""MeV; the range of a mass parameter."""

COUPLING_BOUNDS = -1e6, 1e6
"""Wide enough for any use, and far from overflow."""

_Widths = Callable[[Any], dict[str, Any]]

_CHIRAL_LIMIT = 500.0  # MeV
_MARGIN = 1 + 2e-5  # It admits the kinetic energy, when the limit is twice mx.
_HADRONS = ("pi", "k", "eta", "omega", "phi", "rho")
_NEGLIGIBLE = 1e-3
_LONGEST_FLIGHT = 1e20  # cm, a tenth of Leo T.
_LONGEST_LIFE = 1e12  # s, a tenth of the age at recombination.


class _Pole(NamedTuple):
    """What the s-channel needs, and no energy changes.

    Attributes:
        width: in MeV. If the width `runs`, only what a subclass has added to it.
    """

    mass: float
    mx: float
    spins: float
    symbol: str
    visible_widths: _Widths
    pair_cross_section: Callable[[float], float]
    width: float
    runs: bool


class MediatorModel(Theory):
    """A subclass gives the mediator's widths at any mass; the cross sections follow.

    Attributes:
        symbol: the mediator's name in final states: "s" makes "s s" and "pi0 s" cascades.
        spin: the mediator's.
        has_papers_pions: whether its pions are those of arXiv:1907.11846. If so, its propagator
            has the paper's fixed width too. Otherwise the width runs with the energy.
        successor: the model to use beyond its validity.
        entrance_factor: on Dirac dark matter's s-channel cross section, for the same width.
    """

    symbol: ClassVar[str]
    spin: ClassVar[int]
    has_papers_pions: ClassVar[bool] = False
    successor: ClassVar[str] = ""
    entrance_factor: float = 1.0
    # A stranger's channel may have state, so only the decays into these are kept between models.
    _immutable_channels: ClassVar[tuple[type, ...]] = (TwoBodyChannel,)
    validity = (
        "Leading-order chiral perturbation theory: hadronic final states up to 500 MeV "
        "(mx up to 250 MeV, or a decaying mediator up to 500 MeV)."
    )
    source = "Coogan, Morrison and Profumo, arXiv:1907.11846"

    @property
    def mediator_mass(self) -> float:
        """In MeV."""
        raise NotImplementedError

    def visible_widths(self, mass: float) -> dict[str, float]:
        """Return the widths in MeV, less that to dark matter, of a mediator of this `mass`."""
        raise NotImplementedError

    def dark_width(self, mass: float) -> float:
        """Return the width to dark matter in MeV of a mediator of this `mass`."""
        raise NotImplementedError

    def pair_cross_section(self, e_cm: float) -> float:
        """Return the cross section in MeV^-2 for two mediators, above both thresholds."""
        raise NotImplementedError

    def scatterers(self) -> list[tuple[float, float]]:
        """Return the mass of each fermion of the plasma, and its squared couplings' product.

        A neutrino counts half. With `spin_sum`, this gives the time of kinetic decoupling.
        """
        raise InputError(
            f"x_kd='model' needs a model that says how it scatters, and {type(self).__name__} has "
            "no method scatterers. Give x_kd as a number."
        )

    def spin_sum(self, fermion_mass: float, t: Array, y: Array) -> Array:
        """Return the spin sum of `hazma_cosmology.momentum_exchange`."""
        raise NotImplementedError

    def momentum_exchange_rate(self, temperatures: Array) -> Array:
        """Return the rate in MeV at which the plasma keeps the dark matter at its temperature."""
        total, mediator = 0 * temperatures, self.mediator_mass
        for mass, strength in self.scatterers():
            spin_sum = partial(self.spin_sum, mass)
            total += strength * momentum_exchange(temperatures, self.mx, mass, mediator, spin_sum)
        return total / ModelTraits(self).spin_states

    def partial_widths(self) -> dict[str, float]:
        """Return the mediator's widths and their "total", in MeV. "x x" is to dark matter."""
        return self._as_published(self._widths_at_the_pole())

    @staticmethod
    def _as_published(widths: dict[str, float]) -> dict[str, float]:
        return widths

    def _widths_at_the_pole(self) -> dict[str, float]:
        self._require_masses()
        mass = self.mediator_mass
        widths = self.visible_widths(mass)
        widths.pop(f"pi0 {self.symbol}", None)
        widths["x x"] = self.dark_width(mass)
        widths["total"] = sum(widths.values())
        return widths

    def resonances(self) -> Sequence[tuple[float, float]]:
        """Return the mediator's mass and width."""
        return [(self.mediator_mass, self.partial_widths()["total"])]

    def thresholds(self) -> Sequence[float]:
        """Return the channels' thresholds, and those of the cascades."""
        mass = self.mediator_mass
        states = self.list_annihilation_final_states()
        direct = [state for state in states if not state.endswith(" " + self.symbol)]
        return [*map(threshold_of, direct), 2 * mass, mass + NEUTRAL_PION_MASS]

    def _pole(self, widths: _Widths, pair: Callable[[float], float]) -> _Pole:
        runs, width = not self.has_papers_pions, 0.0
        if not runs:
            width = self.partial_widths()["total"]
        elif not _is_still(self.partial_widths, MediatorModel.partial_widths):
            width = self.partial_widths()["total"] - self._widths_at_the_pole()["total"]
        spins = (2 * self.spin + 1) * self.entrance_factor
        return _Pole(self.mediator_mass, self.mx, spins, self.symbol, widths, pair, width, runs)

    def _whole_pole(self) -> _Pole:
        return self._pole(self._visible_width_function(), self.pair_cross_section)

    def _visible_width_function(self) -> _Widths:
        """Return `visible_widths`, with whatever no mass changes worked out once."""
        return self.visible_widths

    def open_cross_sections(self, e_cm: Values) -> dict[str, Values]:
        """Return the Breit-Wigner cross sections, and that for a pair of mediators."""
        return self._through(self._whole_pole(), e_cm)

    def _through(self, pole: _Pole, e_cm: Values) -> dict[str, Values]:
        return cross_sections(self, pole, e_cm)

    def _cross_section_function(self) -> Callable[[Any], dict[str, Any]]:
        if not _is_still(self.open_cross_sections, MediatorModel.open_cross_sections):
            return self.open_cross_sections
        return partial(self._through, self._whole_pole())

    def _total_through(
        self, widths: _Widths, pair: Callable[[float], float], without: str
    ) -> Callable[[Any], Any]:
        """Return the total cross section, given visible `widths` that lump some states together."""
        return partial(self._total, self._pole(widths, pair), without)

    def _total(self, pole: _Pole, without: str, e_cm: Values) -> Values:
        sigmas = self._through(pole, e_cm)
        sigmas.pop(without, None)
        return sum(sigmas.values())

    def channel(self, final_state: str) -> SpectrumChannel:
        """Return the channel of a final state with no mediator in it."""
        found: SpectrumChannel = lookup("channel", final_state)
        is_ours = self.has_papers_pions and type(found) is TwoBodyChannel
        return found.as_in_the_paper if is_ours else found  # type: ignore[attr-defined]

    def channel_for(self, final_state: str) -> SpectrumChannel:
        """Return a final state's channel. Mediators in it decay in flight, or escape."""
        first, _, last = final_state.rpartition(" ")
        if last != self.symbol:
            return self.channel(final_state)
        is_usual = _is_still(self.decay_at_rest, MediatorModel.decay_at_rest)
        at_rest: Any = self._decays() if is_usual else self.decay_at_rest
        partner = None if first == last else first
        return Cascade(self.mediator_mass, at_rest, partner, self.has_papers_pions)

    def decay_modes(self) -> Modes:
        """Return each channel into which the mediator decays visibly, and its fraction."""
        widths = self.partial_widths()
        total = widths["total"]
        return tuple(
            (self.channel(state), rounded(width / total))
            for state, width in widths.items()
            if width > 0 and state not in ("x x", "total")
        )

    def decay_at_rest(self, particle: str) -> RestFrame:
        """Return the `particle`s from the mediator's decay."""
        return self._decays()(particle)

    def _decays(self) -> Decays:
        modes = self.decay_modes()
        is_immutable = all(type(channel) in self._immutable_channels for channel, _ in modes)
        tabulate = kept_rest_frame if is_immutable else rest_frame
        return Decays(tabulate, modes, self.mediator_mass, self.fsr)

    def validity_problem(self, e_cm: float | None = None) -> str | None:
        """Object to hadrons with over 500 MeV in 0.1% of events, and to a mediator that lasts."""
        problems = self._problems_of_a_long_life(e_cm)
        if self.makes_hadrons_above(_CHIRAL_LIMIT, e_cm):
            advice = f" Use the model {self.successor}." if self.successor else ""
            problems.append(
                "Hadronic final states above 500 MeV are outside the validity of leading-order "
                f"chiral perturbation theory.{advice}"
            )
        return "\n".join(problems) or None

    def _problems_of_a_long_life(self, e_cm: float | None) -> list[str]:
        """Every signal takes a mediator to decay where and when it is made."""
        e_cm, mass = e_cm or self.cm_energy(), self.mediator_mass
        width = self.partial_widths()["total"] if e_cm > mass else 0.0
        if not width:
            return []
        lifetime, gamma = HBAR / width, max(e_cm / (2 * mass), 1.0)
        flight = math.sqrt(gamma * gamma - 1) * LIGHT_SPEED * lifetime
        if flight < _LONGEST_FLIGHT and gamma * lifetime < _LONGEST_LIFE:
            return []
        fractions = self.annihilation_branching_fractions(e_cm)
        made = (share for state, share in fractions.items() if state.endswith(f" {self.symbol}"))
        if sum(made) < _NEGLIGIBLE:
            return []
        return [
            f"The mediator lives {lifetime:.0e} s, so it leaves its source before it decays. "
            "Limits take its decay as prompt, and may be far too strong."
        ]

    def makes_hadrons_above(self, energy: float, e_cm: float | None) -> bool:
        """Say whether over 0.1% of events do, directly or through a mediator's decay."""
        e_cm, limit = e_cm or self.cm_energy(), energy * _MARGIN
        if e_cm <= limit:
            return False
        fractions = self.annihilation_branching_fractions(e_cm)
        share, pairs = _hadronic(fractions), fractions.get(f"{self.symbol} {self.symbol}")
        if self.mediator_mass > limit and pairs:
            widths = self.partial_widths()
            share += pairs * _hadronic(widths) / (widths["total"] or 1.0)
        return share > _NEGLIGIBLE


def _is_still(bound_method: Any, ours: Callable[..., Any]) -> bool:
    return getattr(bound_method, "__func__", None) is ours


def _hadronic(rates: dict[str, float]) -> float:
    return sum(rate for state, rate in rates.items() if state.startswith(_HADRONS))
