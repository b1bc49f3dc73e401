"""From an event and a target to a flux.

A `Signal` has `photons(model, target)`. One whose own class also has `photons_of(event, target)`
is given only the `Event`, so that its result serves every model with the same one.
"""

import math
from collections.abc import Iterable, Sequence
from typing import Any, cast

import attrs

from hazma_core import Event, InputError, Model, NotApplicableError, Signal, Spectrum, TargetParams
from hazma_core._plugins.registry import resolve
from hazma_core._retired import retired
from hazma_core.constants import HALO_SPEED
from hazma_core.support import Array, TargetTraits
from hazma_evaluation import Point, about_speed
from hazma_evaluation._point import ModelEvent
from hazma_instruments._traits import SignalTraits


@retired("sees_only_products")
@attrs.frozen
class PromptPhotons:
    """The photons of the events themselves, from along the line of sight."""

    def photons_of(self, event: Event, target: TargetParams) -> Spectrum:
        """Return the flux from the whole target in 1/(MeV cm^2 s), for an observable of 1."""
        process, traits = event.process, TargetTraits(target)
        name, column = ("D", traits.D) if process.order == 1 else ("J", traits.J)
        if column is None:
            raise NotApplicableError(
                f"The target has no {name}, which {process.name} needs. "
                "`hazma list-targets` shows those that have one."
            )
        events = target.dOmega / (4 * math.pi) * column * event.factor
        return Spectrum.mix([(events, event.products("photon"))])

    def photons(self, model: Model, target: TargetParams) -> Spectrum:
        """As `photons_of`, given the model."""
        return PromptPhotons.photons_of(self, Point(model).event(TargetTraits(target).vx), target)

    def components(self, model: Model, target: TargetParams) -> dict[str, Spectrum]:
        """Return `photons` under its name."""
        return {"prompt": self.photons(model, target)}


PROMPT = (PromptPhotons(),)


def as_signals(signals: Signal | str | Iterable[Signal | str]) -> tuple[Signal, ...]:
    """Return signals, given one or several, each as itself or by name."""
    listed = signals if isinstance(signals, list | tuple) else [signals]
    found = tuple(resolve("signal", signal) for signal in listed)
    if not found or any(found.count(signal) > 1 for signal in found):
        raise InputError("signals must name one or more, each once, such as 'prompt'.")
    return found


def _takes_events(signal: Signal) -> bool:
    """A subclass may have changed `photons`, so one that only inherits `photons_of` does not."""
    return "photons_of" in type(signal).__dict__


def event_for(signals: Sequence[Signal], point: Point, target: TargetParams) -> Event:
    """Return the event in a target. If any signal needs the model itself, it carries that."""
    speed = getattr(target, "vx", HALO_SPEED)
    for signal in signals:
        if not _takes_events(signal):
            return point.event_with_model(speed)
    return point.event(speed)


def total_flux(signals: Sequence[Signal], model: Model | Event, target: TargetParams) -> Spectrum:
    """Return the sum of the signals, from a model or from what `event_for` gave."""
    fluxes: list[Spectrum] = [_flux(signal, model, target) for signal in signals]
    return fluxes[0] if len(fluxes) == 1 else Spectrum.mix([(1.0, flux) for flux in fluxes])


def _flux(signal: Any, source: Any, target: TargetParams) -> Any:
    if not isinstance(source, Event):
        return signal.photons(source, target)
    if _takes_events(signal):
        return signal.photons_of(source, target)
    return signal.photons(cast(ModelEvent, source).model, target)


def binned_flux(signal: Any, event: Event, target: TargetParams, lows: Array, highs: Array) -> Any:
    """Return the photons in each bin, from a signal that has `in_bins`."""
    if _takes_events(signal):
        return signal.in_bins_of(event, target, lows, highs)
    return signal.in_bins(cast(ModelEvent, event).model, target, lows, highs)


def conventions(signals: Sequence[Signal], target: TargetParams, *others: str) -> str:
    """Return what must be said of the signals, after `others`."""
    said = [*others, about_speed(TargetTraits(target).vx)]
    said += [SignalTraits(signal).convention(target) for signal in signals]
    return "; ".join(filter(None, said))
