"""What annihilating and decaying models share: from branching fractions to spectra."""

import contextlib
import re
import warnings
from collections.abc import Iterable, Mapping
from functools import partial
from operator import attrgetter
from typing import TYPE_CHECKING, Any, ClassVar, cast

from hazma_core import SpectrumChannel
from hazma_core._errors import InputError, UnknownNameError, one_of
from hazma_core._plugins.registry import lookup
from hazma_core._protocols.event import Channels, plain_sum
from hazma_core._protocols.process import Process
from hazma_core._protocols.shapes import NEUTRINOS, PARTICLES
from hazma_core._retired import retired
from hazma_core._spectra.spectrum import Spectrum
from hazma_core._types import Quantity, Values
from hazma_core._units import as_array, as_positive
from hazma_core.constants import HALO_SPEED
from hazma_evaluation import point_of, warn_of
from hazma_evaluation._overrides import adapter, is_overridden
from hazma_evaluation._warnings import is_muted
from hazma_theory._absent import mark_absent
from hazma_theory._adapters import (
    Functions,
    Lines,
    Term,
    as_lines,
    continua_from,
    lines_from,
    reweighted,
)
from hazma_theory._limit_methods import TheoryCMB, TheoryGammaRayLimits
from hazma_theory._points import TheoryPoint
from hazma_theory._rates import rounded

if TYPE_CHECKING:
    from scipy.interpolate import InterpolatedUnivariateSpline

Fractions = dict[str, float]

_PAPERS_METHODS = {
    "photon": attrgetter("spectrum_funcs", "gamma_ray_lines"),
    "positron": attrgetter("positron_spectrum_funcs", "positron_lines"),
}

# Limits do not call these methods. Each is listed with the one to override in its place.
_ONLY_REPORTS = {
    "branching_fractions": "the cross sections or the widths",
    **dict.fromkeys(["spectra", "total_spectrum"], "channel_spectrum or spectrum_funcs"),
    **dict.fromkeys(
        ["positron_spectra", "total_positron_spectrum"],
        "channel_spectrum or positron_spectrum_funcs",
    ),
}


