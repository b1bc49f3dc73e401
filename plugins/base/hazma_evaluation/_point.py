"""`Point`: one model, read once."""

from collections.abc import Callable, Sequence
from functools import singledispatch
from typing import TYPE_CHECKING, Any, TypeVar

import attrs

from hazma_core import Event, Model, Observable, Spectrum
from hazma_core.support import ModelTraits, as_positive, process_for
from hazma_evaluation._abundance import Abundance
from hazma_evaluation._records import FromRecord
from hazma_evaluation._words import why_silent

if TYPE_CHECKING:
    from functools import _SingleDispatchCallable

_T = TypeVar("_T")


@attrs.frozen(slots=False, eq=False)
class ModelEvent(Event):
    """The event of a model whose spectra may depend on anything. It equals only itself."""

    model: Any = attrs.field(kw_only=True)

    __eq__, __hash__ = object.__eq__, None  # type: ignore[assignment]

    @property
    def is_closed(self) -> bool:
        """Whether it has branching fractions, and all are zero."""
        return bool(why_silent(self.model, self.speed, ""))

    def _spectrum(self, particle: str) -> Spectrum:
        spectrum: Spectrum = self.model.products(particle, self.speed)
        return spectrum


def _resonances(model: Any) -> Sequence[tuple[float, float]]:
    return ModelTraits(model).resonances()


class Point:
    """What probes ask of one model, each worked out once. Nothing is written on the model.

    This class assumes nothing of the model but `products`. `point_of` picks one that knows more.

    Args:
        rebuild: makes the same model again, for strangers' code, which may change what it is given.

    Attributes:
        share: gives the point's `abundance`. With None, the model is all of the dark matter.
    """

    share: Callable[["Point"], Abundance] | None = None

    __hash__ = None  # type: ignore[assignment]  # It is no value, so no cache keeps it.

    def __init__(self, model: Any, rebuild: Callable[[], Any] | None = None) -> None:
        self.model, self.process, self._rebuild = model, process_for(model), rebuild
        self._events: dict[float, Event] = {}
        self._read: dict[Any, Any] = {}

    def own_model(self) -> Any:
        """Return the model for code that this point cannot see into."""
        return self._rebuild() if self._rebuild else self.model

    def read(self, function: Callable[[Any], _T]) -> _T:
        """Return a function of the model, which is called once for all the probes that ask."""
        if function not in self._read:
            self._read[function] = function(self.model)
        value: _T = self._read[function]
        return value

    def once(self, function: Callable[["Point"], _T]) -> _T:
        """As `read`, for a function of the point itself."""
        if function not in self._read:
            self._read[function] = function(self)
        value: _T = self._read[function]
        return value

    @property
    def abundance(self) -> Abundance:
        """How much of the dark matter the model is."""
        return Abundance() if self.share is None else self.once(self.share)

    def value(self, observable: Observable, speed: float) -> float:
        """Return the model's own value of an observable, with the dark matter at a speed."""
        key = observable.of, speed
        value: float | None = self._read.get(key)
        if value is None:
            value = self._read[key] = self._value(observable, speed)
        return value

    def event(self, speed: float) -> Event:
        """Return one annihilation or decay, with the dark matter at a speed."""
        event = self._events.get(speed)
        if event is None:
            event = self._events[speed] = self._event(speed)
        return event

    def event_with_model(self, speed: float) -> ModelEvent:
        """Return an event that also has a `model`, for a stranger's signal."""
        return self._event_of(self.own_model(), speed)

    def problem_at_speed(self, speed: float) -> str | None:
        """Return why the model's rate at this speed is doubtful, if it is."""
        return ModelTraits(self.model).problem_at_speed(speed)

    def resonances(self) -> Sequence[tuple[float, float]]:
        """Return the mass and the width of each s-channel pole, in MeV."""
        return self.read(_resonances)

    def _value(self, observable: Observable, speed: float) -> float:
        of = observable.of
        if isinstance(of, FromRecord):
            return float(of.at(self))
        return float(of(self.model, speed))

    def _event(self, speed: float) -> Event:
        return self._event_of(self.model, speed)

    def _event_of(self, model: Any, speed: float) -> ModelEvent:
        mx, process = as_positive(model.mx, "MeV", "mx"), self.process
        e_cm = process.energy(mx, speed)
        return ModelEvent(mx, process, process.factor(model), speed, e_cm, model=model)


def _any_point(model: Model, rebuild: Callable[[], Any] | None = None) -> Point:
    """Return the `Point` of a model. A base class of models may `register` a subclass of that."""
    return Point(model, rebuild)


point_of: "_SingleDispatchCallable[Point]" = singledispatch(_any_point)
