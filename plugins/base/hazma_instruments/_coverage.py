"""Warnings for a background that does not cover all that a detector sees.

To judge what is lost, the background is continued as the power law that it has at its end.
"""

import math
import warnings

import numpy as np

from hazma_core._functions import Vectorized
from hazma_core._protocols.shapes import BackgroundModel, Detector
from hazma_core._spectra.spectrum import Spectrum
from hazma_core._types import Array, Function
from hazma_instruments._background import FLUX_UNIT
from hazma_instruments._exposure import Exposure
from hazma_instruments._statistics import Counts
from hazma_instruments._traits import DetectorTraits

_WORTH_A_WARNING = 0.1  # Of the squared significance, so 5% of a limit.
_STEPS = (np.arange(24) + 0.5) / 24
_USUAL_RESOLUTION = 0.05


def _continued(background: BackgroundModel, end: float, inward: float) -> Function:
    flux = Vectorized(background.dPhi_dEdOmega, "The background", FLUX_UNIT)
    at_end, inside = np.maximum(flux(end * np.array([inward**1e-6, inward])), 1e-300)
    index = min(max(math.log(inside / at_end) / math.log(inward), -4.0), 0.0)
    return lambda energies: at_end * (energies / end) ** index


def _ranges(detector: Detector, background: BackgroundModel) -> str:
    return "The detector covers {:g} to {:g} MeV, but the background only {:g} to {:g} MeV".format(
        *detector.e_range, *background.e_range
    )


def _significance(signal: Array, noise: Array) -> float:
    seen = noise > 0
    return float(signal[seen] @ (signal[seen] / noise[seen]))


def cut_signal(
    detector: Detector, background: BackgroundModel, flux: Spectrum, signal: Array, noise: Array
) -> str:
    """Say so if the detector's band beyond the background's would add to the significance."""
    (first, last), (low, high) = detector.e_range, background.e_range
    step, lost = min(1.05, math.sqrt(high / low) if low else 2), 0.0
    if first < low:
        lost += _beyond(detector, _continued(background, low, step), flux, first, low)
    if last > high:
        lost += _beyond(detector, _continued(background, high, 1 / step), flux, high, last)
    if lost and lost > _WORTH_A_WARNING * _significance(signal, noise):
        return f"{_ranges(detector, background)}, so signal is lost and the reach is too weak"
    return ""


def _beyond(detector: Detector, sky: Function, flux: Spectrum, low: float, high: float) -> float:
    """Estimate the squared significance between two energies, with no smearing of the continuum."""
    traits, top = DetectorTraits(detector), min(high, flux.endpoint)
    energies, squares = np.empty(0), np.empty(0)
    if flux.continuum is not None and low < top:
        energies = low * (top / low) ** _STEPS
        squares = flux.density(energies) ** 2 * energies * math.log(top / low) / len(_STEPS)
    for energy, number in flux.lines:
        if low <= energy <= high:
            width = (
                traits.resolution(np.array([energy]))[0] if traits.resolution else _USUAL_RESOLUTION
            )
            energies = np.append(energies, energy)
            squares = np.append(squares, number**2 / (2 * math.sqrt(math.pi) * width * energy))
    if not energies.size:
        return 0.0
    areas = (
        traits.area(energies)
        if callable(traits.area)
        else detector.response(np.array([low, high]), energies)[0]
    )
    return float(areas @ (squares / sky(energies)))


def warn_if_leaking(
    detector: Detector,
    background: BackgroundModel,
    bins: Exposure,
    signal: Array,
    data: Counts,
    energies: tuple[float, float],
) -> None:
    """Warn if photons from above the background's range would add to the counts in a window."""
    low, high = background.e_range
    if bins.acceptance is not None or math.isinf(high):
        return
    noise, window = data.noise, slice(*data.edges.searchsorted(energies))
    sky = _continued(background, high, max(1 / 1.05, math.sqrt(low / high)))

    def above(energies: Array) -> Array:
        return np.where(energies > high, sky(energies), 0.0)

    missing = bins.folding(Spectrum(above, [high], endpoint=high * 1e6, smooth=True))
    counted, whole = (_significance(signal[window], n[window]) for n in (noise, noise + missing))
    if counted > (1 + _WORTH_A_WARNING) * whole:
        warnings.warn(
            f"{_ranges(detector, background)}. Photons from above that scatter down into the band "
            "but are not counted, so the reach comes out too strong. Give a background that "
            "covers all the true energies of the response.",
            stacklevel=1,
        )
