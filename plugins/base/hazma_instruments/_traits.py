"""The optional members of signals, detectors and backgrounds, with their defaults."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from hazma_core import Model, Signal, Spectrum, TargetParams
from hazma_core._retired import retired
from hazma_core._types import Function
from hazma_core.support import Array, Traits, optional


@retired("sees_only_products")
class SignalTraits(Traits):
    """The optional members of a `Signal`."""

    in_bins: "optional[Callable[[Model, TargetParams, Array, Array], Array] | None]" = optional(
        None
    )
    """Gives `photons` summed between lower and upper edges. A measurement adds it unsmeared."""

    components: "optional[Callable[[Model, TargetParams], Mapping[str, Spectrum]] | None]" = (
        optional(None)
    )
    """Gives the terms of `photons` by name."""

    convention: "optional[Callable[[TargetParams], str]]" = optional(lambda target: "")
    """Gives what must be said beside a limit that counts it."""

    with_galaxy: "optional[Callable[[Any], Signal] | None]" = optional(None)
    """Gives a copy with other settings of the Galaxy: text such as "L=4", or a mapping."""


class DetectorTraits(Traits):
    """The optional members of a `Detector`."""

    bin_edges = optional[Callable[[float, float], Array] | None](None)
    """Gives the narrowest bins worth using between two energies. Without it they are 0.2% wide."""

    breakpoints = optional[Sequence[float]](())
    """True energies at which the response jumps."""

    area = optional[Function | None](None)
    """The area at a reconstructed energy. With it, backgrounds count as already smeared."""

    resolution = optional[Function | None](None)
    """sigma/E, if the response is a Gaussian."""


class BackgroundTraits(Traits):
    """The optional members of a `BackgroundModel`."""

    derivatives = optional[Callable[[Array], Mapping[str, Array]]](lambda energies: {})
    """Gives the flux's derivative by each parameter that a Fisher forecast leaves free."""

    instrumental_background = optional[bool | None](None)
    """Whether it includes the instrument's own background. None leaves that unstated."""
