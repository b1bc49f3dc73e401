"""`Event`: all that a telescope can know of a model."""

from collections.abc import Callable
from typing import Any, TypeVar

import attrs

from hazma_core._protocols.process import Process
from hazma_core._protocols.shapes import SpectrumChannel
from hazma_core._spectra.spectrum import Spectrum

_T = TypeVar("_T")
Channels = tuple[tuple[SpectrumChannel, float], ...]


def plain_sum(channels: Channels, particle: str, e_cm: float, fsr: str) -> Spectrum:
    """Return the sum of each channel's spectrum times its share."""
    return Spectrum.mix([(share, one.spectrum(particle, e_cm, fsr)) for one, share in channels])


@attrs.frozen(slots=False, cache_hash=True)
class Event:
    """One annihilation or decay, as a value: equal events have equal spectra.

    Attributes:
        factor: the value of the process's `factor` for this model.
        speed: that of each dark matter particle, over c.
        channels: each open final state, with its share.
        mix: adds the channels up.
    """

    mx: float
    process: Process = attrs.field(eq=id)
    factor: float
    speed: float
    e_cm: float
    fsr: str = ""
    channels: Channels = ()
    mix: Callable[[Channels, str, float, str], Spectrum] = attrs.field(
        default=plain_sum, repr=False
    )
    _made: dict[Any, Any] = attrs.field(factory=dict, eq=False, repr=False)

    @property
    def is_closed(self) -> bool:
        """Whether no final state is open."""
        return not self.channels

    def products(self, particle: str) -> Spectrum:
        """Return the spectrum of one of `PARTICLES`. It is made once."""
        spectrum: Spectrum | None = self._made.get(particle)
        if spectrum is None:
            spectrum = self._made[particle] = self._spectrum(particle)
        return spectrum

    def summary(self, function: Callable[[Spectrum], _T], particle: str) -> _T:
        """Return a function of one spectrum, which is called once for all the probes that ask."""
        if (function, particle) not in self._made:
            self._made[function, particle] = function(self.products(particle))
        value: _T = self._made[function, particle]
        return value

    def _spectrum(self, particle: str) -> Spectrum:
        return self.mix(self.channels, particle, self.e_cm, self.fsr)
