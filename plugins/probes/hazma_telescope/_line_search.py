"""Searches for lines. Each is a subclass that states its published curve, as class attributes."""

import math
from collections.abc import Mapping
from functools import cached_property
from typing import ClassVar, Self

import attrs
import numpy as np

from hazma_core import (
    Cone,
    Data,
    Event,
    Halo,
    Limit,
    Maxwellian,
    NotApplicableError,
    Spectrum,
    UnknownNameError,
)
from hazma_core.constants import HALO_SPEED
from hazma_core.support import Array, TargetTraits, as_speed
from hazma_evaluation import UpperLimits
from hazma_sky import NFW
from hazma_tables import Column
from hazma_telescope._knots import Knots
from hazma_telescope._lines import lines_between
from hazma_telescope._probe import Probe
from hazma_telescope._published import PublishedCurve
from hazma_telescope._transport import as_halo

_ENERGY = Column("energy", "MeV", "energy")
_PROCESSES = {1: "decay", 2: "annihilation"}  # By how many particles take part.
_FLAVOURS = {"nu_e": 0.55, "nu_mu": 0.225, "nu_tau": 0.225}  # The share that arrives as nu_e.


@attrs.frozen(kw_only=True, slots=False)
class _LineSearch(Probe):
    """The signal is that of the most telling line, over the limit at its energy.

    Attributes:
        fits: the limit against the line's energy, for each of the `parts`.
        error: the fits are at most so many times stronger, and weaker, than what was published.
        window: a line at E takes in what lies within E (1 +- window).
        cones: for "decay" and "annihilation", the radius in degrees in which another halo is
            compared with the search's own. A search outside the Milky Way has none.
        rho_local: of the search's own halo, in MeV/cm^3. It is NFW with r_s = 20 kpc, from 8.5 kpc.
        remark: what else must be said beside its limits.
        halo: takes the place of the search's own.
    """

    fits: ClassVar[Mapping[str, Knots]]
    error: ClassVar[tuple[float, float]]
    window: ClassVar[float] = 0.01
    cones: ClassVar[Mapping[str, float]] = {}
    rho_local: ClassVar[float] = 400.0
    remark: ClassVar[str] = ""
    _quantity: ClassVar[Column]

    silence = "no line in the band"
    data = UpperLimits(1.0, n_sigma=1.96)

    halo: Halo | None = attrs.field(default=None, converter=attrs.converters.optional(as_halo))
    speed: float = attrs.field(default=HALO_SPEED, converter=as_speed, repr=False)

    @property
    def family(self) -> str:
        """Searches in the Milky Way share photons and a halo."""
        return "Milky Way" if self.cones else ""

    def with_halo(self, halo: Halo) -> Self:
        """Return a copy in another halo. A search outside the Milky Way stays as it is."""
        return self.replace(halo=halo) if self.cones else self

    def with_dispersion(self, speeds: Maxwellian) -> Self:
        """Return a copy that averages over these speeds."""
        return self.replace(speed=speeds)

    def read_tables(self) -> dict[str, PublishedCurve | None]:
        """Return the user's curve for each part, if there is one."""
        columns = [_ENERGY, self._quantity]
        return {
            part: self.curve(part, columns, "zero", fit.span) for part, fit in self.fits.items()
        }

    @cached_property
    def _tables(self) -> dict[str, PublishedCurve]:
        return {part: table for part, table in self.read_tables().items() if table is not None}

    @cached_property
    def e_range(self) -> tuple[float, float]:
        """The energies of the lines that it can see, in MeV."""
        ends = [
            end for part, fit in self.fits.items() if part not in self._tables for end in fit.span
        ]
        ends += [float(end) for table in self._tables.values() for end in table.x[[0, -1]]]
        return min(ends), max(ends)

    @property
    def convention(self) -> str:
        """Its assumptions."""
        level = math.erf(self.data.n_sigma / math.sqrt(2))
        stronger, weaker = self.error
        # A user's file adds to the `source`, but the fit is to the class's own.
        cited = attrs.fields(type(self)).source.default.replace("; ", " and ")
        fit = f"our fit to {cited}, at most {stronger:g} times stronger and {weaker:g} times weaker"
        origins = " and ".join(dict.fromkeys(self.origin(fit, part) for part in self.parts))
        lines = f"at {level:.0%}, only lines and peaks within {self.window:.0%} of one energy"
        return "; ".join(filter(None, [lines, f"against {origins}", self._place(), self.remark]))

    def _place(self) -> str:
        if not self.cones:
            return "the Milky Way's halo plays no part"
        own = f"an NFW halo with {self.rho_local:g} MeV/cm3 at the Sun"
        if self.halo is None:
            return f"in {own}"
        radii = " or ".join(dict.fromkeys(f"{radius:g}" for radius in self.cones.values()))
        return f"scaled from {own} to {self.halo}, within {radii} deg of the centre"

    def signal(self, event: Event) -> Array:
        """Return the most telling line over the limit at its energy, for an observable of 1."""
        process = _PROCESSES[event.process.order]
        part = process if process in self.parts else "table"
        excess = max(
            (
                self._strength(process, energy, number) / self._allowed(part, energy)
                for energy, number in self._lines(event).items()
            ),
            default=0.0,
        )
        return np.array([event.factor * self._brightening(process) * excess])

    def _lines(self, event: Event) -> dict[float, float]:
        low, high = self.e_range
        if event.e_cm < low:
            return {}
        return lines_between(self._spectrum(event), low, high, self.window)

    def _spectrum(self, event: Event) -> Spectrum:
        return event.summary(Spectrum.resolved, "photon")

    def _strength(self, process: str, energy: float, number: float) -> float:
        """Return the quantity that the fits bound, for an observable times factor of 1."""
        raise NotImplementedError

    def _allowed(self, part: str, energy: float) -> float:
        if part in self._tables:
            return float(self._tables[part].at(np.array([energy]))[0]) or math.inf
        return self.fits[part](energy)

    def _brightening(self, process: str) -> float:
        """Return the `halo`'s D or J over that of the search's own."""
        halo = self.halo
        if halo is None or not self.cones:
            return 1.0

        def compare() -> float:
            own = NFW(r_s=20.0, rho_local=self.rho_local, distance=8.5)
            cone = Cone(self.cones[process])
            return _column(halo, cone, process) / _column(own, cone, process)

        return self.once(f"brightening of {process}", compare)


