"""The speed of the dark matter: one value, or a Maxwellian distribution."""

import math
from typing import Self

from hazma_core._errors import InputError
from hazma_core._units import as_positive, has_unit
from hazma_core.constants import LIGHT_SPEED

_RMS_PER_DISPERSION = math.sqrt(6) / 2  # The mean square of the relative speed is 6 sigma^2.
_WIDEST = 0.05


class Maxwellian(float):
    """Speeds with this one-dimensional `dispersion`: over c, or as "156 km/s", the Milky Way's.

    It goes wherever a speed does, and a `Theory` averages each cross section over it. As a plain
    number it is half of the rms relative speed, which gives the average of an s-wave or a p-wave.
    """

    __slots__ = ("dispersion",)
    dispersion: float

    def __new__(cls, dispersion: object = "156 km/s") -> Self:
        if isinstance(dispersion, Maxwellian):
            dispersion = dispersion.dispersion
        width = as_speed(dispersion, "The dispersion")
        if not 0 < width <= _WIDEST:
            raise InputError(
                f"The dispersion must be above 0 and at most {_WIDEST:g} c, not {width:g} c."
            )
        speeds = super().__new__(cls, _RMS_PER_DISPERSION * width)
        speeds.dispersion = width
        return speeds

    @classmethod
    def around(cls, speed: float) -> "Maxwellian":
        """Return the distribution that a single `speed` stands for."""
        return speed if isinstance(speed, Maxwellian) else cls(speed / _RMS_PER_DISPERSION)

    def __reduce__(self) -> tuple[type, tuple[float]]:
        return type(self), (self.dispersion,)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Maxwellian) and other.dispersion == self.dispersion

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(("Maxwellian", self.dispersion))

    def __repr__(self) -> str:
        return f"Maxwellian('{self.dispersion * LIGHT_SPEED / 1e5:.4g} km/s')"


def as_speed(value: object, name: str = "The speed") -> float:
    """Return `value` as a speed over c. It may have a unit, as "220 km/s" has."""
    if (type(value) is float and 0 <= value <= 1) or isinstance(value, Maxwellian):
        return value
    if type(value) is not float and has_unit(value):
        if isinstance(value, str) and value.rstrip().endswith(("c", "%")) and "sec" not in value:
            value = value.rstrip().removesuffix("c")
        else:
            value = as_positive(value, "cm/s", name, or_zero=True) / LIGHT_SPEED
    speed = as_positive(value, "", name, or_zero=True)
    if speed > 1:
        raise InputError(
            f"{name} is a fraction of the speed of light, so it cannot be {speed:g}. "
            "Or give its unit, as in '220 km/s'."
        )
    return speed
