"""Dark matter from the halo that scatters electrons or nuclei, through a mediator of any mass."""

import math
from functools import partial
from typing import Any, ClassVar, NamedTuple

import attrs

from hazma_core import NotApplicableError, Observable
from hazma_core.constants import ELECTRON_MASS
from hazma_evaluation import FromRecord, Point
from hazma_instruments import Curve
from hazma_kernels.constants import ALPHA
from hazma_laboratory._declared import Declared, doubt_of_the_exchange, exchange_of
from hazma_laboratory._laboratory import Bound, HaloSearch
from hazma_laboratory._mixing import MIXING, with_some_mixing
from hazma_tables import Column
from hazma_telescope import Knots
from hazma_theory import rounded

_HBAR_C = 1.9732698e-11  # MeV cm
_NUCLEON_MASS = 939.0  # MeV
_ATOM = ALPHA * ELECTRON_MASS  # The momentum at which cross sections are quoted.
_NO_EXCHANGE = "the model's exchange() gives no elastic, spin-independent scattering"

Shape = tuple[float, float, float]
"""A in cm^2/MeV, m0 in MeV and p, of the curve A mx exp((m0 / mx)^p)."""


class _Scattering(NamedTuple):
    """The masses, and the products of the dark matter's coupling with each of matter's."""

    mx: float
    mediator_mass: float
    electron: float
    proton: float
    neutron: float


def _scattering(model: Any) -> _Scattering | None:
    found = exchange_of(model)
    if found is None:
        return None
    products = found.dark * found.electron, found.dark * found.proton, found.dark * found.neutron
    return _Scattering(float(model.mx), found.mass, *products)


def _for_unit_mixing(model: Any) -> _Scattering | None:
    model = with_some_mixing(model)
    found = _scattering(model)
    if found is None:
        return None
    return _Scattering(*found[:2], *(rounded(one / (model.eps or 1.0)) for one in found[2:]))


def _cross_section(target: str, found: _Scattering | None) -> float:
    if found is None:
        raise NotApplicableError(f"There is no cross section: {_NO_EXCHANGE}.")
    if target == "electron":
        mass, coupling = ELECTRON_MASS, found.electron
    else:
        mass, coupling = _NUCLEON_MASS, max(abs(found.proton), abs(found.neutron))
    reduced_mass = found.mx * mass / (found.mx + mass)
    return (coupling * reduced_mass * _HBAR_C / (found.mediator_mass**2 + _ATOM**2)) ** 2 / math.pi


def _on(target: str) -> FromRecord:
    return FromRecord(_scattering, partial(_cross_section, target), "density")


SIGMA_E = Observable("sigma_e", "cm^2", r"\bar\sigma_e", _on("electron"))
"""The cross section on a free electron, at the momentum transfer alpha m_e."""

SIGMA_N = Observable("sigma_n", "cm^2", r"\sigma_n", _on("nucleon"))
"""The larger of those on a proton and on a neutron, at the same momentum transfer."""


def _along(shape: Shape, mx: float) -> float:
    amplitude, scale, power = shape
    return float(amplitude * mx * math.exp((scale / mx) ** power))


