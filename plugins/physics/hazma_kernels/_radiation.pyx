# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
# cython: initializedcheck=False, optimize.use_switch=False
"""Final-state radiation from a charged pair: dN/dE in 1/MeV (arXiv:1907.11846, section 4.2).

x = 2E/Q, and mu = m/Q. Each spectrum is zero outside 0 < x < 1 - 4 mu^2.
"""

from numpy import empty, zeros

from hazma_kernels import constants

from libc.math cimport M_PI, sqrt

from hazma_core.vector_code cimport vectorized
from hazma_kernels.vector_math cimport fast_log

cdef double ALPHA = constants.ALPHA


def exact(bint vector, bint fermion, double q, double mass, object[double, mode="c"] energies):
    """Radiation from a pair made by a scalar or a vector current of energy `q`."""
    cdef Py_ssize_t count = len(energies)
    cdef object[double, mode="c"] out = empty(count)
    if count:
        with nogil:
            fill_exact(vector, fermion, q, mass, &energies[0], &out[0], count)
    return out


cdef vectorized fill_exact(
    bint vector, bint fermion, double q, double mass, const double* energies, double* out,
    Py_ssize_t count,
) noexcept nogil:
    # The paper's brackets are (polynomial) L - (polynomial) b, with b the pair's speed in its
    # own frame and L = 2 atanh b. They cancel near threshold, so L is split as 2b + excess,
    # which leaves only positive terms: of_excess * excess + of_speed * b.
    cdef double four_mu2 = 4 * mass * mass / (q * q)
    cdef double beta2 = (q - 2 * mass) * (q + 2 * mass) / (q * q)
    cdef double norm = ALPHA / (M_PI * sqrt(beta2))
    cdef double x, room, b, b2, excess, series, value, energy
    cdef Py_ssize_t i
    # Both are quadratics: in room = 1 - 4 mu^2 - x, and for of_speed also in x.
    cdef double e0 = four_mu2 / 2, e1 = 1, e2 = 0  # A scalar current and a spin-0 pair.
    cdef double s1 = 1, s2 = 0, sx = 0, sxx = 0
    if fermion and vector:
        norm /= 1 + four_mu2 / 2
        e0, e1, e2 = beta2 + 1.5 * four_mu2 * four_mu2, 3 * four_mu2, 1
        s1, sxx = 3 - beta2, 1
    elif fermion:
        norm /= beta2
        e0, e1, e2 = beta2, 0, 1
        s1, s2, sx = 0, 2, 2 * beta2
    elif vector:
        norm *= 2 / beta2
        e0, e1 = beta2 * e0, beta2
        s1, sxx = beta2, 1
    else:
        norm *= 2

    while count and energies[count - 1] * (2 / q) >= beta2:  # Grids often run past the endpoint.
        count -= 1
        out[count] = 0
    for i in range(count):
        energy = energies[i]
        x = energy * (2 / q)
        room = beta2 - x
        b2 = room / (room + four_mu2)
        b = sqrt(b2)
        excess = fast_log((1 + b) * (1 + b) * (room + four_mu2) * (1 / four_mu2)) - 2 * b
        series = 2 * b * b2 * (1. / 3 + b2 * (1. / 5 + b2 * (1. / 7 + b2 * (1. / 9))))
        excess = series if b2 < 1e-3 else excess
        value = (e0 + room * (e1 + room * e2)) * excess
        value += (room * (s1 + room * s2) + x * (sx + x * sxx)) * b
        value *= norm / energy
        out[i] = value if (energy > 1e-300) & (room > 0) else 0.0


def altarelli_parisi(bint fermion, double q, double mass, object[double, mode="c"] energies):
    """The collinear approximation, ended at the true endpoint."""
    cdef Py_ssize_t count = len(energies)
    cdef object[double, mode="c"] out = empty(count)
    if count:
        with nogil:
            fill_collinear(fermion, q, mass, &energies[0], &out[0], count)
    return out


def altarelli_parisi_sum(
    bint fermion,
    object[double, mode="c"] qs,
    object[double, mode="c"] weights,
    double mass,
    object[double, mode="c"] energies,
):
    """The sum of `altarelli_parisi` over pairs of energies `qs`, each times its weight."""
    cdef Py_ssize_t i, pair, open_count, pairs = len(qs), count = len(energies)
    cdef object[double, mode="c"] total = zeros(count), one = empty(count)
    with nogil:
        for pair in range(pairs):
            open_count = count
            while open_count and 2 * energies[open_count - 1] >= qs[pair]:
                open_count -= 1
            if open_count:
                fill_collinear(fermion, qs[pair], mass, &energies[0], &one[0], open_count)
            for i in range(open_count):
                total[i] += weights[pair] * one[i]
    return total


cdef vectorized fill_collinear(
    double is_fermion, double q, double mass, const double* energies, double* out,
    Py_ssize_t count,
) noexcept nogil:
    cdef double mu2 = mass * mass / (q * q), x, splitting, value
    cdef Py_ssize_t i
    for i in range(count):
        x = energies[i] * (2 / q)
        splitting = (2 * (1 - x) + is_fermion * x * x) / x
        value = 2 * ALPHA / (M_PI * q) * splitting * (fast_log((1 - x) * (1 / mu2)) - 1)
        out[i] = value if (energies[i] > 1e-300) & (x < 1 - 4 * mu2) else 0.0
