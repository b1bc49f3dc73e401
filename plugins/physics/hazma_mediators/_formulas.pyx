# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, cpow=True
"""The formulas that every point of a scan needs many times.

The widths and the cross sections through the pole take one energy, or a flat array.
"""

import numpy as np

from hazma_kernels import constants

from libc.math cimport M_PI, atanh, log, sqrt

cdef object ARRAY = np.ndarray
cdef double PION = constants.NEUTRAL_PION_MASS
cdef double ANOMALY = 4 * M_PI * M_PI * constants.PION_DECAY_CONSTANT

ctypedef double (*Width)(double, double, double) noexcept nogil


cdef inline double speed_squared(double e_cm, double mass) noexcept nogil:
    return (e_cm - 2 * mass) * (e_cm + 2 * mass) / (e_cm * e_cm) if e_cm > 2 * mass else 0.0


cdef double to_fermions(double coupling, double mass, double fermion) noexcept nogil:
    if mass <= 2 * fermion:
        return 0.0
    cdef double helicity = 1 + 2 * (fermion / mass) * (fermion / mass)
    return coupling * coupling * mass * sqrt(speed_squared(mass, fermion)) * helicity / (12 * M_PI)


cdef double to_scalars(double coupling, double mass, double scalar) noexcept nogil:
    cdef double speed2 = speed_squared(mass, scalar)
    return coupling * coupling * mass * speed2 * sqrt(speed2) / (48 * M_PI)


cdef double to_a_pion(double charges, double mass, double partner) noexcept nogil:
    cdef double total = PION + partner, gap = PION - partner, vertex = charges / ANOMALY
    if mass <= total:
        return 0.0
    cdef double p = sqrt((mass - total) * (mass + total) * (mass - gap) * (mass + gap)) / (2 * mass)
    return vertex * vertex * p * p * p / (12 * M_PI)


cdef object width_at(Width width, coupling, mass, double other):
    if type(mass) is not ARRAY:
        return width(coupling, mass, other)
    cdef object[double, mode="c"] values = np.array(mass, dtype=float)
    cdef Py_ssize_t i
    for i in range(len(values)):
        values[i] = width(1.0, values[i], other)
    return coupling * coupling * values


def fermion_width(coupling, vector_mass, double mass):
    """Return a vector's width to a pair of Dirac fermions, in MeV."""
    return width_at(to_fermions, coupling, vector_mass, mass)


def scalar_pair_width(coupling, vector_mass, double mass):
    """Return a vector's width to a pair of charged scalars, in MeV."""
    return width_at(to_scalars, coupling, vector_mass, mass)


def anomalous_width(charges, vector_mass, double partner_mass):
    """Return a vector's width to a neutral pion and a vector, through the chiral anomaly."""
    return width_at(to_a_pion, charges, vector_mass, partner_mass)


cdef inline double per_width(double e_cm, double mx, double mass, double damping) noexcept nogil:
    cdef double detuning = (e_cm - mass) * (e_cm + mass)
    cdef double denominator = speed_squared(e_cm, mx) * (detuning * detuning + damping * damping)
    return 4 * M_PI / denominator if denominator else 0.0


def cross_sections(model, pole, e_cm):
    """Return a `MediatorModel`'s Breit-Wigner cross sections, and that for a pair of mediators."""
    cdef double mass, mx, spins, width
    cdef object[double, mode="c"] factors, dampings, pairs
    cdef Py_ssize_t i
    mass, mx, spins, symbol, visible_widths, to_two, width, runs = pole
    cdef dict sigmas = dict(visible_widths(e_cm))
    dark = model.dark_width(e_cm)
    damping = mass * width
    if runs:  # The imaginary part of the self-energy, at the energy that flows through it.
        running = dark + sum([rate for state, rate in sigmas.items() if state != "pi0 " + symbol])
        damping = e_cm * (running + width)
    if type(e_cm) is ARRAY:
        factors, pairs = np.array(e_cm, dtype=float), np.zeros(len(e_cm))
        dampings = damping + pairs
        for i in range(len(factors)):
            if factors[i] > 2 * mass:
                pairs[i] = to_two(factors[i])
            factors[i] = per_width(factors[i], mx, mass, dampings[i])
        common, to_a_pair = factors * (spins * dark), pairs
    else:
        common = per_width(e_cm, mx, mass, damping) * (spins * dark)
        to_a_pair = to_two(e_cm) if <double> e_cm > 2 * mass else 0.0
    for state, rate in sigmas.items():
        sigmas[state] = common * rate
    sigmas[f"{symbol} {symbol}"] = to_a_pair
    return sigmas


def to_vectors(double e_cm, double mx, double mv):
    """Return the cross section in MeV^-2 of Dirac fermions into two vectors, for a coupling of 1.

    With p and k the momenta of the fermion and the vector, the propagators are A (1 +- z cos),
    where A = s/2 - mv^2 and z = 2 p k / A. Their angular means give the two terms.
    """
    cdef double s = e_cm * e_cm, m2 = mx * mx, v2 = mv * mv, a = s / 2 - v2
    cdef double p = e_cm / 2 * sqrt(speed_squared(e_cm, mx))
    cdef double k = e_cm / 2 * sqrt(speed_squared(e_cm, mv))
    cdef double z = 2 * p * k / a
    cdef double forward_product = v2 * v2 + 4 * m2 * k * k  # A^2 (1 - z^2)
    cdef double angle = atanh(z) if z < 0.5 else log((a + 2 * p * k) ** 2 / forward_product) / 2

    cdef double numerator = s * s + 4 * m2 * (s - 2 * m2 - 2 * v2) + 4 * v2 * v2
    cdef double single_pole = numerator / (2 * a * a) * angle / z
    cdef double double_pole = (2 * m2 + v2) ** 2 / forward_product
    return k / p * max(single_pole - double_pole - 1, 0.0) / (8 * M_PI * s)
