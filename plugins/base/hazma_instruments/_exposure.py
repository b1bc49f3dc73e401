"""Counts per second in a detector's narrowest bins."""

import warnings
from functools import lru_cache, partial
from typing import Any

import attrs
import numpy as np

from hazma_core._errors import InputError
from hazma_core._protocols.shapes import Detector
from hazma_core._spectra.panels import geometric_edges
from hazma_core._spectra.spectrum import Spectrum
from hazma_core._types import Array, Function
from hazma_instruments._folding import Folding
from hazma_instruments._gaussian import GaussianDetector, area_in_bins, knots, line_weights
from hazma_instruments._traits import DetectorTraits

_MANY_BINS = 150_000
_MOST_SIGMAS = 400_000  # Across the band. A folding runs out of panels at fewer.


@attrs.frozen(eq=False)
class Exposure:
    """A detector's bins within a band, with their weights."""

    folding: Folding
    centres: Array
    acceptance: Array | None
    """Area times width of each bin, for detectors that know their area."""

    def of_diffuse(self, flux: Function, e_range: tuple[float, float]) -> Array:
        """Return the counts from a flux that may take either sign, such as a derivative."""
        if self.acceptance is not None:
            return flux(self.centres) * self.acceptance

        def part(sign: int) -> Array:
            def density(energies: Array) -> Array:
                inside = np.clip(energies, *e_range)
                return np.where(inside == energies, np.maximum(sign * flux(inside), 0), 0.0)

            return self.folding(Spectrum(density, e_range, endpoint=e_range[1], smooth=True))

        return part(1) - part(-1)


@attrs.frozen
class _Identified:
    """A cache key: the detector, known by its identity, its attributes and a few responses."""

    detector: Any = attrs.field(eq=id)
    state: str
    sample: bytes


def exposure(detector: Detector, low: float, high: float) -> Exposure:
    """Return the exposure from `low` to `high` MeV, worked out once for each detector."""
    if type(detector) is GaussianDetector:
        return _exposure(detector, low, high)
    probes = np.geomspace(low, high, 33)
    sample = np.asarray(detector.response(probes, probes * 1.003), dtype=float)
    if sample.shape != (32, 33) or not np.all((sample >= 0) & np.isfinite(sample)):
        raise InputError(
            "A detector's response must be finite, non-negative and shaped (bins, energies)."
        )
    state = repr([_summary(value) for value in getattr(detector, "__dict__", {}).values()])
    return _exposure(_Identified(detector, state, sample.tobytes()), low, high)


def _summary(value: Any) -> Any:
    if isinstance(value, np.ndarray) and value.size <= 10_000:
        return hash(value.tobytes())
    return value if isinstance(value, float | int | str | tuple | list | dict) else id(value)


@lru_cache(maxsize=16)
def _exposure(key: Any, low: float, high: float) -> Exposure:
    detector = key.detector if isinstance(key, _Identified) else key
    traits = DetectorTraits(detector)
    edges = traits.bin_edges(low, high) if traits.bin_edges else geometric_edges(low, high, 1.002)
    _warn_or_refuse_if_slow(edges, traits.resolution)
    true_range = low / 20, high * 1e6
    # A response that is written plainly has rounding noise in its far tails.
    faintest = 1e-9 if isinstance(key, _Identified) else 1e-14
    line = None
    if type(detector) is GaussianDetector and len(knots(detector.area)) == len(detector.area.x):
        line = partial(
            line_weights, detector.resolution, edges, *area_in_bins(detector.area, edges)
        )
    folding = Folding(
        detector.response, edges, true_range, traits.breakpoints, None, faintest, line
    )
    centres = (edges[:-1] + edges[1:]) / 2
    acceptance = traits.area(centres) * np.diff(edges) if callable(traits.area) else None
    return Exposure(folding, centres, acceptance)


def _warn_or_refuse_if_slow(edges: Array, resolution: Function | None) -> None:
    if len(edges) < _MANY_BINS:
        return
    sigmas = np.diff(np.log(edges)) @ (1 / resolution(edges[1:])) if resolution else 0
    if sigmas > _MOST_SIGMAS:
        raise InputError(
            f"The energy resolution is too fine for a band of {edges[0]:g} to {edges[-1]:g} MeV, "
            f"which is {sigmas:.1e} sigma wide; the limit is {_MOST_SIGMAS:.0e}. Narrow the band."
        )
    warnings.warn(
        f"Working out the weights of {len(edges):,} energy bins. It takes up to half a minute, "
        "once. A narrower band is quicker.",
        stacklevel=1,
    )
