"""The thermal average of a cross section (Gondolo and Gelmini, Nucl. Phys. B360, 145)."""

import math
from collections.abc import Callable, Sequence
from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray

from hazma_core._errors import InputError
from hazma_core._spectra.panels import (
    NODES,
    TO_LEGENDRE,
    WEIGHTS,
    as_panels,
    geometric_edges,
    points,
    split,
)
from hazma_core._types import Array, Quantity, Values
from hazma_core._units import as_array

# Everything here is a function of the kinetic energy, k = e_cm / mx - 2.
Pole = tuple[float, float]
"""Its place and its half width."""

_RATIO, _TOWARDS_A_POLE = 2.5, 4.0  # Between the edges of the first panels.
_TOLERANCE = 2e-3  # On the last terms of a panel's series; the Gauss sum is far better.
_CORE = 1e-11  # Of a pole's mass. A narrower peak is integrated in closed form.
_REACH = 45.0  # Kinetic energies beyond this many temperatures count only at a pole.
_UNDERFLOW = 600.0
_RULES = np.vstack([WEIGHTS, TO_LEGENDRE[:, -2:].T])
_ABOVE_A_THRESHOLD = (1, 1.02, 1.15)  # A rate that opens as a root needs these panels anyway.


def thermal_average(
    sigma: Callable[[Array], Array],
    x: Quantity,
    poles: list[Pole],
    thresholds: Sequence[float],
) -> Values:
    """Return <sigma v> at each x = mx / T, from one set of values of `sigma(k)`.

    Panels are split where they matter, and at any peak, so poles that are
    not listed are found too, as long as their flanks stand above the rest.
    """
    given = as_array(x, "", "x")
    xs = given.ravel()
    if not np.all((xs > 0) & (xs <= 1e9)):
        raise InputError("x = mx / T must be above 0 and at most 1e9.")
    if not xs.size:
        return np.zeros(given.shape)

    poles = [pole for pole in poles if _may_matter(*pole, float(xs.min()))]
    panels, cores = _first_panels(xs, poles, list(thresholds))
    weights = _weights_at(xs.tobytes())
    total = _integrate(sigma, weights, panels)
    for at, core, each_flank in cores:
        flanks = np.array([at - core, at + core])
        total += each_flank * (sigma(flanks) @ weights(flanks))
    return total.reshape(given.shape) if given.ndim else total.item()


def _may_matter(at: float, half_width: float, x: float) -> bool:
    """A pole far above the temperature counts only if its height makes up for that."""
    if at <= 0:
        return at > -max(half_width, _CORE)
    height = 2 * math.log1p(at / half_width)
    return at * x < min(_REACH + height, _UNDERFLOW)


@cache
def _bessel_series() -> Array:
    """Return sqrt(z) exp(z) K1(z) in powers of 1 / z. From z = 2 up it is good to 1e-10."""
    from scipy.special import k1e

    inverse = (1 + np.cos(np.linspace(0, np.pi, 64)[:-1])) / 4
    return np.polynomial.polynomial.polyfit(inverse, k1e(1 / inverse) / np.sqrt(inverse), 9)


class _Weights:
    """Gives d<sigma v> / (sigma dk), shaped (kinetic energies, x)."""

    def __init__(self, xs: Array) -> None:
        from scipy.special import k0e, k1e

        self.xs, self._powers = xs, -0.5 - np.arange(len(_bessel_series()))
        self._norms = xs / (4 * (k0e(xs) + 2 * k1e(xs) / xs) ** 2)
        self._of_x = _bessel_series()[:, None] * xs ** self._powers[:, None] * self._norms
        self._recent = lru_cache(maxsize=4)(self._at)

    def __call__(self, kinetic: Array) -> Array:
        return self._recent(kinetic.tobytes())  # Along a coupling, the panels stay as they are.

    def _at(self, packed: bytes) -> Array:
        from scipy.special import k1e

        kinetic = np.frombuffer(packed)
        q = 2 + kinetic[:, None]
        flux = kinetic[:, None] * (q + 2) * q * q
        if self.xs.min() >= 1:  # Each term of the series is a function of q times one of x.
            weights: Array = (flux * q**self._powers) @ self._of_x
        else:
            weights = flux * k1e(q * self.xs) * self._norms
        exponents = np.multiply.outer(-kinetic, self.xs)
        matters = exponents > -_UNDERFLOW
        weights *= np.exp(exponents, out=np.zeros(exponents.shape), where=matters)
        return weights