def _column(halo: Halo, cone: Cone, process: str) -> float:
    target = TargetTraits(halo.target(cone))
    name, column = ("D", target.D) if process == "decay" else ("J", target.J)
    if column is None:
        raise NotApplicableError(f"The halo has no {name}, which {process} needs.")
    return column


class DecayLineSearch(_LineSearch):
    """A search for photons that was published as a limit G(E) on the rate of decay, in 1/s.

    G is for a particle of mass 2 E that gives one photon. A mass m that gives N photons at E may
    then decay at G m / (2 E N). A `table` has the columns energy and rate.

    A subclass sets `fits` to {"table": Knots(...)}, and its `error` as the factors by which that
    is at most stronger and weaker than published. In the Milky Way it also sets `cones`, such as
    {"decay": 15} in degrees, and the `rho_local` of its NFW halo, which `halo=` then replaces.
    """

    _quantity = Column("rate", "1/s", "rate")

    def signal(self, event: Event) -> Array:
        """Return the most telling line over the limit at its energy, for a rate of 1/s."""
        self.require_decay(event)
        return super().signal(event)

    def _strength(self, process: str, energy: float, number: float) -> float:
        return 2 * energy * number


class FluxLineSearch(_LineSearch):
    """A search for photons that was published as a limit on a line's flux, in 1/(cm^2 s).

    A subclass sets what one of `DecayLineSearch` does, and its `columns`. If it has a fit for
    each process, its `parts` are "decay" and "annihilation". A `table` has energy and flux.

    Attributes:
        columns: for "decay" D, and for "annihilation" J, integrated over the region observed.
    """

    columns: ClassVar[Mapping[str, float]]
    _quantity = Column("flux", "cm-2 s-1", "flux")

    def _strength(self, process: str, energy: float, number: float) -> float:
        return number * self.columns[process] / (4 * math.pi)


class NeutrinoLineSearch(FluxLineSearch):
    """A search of the whole sky for electron antineutrinos, at 90%. It sets `fits` and `error`."""

    columns: ClassVar = {"decay": 2.80e26, "annihilation": 1.58e29}
    cones: ClassVar = {"decay": 180, "annihilation": 180}
    remark = (
        "it counts electron antineutrinos after oscillations; we smeared the line over the "
        "published bins, which weakens them"
    )
    data = UpperLimits(1.0, n_sigma=1.645)

    def conclude(self, event: Event, signal: Array, data: Data) -> Limit:
        """Return the limit, which says so if the model cannot give its neutrinos."""
        limit = super().conclude(event, signal, data)
        if event.e_cm >= self.e_range[0] and not _has_neutrinos(event):
            return attrs.evolve(limit, reason="the model's neutrinos are not known")
        return limit

    def _spectrum(self, event: Event) -> Spectrum:
        if not _has_neutrinos(event):
            return Spectrum()
        # Each flavour's spectrum holds neutrinos and antineutrinos alike.
        arriving = ((share / 2, event.products(flavour)) for flavour, share in _FLAVOURS.items())
        return Spectrum.mix(arriving).resolved()


def _has_neutrinos(event: Event) -> bool:
    """A model may give only photons and positrons, as for a final state that has no channel."""
    try:
        for flavour in _FLAVOURS:
            event.products(flavour)
    except (KeyError, NotApplicableError, UnknownNameError):
        return False
    return True
