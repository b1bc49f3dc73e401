"""Regions of the sky, and the dark matter in them."""

import copy
import math
import warnings
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

import attrs

from hazma_core._errors import InputError
from hazma_core._moved import gained
from hazma_core._speeds import as_speed
from hazma_core._units import as_positive, has_unit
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


class _Checked(float):
    """A value that has been looked at, so that a copy of its target does not warn again."""


def _plausible(name: str, unit: str, low: float, high: float, advice: str) -> Callable[[Any], Any]:
    """Return a converter that warns of a bare number far from any that the sky has."""

    def convert(value: Any) -> float | None:
        if value is None or isinstance(value, _Checked):
            return value
        number = as_positive(value, unit, name)
        if not (low <= number <= high or has_unit(value)):
            warnings.warn(
                f"{name} is {number:.3g} {unit}, far from the usual {low:.0e} to {high:.0e}. "
                f"{advice} If it is right, write it with its unit: '{number:.3g} {unit}'.",
                stacklevel=1,
            )
        return _Checked(number)

    return convert


_AVERAGED = "It is an average over the region, so divide an integral by dOmega."
_as_j = _plausible(
    "J", "MeV2 cm-5", 2e25, 1e36, f"Is it in GeV2 cm-5, or GeV2 cm-6 kpc? {_AVERAGED}"
)
_as_d = _plausible("D", "MeV cm-2", 3e23, 1e29, f"Is it in GeV cm-2, or GeV cm-3 kpc? {_AVERAGED}")
_as_angle = _plausible("dOmega", "sr", 1e-9, 13, "Is it in another unit than sr?")


def _as_solid_angle(value: Any) -> float:
    angle = as_positive(value, "sr", "dOmega")
    if angle > 4.001 * math.pi:
        raise InputError(
            f"dOmega must be at most 4 pi sr, not {angle:g}. For square degrees, write "
            f"'{angle:g} deg2'."
        )
    checked: float = _as_angle(value)
    return checked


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


def _as_snapshot(halo: "Halo | None") -> "Halo | None":
    """Caches know a target's halo by its identity, so a `@parametrized` one refuses to change."""
    if hasattr(halo, "__dict__") and not hasattr(halo, "_is_snapshot"):
        halo = copy.copy(halo)
        vars(halo)["_is_snapshot"] = True
    return halo


@gained(halo=None)
@attrs.define
class TargetParams:
    """What is observed. J and D are averages over the region, not integrals.

    Attributes:
        J: the line-of-sight integral of the squared density, in MeV^2 cm^-5. For annihilation.
        dOmega: the solid angle in sr.
        D: the line-of-sight integral of the density, in MeV cm^-2. For decay.
        vx: the speed of each dark matter particle, over c; or as "220 km/s"; or a `Maxwellian`.
        region: where it lies, if it is part of the Milky Way; then a halo can replace J and D.
        halo: the one that J and D were computed from, if they were.
        source: what to cite.
    """

    J: float | None = attrs.field(default=None, converter=_as_j)
    dOmega: float = attrs.field(default=None, converter=_as_solid_angle)
    D: float | None = attrs.field(default=None, converter=_as_d, kw_only=True)
    vx: float = attrs.field(
        default=HALO_SPEED, converter=partial(as_speed, name="vx"), kw_only=True
    )
    region: Box | Cone | None = attrs.field(default=None, kw_only=True, repr=False)
    source: str = attrs.field(default="", kw_only=True, repr=False, eq=False)
    halo: "Halo | None" = attrs.field(
        default=None, converter=_as_snapshot, kw_only=True, repr=False, eq=False
    )

    def __copy__(self) -> "TargetParams":
        other = object.__new__(type(self))
        for name in (*attrs.fields_dict(type(self)), *getattr(self, "__dict__", ())):
            object.__setattr__(other, name, getattr(self, name))
        return other

    def with_halo(self, halo: "Halo") -> "TargetParams":
        """Return the same region with the J and D of `halo`."""
        if self.region is None:
            raise InputError("A halo needs a target with a region of the Milky Way; this has none.")
        if isinstance(halo, type) or not hasattr(halo, "target"):
            raise InputError(f"Expected a halo, as hazma.halo(NAME) returns, not {halo!r:.60}.")
        return attrs.evolve(halo.target(self.region), vx=self.vx, halo=copy.copy(halo))
