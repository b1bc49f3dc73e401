"""`Forecast`: the reach of a planned observation."""

import copy
import warnings
from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any, Self

import attrs
import numpy as np

from hazma_core import Event
from hazma_core._errors import InputError, one_of
from hazma_core._functions import Vectorized
from hazma_core._moved import gained
from hazma_core._plugins.registry import lookup, resolve, resolve_copy
from hazma_core._protocols.limit import Limit
from hazma_core._protocols.shapes import BackgroundModel, Detector, Signal
from hazma_core._protocols.target import TargetParams
from hazma_core._retired import retired
from hazma_core._types import Array, OfEnergy, Quantity
from hazma_core._units import as_positive
from hazma_evaluation import BaseProbe, Point
from hazma_instruments._background import FLUX_UNIT, Background, PowerLaw
from hazma_instruments._coverage import cut_signal, warn_if_leaking
from hazma_instruments._curve import Curve
from hazma_instruments._exposure import Exposure, exposure
from hazma_instruments._gaussian import GaussianDetector
from hazma_instruments._instrumental import as_statement, instrumental_words
from hazma_instruments._mixtures import as_a_flux, as_background, count_rates
from hazma_instruments._signal import PROMPT, as_signals, conventions, event_for, total_flux
from hazma_instruments._statistics import Counts, FisherCounts
from hazma_instruments._traits import BackgroundTraits

_CENTRE: Any = "galactic-center"  # The name of a target, and of a background.

_FAINTEST = 1e-170  # Counts a second. The square of less underflows.


def _method(name: str) -> str:
    return one_of("method", name, ("window", "fisher"))


def _systematic(value: Quantity) -> float:
    share = as_positive(value, "", "systematic", or_zero=True)
    if share >= 1:
        raise InputError(
            f"systematic is a share of the background, so it must be below 1, not {share:g}. "
            'Write two per cent as 0.02, or as "2%".'
        )
    return share


def _counts(bins: Exposure, background: BackgroundModel, flux: Callable[[Any], Any]) -> Array:
    low, high = background.e_range
    return bins.of_diffuse(Vectorized(flux, "The background", FLUX_UNIT), (low, high))


def _checked_noise(bins: Exposure, background: BackgroundModel) -> Array:
    noise = _counts(bins, background, background.dPhi_dEdOmega)
    if noise.min() < 0 or not (noise.any() or count_rates(background)):
        raise InputError("The background's flux must be positive.")
    return noise


@lru_cache(maxsize=16)
def _known_noise(bins: Exposure, kind: type, *values: Any) -> Array:
    return _checked_noise(bins, kind(*values))


def _noise(bins: Exposure, background: BackgroundModel) -> Array:
    """Return the background's counts. Do not change them.

    They are kept for the two kinds of background whose values say all about them.
    """
    if type(background) is PowerLaw:
        return _known_noise(
            bins, PowerLaw, background.amplitude, background.index, background.e_range
        )
    if type(background) is Background and type(background.dPhi_dEdOmega) is Curve:
        return _known_noise(bins, Background, background.e_range, background.dPhi_dEdOmega)
    return _checked_noise(bins, background)


