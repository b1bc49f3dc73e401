"""The thermal average of a cross section (Gondolo and Gelmini, Nucl. Phys. B360, 145)."""

import math
from collections.abc import Callable, Sequence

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

_RATIO = 6.0
_TOLERANCE = 2e-3  # On the last terms of a panel's series; the Gauss sum is far better.
_CORE = 1e-11  # Of a pole's mass. A narrower peak is integrated in closed form.
_REACH = 45.0  # Kinetic energies beyond this many temperatures count only at a pole.
_UNDERFLOW = 600.0


def thermal_average(
    sigma: Callable[[Array], Array],
    x: Quantity,
    poles: list[Pole],
    thresholds: Sequence[float],
) -> Values:
    """Return <sigma v> at each x = mx / T, from one set of values of `sigma(k)`.

    Panels are halved where they matter, and at any peak, so poles that are
    not listed are found too, as long as their flanks stand above the rest.
    """
    given = as_array(x, "", "x")
    xs = given.ravel()
    if not np.all((xs > 0) & (xs <= 1e9)):
        raise InputError("x = mx / T must be above 0 and at most 1e9.")
    if not xs.size:
        return np.zeros(given.shape)

    poles = [(at, half) for at, half in poles if -max(half, _CORE) < at < _UNDERFLOW / xs.min()]
    panels, cores = _first_panels(xs, poles, list(thresholds))
    total = _integrate(sigma, xs, panels)
    for at, core, each_flank in cores:
        flanks = np.array([at - core, at + core])
        total += each_flank * (_weight(xs, flanks) @ sigma(flanks))
    return total.reshape(given.shape) if given.ndim else total.item()


def _weight(xs: Array, kinetic: Array) -> Array:
    """Return d<sigma v> / (sigma dk), shaped (x, ...kinetic)."""
    from scipy.special import k0e, k1e

    x = xs.reshape(-1, *[1] * kinetic.ndim)
    q, k2e = 2 + kinetic, k0e(x) + 2 * k1e(x) / x
    exponent = x * kinetic
    thermal, matters = np.zeros(exponent.shape), exponent < _UNDERFLOW
    thermal[matters] = k1e((q * x)[matters]) * np.exp(-exponent[matters])
    weight: Array = x / (4 * k2e**2) * (kinetic * (q + 2) * q**2) * thermal
    return weight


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
        steps = nearest * _RATIO ** np.arange(
            math.log(max(abs(at), core) / nearest + 1, _RATIO) + 1e-9
        )
        cuts += [*(at - steps), *(at + steps)]
    return cuts, cores


def _first_panels(
    xs: Array, poles: list[Pole], thresholds: list[float]
) -> tuple[Array, list[tuple[float, float, float]]]:
    """Return panels graded towards threshold and each pole, less the cores of narrow poles."""
    top = _REACH / xs.min() + max([0.0, *(at for at, _ in poles)])
    cuts, cores = pole_cuts(poles)
    cuts += thresholds
    bottom = min([1e-2 / xs.max(), *(cut / _RATIO for cut in cuts if cut > 0)])
    panels = as_panels(np.append(0.0, geometric_edges(bottom, top, _RATIO, cuts)))
    for at, core, _ in cores:
        panels = panels[np.abs(panels.mean(axis=1) - at) > core]
    return panels, cores


def _integrate(sigma: Callable[[Array], Array], xs: Array, fresh: Array) -> Array:
    panels, values = np.empty((0, 2)), np.empty((0, len(NODES)))
    sums, errors = np.empty((0, len(xs))), np.empty((0, len(xs)))
    while len(fresh):
        kinetic = points(fresh, NODES)
        new = sigma(kinetic)
        terms = _weight(xs, kinetic) * new * np.diff(fresh) / 2
        panels, values = np.vstack([panels, fresh]), np.vstack([values, new])
        sums = np.vstack([sums, (terms @ WEIGHTS).T])
        errors = np.vstack([errors, np.abs(terms @ TO_LEGENDRE[:, -2:]).sum(axis=-1).T])

        total: Array = sums.sum(axis=0)
        rough = (errors > _TOLERANCE * np.maximum(total, 1e-12 * total.max())).any(axis=1)
        rough |= _at_sharp_peak(panels, values)
        rough &= (np.diff(panels)[:, 0] > 1e-13 * (2 + panels[:, 1])) & (len(panels) < 2000)
        fresh = split(panels[rough], 2)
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
