# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
# cython: initializedcheck=False
"""The sums of a thermal average: one set of cross sections, weighted for many temperatures.

Everything here is a function of the kinetic energy, k = e_cm / mx - 2.
"""

import numpy as np

from hazma_core._spectra import panels as gauss

from cpython.mem cimport PyMem_Free, PyMem_Malloc
from libc.math cimport M_LN2, M_LOG2E, fabs, sqrt
from libc.stdint cimport uint64_t

from hazma_core.vector_code cimport vectorized

cdef enum:
    ORDER = 8
    TERMS = 10
    MOST_PANELS = 2000

cdef double TOLERANCE = 2e-3  # On the last terms of a panel's series; the Gauss sum is far better.
cdef double COLDEST = 600.0  # The Boltzmann factor counts as zero beyond this k x.
UNDERFLOW = COLDEST

cdef double[ORDER] NODES = gauss.NODES
cdef double[ORDER] WEIGHTS = gauss.WEIGHTS
cdef double[ORDER] TO_LAST_BUT_ONE = gauss.TO_LEGENDRE[:, -2]
cdef double[ORDER] TO_LAST = gauss.TO_LEGENDRE[:, -1]

cdef union Bits:
    double value
    uint64_t pattern


cdef inline double falling(double t) noexcept nogil:
    """Return exp(-t) to 1e-11, for t up to `COLDEST`, in a form that a compiler can vectorise."""
    cdef double rounder = 1.5 * 2.0 ** 52
    cdef Bits power
    power.value = rounder - t * M_LOG2E  # Its last bits are now the nearest power of two.
    cdef double r = -t - (power.value - rounder) * M_LN2, r2 = r * r, r4 = r2 * r2
    power.pattern = (power.pattern + 1023) << 52
    return power.value * (
        1 + r + r2 * (1. / 2 + r * (1. / 6))
        + r4 * (1. / 24 + r * (1. / 120) + r2 * (1. / 720 + r * (1. / 5040)))
        + r4 * r4 * (1. / 40320 + r * (1. / 362880))
    )


cdef vectorized weigh(
    double k,
    Py_ssize_t count,
    const double* xs,
    const double* inverses,
    const double* norms,
    const double* series,
    double* weights,
) noexcept nogil:
    cdef double q = 2 + k, flux = k * (q + 2) * q * sqrt(q), per_q = 1 / q, u, bessel, weight
    cdef double[TERMS] own
    cdef Py_ssize_t i, n
    for n in range(TERMS):
        own[n] = series[n]
    for i in range(count):
        u, bessel = per_q * inverses[i], 0.0
        for n in range(TERMS - 1, -1, -1):
            bessel = bessel * u + own[n]
        weight = flux * norms[i] * bessel * falling(min(k * xs[i], COLDEST))
        weights[i] = weight if k * xs[i] < COLDEST else 0.0


def slow_weights(
    const double[::1] xs,
    const double[::1] norms,
    const double[::1] series,
    const double[::1] kinetic,
):
    """Return d<sigma v> / (sigma dk) for x from 1 up, shaped (kinetic energies, x).

    `series` gives sqrt(z) exp(z) K1(z) in powers of 1 / z, and `norms` include 1 / sqrt(x).
    """
    cdef const double[::1] inverses = np.reciprocal(xs)
    found = np.empty((len(kinetic), len(xs)))
    cdef double[:, ::1] weights = found
    cdef Py_ssize_t i, count
    with nogil:
        for i in range(len(kinetic)):
            count = len(xs)
            while count and kinetic[i] * xs[count - 1] >= COLDEST:
                count -= 1
                weights[i, count] = 0
            weigh(kinetic[i], count, &xs[0], &inverses[0], &norms[0], &series[0], &weights[i, 0])
    return found


cdef vectorized add_up(
    const double* values, const double* weights, Py_ssize_t count, double* sums, double* errors
) noexcept nogil:
    """For each x, give the Gauss sum, and the size of the last two terms of the series."""
    cdef double term, total, last_but_one, last
    cdef Py_ssize_t i, node
    for i in range(count):
        total = last_but_one = last = 0
        for node in range(ORDER):
            term = values[node] * weights[node * count + i]
            total += term * WEIGHTS[node]
            last_but_one += term * TO_LAST_BUT_ONE[node]
            last += term * TO_LAST[node]
        sums[i], errors[i] = total, fabs(last_but_one) + fabs(last)


