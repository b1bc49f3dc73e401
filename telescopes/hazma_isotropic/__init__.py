"""Decays in the whole universe, redshifted, against the isotropic background.

The cosmology is Planck's (arXiv:1807.06209). Absorption is left out: to z = 10 it is under 10%.
"""

import math
from functools import cached_property, partial

import attrs
import numpy as np

from hazma_core import Constraint, Event, hookimpl
from hazma_core.support import Array
from hazma_evaluation import UpperLimits
from hazma_tables import Column, read_table
from hazma_telescope import Probe, Weights

__all__: list[str] = []

_HUBBLE_LENGTH = 1.3733e28  # cm
_MATTER = 0.3153
_DENSITY = 1.2644e-3  # Of dark matter today, in MeV/cm^3.
_FURTHEST = 10.0  # Redshift.
_INTENSITY = "cm-2 s-1 sr-1"
_COLUMNS = [
    Column("e_low", "MeV", "^e low$"),
    Column("e_high", "MeV", "^e high$"),
    Column("intensity", _INTENSITY, "^intensity|^flux"),
    Column("error", _INTENSITY, "err|sigma"),
]


def _look_back(redshift: Array) -> Array:
    """Return c times the look-back time in cm, out to the furthest redshift that counts."""
    ratio, scale = (
        math.sqrt((1 - _MATTER) / _MATTER),
        2 * _HUBBLE_LENGTH / (3 * math.sqrt(1 - _MATTER)),
    )
    then = np.arcsinh(ratio * (1 + np.clip(redshift, 0, _FURTHEST)) ** -1.5)
    length: Array = scale * (np.arcsinh(ratio) - then)
    return length


def _lengths(lows: Array, highs: Array, energies: Array) -> Array:
    """Return the stretch of the past from which a photon of each energy lands in each bin."""
    return np.maximum(
        _look_back(energies / lows[:, None] - 1) - _look_back(energies / highs[:, None] - 1), 0
    )


def _from_the_fit() -> Array:
    """The fit is to E^2 times the measured intensity plus two errors."""
    edges = 10 ** (np.arange(-15, 25) / 6)
    lows, highs = edges[:-1], edges[1:]
    e = np.sqrt(lows * highs)
    x_rays = 0.094 / ((e / 0.034) ** -0.72 + (e / 0.034) ** 0.87)
    ceiling = x_rays + 0.0067 / (6.9 / e + (e / 6.9) ** 0.59) + 3.9e-4
    return np.array([lows, highs, ceiling * (1 / lows - 1 / highs)])


@attrs.frozen(kw_only=True, slots=False)
class _Isotropic(Probe):
    """A `table` has the columns e_low, e_high, intensity and error, summed over each bin."""

    silence = "no photons in the band"
    label: str = "Isotropic background"
    source: str = (
        "astro-ph/9903492; arXiv:0808.3377; AIP Conf. Proc. 510, 471; AIP Conf. Proc. 510, 467; "
        "astro-ph/0405441; arXiv:1410.3696; arXiv:1807.06209"
    )
    validity: str = "limits that subtract modelled sources are about 10 times stronger"

    def read_tables(self) -> Array:
        """Return each bin's edges, and the most photons that it allows."""
        return self.once("read", self._read)

    def _read(self) -> Array:
        path = self.path_of()
        if path is None:
            return _from_the_fit()
        table = self.positive(read_table(path, _COLUMNS))
        lows, highs, intensities, errors = table.columns
        table.refuse(highs <= lows, "e_low must be below e_high")
        return np.array([lows, highs, intensities + 2 * errors])

    @property
    def convention(self) -> str:
        fit = "a fit to six instruments, with 0.56 to 1.6 times the lifetimes of their own bins"
        return (
            f"prompt photons from z < {_FURTHEST:g} against {self.origin(fit)}; no halo; "
            "all of the measured flux may be signal, up to 2 errors above it"
        )

    @cached_property
    def _weights(self) -> Weights:
        lows, highs, _ = self.read_tables()
        kinks = np.outer([1, 1 + _FURTHEST], [*lows, *highs]).ravel()
        return Weights(partial(_lengths, lows, highs), lows.min(), kinks)

    @cached_property
    def data(self) -> UpperLimits:
        lows, highs, ceilings = self.read_tables()
        return UpperLimits(ceilings, bands=(lows, highs))

    def signal(self, event: Event) -> Array:
        """Return the intensity in each bin, in 1/(cm^2 s sr)."""
        self.require_decay(event)
        lengths = self._weights(event.products("photon"))
        return event.factor * _DENSITY / (4 * math.pi) * lengths


@hookimpl
def hazma_constraints() -> dict[str, Constraint]:
    """Register the limit."""
    return {"isotropic": _Isotropic()}
