"""Backgrounds that are more than one flux from the sky: count rates, and sums."""

import copy
from functools import partial
from typing import Any, Self

import attrs
import numpy as np

from hazma_core._errors import InputError
from hazma_core._functions import Vectorized, evaluate
from hazma_core._moved import gained
from hazma_core._plugins.registry import resolve_copy
from hazma_core._protocols.shapes import BackgroundModel, Detector
from hazma_core._types import Array, Quantity, Values
from hazma_core.support import Traits
from hazma_instruments._background import FLUX_UNIT, Background
from hazma_instruments._curve import Curve
from hazma_instruments._instrumental import stated_by
from hazma_instruments._traits import BackgroundTraits, DetectorTraits


@gained(instrumental_background=True)
@attrs.define
class CountRate(Background):
    """All that a detector counts, in 1/(MeV s), against reconstructed energy. It has no flux."""

    rate: Curve = attrs.field(kw_only=True)


def count_rate(rate: Curve, source: str) -> CountRate:
    """Return the background that has this rate."""
    no_flux = Curve(rate.e_range, [0.0, 0.0])
    return CountRate(rate.e_range, no_flux, source, rate=rate, instrumental_background=True)


@attrs.frozen
class BackgroundSum:
    """Several backgrounds, at the energies that all of them cover. Each keeps its parameters."""

    parts: tuple[BackgroundModel, ...]

    def __attrs_post_init__(self) -> None:
        if not self.parts:
            raise InputError("A list of backgrounds needs one or more.")
        if self.e_range[0] >= self.e_range[1]:
            ranges = ", ".join("{:g} to {:g}".format(*part.e_range) for part in self.parts)
            raise InputError(f"The backgrounds have no energy in common: they cover {ranges} MeV.")

    def __copy__(self) -> Self:
        return type(self)(tuple(map(copy.copy, self.parts)))

    @property
    def e_range(self) -> tuple[float, float]:
        """The energies that all parts cover, in MeV."""
        lows, highs = zip(*(part.e_range for part in self.parts), strict=True)
        return max(lows), min(highs)

    @property
    def source(self) -> str:
        """What to cite."""
        return "; ".join(dict.fromkeys(filter(None, (Traits(part).source for part in self.parts))))

    @property
    def instrumental_background(self) -> bool | None:
        """True if any part includes one, and False if all say that they do not."""
        statements = {stated_by(part) for part in self.parts}
        if True in statements:
            return True
        return None if None in statements else False

    def dPhi_dEdOmega(self, energies: Quantity) -> Values:
        """Return the flux, in 1/(MeV cm^2 s sr)."""
        return evaluate(partial(_flux, self.parts), energies)

    def derivatives(self, energies: Array) -> dict[str, Array]:
        """Return the flux's derivative by each parameter of each part."""
        return {
            f"{name} {number}": values
            for number, part in enumerate(self.parts, 1)
            for name, values in BackgroundTraits(part).derivatives(energies).items()
        }


def _flux(parts: tuple[BackgroundModel, ...], energies: Array) -> Array:
    fluxes = (Vectorized(part.dPhi_dEdOmega, "The background", FLUX_UNIT) for part in parts)
    return sum((flux(energies) for flux in fluxes), np.zeros(len(energies)))


def as_background(given: Any) -> BackgroundModel:
    """Return a background from itself, from its name, or from a list of those to add up."""
    if type(given) in (list, tuple):
        return BackgroundSum(tuple(map(as_background, given)))
    found: BackgroundModel = resolve_copy("background", given)
    return found


def count_rates(background: BackgroundModel) -> list[Curve]:
    """Return the parts of a background that are count rates."""
    if isinstance(background, BackgroundSum):
        return [rate for part in background.parts for rate in count_rates(part)]
    return [background.rate] if isinstance(background, CountRate) else []


def as_a_flux(background: BackgroundModel, detector: Detector, scale: float) -> BackgroundModel:
    """Return the flux that would give about the same counts, in `scale` times a steradian."""
    rates, area = count_rates(background), DetectorTraits(detector).area
    if not rates:
        return background

    def flux(energies: Array) -> Array:
        band = np.array(detector.e_range)
        areas = area(energies) if callable(area) else detector.response(band, energies)[0]
        counted = sum(rate.at(energies) for rate in rates) / np.where(areas > 0, areas, np.inf)
        total: Array = _flux((background,), energies) + counted / scale
        return total

    return Background(background.e_range, flux)
