"""The gas of the dwarf Leo T, which dark matter may not heat faster than it cools.

It follows Wadekar and Wang, arXiv:2111.08025, for the gas within 0.35 kpc.
"""

from functools import cached_property, partial
from typing import Self

import attrs
import numpy as np

from hazma_core import Constraint, Event, Maxwellian, hookimpl
from hazma_core.constants import ELECTRON_MASS, LIGHT_SPEED
from hazma_core.support import Array, as_number, as_speed
from hazma_evaluation import UpperLimits
from hazma_instruments import Curve
from hazma_tables import Column
from hazma_telescope import Probe, Weights

__all__: list[str] = []

_COOLING = 4.369e-24  # MeV/(cm^3 s)
_MEAN_DENSITIES = 2486.0, 6.296e6  # Of rho and rho^2, in MeV/cm^3 (Faerman et al. 2013).
_SPEED = 2.9e-5
_IONISED = 0.012
_BINDING, _EXCITATION = 13.6e-6, 11e-6  # MeV
# Hydrogen atoms in each cm^2 along a photon's way out, and a pair's path of 19 million years.
_PHOTON_COLUMN = 0.1085 * as_number("0.35 kpc", "cm", "")
_PAIR_COLUMN = 0.06 * LIGHT_SPEED * as_number("19e6 yr", "s", "")
_ABSORBED, _SLOWEST = (30e-6, 2e-3), 0.01  # MeV; the ranges of the two fits.
_ENERGY = Column("energy", "MeV", "energy")


def _heat_share(kinetic: Array) -> Array:
    """The share of an electron's energy that ends as heat (the paper's equation 3)."""
    x = _IONISED
    slow = (_EXCITATION / np.maximum(kinetic, _EXCITATION)) ** 0.7
    share: Array = 1 - (1 - x**0.27) ** 1.32 + 4 * x**0.4 * (1 - x**0.34) ** 2 * slow
    return share


def _stopping(kinetic: Array) -> Array:
    """In MeV cm^2 for each hydrogen atom, with 0.08 of helium. It fits NIST's ESTAR."""
    held = np.maximum(kinetic, _SLOWEST)
    speed_squared = 1 - (ELECTRON_MASS / (held + ELECTRON_MASS)) ** 2
    power: Array = 1e-24 * ((6.63 + 0.666 * np.log(held)) / speed_squared + 0.0301 * held)
    return power


def _absorption(energies: Array) -> Array:
    """In cm^2 for each hydrogen atom. It fits Henke, Gullikson and Davis."""
    u = np.log(energies / 1e-3)
    return np.where(energies <= _ABSORBED[1], 4.45e-23 * np.exp(-3.308 * u - 0.1118 * u * u), 0.0)


def _heat_of_a_pair(table: Curve | None, energies: Array) -> Array:
    kinetic = np.maximum(energies - ELECTRON_MASS, 1e-30)
    stopped = -np.expm1(-_PAIR_COLUMN * (table.at if table else _stopping)(kinetic) / kinetic)
    heat: Array = 2 * kinetic * _heat_share(kinetic) * stopped
    return heat[None]


def _heat_of_a_photon(table: Curve | None, energies: Array) -> Array:
    freed = np.maximum(energies - _BINDING, 0)
    absorbed = -np.expm1(-_PHOTON_COLUMN * (table.at if table else _absorption)(energies))
    heat: Array = freed * _heat_share(freed) * absorbed
    return heat[None]


@attrs.frozen(kw_only=True, slots=False)
class _LeoT(Probe):
    """A `table` may be "stopping", in MeV cm^2, or "absorption", in cm^2, against energy."""

    silence = "no electrons, and no photons soft enough to be absorbed"
    data = UpperLimits(_COOLING)
    parts = ("stopping", "absorption")

    label: str = "Leo T"
    source: str = "arXiv:2111.08025"
    validity: str = "it counts radiation as heat, which doubles the heat of a 500 MeV electron"
    speed: float = attrs.field(default=_SPEED, converter=as_speed, repr=False)

    def with_dispersion(self, speeds: Maxwellian) -> Self:
        """Leo T has its own, which is not the Milky Way's."""
        return self.replace(speed=Maxwellian.around(self.speed))

    def read_tables(self) -> tuple[Curve | None, Curve | None]:
        stopping = self.curve(
            "stopping", [_ENERGY, Column("stopping power", "MeV cm2", "stopping")]
        )
        return stopping, self.curve(
            "absorption", [_ENERGY, Column("cross section", "cm2", "cross")], "zero", _ABSORBED
        )

    @property
    def convention(self) -> str:
        stopping = self.origin("a fit to ESTAR, good to 4%", "stopping")
        absorption = self.origin("a fit to Henke et al., good to 10%", "absorption")
        return (
            "heating may not exceed cooling, with no confidence level; magnetic fields keep the "
            f"pairs for 19 million years; at Leo T's speed of {self.speed:g}; stopping from "
            f"{stopping}; absorption from {absorption}"
        )

    @cached_property
    def _weights(self) -> tuple[Weights, Weights]:
        stopping, absorption = self.read_tables()
        for_pairs = ELECTRON_MASS + np.array(
            [_EXCITATION, *(stopping.x if stopping else [_SLOWEST])]
        )
        for_photons = absorption.x if absorption else np.array(_ABSORBED)
        return (
            Weights(partial(_heat_of_a_photon, absorption), for_photons[0], for_photons),
            Weights(partial(_heat_of_a_pair, stopping), ELECTRON_MASS, for_pairs),
        )

    def signal(self, event: Event) -> Array:
        """Return the heating of the gas, in MeV/(cm^3 s)."""
        of_photons, of_pairs = self._weights
        heat = of_photons(event.products("photon")) + of_pairs(event.products("positron"))
        return event.factor * _MEAN_DENSITIES[event.process.order - 1] * heat


@hookimpl
def hazma_constraints() -> dict[str, Constraint]:
    """Register the limit."""
    return {"leo-t": _LeoT()}
