"""`SensitivityForecast`: a telescope's reach, from the curve that its mission paper prints."""

import math
import os
import warnings
from functools import partial
from typing import Any, cast

import attrs
import numpy as np

from hazma_core import Data, Event, InputError, Signal, Spectrum, TargetParams, lookup
from hazma_core._retired import retired
from hazma_core.support import (
    Array,
    OfEnergy,
    PathLike,
    TargetTraits,
    Vectorized,
    as_positive,
    one_of,
)
from hazma_evaluation import Point
from hazma_instruments import (
    Curve,
    Folding,
    GaussianDetector,
    PromptPhotons,
    as_signals,
    conventions,
    event_for,
    instrumental_words,
    read_curve,
    total_flux,
)
from hazma_tables import Column, read_published
from hazma_telescope._probe import Probe
from hazma_telescope._published import as_curve
from hazma_theory import Parameter

# How the sensitivity worsens with a target's size. A Compton telescope's events are rings.
_POWERS = {"pair": 0.5, "mask": 0.5, "compton": 0.25}
_FAINTEST, _WIDEST = 1e-10, 45.0  # MeV/(cm^2 s) and degrees. Beyond them, a slip is likely.
_ENERGY = Column("energy", "MeV", r"^(e|en)$|energy")
_BEAM = 2.266  # The effective solid angle of a Gaussian beam, over its FWHM squared.


def _as_curve(name: str, unit: str, given: Curve | PathLike | None) -> Curve | None:
    if given is None or isinstance(given, Curve):
        return given
    if not isinstance(given, str | os.PathLike):
        raise InputError(f"{name} must be a Curve or the path of a table, not {given!r:.60}.")
    column = Column(name, unit, "sens|flux|dn ?de")
    published = read_published(given, _ENERGY, column)
    table = published.table
    if table.units[1] is None:
        raise InputError(
            f"{table.name}: put the {name}'s unit in its header, as in [{unit}], or after its "
            f"name, as in ':y_unit={unit}'. Papers differ by a factor of a million, between MeV "
            "and erg."
        )
    curve = as_curve(published, _ENERGY, column)
    return Curve(curve.x, curve.y, "log-log")


def _as_angle(given: OfEnergy | PathLike | None) -> Any:
    if given is None or callable(given):
        return given
    if isinstance(given, os.PathLike):
        table = Probe.positive(
            read_curve(given, Column("angular resolution", "deg", "fwhm|ang|res"))
        )
        return Curve(table.columns[0], table.columns[1], "log-log", "hold")
    angle = as_positive(given, "deg", "angular_resolution")
    if angle > _WIDEST:
        warnings.warn(f"angular_resolution is {angle:g} degrees. Is a unit missing?", stacklevel=1)
    return angle


def _as_target(given: TargetParams | str) -> TargetParams:
    target: TargetParams = lookup("target", given) if isinstance(given, str) else given
    return target


def _positive(unit: str, name: str) -> Any:
    return attrs.converters.optional(partial(as_positive, unit=unit, name=name))


def _no_systematic(value: object) -> float:
    if as_positive(value, "", "systematic", or_zero=True):
        raise InputError(
            "systematic is a share of the background, which a sensitivity curve does not give. "
            "Describe the telescope by its effective_area and its background instead."
        )
    return 0.0


@attrs.frozen
class _Quadrature:
    """A signal is the significance of each band. They add in quadrature."""

    n_sigma: float

    def excluded(self, signal: Array) -> tuple[float, None]:
        significance = math.hypot(*signal.tolist())
        return (self.n_sigma / significance if significance > 1e-300 else math.inf), None

    def log_likelihood(self, signal: Array) -> float:
        return -float(signal @ signal) / 2


