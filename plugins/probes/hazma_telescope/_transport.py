"""`TransportProbe`: the base of constraints on what the pairs do in the Galaxy."""

import copy
from functools import cached_property
from typing import ClassVar, Self, cast

import attrs

import hazma_theory
from hazma_core import Event, Halo, InputError, Maxwellian
from hazma_core.constants import HALO_SPEED
from hazma_core.support import Array, as_speed
from hazma_evaluation import Ceilings, UpperLimits
from hazma_secondaries import Datum, Galaxy, Response, SecondaryPhotons, as_galaxy, milky_way
from hazma_tables import Table
from hazma_telescope._probe import Probe

_N_SIGMA = 2


def as_halo(halo: Halo | str) -> Halo:
    """Return a halo of one's own, given one or its name."""
    if not isinstance(halo, str | Halo) or isinstance(halo, type):
        raise InputError(f"halo must be a halo or the name of one, not {halo!r:.60}.")
    found: Halo = hazma_theory.halo(halo) if isinstance(halo, str) else copy.copy(halo)
    return found


@attrs.frozen(eq=False)
class _Observations(Ceilings):
    """Rows that share their errors get the stand-in for ln L. Only `are_apart` ones add up."""

    observed: list[Datum] = attrs.field(kw_only=True)
    are_apart: bool = attrs.field(default=False, kw_only=True)

    def log_likelihood(self, signal: Array) -> float:
        if self.are_apart:
            return Ceilings.log_likelihood(self, signal)
        return UpperLimits(self.values + self.n_sigma * self.errors).log_likelihood(signal)

    def __call__(self) -> list[Datum]:
        """A probe's `data()` is released as the way to ask what it observes."""
        return self.observed


@attrs.frozen(kw_only=True, slots=False)
class TransportProbe(Probe):
    """A probe in a halo and a `Galaxy`. No datum may exceed its value plus two errors."""

    family = "Milky Way"
    has_independent_rows: ClassVar[bool] = False

    _halo: Halo = attrs.field(factory=milky_way, converter=as_halo, alias="halo")
    galaxy: Galaxy = attrs.field(default=Galaxy(), converter=as_galaxy)
    speed: float = attrs.field(default=HALO_SPEED, converter=as_speed, repr=False)

    @property
    def halo(self) -> Halo:
        """A copy of its halo."""
        return copy.copy(self._halo)

    @property
    def signals(self) -> tuple[SecondaryPhotons]:
        """What it rests on, to be cited."""
        return (SecondaryPhotons(self.galaxy),)

    def with_halo(self, halo: Halo) -> Self:
        """Return a copy in another halo."""
        return self.replace(halo=halo)

    def with_galaxy(self, settings: object) -> Self:
        """Return a copy with some settings of its galaxy changed."""
        return self.replace(galaxy=as_galaxy(settings, self.galaxy))

    def with_dispersion(self, speeds: Maxwellian) -> Self:
        """Return a copy that averages over these speeds."""
        return self.replace(speed=speeds)

    def observed(self) -> list[Datum]:
        """Return what each row of its table is a measurement of."""
        raise NotImplementedError

    def bands(self, table: Table) -> tuple[Array, Array] | None:
        """Return the lower and the upper energy of each row: by default the first two columns."""
        return table.columns[0], table.columns[1]

    @cached_property
    def data(self) -> _Observations:
        """The last two columns of its table: a value and an error."""
        table = cast(Table, self.read_tables())
        self.ceilings(table)
        *_, values, errors = table.columns
        return _Observations(
            values,
            errors,
            _N_SIGMA,
            self.bands(table),
            observed=self.observed(),
            are_apart=self.has_independent_rows,
        )

    def signal(self, event: Event) -> Array:
        """Return the secondaries' part of each datum, for an observable of 1."""
        return event.factor * self.response.of(event)

    @cached_property
    def response(self) -> Response:
        """Gives the secondaries' part of each datum."""
        return Response(self.galaxy, self._halo, self.data())

    def setting(self) -> str:
        """Return the rule, the halo and the galaxy, in words."""
        rule = f"all of the measured flux may be signal, up to {_N_SIGMA} errors above it"
        return f"{rule}; {self.galaxy.convention(self._halo)}"

    @staticmethod
    def ceilings(table: Table) -> Array:
        """Return the most that each row allows, from its last two columns: a value and an error."""
        *_, values, errors = table.columns
        ceilings: Array = values + _N_SIGMA * errors
        table.refuse(errors <= 0, "the error must be positive")
        table.refuse(
            ceilings <= 0, f"the value is over {_N_SIGMA} errors below zero; drop this row"
        )
        return ceilings
