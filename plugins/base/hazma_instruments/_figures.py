"""An area or a resolution, given as a number, a function or a table, made into a `Curve`."""

import warnings
from functools import lru_cache
from typing import Any

import numpy as np

from hazma_core._errors import InputError
from hazma_core._functions import Vectorized
from hazma_core._units import as_positive
from hazma_instruments._curve import Curve, sample

_ANY_ENERGY = 1e-4, 1e7  # MeV
_MARGIN = 10.0  # A resolution is needed at true energies beyond the reconstructed ones.
_MOST_TURNS, _AVERAGES = 500, 100


def _own_range(function: Any) -> tuple[float, float] | None:
    """The range of a table, such as SciPy's interpolators have."""
    knots = function.get_knots() if hasattr(function, "get_knots") else getattr(function, "x", None)
    if isinstance(knots, np.ndarray) and knots.max() > 0:
        return max(float(knots.min()), _ANY_ENERGY[0]), float(knots.max())
    return None


def area_curve(area: Any, e_range: tuple[float, float] | None) -> Curve:
    """Return an effective area in cm^2 that is linear between its points and zero outside."""
    own = _own_range(area)
    if not callable(area) and e_range is None:
        raise InputError("An effective area that is one number needs an energy range.")
    ranges = [span for span in (own, e_range) if span] or [_ANY_ENERGY]
    low, high = max(span[0] for span in ranges), min(span[1] for span in ranges)
    low, high = low or _ANY_ENERGY[0], high if high < np.inf else _ANY_ENERGY[1]
    if low >= high:
        raise InputError(f"The effective area covers {own} MeV, none of the range {e_range} MeV.")
    if not callable(area):
        return Curve([low, high], [as_positive(area, "cm2", "The effective area")] * 2)
    if isinstance(area, Curve) and area.interpolation == "linear":
        if (low, high) == own and area.outside == "zero" and area.y[0] > 0 and area.y[-1] > 0:
            return area
        x = np.array([low, *area.x[(area.x > low) & (area.x < high)], high])
        y = area.at(x)
    else:
        x, y = sample(Vectorized(area, "The effective area", "cm2"), low, high)
    if y.min() < 0:
        raise InputError(f"The effective area is {y.min():g} cm2 at {x[y.argmin()]:g} MeV.")
    if not y.any():
        raise InputError(f"The effective area is zero from {low:g} to {high:g} MeV.")
    first, last = np.flatnonzero(y)[[0, -1]]
    support = slice(max(first - 1, 0), last + 2)
    return Curve(x[support], y[support])


def resolution_curve(resolution: Any, e_range: tuple[float, float]) -> Curve:
    """Return a resolution sigma/E that holds its end values, checked within `e_range`."""
    if isinstance(resolution, Curve) and resolution.outside == "hold":
        return _checked(resolution)
    if not callable(resolution):
        value = as_positive(resolution, "", "The energy resolution (energy_res)")
        x, y = np.array(e_range), np.full(2, value)
    elif isinstance(resolution, Curve):
        x, y = resolution.x, resolution.y
    else:
        function = Vectorized(resolution, "The energy resolution (energy_res)", "")
        low, high = e_range
        try:
            x, y = sample(function, *(_own_range(resolution) or (low / _MARGIN, high * _MARGIN)))
        except ValueError:  # It may be defined in the band alone.
            x, y = sample(function, low, high)
        _check(np.interp([low, *x[(x > low) & (x < high)], high], x, y))
        usable = (y > 0) & (y <= 1)
        if usable.sum() >= 2:
            x, y = x[usable], y[usable]
    _check(y)
    return _without_noise(Curve(x, y, outside="hold"))


@lru_cache(maxsize=32)
def _checked(resolution: Curve) -> Curve:
    _check(resolution.y)
    return _without_noise(resolution)


def _without_noise(resolution: Curve) -> Curve:
    """Average a table that zigzags, as the weights would otherwise follow each of its kinks."""
    slopes = np.sign(np.diff(resolution.y))
    turns = np.count_nonzero(np.diff(slopes[slopes != 0]))
    if turns <= _MOST_TURNS:
        return resolution
    warnings.warn(
        f"The energy resolution turns up or down {turns:,} times, like noise, so it is averaged "
        f"in {_AVERAGES} bands of energy. To keep a narrow feature, smooth the table yourself.",
        stacklevel=1,
    )
    logs = np.log(resolution.x)
    counts, _ = np.histogram(logs, _AVERAGES)
    centres, means = (
        np.histogram(logs, _AVERAGES, weights=values)[0][counts > 0] / counts[counts > 0]
        for values in (logs, resolution.y)
    )
    return Curve(np.exp(centres), means, outside="hold")


def _check(resolutions: Any) -> None:
    least, most = resolutions.min(), resolutions.max()
    if most > 100:
        raise InputError(f"The energy resolution (energy_res) is {most:g}. Is it the area?")
    if most > 1:
        raise InputError(
            f"The energy resolution (energy_res) is {most:g}, but it must be the fraction "
            f"sigma/E, at most 1, not a percentage: write {most / 100:g} for {most:g}%."
        )
    if least <= 0:
        raise InputError(f"The energy resolution (energy_res) must be positive, not {least:g}.")