@retired("sees_only_products")
@attrs.frozen(kw_only=True, slots=False)
class SensitivityForecast(Probe):
    """The reach where background dominates, so that bands of energy add in quadrature.

    Attributes:
        sensitivity: the E^2 dPhi/dE of a point source that is just seen, in MeV/(cm^2 s).
        line_sensitivity: in its place, the flux of such a line, in 1/(cm^2 s). Only lines count.
        curve_sigma, curve_time: the significance and the time that the curve is for.
        curve_band: the width in ln E of the curve's bands; 1 for "Delta E = E".
        energy_resolution: sigma/E. A line sensitivity needs none.
        angular_resolution: the FWHM in degrees, 1.56 times a 68% radius: a number or a function.
        telescope: "pair", "mask" or "compton".
        point_like: says that the target is smaller than the beam, so that neither is needed.
        observing_time, n_sigma: those of the forecast. The defaults are the curve's.
        instrumental_background: whether the curve includes it, as a mission's curve does.
        systematic: it must be 0, since a curve does not tell how large the background is.
    """

    sensitivity: Curve | None = attrs.field(
        default=None, converter=partial(_as_curve, "sensitivity", "MeV cm-2 s-1")
    )
    line_sensitivity: Curve | None = attrs.field(
        default=None, converter=partial(_as_curve, "line sensitivity", "cm-2 s-1")
    )
    curve_time: float = attrs.field(converter=partial(as_positive, unit="s", name="curve_time"))
    curve_sigma: float = attrs.field(
        default=3.0, converter=partial(as_positive, unit="", name="curve_sigma")
    )
    curve_band: float = attrs.field(
        default=1.0, converter=partial(as_positive, unit="", name="curve_band")
    )
    energy_resolution: OfEnergy | None = None
    angular_resolution: Any = attrs.field(default=None, converter=_as_angle)
    telescope: str = ""
    point_like: bool = attrs.field(
        default=False, converter=partial(Parameter(False).convert, "point_like")
    )
    target: TargetParams = attrs.field(converter=_as_target)
    observing_time: float | None = attrs.field(
        default=None, converter=_positive("s", "observing_time")
    )
    n_sigma: float | None = attrs.field(default=None, converter=_positive("", "n_sigma"))
    signals: tuple[Signal, ...] = attrs.field(default=(PromptPhotons(),), converter=as_signals)
    label: str = "Sensitivity curve"
    instrumental_background: bool = attrs.field(
        default=True, converter=partial(Parameter(True).convert, "instrumental_background")
    )
    systematic: float = attrs.field(default=0.0, converter=_no_systematic, repr=False)

    kind = "forecast"

    def __attrs_post_init__(self) -> None:
        if self.table is not None:
            raise InputError("Give the table as sensitivity, or as line_sensitivity.")
        if (self.sensitivity is None) == (self.line_sensitivity is None):
            raise InputError("Give a sensitivity or a line_sensitivity, and only one of them.")
        if self.sensitivity is not None and self.energy_resolution is None:
            raise InputError("A sensitivity curve needs an energy_resolution.")
        times = {"curve_time": self.curve_time, "observing_time": self.observing_time}
        for name, time in times.items():
            if time is not None and time <= 30:
                raise InputError(f"{name} is {time:g} seconds. Is a unit missing?")
        if self.sensitivity and self.e_range[0] > 0.05 and self.sensitivity.y.min() < _FAINTEST:
            warnings.warn(
                f"The sensitivity reaches {self.sensitivity.y.min():.1g} MeV/(cm2 s), far beyond "
                "any planned telescope. Are its numbers in erg?",
                stacklevel=1,
            )
        if self.point_like:
            return
        if self.angular_resolution is None or not self.telescope:
            raise InputError(
                "The curve is for a point source. Give the angular_resolution and the kind of "
                "telescope, or say that the target is point_like."
            )
        one_of("kind of telescope", self.telescope, _POWERS)

    @property
    def _curve(self) -> Curve:
        return cast(Curve, self.sensitivity or self.line_sensitivity)

    @property
    def e_range(self) -> tuple[float, float]:
        """The curve's energies, in MeV."""
        return self._curve.e_range

    @property
    def convention(self) -> str:
        """Its assumptions."""
        time = self.observing_time or self.curve_time
        kind = "a sensitivity curve" if self.sensitivity else "a line sensitivity, so lines only"
        size = (
            "a point-like target"
            if self.point_like
            else "widened for the target's size, which is good to a factor of about 2"
        )
        own = f"{self.n_sigma or self.curve_sigma:g} sigma in {time:.3g} s, from {kind}; {size}"
        halo = TargetTraits(self.target).halo
        where = f"in the halo {halo}" if halo else ""
        counted, glow = instrumental_words(self).note, "the glow of the inner Galaxy is left out"
        return conventions(self.signals, self.target, own, where, counted, glow)

    def _threshold(self, energies: Array) -> Array:
        """Return the curve, widened for an extended target. Outside its range it is infinite."""
        values = self._curve.at(energies)
        values[values == 0] = np.inf
        if self.point_like:
            return values
        angle = self.angular_resolution
        if callable(angle):
            angle = Vectorized(angle, "The angular resolution", "deg")(energies)
        beams = self.target.dOmega / (_BEAM * np.radians(angle) ** 2)
        widened: Array = values * (1 + beams) ** _POWERS[self.telescope]
        return widened

    def _folding(self) -> Folding:
        """Return what smears a flux into bins of a third of a resolution."""
        resolution: Any = self.energy_resolution
        detector, (low, high) = GaussianDetector(1.0, resolution, self.e_range), self.e_range
        edges = np.append(detector.bin_edges(low, high)[:-1:3], high)
        return Folding(detector.response, edges, (low / 20, high * 1e6), detector.breakpoints)

    def _over_the_curve(self, flux: Spectrum) -> Array:
        """Return each band's or line's significance, in units of the curve's, in its time."""
        if self.line_sensitivity is not None:
            energies, places = np.unique([line.energy for line in flux.lines], return_inverse=True)
            fluxes = np.bincount(places, [line.number for line in flux.lines], len(energies))
            return fluxes / self._threshold(energies)
        folding = self.once("folding", self._folding)
        centres, widths = (folding.edges[1:] + folding.edges[:-1]) / 2, np.diff(folding.edges)
        ratios: Array = centres**2 * folding(flux) / widths / self._threshold(centres)
        return ratios * np.sqrt(widths / centres / self.curve_band)

    @property
    def silence(self) -> str:  # type: ignore[override]
        """Why there is no reach, when there is none."""
        return "no photons in the band" if self.sensitivity else "no line in the band"

    @property
    def data(self) -> Data:
        """The significance that counts as a discovery."""
        return _Quadrature(self.n_sigma or self.curve_sigma)

    def sees(self, point: Point) -> Event:
        """Return the event in its target."""
        return event_for(self.signals, point, self.target)

    def signal(self, event: Event) -> Array:
        """Return the significance of each band or line, for an observable of 1."""
        flux = total_flux(self.signals, event, self.target)
        time = (self.observing_time or self.curve_time) / self.curve_time
        return self.curve_sigma * math.sqrt(time) * self._over_the_curve(flux)