cdef class Panel:
    """A range of k, the cross sections at its nodes, and its sum and error for each x."""

    cdef double low, high
    cdef double[ORDER] values
    cdef double* sums
    cdef double* errors
    cdef bint is_rough

    def __cinit__(self, double low, double high, Py_ssize_t count):
        self.low, self.high = low, high
        self.sums = <double*> PyMem_Malloc(2 * count * sizeof(double))
        if self.sums == NULL:
            raise MemoryError()
        self.errors = self.sums + count

    def __dealloc__(self):
        PyMem_Free(self.sums)

    cdef list thirds(self, Py_ssize_t count):
        cdef double step = (self.high - self.low) / 3
        cdef double first = self.low + step, second = self.high - step
        return [
            Panel(self.low, first, count),
            Panel(first, second, count),
            Panel(second, self.high, count),
        ]


cdef void fill(list panels, sigma, weights_at, Py_ssize_t count):
    cdef Panel panel
    cdef Py_ssize_t i, node
    cdef double[ORDER] scaled
    energies = np.empty(ORDER * len(panels))
    cdef double[::1] kinetic = energies
    for i, panel in enumerate(panels):
        for node in range(ORDER):
            kinetic[ORDER * i + node] = panel.low + (panel.high - panel.low) * (NODES[node] + 1) / 2
    cdef const double[:] values = sigma(energies)
    cdef const double[:, ::1] weights = weights_at(energies)
    if len(values) != len(kinetic):
        raise ValueError(f"There are {len(values)} cross sections for {len(kinetic)} energies.")
    for i, panel in enumerate(panels):
        for node in range(ORDER):
            panel.values[node] = values[ORDER * i + node]
            scaled[node] = panel.values[node] * (panel.high - panel.low) / 2
        add_up(scaled, &weights[ORDER * i, 0], count, panel.sums, panel.errors)


cdef void mark_errors(list panels, const double[::1] total):
    cdef Panel panel
    cdef Py_ssize_t i
    cdef double least = 0
    for i in range(len(total)):
        least = max(least, 1e-12 * total[i])
    for panel in panels:
        panel.is_rough = False
        for i in range(len(total)):
            panel.is_rough |= panel.errors[i] > TOLERANCE * max(total[i], least)


cdef void mark_sharp_peaks(list panels):
    """Mark the panels around each value that stands well above those two nodes away."""
    cdef Panel left, middle, right
    cdef Py_ssize_t i
    cdef double flank
    for i in range(2, ORDER * len(panels) - 2):
        left, middle, right = panels[(i - 2) // ORDER], panels[i // ORDER], panels[(i + 2) // ORDER]
        flank = max(left.values[(i - 2) % ORDER], right.values[(i + 2) % ORDER])
        # The two sides of a pole's core are not neighbours.
        if middle.values[i % ORDER] > 3 * flank and (left is right or left.high == right.low):
            left.is_rough = right.is_rough = True


def integrate(sigma, weights_at, ranges, Py_ssize_t count):
    """Return the integral of sigma times each of `count` weights, over rising `ranges` of k.

    A panel is cut in three until its series converges, and no peak stands out in it.
    """
    cdef list panels = [Panel(low, high, count) for low, high in ranges], fresh = panels, kept
    cdef Panel panel
    cdef Py_ssize_t i
    found = np.zeros(count)
    cdef double[::1] total = found
    while fresh:
        fill(fresh, sigma, weights_at, count)
        total[:] = 0
        for panel in panels:
            for i in range(count):
                total[i] += panel.sums[i]
        if len(panels) >= MOST_PANELS:
            break
        mark_errors(panels, total)
        mark_sharp_peaks(panels)
        fresh, kept = [], []
        for panel in panels:
            if panel.is_rough and panel.high - panel.low > 1e-13 * (2 + panel.high):
                parts = panel.thirds(count)
                fresh += parts
                kept += parts
            else:
                kept.append(panel)
        panels = kept
    return found
