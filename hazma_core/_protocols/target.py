"""Regions of the sky, and the dark matter in them."""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import attrs

from hazma_core._errors import InputError
from hazma_core._units import as_positive
from hazma_core.constants import HALO_SPEED

if TYPE_CHECKING:
    from hazma_core._protocols.shapes import Halo


def _bounded(name: str, unit: str, most: float, *, or_zero: bool = False) -> Callable[[Any], float]:
    def convert(value: Any) -> float:
        number = as_positive(value, unit, name, or_zero=or_zero)
        if number > most:
            raise InputError(f"{name} must be at most {most:.4g} {unit}, not {number:g}.")
        return number

    return convert


def _optional(name: str, unit: str) -> Callable[[Any], Any]:
    return lambda value: None if value is None else as_positive(value, unit, name)


@attrs.frozen
class Cone:
    """The sky within `radius` degrees of the halo's centre."""

    radius: float = attrs.field(converter=_bounded("radius", "deg", 180))

    @property
    def solid_angle(self) -> float:
        """In sr."""
        return 4 * math.pi * math.sin(math.radians(self.radius) / 2) ** 2


@attrs.frozen
class Box:
    """The sky with |l| < l_max and b_min < |b| < b_max, in degrees from the halo's centre."""

    l_max: float = attrs.field(converter=_bounded("l_max", "deg", 180))
    b_max: float = attrs.field(converter=_bounded("b_max", "deg", 90))
    b_min: float = attrs.field(default=0.0, converter=_bounded("b_min", "deg", 90, or_zero=True))

    def __attrs_post_init__(self) -> None:
        if self.b_min >= self.b_max:
            raise InputError(f"b_min ({self.b_min:g}) must be below b_max ({self.b_max:g}).")

    @property
    def solid_angle(self) -> float:
        """In sr."""
        height = math.sin(math.radians(self.b_max)) - math.sin(math.radians(self.b_min))
        return 4 * math.radians(self.l_max) * height


@attrs.define
class TargetParams:
    """What is observed. J and D are averages over the region, not integrals.

    Attributes:
        J: the line-of-sight integral of the squared density, in MeV^2 cm^-5. For annihilation.
        dOmega: the solid angle in sr.
        D: the line-of-sight integral of the density, in MeV cm^-2. For decay.
        vx: the speed of each dark matter particle, over c.
        region: where it lies, if it is part of the Milky Way; then a halo can replace J and D.
        source: what to cite.
    """

    J: float | None = attrs.field(default=None, converter=_optional("J", "MeV2 cm-5"))
    dOmega: float = attrs.field(default=None, converter=_bounded("dOmega", "sr", 4.001 * math.pi))
    D: float | None = attrs.field(default=None, converter=_optional("D", "MeV cm-2"), kw_only=True)
    vx: float = attrs.field(
        default=HALO_SPEED, converter=_bounded("vx", "", 1, or_zero=True), kw_only=True
    )
    region: Box | Cone | None = attrs.field(default=None, kw_only=True, repr=False)
    source: str = attrs.field(default="", kw_only=True, repr=False, eq=False)

    def with_halo(self, halo: "Halo") -> "TargetParams":
        """Return the same region with the J and D of `halo`."""
        if self.region is None:
            raise InputError("A halo needs a target with a region of the Milky Way; this has none.")
        if isinstance(halo, type) or not hasattr(halo, "target"):
            raise InputError(f"Expected a halo, as hazma.halo(NAME) returns, not {halo!r:.60}.")
        return attrs.evolve(halo.target(self.region), vx=self.vx)
