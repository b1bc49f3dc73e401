# cython: language_level=3, boundscheck=False, wraparound=False
"""Two-body kinematics and boosted edges, in forms that keep their digits at threshold."""

import numpy as np

from libc.math cimport asinh, cosh, exp, log, sqrt

cdef object ARRAY = np.ndarray


cdef inline double momentum(double e_cm, double first, double second) noexcept nogil:
    cdef double total = first + second, gap = first - second
    if e_cm <= total:
        return 0.0
    return sqrt((e_cm - total) * (e_cm + total) * (e_cm - gap) * (e_cm + gap)) / (2 * e_cm)


cdef inline double speed(double e_cm, double mass, double unused) noexcept nogil:
    if e_cm <= 2 * mass:
        return 0.0
    return sqrt((e_cm - 2 * mass) * (e_cm + 2 * mass)) / e_cm


ctypedef double (*Formula)(double, double, double) noexcept nogil


cdef object at_each(Formula formula, e_cm, double first, double second):
    cdef object[double, mode="c"] values = np.array(e_cm, dtype=float).ravel()
    cdef Py_ssize_t i, count = len(values)
    with nogil:
        for i in range(count):
            values[i] = formula(values[i], first, second)
    return values.reshape(e_cm.shape)


def pair_speed(e_cm, double mass):
    """Return sqrt(1 - 4 m^2 / Q^2), the speed of each of a pair; zero below threshold."""
    return at_each(speed, e_cm, mass, 0) if type(e_cm) is ARRAY else speed(e_cm, mass, 0)


def two_body_momentum(e_cm, double first, double second):
    """Return the momentum of either of two particles; zero below threshold."""
    if type(e_cm) is ARRAY:
        return at_each(momentum, e_cm, first, second)
    return momentum(e_cm, first, second)


def two_body_energy(double e_cm, double own, double other):
    """Return the energy of the particle of mass `own`, at or above threshold."""
    return max(e_cm / 2 + (own - other) * (own + other) / (2 * e_cm), own)


cpdef double rapidity(double energy, double mass):
    """Return arccosh(E / m), or ln E for a massless particle."""
    if not mass:
        return log(energy)
    return asinh(sqrt((energy - mass) * (energy + mass)) / mass)


cdef double energy_at(double y, double mass) noexcept:
    return mass * cosh(y) if mass else exp(y)


def boost_features(cuts, lines, double mass, double eta):
    """Return what a boost by `eta` makes of rapidities `cuts` and of `lines`.

    That is: breakpoints, boxes (low, high, height), the lines that stay lines, and the endpoint.
    """
    cdef list breakpoints = [], boxes = [], sharp = []
    cdef double y, energy, number, low, high, endpoint = 0
    for y in cuts:
        endpoint = max(endpoint, energy_at(y + eta, mass))
        breakpoints += [energy_at(y - eta, mass), energy_at(y + eta, mass)]
    for energy, number in lines:
        y = rapidity(max(energy, mass), mass)
        low, high = energy_at(y - eta, mass), energy_at(y + eta, mass)
        if high - low > 1e-13 * high:
            boxes.append((low, high, number / (high - low)))
            breakpoints += [low, high]
            endpoint = max(endpoint, high)
        else:
            sharp.append((high, number))
    if mass:
        # A product at rest in the parent moves with it: the spectrum may peak there.
        breakpoints += [mass, energy_at(eta, mass)]
    return breakpoints, boxes, sharp, endpoint
