"""Dark matter from the halo that scatters electrons, through a heavy mediator."""

import math
from typing import Self

import attrs
import numpy as np

from hazma_core import Halo, InputError, NotApplicableError
from hazma_core.constants import ELECTRON_MASS
from hazma_core.support import HaloTraits, as_positive
from hazma_evaluation import Point
from hazma_instruments import Curve
from hazma_kernels.constants import ALPHA
from hazma_laboratory._mixing import DarkPhotonTraits, Laboratory
from hazma_tables import Column

_HBAR_C = 1.9732698e-11  # MeV cm
_LIGHTEST_MEDIATOR = 1.0  # MeV. A lighter one has a form factor.
_USUAL_DENSITY = 300.0  # MeV/cm^3
_COLUMNS = [Column("mx", "MeV", "^m"), Column("sigma_e", "cm2", "sigma|cross")]


def _as_density(value: float) -> float:
    return as_positive(value, "MeV cm-3", "density")


def electron_cross_section(mx: float, mv: float, gvxx: float, eps: float) -> float:
    """Return sigma_e in cm^2, at the atom's momentum, for Dirac or scalar dark matter."""
    dark_alpha = gvxx**2 / (4 * math.pi)
    reduced_mass = mx * ELECTRON_MASS / (mx + ELECTRON_MASS)
    propagator = mv**2 + (ALPHA * ELECTRON_MASS) ** 2
    return 16 * math.pi * ALPHA * dark_alpha * (eps * reduced_mass * _HBAR_C / propagator) ** 2


@attrs.frozen(kw_only=True, slots=False)
class ElectronRecoils(Laboratory):
    """sigma_e is below A mx exp((m0 / mx)^p).

    Attributes:
        shape: A in cm^2/MeV, m0 in MeV, and p. A `table` has the columns mx and sigma_e.
        density: that of the dark matter at the Sun, in MeV/cm^3.
    """

    shape: tuple[float, float, float]
    density: float = attrs.field(default=_USUAL_DENSITY, converter=_as_density)

    def with_halo(self, halo: Halo) -> Self:
        """Return a copy with the halo's density at the Sun. The speeds stay the standard halo's."""
        traits = HaloTraits(halo)
        if traits.density is None or traits.distance is None:
            raise InputError(f"{self.label} needs a halo with a density and a distance.")
        return self.replace(density=float(traits.density(np.array([traits.distance]))[0]))

    def read_tables(self) -> Curve | None:
        """Return the user's curve."""
        return self.curve("table", _COLUMNS, "zero", self.masses)

    @property
    def convention(self) -> str:
        """Its assumptions."""
        fit = "a fit to the experiment's limit, good to 18% in eps"
        return (
            f"electron recoils at 90%, against {self.origin(fit)}; the model is all of the dark "
            f"matter, with {self.density:.4g} MeV/cm^3 at the Sun; "
            "shielding by rock, at very large eps, is left out"
        )

    def _allowed(self, mx: float) -> float:
        if curve := self.read_tables():
            return float(curve(mx))
        if not self.masses[0] <= mx <= self.masses[1]:
            return 0.0
        amplitude, scale, power = self.shape
        return float(amplitude * mx * math.exp((scale / mx) ** power))

    def record(self, point: Point) -> tuple[float, float, float]:
        """Return mx, mv and gvxx."""
        model = point.model
        if DarkPhotonTraits(model).dark_matter == "majorana":
            raise NotApplicableError(f"Majorana dark matter scatters too little for {self.label}.")
        return float(model.mx), float(model.mv), float(model.gvxx)

    def bound(self, record: tuple[float, float, float]) -> float | str:
        """Return the largest eps allowed, or why there is no bound."""
        mx, mv, gvxx = record
        allowed = self._allowed(mx) * _USUAL_DENSITY / self.density
        if not allowed:
            return "mx is outside the search"
        if mv < _LIGHTEST_MEDIATOR:
            return f"mv is below {_LIGHTEST_MEDIATOR:g} MeV"
        per_mixing = electron_cross_section(mx, mv, gvxx, 1.0)
        return math.sqrt(allowed / per_mixing) if per_mixing else "gvxx is zero"
