# cython: language_level=3, cdivision=True, cpow=True
"""Annihilation into two mediators through the t and u channels, by quadrature over the angle.

Each cross section is in MeV^-2, for a coupling of 1 and above both thresholds.
"""

import numpy as np

from libc.math cimport M_PI, asinh, expm1, sqrt

cdef enum:
    COUNT = 32

cdef double[COUNT] places, steps
places = np.polynomial.legendre.leggauss(COUNT)[0]
steps = np.polynomial.legendre.leggauss(COUNT)[1]

# The propagators are h + d and h - d, where d grows with the cosine. w is their product.
# a and b are the squared masses, and kinetic and spare are s - 4a and s - 4b.
cdef struct Angle:
    double s, a, b, h, kinetic, spare, cosine, d, w

ctypedef double (*SquaredAmplitude)(Angle) noexcept


cdef double over_angles(SquaredAmplitude squared, double e_cm, double mx, double mass) noexcept:
    """The nodes are even in y = atanh(d / h), which spreads out the forward peak."""
    cdef Angle at
    at.s, at.a, at.b = e_cm * e_cm, mx * mx, mass * mass
    at.kinetic, at.spare = (e_cm - 2 * mx) * (e_cm + 2 * mx), (e_cm - 2 * mass) * (e_cm + 2 * mass)
    at.h = at.s / 2 - at.b
    cdef double forward = sqrt(at.kinetic * at.spare) / 2
    cdef double top = asinh(forward / sqrt(at.b * at.b + at.a * at.spare))
    cdef double y, grown, total = 0
    cdef int i
    for i in range(COUNT):
        y = top * (1 + places[i]) / 2
        grown = expm1(2 * y)
        at.d = at.h * grown / (grown + 2)  # h tanh y
        at.w = 4 * (grown + 1) * (at.h / (grown + 2)) ** 2  # (h / cosh y)^2
        at.cosine = at.d / forward
        total += squared(at) * top / 2 * steps[i] * at.w / (at.h * forward)
    return max(total * sqrt(at.spare / at.kinetic) / (32 * M_PI * at.s), 0.0)


cdef double pseudoscalars(Angle at) noexcept:
    return 2 * at.d * at.d * (at.s / 4 * at.spare - at.d * at.d) / (at.w * at.w)


cdef double axial_vectors(Angle at) noexcept:
    cdef double s = at.s, a = at.a, b = at.b, w = at.w
    cdef double single_pole = 2 * (s * s + 8 * a * s - 48 * a * b + 32 * a * a + 6 * b * b) / w
    cdef double double_pole = 8 * (at.h * (4 * a - b) / w) ** 2
    cdef double across = s - at.spare * at.cosine ** 2
    cdef double longitudinal = 2 * a * at.kinetic * at.spare * across / (b * b * w)
    return single_pole - double_pole + longitudinal - 4


cdef double scalars_and_vectors(Angle at) noexcept:
    cdef double single_pole = 8 * at.s * (2 * at.a - at.b) / at.w
    return 8 - single_pole + 4 * (at.h * (4 * at.a - at.b) / at.w) ** 2


def to_pseudoscalars(double e_cm, double mx, double mass):
    """Return the cross section of Dirac fermions into two pseudoscalars."""
    return over_angles(pseudoscalars, e_cm, mx, mass)


def to_axial_vectors(double e_cm, double mx, double mass):
    """Return the cross section of fermions into two vectors that couple to their spin."""
    return over_angles(axial_vectors, e_cm, mx, mass)


def scalars_to_vectors(double e_cm, double mx, double mass):
    """Return the cross section of complex scalars into two vectors, with the contact term."""
    return over_angles(scalars_and_vectors, e_cm, mx, mass)