@gained(
    signals=PROMPT, fingerprint="", standard=False, systematic=0.0, instrumental_background=None
)
@retired("sees_only_products")
@attrs.frozen
class Forecast(BaseProbe):
    """A detector, a time, a target and a background. Registered ones may be given by name.

    The defaults are the paper's observation: a year on the Galactic Centre.

    Attributes:
        observing_time: in s, or as "2 yr".
        background: one, or a list of several that are added up.
        n_sigma: the significance that counts as a discovery.
        method: "window", for the best S / sqrt(B) of any one energy window; or "fisher",
            which uses the spectrum's shape and marginalises over the background's parameters.
        area_factor: multiplies the detector's area.
        systematic: the share of the background that no observing time pins down, as 0.02 or "2%".
            A window's significance is S / sqrt(B + (systematic B)^2).
        instrumental_background: states whether `background` includes the instrument's own. It
            changes only notes and legends. By default they say what the background says.
        signals: what the model sends, added up. The default is its prompt photons.
        standard: whether it is the paper's observation, in which all instruments share one
            background. If that cuts the band, the limit's convention says so, with no warning.
        label, source, fingerprint: see `ConstraintTraits`.
    """

    detector: Detector = attrs.field(converter=partial(resolve, "detector"))
    observing_time: float = attrs.field(
        default=365 * 86400.0,
        converter=partial(as_positive, unit="s", name="observing_time (T_obs)"),
    )
    target: TargetParams = attrs.field(default=_CENTRE, converter=partial(resolve_copy, "target"))
    background: BackgroundModel = attrs.field(default=_CENTRE, converter=as_background)
    n_sigma: float = attrs.field(
        default=5.0, converter=partial(as_positive, unit="", name="n_sigma"), kw_only=True
    )
    method: str = attrs.field(default="window", converter=_method, kw_only=True)
    area_factor: float = attrs.field(
        default=1.0, converter=partial(as_positive, unit="", name="area_factor"), kw_only=True
    )
    label: str = attrs.field(default="", kw_only=True)
    source: str = attrs.field(default="", kw_only=True)
    signals: tuple[Signal, ...] = attrs.field(default=PROMPT, converter=as_signals, kw_only=True)
    fingerprint: str = attrs.field(default="", kw_only=True, repr=False)
    standard: bool = attrs.field(default=False, kw_only=True, repr=False)
    systematic: float = attrs.field(default=0.0, converter=_systematic, kw_only=True)
    instrumental_background: bool | None = attrs.field(
        default=None, converter=as_statement, kw_only=True, repr=False
    )

    kind, silence = "forecast", "no photons in the band"

    def __attrs_post_init__(self) -> None:
        if self.observing_time <= 30:
            slip = f"The observing time is {self.observing_time:g} seconds. Is a unit missing?"
            warnings.warn(slip, stacklevel=1)
        low, high = self.e_range
        if low >= high:
            raise InputError(
                "The detector ({:g} to {:g} MeV) and the background ({:g} to {:g} MeV) have no "
                "energy in common.".format(*self.detector.e_range, *self.background.e_range)
            )

    @property
    def e_range(self) -> tuple[float, float]:
        """The energies in both the detector's and the background's range, in MeV."""
        (low, high), (start, end) = self.detector.e_range, self.background.e_range
        return float(max(low, start)), float(min(high, end))

    @property
    def convention(self) -> str:
        """What it counts as background, and the assumptions of the signals."""
        return self._convention_with("")

    def _convention_with(self, remark: str) -> str:
        said = [instrumental_words(self).note]
        if self.systematic:
            said.append(f"a systematic error of {100 * self.systematic:g}% of the background")
        return conventions(self.signals, self.target, *said, remark)

    def __copy__(self) -> Self:
        """A copy has a target and a background of its own."""
        other = object.__new__(type(self))
        for field in attrs.fields(type(self)):
            value = getattr(self, field.name)
            is_mutable = field.name in ("target", "background")
            object.__setattr__(other, field.name, copy.copy(value) if is_mutable else value)
        return other

    def replace(self, **changes: Any) -> Self:
        """Return a copy with some attributes, or the detector's `area` or `resolution`, changed."""
        for key in changes:
            one_of("setting", key, [*attrs.fields_dict(Forecast), "area", "resolution"])
        if "area" in changes or "resolution" in changes:
            old = resolve("detector", changes.get("detector", self.detector))
            if not isinstance(old, GaussianDetector):
                raise InputError("Only a Gaussian detector has an area and a resolution to change.")
            area = changes.pop("area", old.area)
            span = None if isinstance(area, Curve) else old.e_range
            resolution = changes.pop("resolution", old.resolution)
            changes["detector"] = GaussianDetector(area, resolution, span)
        own: dict[str, Any] = {
            "target": copy.copy(self.target),
            "background": copy.copy(self.background),
        }
        own["standard"] = self.standard and changes.keys().isdisjoint(["detector", "background"])
        if "background" in changes:
            own["instrumental_background"] = None  # It was said of the old background.
        return attrs.evolve(self, **own | changes)

    @property
    def _grasp(self) -> float:
        """What multiplies the counts from a steradian of sky, but not a count rate."""
        return self.area_factor * self.target.dOmega

    @property
    def data(self) -> Counts:
        """The background's counts, with the method that judges a signal against them."""
        bins, background = exposure(self.detector, *self.e_range), self.background
        time_per_sr = self.observing_time * self.area_factor / self.target.dOmega
        noise = _noise(bins, background)
        for rate in count_rates(background):
            noise = noise + rate.at(bins.centres) * np.diff(bins.folding.edges) / self._grasp
        counts = bins.folding.edges, noise, time_per_sr, self.n_sigma
        floor = self.systematic**2 * self.observing_time * self._grasp
        if self.method == "window":
            return Counts(*counts, floor=floor)
        derivatives = BackgroundTraits(background).derivatives
        shapes = [
            _counts(bins, background, lambda e, name=name: derivatives(e)[name])
            for name in derivatives(bins.centres[:1])
        ]
        return FisherCounts(*counts, shapes, floor=floor)

    def sees(self, point: Point) -> Event:
        """Return the event in its target."""
        return event_for(self.signals, point, self.target)

    def signal(self, event: Event) -> Array:
        """Return the counts a second in each of the detector's bins, for an observable of 1."""
        flux = total_flux(self.signals, event, self.target)
        return exposure(self.detector, *self.e_range).folding(flux)

    def conclude(self, event: Event, signal: Array, data: Any) -> Limit:
        """Return the smallest rate that would be seen, and say if the background spoils that."""
        limit, e_range = BaseProbe.conclude(self, event, signal, data), self.e_range
        if limit.window:
            bins = exposure(self.detector, *e_range)
            warn_if_leaking(self.detector, self.background, bins, signal, data, limit.window)
        elif np.any(signal[data.noise > 0] > _FAINTEST):
            limit = attrs.evolve(limit, reason="the background's parameters can mimic the signal")
        if e_range == tuple(self.detector.e_range):
            return limit
        flux = total_flux(self.signals, event, self.target)
        sky = as_a_flux(self.background, self.detector, self._grasp)
        cut = cut_signal(self.detector, sky, flux, signal, data.noise)
        if cut and not self.standard:
            warnings.warn(f"{cut}. Give a background that covers the detector.", stacklevel=1)
        return attrs.evolve(limit, convention=self._convention_with(cut))


def compose_forecast(
    area: OfEnergy | None,
    resolution: OfEnergy | None,
    observing_time: Quantity | None,
    target: TargetParams | str | None,
    background: BackgroundModel | str | None,
    n_sigma: float,
    defaults: str,
) -> Forecast:
    """Return a Gaussian forecast. Parts that are None come from the constraint `defaults`."""

    def usual() -> Any:
        return lookup("constraint", defaults)

    sky = as_background(background or usual().background)
    if area is None and resolution is None:
        detector = usual().detector
    else:
        area = usual().detector.area if area is None else area
        detector = GaussianDetector(
            area,
            usual().detector.resolution if resolution is None else resolution,
            None if isinstance(area, Curve) else sky.e_range,
        )
    time = usual().observing_time if observing_time is None else observing_time
    return Forecast(detector, time, target or usual().target, sky, n_sigma=n_sigma)
