"""Spherical halos. The defaults are the Milky Way fits of Cirelli et al., arXiv:1012.4515."""

import warnings
from typing import Any

import numpy as np

from hazma_core import Box, Cone, InputError, TargetParams
from hazma_core.support import Array, Quantity, Values, as_array, as_number
from hazma_sky._sightlines import sky_integrals
from hazma_theory import parameter, parameters_of, parametrized

_KPC = as_number("1 kpc", "cm", "")
_LOCAL_DENSITY = 300.0  # MeV/cm^3
_FURTHEST_LOCAL = 20.0  # kpc. Further from its centre than this, a halo is not our own.
_LARGEST_SCALE = 500.0  # kpc. The Milky Way is smaller than that.
_DENSITY = "MeV cm-3"


def _scale_radius(default: float) -> float:
    radius: float = parameter(default, "scale radius", "kpc", positive=True, kw_only=True)
    return radius


@parametrized
class SphericalHalo:
    """Base of the halos: a subclass gives `shape`. Set `rho_s` or `rho_local`, not both."""

    r_s: float = _scale_radius(24.42)
    rho_s: float = parameter(
        0.0, "scale density; 0 leaves it to rho_local", _DENSITY, bounds=(0, np.inf), kw_only=True
    )
    rho_local: float = parameter(
        0.0, "density at the Sun; 0 means 300", _DENSITY, bounds=(0, np.inf), kw_only=True
    )
    distance: float = parameter(8.33, "to the centre", "kpc", positive=True, kw_only=True)
    r_max: float = parameter(1e6, "where the halo ends", "kpc", positive=True, kw_only=True)

    source = "arXiv:1012.4515"

    def __str__(self) -> str:
        declared = parameters_of(type(self))
        values = {key: getattr(self, key) for key in declared}
        if "rho_local" in values and not self.rho_s:
            values["rho_local"] = self.rho_local or _LOCAL_DENSITY
        settings = (
            f"{key} = {declared[key].show(value)}"
            for key, value in values.items()
            if not (key in ("rho_s", "rho_local", "r_max") and value == declared[key].default)
        )
        return f"{type(self).__name__}: {', '.join(settings)}"

    def shape(self, x: Array) -> Array:
        """Return the density over rho_s at x = r / r_s."""
        raise NotImplementedError

    def density(self, r: Quantity) -> Values:
        """Return the density in MeV/cm^3 at radii in kpc."""
        radii = as_array(r, "kpc", "The radii")
        return self._scale_density() * self.shape(radii / self.r_s) * (radii <= self.r_max)

    def target(self, region: Box | Cone) -> TargetParams:
        """Return J and D, averaged over a region around the halo's centre."""
        if not isinstance(region, Box | Cone):
            raise InputError(f"A region is a Box or a Cone, not {region!r:.60}.")
        j, d = sky_integrals(self.density, self.distance, self.r_max, region)
        if not j > 0:
            raise InputError(f"The halo has no dark matter in {region}.")
        omega = region.solid_angle
        # With their units, the values of a faint halo are not taken for slips.
        columns = f"{j * _KPC / omega!r} MeV2 cm-5", f"{d * _KPC / omega!r} MeV cm-2"
        source = f"{self} (after {self.source})"
        where: dict[str, Any] = {"region": region, "halo": self, "source": source}
        return TargetParams(columns[0], f"{omega!r} sr", D=columns[1], **where)

    def _scale_density(self) -> float:
        if self.rho_s and self.rho_local:
            raise InputError("Give a halo rho_s or rho_local, not both.")
        for name, density, least in (("rho_local", self.rho_local, 10), ("rho_s", self.rho_s, 5)):
            if 0 < density < least:
                slip = f"{name} is {density:g} MeV/cm3. For GeV, write '{density:g}GeV/cm3'."
                warnings.warn(slip, stacklevel=1)
        if _LARGEST_SCALE < self.r_s < self.r_max and self.distance < _FURTHEST_LOCAL:
            warnings.warn(f"r_s is {self.r_s:g} kpc. For pc, write '{self.r_s:g}pc'.", stacklevel=1)
        if self.rho_s:
            return self.rho_s
        at_the_sun = float(self.shape(np.array(self.distance / self.r_s)))
        if self.distance > min(_FURTHEST_LOCAL, self.r_max) or not at_the_sun:
            raise InputError(f"A halo {self.distance:g} kpc away is not around us: give its rho_s.")
        return (self.rho_local or _LOCAL_DENSITY) / at_the_sun


@parametrized
class NFW(SphericalHalo):
    """Navarro, Frenk and White: rho_s / (x (1 + x)^2), with x = r / r_s."""

    def shape(self, x: Array) -> Array:
        """Return the density over rho_s."""
        return 1 / (x * (1 + x) ** 2)


@parametrized
class GeneralisedNFW(SphericalHalo):
    """NFW with any inner slope: rho_s / (x^gamma (1 + x)^(3 - gamma))."""

    gamma: float = parameter(1.0, "inner slope; J diverges at 1.5", bounds=(0, 1.49), kw_only=True)

    def shape(self, x: Array) -> Array:
        """Return the density over rho_s."""
        return x**-self.gamma * (1 + x) ** (self.gamma - 3)


@parametrized
class Einasto(SphericalHalo):
    """Einasto: rho_s exp(-2 (x^alpha - 1) / alpha)."""

    r_s: float = _scale_radius(28.44)
    alpha: float = parameter(0.17, "curvature", bounds=(0.05, 2), kw_only=True)

    def shape(self, x: Array) -> Array:
        """Return the density over rho_s."""
        return np.exp(-2 / self.alpha * (x**self.alpha - 1))


@parametrized
class Isothermal(SphericalHalo):
    """A cored isothermal sphere: rho_s / (1 + x^2)."""

    r_s: float = _scale_radius(4.38)

    def shape(self, x: Array) -> Array:
        """Return the density over rho_s."""
        return 1 / (1 + x**2)


@parametrized
class Burkert(SphericalHalo):
    """Burkert: rho_s / ((1 + x) (1 + x^2))."""

    r_s: float = _scale_radius(12.67)

    def shape(self, x: Array) -> Array:
        """Return the density over rho_s."""
        return 1 / ((1 + x) * (1 + x**2))
