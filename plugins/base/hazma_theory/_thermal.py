"""The thermal average of a cross section (Gondolo and Gelmini, Nucl. Phys. B360, 145)."""

import math
from collections.abc import Callable, Sequence
from functools import cache, partial
from itertools import pairwise

import numpy as np

from hazma_core._errors import InputError
from hazma_core._types import Array, Quantity, Values
from hazma_core._units import as_array
from hazma_theory._thermal_sums import UNDERFLOW, integrate, slow_weights

# Everything here is a function of the kinetic energy, k = e_cm / mx - 2.
Pole = tuple[float, float]
"""Its place and its half width."""

Core = tuple[float, float, float]
"""The middle of a narrow pole: its place, its half width, and the weight of each flank's value."""

_RATIO, _TOWARDS_A_POLE = 2.5, 4.0  # Between the edges of the first panels.
_CORE = 1e-11  # Of a pole's mass. A narrower peak is integrated in closed form.
_REACH = 45.0  # Kinetic energies beyond this many temperatures count only at a pole.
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
    if not xs.size:
        return np.zeros(given.shape)
    hottest, coldest = float(xs.min()), float(xs.max())
    if not 0 < hottest <= coldest <= 1e9:
        raise InputError("x = mx / T must be above 0 and at most 1e9.")

    poles = [pole for pole in poles if _may_matter(*pole, hottest)]
    panels, cores = _first_panels(hottest, coldest, poles, thresholds)
    weights = _weights_at(xs)
    total = integrate(sigma, weights, panels, len(xs))
    for at, core, each_flank in cores:
        flanks = np.array([at - core, at + core])
        total += each_flank * (sigma(flanks) @ weights(flanks))
    return total.reshape(given.shape) if given.ndim else total.item()


def _may_matter(at: float, half_width: float, x: float) -> bool:
    """A pole far above the temperature counts only if its height makes up for that."""
    if at <= 0:
        return at > -max(half_width, _CORE)
    height = 2 * math.log1p(at / half_width)
    return at * x < min(_REACH + height, UNDERFLOW)


@cache
def _bessel_series() -> Array:
    """Return sqrt(z) exp(z) K1(z) in powers of 1 / z. From z = 2 up it is good to 1e-10."""
    from scipy.special import k1e

    inverse = (1 + np.cos(np.linspace(0, np.pi, 64)[:-1])) / 4
    return np.polynomial.polynomial.polyfit(inverse, k1e(1 / inverse) / np.sqrt(inverse), 9)


def _weights_at(xs: Array) -> Callable[[Array], Array]:
    """Return d<sigma v> / (sigma dk) as a function of k, shaped (kinetic energies, x)."""
    from scipy.special import k0e, k1e

    norms = xs / (4 * (k0e(xs) + 2 * k1e(xs) / xs) ** 2)
    if xs.min() >= 1:
        return partial(slow_weights, xs, norms / np.sqrt(xs), _bessel_series())

    def weights(kinetic: Array) -> Array:
        k = kinetic[:, None]
        q, exponents = 2 + k, -k * xs
        boltzmann = np.exp(exponents, out=np.zeros(exponents.shape), where=exponents > -UNDERFLOW)
        return np.asarray(k * (q + 2) * q * q * k1e(q * xs) * norms * boltzmann)

    return weights


def pole_cuts(poles: list[Pole]) -> tuple[list[float], list[Core]]:
    """Return cuts that crowd towards each pole, and the cores of the narrow ones."""
    cuts: list[float] = []
    cores: list[Core] = []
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
        steps = [nearest * _TOWARDS_A_POLE**power for power in range(max(math.ceil(count), 1))]
        cuts += [at - core, at + core] if cores and cores[-1][0] == at else [at]
        cuts += [at + side * step for side in (-1, 1) for step in steps]
    return cuts, cores


def _first_panels(
    hottest: float, coldest: float, poles: list[Pole], thresholds: Sequence[float]
) -> tuple[list[tuple[float, float]], list[Core]]:
    """Return panels graded towards threshold and each pole, less the cores of narrow poles."""
    top = _REACH / hottest + max([0.0, *(at for at, _ in poles)])
    cuts, cores = pole_cuts(poles)
    cuts += [opening * step for opening in thresholds for step in _ABOVE_A_THRESHOLD]
    cuts = [cut for cut in cuts if 0 < cut < top]
    bottom = min(1e-2 / coldest, min(cuts, default=math.inf) / _RATIO)
    count = math.ceil(math.log(top / bottom, _RATIO))
    graded = [bottom * (top / bottom) ** (index / count) for index in range(count)]
    panels = list(pairwise(sorted({0.0, *graded, *cuts, top})))
    for at, core, _ in cores:
        panels = [(low, high) for low, high in panels if abs((low + high) / 2 - at) > core]
    return panels, cores