@lru_cache(maxsize=4)
def _weights_at(packed_xs: bytes) -> _Weights:
    return _Weights(np.frombuffer(packed_xs))


def pole_cuts(
    poles: list[Pole],
) -> tuple[list[float], list[tuple[float, float, float]]]:
    """Return cuts that crowd towards each (place, half width), and the cores of narrow poles.

    A core is its place, its half width, and the weight of the value on each of its two flanks.
    """
    cuts, cores = [], []
    for at, half_width in poles:
        core = _CORE * (2 + at)
        nearest = max(core, half_width)
        if abs(at) <= core:  # At the threshold, `sigma` follows the pole down to any energy.
            nearest = max(half_width, 1e-12 * abs(at), 1e-150)
        elif half_width < core < at:
            lorentzian = (core**2 + half_width**2) * math.atan2(core, half_width) / half_width
            cores.append((at, core, lorentzian))
        nearest = 2.0 ** math.floor(math.log2(nearest))  # So that a slight change moves no panel.
        count = math.log(max(abs(at), core) / nearest + 1, _TOWARDS_A_POLE)
        steps = nearest * _TOWARDS_A_POLE ** np.arange(max(count, 1))
        cuts += [at - core, at + core] if cores and cores[-1][0] == at else []
        cuts += [*(at - steps), *(at + steps)]
    return cuts, cores


def _first_panels(
    xs: Array, poles: list[Pole], thresholds: list[float]
) -> tuple[Array, list[tuple[float, float, float]]]:
    """Return panels graded towards threshold and each pole, less the cores of narrow poles."""
    top = _REACH / xs.min() + max([0.0, *(at for at, _ in poles)])
    cuts, cores = pole_cuts(poles)
    cuts += [opening * step for opening in thresholds for step in _ABOVE_A_THRESHOLD]
    bottom = min([1e-2 / xs.max(), *(cut / _RATIO for cut in cuts if cut > 0)])
    panels = as_panels(np.append(0.0, geometric_edges(bottom, top, _RATIO, cuts)))
    for at, core, _ in cores:
        panels = panels[np.abs(panels.mean(axis=1) - at) > core]
    return panels, cores


def _integrate(sigma: Callable[[Array], Array], weights: _Weights, fresh: Array) -> Array:
    panels, values = np.empty((0, 2)), np.empty((0, len(NODES)))
    sums, errors = np.empty((2, 0, len(weights.xs)))
    while len(fresh):
        kinetic = points(fresh, NODES)
        new = sigma(kinetic.ravel()).reshape(kinetic.shape)
        # For each panel and x: the Gauss sum, and the last two terms of the series.
        rules = (new * np.diff(fresh) / 2)[:, None, :] * _RULES
        results = rules @ weights(kinetic.ravel()).reshape(*kinetic.shape, -1)
        panels, values = np.concatenate([panels, fresh]), np.concatenate([values, new])
        sums = np.concatenate([sums, results[:, 0]])
        errors = np.concatenate([errors, np.abs(results[:, 1]) + np.abs(results[:, 2])])

        total: Array = sums.sum(axis=0)
        rough = (errors > _TOLERANCE * np.maximum(total, 1e-12 * total.max())).any(axis=1)
        rough |= _at_sharp_peak(panels, values)
        rough &= (np.diff(panels)[:, 0] > 1e-13 * (2 + panels[:, 1])) & (len(panels) < 2000)
        if not rough.any():
            break
        fresh = split(panels[rough], 3)
        panels, values, sums, errors = (a[~rough] for a in (panels, values, sums, errors))
    return total


def _at_sharp_peak(panels: Array, values: Array) -> NDArray[np.bool_]:
    """Mark the panels around each value that stands well above those two nodes away."""
    order = np.argsort(panels[:, 0])
    row = values[order].ravel()
    peaks = 2 + np.flatnonzero(row[2:-2] > 3 * np.maximum(row[:-4], row[4:]))
    # The two sides of a pole's core are not neighbours.
    joined = np.append(panels[order[1:], 0] == panels[order[:-1], 1], True)
    left, right = (peaks - 2) // len(NODES), (peaks + 2) // len(NODES)
    keep = (left == right) | joined[left]
    marked = np.zeros(len(panels), dtype=bool)
    marked[order[left[keep]]] = marked[order[right[keep]]] = True
    return marked
