"""The `Point` of a model whose spectra are those of its channels, so that events are values."""

from collections.abc import Mapping

import attrs

from hazma_core import Event, SpectrumChannel
from hazma_core._protocols.event import Channels, plain_sum
from hazma_core.constants import HALO_SPEED
from hazma_evaluation import Point

_SHARED_SPEEDS = HALO_SPEED, 3e-5  # The second is for all that is slower, near a threshold.
_SAME_SHARE, _SAME_EVENTS = 1e-3, 1e-4  # Of each final state's own share, and of all events.
_CLEAR_OF_THRESHOLD = 1.005  # There, the halo's speed is 1e-4 of the products' kinetic energy.


class TheoryPoint(Point):
    """Reads a `Theory` or a `TheoryDec`."""

    _first: Event | None = None

    def shares(self, speed: float) -> tuple[float, Mapping[str, float]]:
        """Return the energy of an event at a speed, and the share of each final state."""
        e_cm, averaged = self.model._event(speed)
        return e_cm, averaged or self.model._fractions(e_cm)

    def _event(self, speed: float) -> Event:
        model, process, first = self.model, self.process, self._first
        if first is None:
            if model._has_own_spectra():
                return super()._event(speed)
            self._channels: dict[str, SpectrumChannel] = {}
        e_cm, shares = self.shares(speed)
        model._warn_if_doubtful(e_cm)
        channels = model._channels(shares, e_cm, self._channels)
        factor = first.factor if first else process.factor(model)
        mix = model._mix_for_probes or model._mix
        event = Event(model.mx, process, factor, speed, e_cm, model.fsr, channels, mix)
        self._first = first or event
        # Most models look the same at any slow speed, so spectra that are dear are made only once.
        # A plain sum of annihilation channels is cheap, and keeps its exact energy.
        is_dear = event.mix is not plain_sum or process.order == 1
        for faster in _SHARED_SPEEDS if is_dear and type(speed) is float else ():
            if speed < faster and _looks_like(self.event(faster), channels, e_cm):
                return attrs.evolve(self.event(faster), speed=speed)
        return event


def _looks_like(faster: Event, channels: Channels, e_cm: float) -> bool:
    if len(channels) != len(faster.channels):
        return False
    moved = 0.0
    for (channel, share), (usual, usual_share) in zip(channels, faster.channels, strict=True):
        change = abs(share - usual_share)
        if change > _SAME_SHARE * share or not (channel is usual or channel == usual):
            return False
        if e_cm != faster.e_cm and e_cm < _CLEAR_OF_THRESHOLD * getattr(channel, "threshold", e_cm):
            return False
        moved += change
    return moved <= _SAME_EVENTS
