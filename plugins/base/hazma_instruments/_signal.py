"""From a model and a target to a flux."""

import math
from collections.abc import Iterable, Sequence

import attrs

from hazma_core._errors import InputError, NotApplicableError
from hazma_core._plugins.registry import resolve
from hazma_core._protocols.process import process_for
from hazma_core._protocols.shapes import Model, Signal
from hazma_core._protocols.target import TargetParams
from hazma_core._protocols.traits import ModelTraits, SignalTraits, TargetTraits
from hazma_core._spectra.spectrum import Spectrum
from hazma_core._speeds import about_speed
from hazma_core._units import as_positive

NO_CHANNEL = "no open channel"


@attrs.frozen
class PromptPhotons:
    """The photons of the events themselves, from along the line of sight."""

    sees_only_products = True

    def photons(self, model: Model, target: TargetParams) -> Spectrum:
        """Return the flux from the whole target in 1/(MeV cm^2 s), for an observable of 1."""
        as_positive(model.mx, "MeV", "mx")
        process, traits = process_for(model), TargetTraits(target)
        name, column = ("D", traits.D) if process.order == 1 else ("J", traits.J)
        if column is None:
            raise NotApplicableError(
                f"The target has no {name}, which {process.name} needs. "
                "`hazma list-targets` shows those that have one."
            )
        events = target.dOmega / (4 * math.pi) * column * process.factor(model)
        return Spectrum.mix([(events, model.products("photon", traits.vx))])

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


def see_only_products(signals: Sequence[Signal]) -> bool:
    """Say whether every signal's own class declares `SignalTraits.sees_only_products`."""
    return all(vars(type(signal)).get("sees_only_products") for signal in signals)


def total_flux(signals: Sequence[Signal], model: Model, target: TargetParams) -> Spectrum:
    """Return the sum of the signals."""
    fluxes = [signal.photons(model, target) for signal in signals]
    return fluxes[0] if len(fluxes) == 1 else Spectrum.mix([(1.0, flux) for flux in fluxes])


def conventions(signals: Sequence[Signal], target: TargetParams, *others: str) -> str:
    """Return what must be said of the signals, after `others`."""
    said = [*others, about_speed(TargetTraits(target).vx)]
    said += [SignalTraits(signal).convention(target) for signal in signals]
    return "; ".join(filter(None, said))


def why_silent(model: Model, speed: float, otherwise: str = "no photons in the band") -> str:
    """Return why a model gives no signal."""
    fractions = ModelTraits(model).branching_fractions(speed)
    return NO_CHANNEL if fractions and not any(fractions.values()) else otherwise
