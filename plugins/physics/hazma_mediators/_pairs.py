"""Annihilation into two mediators through the t and u channels, by quadrature over the angle.

Each cross section is in MeV^-2, for a coupling of 1 and above both thresholds.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from hazma_core.support import Array
from hazma_kernels import pair_speed

_gauss = cache(lambda: np.polynomial.legendre.leggauss(32))


class _Angles(NamedTuple):
    """The propagators are h + d and h - d, where d grows with the cosine. `w` is their product."""

    s: float
    a: float
    b: float
    h: float
    cosine: Array
    d: Array
    w: Array
    weights: Array

    def cross_section(self, squared_amplitude: Array) -> float:
        return max(float(squared_amplitude @ self.weights), 0.0)


def _angles(e_cm: float, mx: float, mass: float) -> _Angles:
    """The nodes are even in atanh(d / h), which spreads out the forward peak."""
    s, a, b = e_cm**2, mx**2, mass**2
    incoming, outgoing = pair_speed(e_cm, mx), pair_speed(e_cm, mass)
    h, forward = s / 2 - b, s / 2 * incoming * outgoing
    top = math.asinh(forward / math.sqrt(b * b + a * s * outgoing**2))
    places, steps = _gauss()
    y = top * (1 + places) / 2
    d, w = h * np.tanh(y), (h / np.cosh(y)) ** 2
    cosine_steps = top / 2 * steps * w / (h * forward)
    flux = outgoing / (32 * math.pi * s * incoming)
    return _Angles(s, a, b, h, d / forward, d, w, flux * cosine_steps)


def to_pseudoscalars(e_cm: float, mx: float, mass: float) -> float:
    """Return the cross section of Dirac fermions into two pseudoscalars."""
    angles = _angles(e_cm, mx, mass)
    s, d, w = angles.s, angles.d, angles.w
    above_b_squared = s / 4 * (e_cm - 2 * mass) * (e_cm + 2 * mass) - d * d
    return angles.cross_section(2 * d * d * above_b_squared / (w * w))


def to_axial_vectors(e_cm: float, mx: float, mass: float) -> float:
    """Return the cross section of fermions into two vectors that couple to their spin."""
    angles = _angles(e_cm, mx, mass)
    s, a, b, h, cosine, _, w, _ = angles
    kinetic, spare = ((e_cm - 2 * one) * (e_cm + 2 * one) for one in (mx, mass))
    single_pole = 2 * (s * s + 8 * a * s - 48 * a * b + 32 * a * a + 6 * b * b) / w
    double_pole = 8 * (h * (4 * a - b) / w) ** 2
    longitudinal = 2 * a * kinetic * spare * (s - spare * cosine**2) / (b * b * w)
    return angles.cross_section(single_pole - double_pole + longitudinal - 4)


def scalars_to_vectors(e_cm: float, mx: float, mass: float) -> float:
    """Return the cross section of complex scalars into two vectors, with the contact term."""
    angles = _angles(e_cm, mx, mass)
    s, a, b, h, _, _, w, _ = angles
    return angles.cross_section(8 - 8 * s * (2 * a - b) / w + 4 * (h * (4 * a - b) / w) ** 2)