@retired("spectrum_inputs", "spectrum_methods")
class TheoryBase(TheoryGammaRayLimits, TheoryCMB):
    """Base of `Theory` and `TheoryDec`.

    Attributes:
        self_conjugate: whether the dark matter is its own antiparticle.
        fsr: the form of final-state radiation that the channels are asked for.
        validity: where the model holds, in words, for `hazma describe`.
        source: what to cite.
    """

    mx: float
    process: ClassVar[str | Process]
    self_conjugate: bool = False
    fsr: str = "altarelli-parisi"
    validity: ClassVar[str] = ""
    source: ClassVar[str] = ""
    _unset: tuple[str, ...] = ()
    _mix: ClassVar[Any] = staticmethod(plain_sum)
    _mix_for_probes: ClassVar[Any] = None  # If another way to add channels suits integrals better.

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        for name in vars(cls) if "self_conjugate" not in vars(cls) else ():
            if re.fullmatch(r"(?i)(is_?)?self_?conjugated?", name):
                slip = f"{cls.__name__}.{name} changes nothing: write self_conjugate."
                warnings.warn(slip, stacklevel=2)
        for name in _ONLY_REPORTS.keys() & vars(cls).keys():
            if hasattr(super(cls, cls), name):
                slip = f"{cls.__name__}.{name} changes no limit: override {_ONLY_REPORTS[name]}."
                warnings.warn(slip, stacklevel=2)

    def cm_energy(self, speed: float = HALO_SPEED) -> float:
        """Return the energy in MeV of one event, with each particle moving at `speed`."""
        raise NotImplementedError

    def branching_fractions(self, speed: float = HALO_SPEED) -> dict[str, float]:
        """Return the share of each final state, with each particle moving at `speed`."""
        e_cm, averaged = self._event(speed)
        return averaged or self._fractions(e_cm)

    def channel_for(self, final_state: str) -> SpectrumChannel:
        """Return the channel of one final state. Override it for states of the model's own.

        Models whose channels are equal share their limits, so let a channel be a frozen value.
        """
        channel: SpectrumChannel = lookup("channel", final_state)
        return channel

    @adapter
    def channel_spectrum(self, final_state: str, particle: str, e_cm: float) -> Spectrum:
        """Return the spectrum of one final state. Overriding it is right too, but slower."""
        self._require_masses()
        [(channel, _)] = self._channels({final_state: 1.0}, e_cm, {})
        return channel.spectrum(particle, e_cm, self.fsr)

    @adapter
    def mix_channels(self, fractions: Mapping[str, float], particle: str, e_cm: float) -> Spectrum:
        """Return the sum of each `channel_spectrum` times its fraction."""
        if not is_overridden(self.channel_spectrum):
            channels = self._channels(fractions, e_cm, {})
            return cast(Spectrum, self._mix(channels, particle, e_cm, self.fsr))
        return Spectrum.mix(
            (fraction, self.channel_spectrum(state, particle, e_cm))
            for state, fraction in fractions.items()
            if fraction > 0
        )

    @adapter
    def products(self, particle: str = "photon", speed: float = HALO_SPEED) -> Spectrum:
        """Return the spectrum of one event: "photon", "positron", a flavour or "neutrino"."""
        return self._spectrum(particle, *self._event(speed))

    def products_by_channel(
        self, particle: str = "photon", speed: float = HALO_SPEED
    ) -> dict[str, Spectrum]:
        """Return the terms of `products`, one for each final state."""
        return self._by_channel(particle, *self._event(speed))

    def validity_problem(self, e_cm: float | None = None) -> str | None:
        """Return why results at `e_cm` (default: in the halo) are doubtful, or None."""
        return None

    def _warn_if_doubtful(self, e_cm: float) -> None:
        if not is_muted.get():
            warn_of(self.validity_problem(e_cm), once_for=self)

    def _require_masses(self) -> None:
        """Scripts make a model with a mass of zero, and set it later."""
        if self._unset:
            raise InputError(f"{self._unset[0]} must be positive, but is still 0 MeV: set it.")

    def _event(self, speed: float) -> tuple[float, Fractions | None]:
        """The energy of an event, and the fractions if they are averaged, not those at it."""
        return self.cm_energy(speed), None

    def _fractions(self, e_cm: float) -> dict[str, float]:
        raise NotImplementedError

    def _event_energy(self, e_cm: Quantity | None) -> float:
        """The energy of an event, given what a caller of the paper's functions passed."""
        raise NotImplementedError

    def _energy_arguments(self, e_cm: float) -> tuple[float, ...]:
        """What the paper's methods take beside the energies: `e_cm`, or for a decay nothing."""
        raise NotImplementedError

    def _spectrum(self, particle: str, e_cm: float, averaged: Fractions | None = None) -> Spectrum:
        if particle == "neutrino":
            return Spectrum.mix([(1.0, self._spectrum(one, e_cm, averaged)) for one in NEUTRINOS])
        if particle not in PARTICLES or self._has_own_functions(particle):
            terms = self._terms(particle, e_cm, averaged)
            return Spectrum.mix([(weight, part) for _, weight, part in terms])
        self._warn_if_doubtful(e_cm)
        return self.mix_channels(averaged or self._fractions(e_cm), particle, e_cm)

    def _channels(
        self, fractions: Mapping[str, float], e_cm: float, known: dict[str, SpectrumChannel]
    ) -> Channels:
        """The channel of each open final state, with its `rounded` share. It adds to `known`."""
        channels = []
        for state, share in fractions.items():
            if share > 0:
                if state not in known:
                    known[state] = self.channel_for(state)
                channels.append((known[state], rounded(share)))
        return tuple(channels)

    def _has_own_spectra(self) -> bool:
        """Whether its spectra may be anything else than the sum of its `_channels`."""
        return is_overridden(
            self.products,
            self.mix_channels,
            self.channel_spectrum,
            *_PAPERS_METHODS["photon"](self),
            *_PAPERS_METHODS["positron"](self),
        )

    def _has_own_functions(self, particle: str) -> bool:
        methods = _PAPERS_METHODS.get(particle)
        return methods is not None and is_overridden(*methods(self))

    def _by_channel(
        self, particle: str, e_cm: float, averaged: Fractions | None = None
    ) -> dict[str, Spectrum]:
        terms = self._terms(particle, e_cm, averaged)
        states = dict.fromkeys([*self._fractions(e_cm), *(state for state, _, _ in terms)])
        return {
            state: Spectrum.mix([(weight, part) for own, weight, part in terms if own == state])
            for state in states
        }

    def _tabulate(self, particle: str, energies: Quantity, e_cm: float) -> dict[str, Values]:
        grid = as_array(energies, "MeV", "The energies")
        parts = {state: part(grid) for state, part in self._by_channel(particle, e_cm).items()}
        return parts | {"total": sum(parts.values(), Spectrum()(grid))}

    def _terms(self, particle: str, e_cm: float, averaged: Fractions | None) -> list[Term]:
        """Return everything that yields `particle`."""
        if particle not in PARTICLES:
            one_of("particle", particle, (*PARTICLES, "neutrino"))
            return [term for one in NEUTRINOS for term in self._terms(one, e_cm, averaged)]
        self._warn_if_doubtful(e_cm)
        fractions = averaged or self._fractions(e_cm)
        if self._has_own_functions(particle):
            functions, lines = _PAPERS_METHODS[particle](self)
            arguments = self._energy_arguments(e_cm)
            continua = continua_from(functions(), arguments, fractions, e_cm)
            own_lines = lines(*arguments) if any(fractions.values()) else {}
            if averaged:
                own_lines = reweighted(own_lines, self._fractions(e_cm), averaged)
            return [*continua, *lines_from(particle, own_lines)]
        return [
            (state, fraction, self.channel_spectrum(state, particle, e_cm))
            for state, fraction in fractions.items()
            if fraction > 0
        ]

    @staticmethod
    def _smeared(*arguments: Any) -> "InterpolatedUnivariateSpline":
        from hazma_instruments._smearing import smeared_spline

        return smeared_spline(*arguments)

    def _channel_functions(self, particle: str, states: Iterable[str]) -> Functions:
        return {state: partial(self._channel_dnde, state, particle) for state in states}

    def _channel_dnde(
        self, state: str, particle: str, energies: Quantity, e_cm: Quantity | None = None
    ) -> Values:
        return self.channel_spectrum(state, particle, self._event_energy(e_cm))(energies)

    def _channel_lines(self, particle: str, e_cm: float) -> Lines:
        found: Lines = {}
        for state, fraction in self._fractions(e_cm).items():
            # A state that only the model's own functions know has no channel, and no lines.
            with contextlib.suppress(UnknownNameError):
                spectrum = self.channel_spectrum(state, particle, e_cm)
                found |= as_lines(particle, state, fraction, spectrum)
        return found


point_of.register(TheoryBase, TheoryPoint)
mark_absent(
    TheoryBase,
    "constrain constrain_binned_gamma constraints custom_constrain",
    "Use hazma.limits(model, against=..., on=...) for the edge of what is excluded, or "
    "hazma_scan.Scan for a plane. `hazma list-constraints` gives the names.",
)


def as_energy(e_cm: Quantity | None) -> float:
    """Return a centre-of-mass energy in MeV."""
    return as_positive(e_cm, "MeV", "e_cm", or_zero=True)
