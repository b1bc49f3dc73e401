"""`Galaxy`: how pairs diffuse, and the gas, light and field that they meet.

R and z are in kpc. The discs of hydrogen are those of McMillan (arXiv:1608.00971), the ionised
gas that of Cordes et al. (1991), and the light is a fit to GALPROP's field of 2006.
"""

from collections.abc import Mapping
from typing import NamedTuple

import attrs
import numpy as np

import hazma_theory
from hazma_core import Halo, InputError
from hazma_core.constants import ELECTRON_MASS
from hazma_core.support import Array, as_number, one_of
from hazma_theory import parameter, parameters_of, parse_settings

KPC = as_number("1 kpc", "cm", "")
RADIUS = 30.0
"""kpc. Whatever reaches the cylinder's surface is lost."""

TEMPERATURES = (2.349e-10, 3.5e-9, 3.0e-7)
"""kT in MeV of the CMB, the dust's light and starlight."""

_DISCS = ((53.1, 4.0, 7.0, 0.085), (2180.0, 12.0, 1.5, 0.045))  # Density, hole, scale, height.
_NUCLEI_PER_SOLAR_MASS = 8.9e19  # Per cm^2, for a solar mass in each pc^2.
_FIELD_ENERGY = 2.483e-8  # MeV/cm^3 at one microgauss.
_SOLAR_CIRCLE = 8.33
_REFERENCE_RIGIDITY = 4000.0  # MeV


class Medium(NamedTuple):
    """Nuclei of neutral and of ionised hydrogen in 1/cm^3, and energy densities in MeV/cm^3."""

    neutral: Array
    ionised: Array
    cmb: Array
    dust: Array
    stars: Array
    magnetic: Array


@attrs.frozen(kw_only=True, cache_hash=True)
class Galaxy:
    """The settings of the transport model. D = D0 beta^eta (max(p, P_floor) / 4 GeV)^delta.

    The defaults are a fit to cosmic-ray nuclei (arXiv:2311.04979), less its reacceleration.
    Nuclei fix D0 / L, so change the two together.
    """

    D0: float = parameter(1.02e29, "diffusion coefficient; 0 for none", "cm2/s", bounds=(0, 1e33))
    delta: float = parameter(0.49, "its index in momentum", bounds=(0, 2))
    eta: float = parameter(-0.75, "its index in speed", bounds=(-5, 5))
    L: float = parameter(8.0, "half the height, above the Sun's own", "kpc", bounds=(0.1, 100))
    P_floor: float = parameter(0.0, "momentum below which D is held", "MeV", bounds=(0, 1e6))
    B: float = parameter(5.0, "magnetic field at the Sun, in microgauss", bounds=(0, 1e3))
    gas: float = parameter(1.0, "scales all the gas", bounds=(0, 1e3))
    light: float = parameter(1.0, "scales the light of dust and stars", bounds=(0, 1e3))

    def __attrs_post_init__(self) -> None:
        if 0 < self.D0 < 1e20:
            raise InputError(
                f"D0 is {self.D0:g} cm2/s, where 1e29 is usual. Give it with its unit."
            )

    def __str__(self) -> str:
        declared = parameters_of(Galaxy).items()
        return ", ".join(f"{name} = {about.show(getattr(self, name))}" for name, about in declared)

    def convention(self, halo: Halo) -> str:
        """Return what a result in this galaxy and that halo must state."""
        return f"secondaries from one rate throughout {halo}, with {self}"

    def diffusion(self, kinetic: Array) -> Array:
        """Return D in cm^2/s at kinetic energies in MeV."""
        momentum = np.sqrt(kinetic * (kinetic + 2 * ELECTRON_MASS))
        speed = momentum / (kinetic + ELECTRON_MASS)
        rigidity = np.maximum(momentum, self.P_floor) / _REFERENCE_RIGIDITY
        coefficient: Array = self.D0 * speed**self.eta * rigidity**self.delta
        return coefficient

    def medium(self, r: Array, z: Array) -> Medium:
        """Return what there is at a distance `r` from the axis and a height `z` above the plane."""
        neutral = np.zeros(np.broadcast(r, z).shape)
        for density, hole, scale, height in _DISCS:
            fall = np.exp(-z / height)
            sech_squared = 4 * fall / (1 + fall) ** 2  # Of z / 2h, in a form that cannot overflow.
            midplane = _NUCLEI_PER_SOLAR_MASS * density / (4 * height * KPC)
            neutral += midplane * np.exp(-hole / r - r / scale) * sech_squared
        thick = 0.025 * np.exp(-z - (r / 20) ** 2)
        ring = 0.2 * np.exp(-z / 0.15 - ((r - 4) / 2) ** 2)
        field = self.B * np.exp(-(r - _SOLAR_CIRCLE) / 10 - z / 2)
        return Medium(
            self.gas * neutral,
            self.gas * (thick + ring),
            np.full_like(neutral, 0.260e-6),
            self.light * 1.75e-6 / (1 + (r / 7.37) ** 2 + z / 2.6) ** 1.93,
            self.light * 17.8e-6 / (1 + (r / 3.06) ** 2 + z / 0.954) ** 1.425,
            _FIELD_ENERGY * field**2,
        )


def as_galaxy(settings: object, base: Galaxy | None = None) -> Galaxy:
    """Return a `Galaxy`, given itself, or changes to `base` as a mapping or as "L=4,gas=2"."""
    if isinstance(settings, Galaxy):
        return settings
    if isinstance(settings, str):
        settings = parse_settings(settings.split(","))
    if not isinstance(settings, Mapping):
        raise InputError(f"galaxy must be settings, such as 'L=4,gas=2', not {settings!r:.60}.")
    known = attrs.fields_dict(Galaxy)
    changes = {one_of("setting of the galaxy", key, known): v for key, v in settings.items()}
    return attrs.evolve(base or Galaxy(), **changes)


def milky_way() -> Halo:
    """Return the default halo: NFW with r_s = 24.42 kpc and 184 MeV/cm^3, seen from 8.33 kpc."""
    halo: Halo = hazma_theory.halo("nfw", r_s=24.42, rho_s=184.0, distance=_SOLAR_CIRCLE)
    return halo
