"""The bases of the laboratories' searches."""

import math
from functools import cached_property, partial
from operator import attrgetter
from typing import Any, ClassVar, NamedTuple, Self

import attrs
import numpy as np

from hazma_core import Data, Halo, InputError, Limit, NotApplicableError, Observable
from hazma_core.support import Array, HaloTraits, as_positive
from hazma_cosmology import as_fraction
from hazma_evaluation import Point, Ratio, UpperLimits
from hazma_laboratory._declared import mediator_of
from hazma_laboratory._mixing import OnAnAmplitude
from hazma_telescope import Probe
from hazma_theory import ScalarRecord, VectorRecord

_USUAL_DENSITY = 300.0  # MeV/cm^3
_ERRORS = {90: 1.645, 95: 1.96}
_MEDIATORS = {VectorRecord: "a vector mediator", ScalarRecord: "a scalar that mixes with the Higgs"}


class Bound(NamedTuple):
    """The largest `value` of an `observable` that a search allows, or why there is none."""

    process: str
    observable: Observable
    value: float | str
    doubt: str = ""
    is_a_coupling: bool = False  # If so, the number of events goes as its square.


@attrs.frozen(kw_only=True, slots=False)
class Laboratory(Probe):
    """A search whose fit holds between two `masses`, in MeV. A subclass `sees` a `Bound`.

    Attributes:
        level: the confidence level, in per cent.
        fit: how far our fit is from the published curve, in words.
        family: the name that it shares with the searches whose data overlap its own.
    """

    masses: tuple[float, float]
    level: int = 90
    family: str = ""
    fit: str = "a fit to the experiment's limit"
    experiment: str = attrs.field(default=attrs.Factory(attrgetter("label"), takes_self=True))

    @cached_property
    def data(self) -> UpperLimits:
        """The signal is in units of the bound."""
        return UpperLimits(1.0, _ERRORS[self.level])

    def bound(self, seen: Any) -> Bound:
        """Return the bound. A search that `sees` only its inputs works it out here, just once."""
        found: Bound = seen
        return found

    def _data_for(self, seen: Any) -> Data:
        is_a_coupling = self.bound(seen).is_a_coupling
        return OnAnAmplitude(1.0, self.data.n_sigma) if is_a_coupling else self.data

    def signal(self, seen: Any) -> Array:
        """Return an observable of 1 over the largest allowed."""
        value = self.bound(seen).value
        return np.array([0.0 if isinstance(value, str) else 1 / value])

    def conclude(self, seen: Any, signal: Array, data: Data) -> Limit:
        """Return the bound as a limit."""
        process, observable, value, doubt, _ = self.bound(seen)
        value, reason = (math.inf, value) if isinstance(value, str) else (value, "")
        said = self._assumptions(self.speed)
        return Limit(
            value, process, reason=reason, convention=said, observable=observable, doubt=doubt
        )


@attrs.frozen(kw_only=True, slots=False)
class MediatorSearch(Laboratory):
    """A search for the mediator. A subclass gives R, the predicted signal over the allowed one.

    Attributes:
        gaps: ranges of the mediator's mass that were not searched.
    """

    kind_of_record: ClassVar[type] = VectorRecord
    looks_for: ClassVar[str]
    scaling, topic = "none", "beams"

    gaps: tuple[tuple[float, float], ...] = ()

    @property
    def convention(self) -> str:
        """Its assumptions."""
        return f"{self.looks_for} at {self.level}%, against {self.origin(self.fit)}"

    @property
    def mediator_masses(self) -> list[float]:
        """Where its reach starts or ends."""
        ends = (end for pair in (self.masses, *self.gaps) for end in pair)
        return [end for end in ends if 0 < end < math.inf]

    @cached_property
    def observable(self) -> Observable:
        """Its own R."""
        return Observable(f"R of {self.label}", "", "R", Ratio(mediator_of, self._ratio))

    def ratio(self, record: Any) -> float:
        """Return R, for a mass that was searched."""
        raise NotImplementedError

    def covers(self, mass: float) -> bool:
        """Say whether a mediator of this mass was searched for."""
        for low, high in self.gaps:
            if low < mass < high:
                return False
        return self.masses[0] <= mass <= self.masses[1]

    def sees(self, point: Point) -> Bound:
        """Return a bound of 1 on R, if the mediator's mass was searched."""
        record = self._own_kind(point.read(mediator_of))
        value = 1.0 if self.covers(record.mass) else "the mediator's mass is outside the search"
        return Bound(point.process.name, self.observable, value)

    def _ratio(self, record: Any) -> float:
        return self.ratio(record) if self.covers(self._own_kind(record).mass) else 0.0

    def _own_kind(self, record: Any) -> Any:
        kind = self.kind_of_record
        if not isinstance(record, kind):
            raise NotApplicableError(
                f"{self.label} searches for {_MEDIATORS[kind]}, and the model's mediator_record() "
                f"gives no {kind.__name__}."
            )
        return record


def _as_fraction(value: float) -> float:
    """A constraint's own share is a number. It cannot be "relic"."""
    return float(as_fraction(as_positive(value, "", "fraction")))


@attrs.frozen(kw_only=True, slots=False)
class HaloSearch(Laboratory):
    """A search for the dark matter that passes through the laboratory.

    Attributes:
        density: that of all the dark matter at the Sun, in MeV/cm^3.
        fraction: the model's share of it.
    """

    looks_for: ClassVar[str]
    scaling, topic = "density", "recoils"

    density: float = attrs.field(
        default=_USUAL_DENSITY,
        converter=partial(as_positive, unit="MeV cm-3", name="density"),  # type: ignore[misc]
    )
    fraction: float = attrs.field(default=1.0, converter=_as_fraction)

    def with_halo(self, halo: Halo) -> Self:
        """Return a copy with the halo's density at the Sun. The speeds stay the standard halo's."""
        traits = HaloTraits(halo)
        if traits.density is None or traits.distance is None:
            raise InputError(f"{self.label} needs a halo with a density and a distance.")
        return self.replace(density=float(traits.density(np.array([traits.distance]))[0]))

    @property
    def convention(self) -> str:
        """Its assumptions."""
        share = "" if self.fraction == 1 else f", of which the model is {self.fraction:.4g}"
        return (
            f"{self.looks_for} at {self.level}%, against {self.origin(self.fit)}; the standard "
            f"halo's speeds, with {self.density:.4g} MeV/cm^3 of dark matter at the Sun{share}; "
            "shielding by rock, at very large couplings, is left out"
        )

    @property
    def dilution(self) -> float:
        """The density that the published limit assumes, over the model's."""
        return _USUAL_DENSITY / (self.density * self.fraction)