@attrs.frozen(kw_only=True, slots=False)
class _Recoils(HaloSearch):
    """The limit for a heavy mediator, weakened for one that is lighter than the momentum transfer.

    Attributes:
        as_mixing: whether a dark photon gets its limit as eps, in place of the cross section.
    """

    observable: ClassVar[Observable]
    target_particle: ClassVar[str]

    as_mixing: bool = True

    def fitted(self, mx: float) -> float:
        """Return the limit in cm^2 for a heavy mediator."""
        raise NotImplementedError

    def momentum(self, mx: float) -> float:
        """Return the typical momentum transfer in MeV."""
        raise NotImplementedError

    def coherence(self, found: _Scattering) -> float:
        """Return the target's squared coupling, over that which the observable assumes."""
        return 1.0

    def read_tables(self) -> Curve | None:
        """Return the user's curve, for a heavy mediator."""
        columns = [Column("mx", "MeV", "^m"), Column(self.observable.name, "cm2", "sigma|cross")]
        return self.curve("table", columns, "zero", self.masses)

    def sees(self, point: Point) -> "_Seen":
        """Return how the model scatters; a dark photon, with an eps of 1."""
        as_mixing = self.as_mixing and Declared(point.model).is_dark_photon
        found = point.read(_for_unit_mixing if as_mixing else _scattering)
        if found is None:
            raise NotApplicableError(f"{self.label} looks for recoils, but {_NO_EXCHANGE}.")
        return _Seen(point.process.name, found, as_mixing, point.read(doubt_of_the_exchange))

    def bound(self, seen: "_Seen") -> Bound:
        """Return the largest cross section allowed, or the eps that gives it."""
        process, found, as_mixing, doubt = seen
        allowed = self._allowed(found)
        if not as_mixing:
            return Bound(process, self.observable, allowed, doubt)
        if not isinstance(allowed, str):
            per_mixing = _cross_section(self.target_particle, found)
            allowed = math.sqrt(allowed / per_mixing) if per_mixing else "gvxx is zero"
        return Bound(process, MIXING, allowed, doubt, is_a_coupling=True)

    def _allowed(self, found: _Scattering) -> float | str:
        mx, mass = found.mx, found.mediator_mass
        if curve := self.read_tables():
            heavy = float(curve(mx))
        else:
            heavy = self.fitted(mx) if self.masses[0] <= mx <= self.masses[1] else 0.0
        if not heavy:
            return "mx is outside the search"
        if not (coherence := self.coherence(found)):
            return "the model does not couple to this nucleus"
        # These powers follow the full integral over momenta. With 2, it is 2.3 times too strong.
        weakening = (self.momentum(mx) ** 1.25 + mass**1.25) ** 3.2 / (_ATOM**2 + mass**2) ** 2
        return float(heavy * weakening / coherence * self.dilution)


class _Seen(NamedTuple):
    process: str
    scattering: _Scattering
    as_mixing: bool
    doubt: str


@attrs.frozen(kw_only=True, slots=False)
class ElectronRecoils(_Recoils):
    """A `table` has the columns mx and sigma_e.

    Attributes:
        shape, light_shape: the limits for a heavy mediator, and for a massless one if published.
    """

    observable, target_particle, looks_for = SIGMA_E, "electron", "electron recoils"

    shape: Shape
    light_shape: Shape | None = None

    def fitted(self, mx: float) -> float:
        """Return the limit in cm^2 for a heavy mediator."""
        return _along(self.shape, mx)

    def momentum(self, mx: float) -> float:
        """Return that which joins the two limits; or else one that is safe for xenon."""
        if self.light_shape is None:
            return 0.15
        held = min(max(mx, self.masses[0]), self.masses[1])
        return float(_ATOM * (_along(self.light_shape, held) / self.fitted(held)) ** 0.25)


@attrs.frozen(kw_only=True, slots=False)
class NuclearRecoils(_Recoils):
    """A `table` has the columns mx and sigma_n.

    Attributes:
        knots: the limit for a heavy mediator that couples alike to protons and neutrons.
        protons: their share of the nucleus.
    """

    observable, target_particle, looks_for = SIGMA_N, "nucleon", "nuclear recoils"

    knots: Knots
    protons: float
    masses: tuple[float, float] = attrs.field(
        default=attrs.Factory(lambda self: self.knots.span, takes_self=True)
    )

    def fitted(self, mx: float) -> float:
        """Return the limit in cm^2 for a heavy mediator."""
        return self.knots(mx)

    def momentum(self, mx: float) -> float:
        """Return the most that the halo's fastest particles can give, which is on the safe side."""
        return 0.005 * mx

    def coherence(self, found: _Scattering) -> float:
        """Return the squared mean coupling of a nucleon, over that of the stronger kind."""
        larger = max(abs(found.proton), abs(found.neutron))
        mean = self.protons * found.proton + (1 - self.protons) * found.neutron
        return rounded(mean / larger) ** 2 if larger else 0.0
