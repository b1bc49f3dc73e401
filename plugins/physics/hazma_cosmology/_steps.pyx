# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
"""The steps of the Boltzmann equation."""

import numpy as np

from libc.math cimport sqrt


def without_overshoot(const double[:] knots, const double[:] values, const double[:] places):
    """Interpolate at rising `places`, with cubics that never overshoot (Fritsch and Butland)."""
    found = np.empty(len(places))
    cdef double[::1] between = found
    cdef Py_ssize_t knot, i = 0, last = len(knots) - 2
    cdef double gap, secant, t, bend, next_gap, following, first, second
    cdef double slope, next_slope = (values[1] - values[0]) / (knots[1] - knots[0])
    for knot in range(last + 1):
        gap = knots[knot + 1] - knots[knot]
        secant = (values[knot + 1] - values[knot]) / gap
        slope, next_slope = next_slope, secant
        if knot < last:
            next_gap = knots[knot + 2] - knots[knot + 1]
            following = (values[knot + 2] - values[knot + 1]) / next_gap
            first, second = 2 * next_gap + gap, next_gap + 2 * gap
            next_slope = 0.0
            if secant * following > 0:
                next_slope = (first + second) / (first / secant + second / following)
        while i < len(places) and (knot == last or places[i] < knots[knot + 1]):
            t = (places[i] - knots[knot]) / gap
            bend = (1 - t) * (slope - secant) - t * (next_slope - secant)
            between[i] = values[knot] + gap * t * (secant + (1 - t) * bend)
            i += 1
    return found


def final_yield(
    object[double, mode="c"] dampings,
    object[double, mode="c"] equilibrium,
    double scale,
    double asymmetry,
):
    """Return the antiparticles' last Y. Each damping is 2/3 of a step's rate, over `scale`.

    The two-step backward formula is stable however stiff, and each step is a quadratic.
    """
    cdef Py_ssize_t i, count = len(dampings)
    cdef double a, b, c, first = equilibrium[0] * equilibrium[0]
    cdef double current = 2 * first / (asymmetry + sqrt(asymmetry * asymmetry + 4 * first))
    cdef double previous = current
    with nogil:
        for i in range(1, count):
            a = scale * dampings[i]
            b = 1 + a * asymmetry
            c = max((4 * current - previous) / 3, current / 2) + a * equilibrium[i] * equilibrium[i]
            previous, current = current, 2 * c / (b + sqrt(b * b + 4 * a * c))
    return current
