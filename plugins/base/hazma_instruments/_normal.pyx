# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
# cython: initializedcheck=False
"""A Gaussian, times a weight that is linear in each bin, integrated over bins."""

import numpy as np

from libc.math cimport M_PI, M_SQRT1_2, erfc, exp, sqrt

cdef double CUT = 10.0
cdef double NORM = 1 / sqrt(2 * M_PI)
REACH = CUT


cdef inline double narrow_bin(double z, double h, double mean, double rise) noexcept nogil:
    """A series in the width h, whose terms are Hermite polynomials at the centre z."""
    cdef double z2 = z * z, h2 = h * h
    cdef double even = 1 + h2 * (1. / 24) * (z2 - 1 + h2 * (1. / 80) * (
        z2 * (z2 - 6) + 3 + h2 * (1. / 168) * (z2 * (z2 * (z2 - 15) + 45) - 15)
    ))
    cdef double odd = z * h * (1. / 12) * (
        1 + h2 * (1. / 40) * (z2 - 3 + h2 * (1. / 112) * (z2 * (z2 - 10) + 15))
    )
    return NORM * h * exp(-0.5 * z2) * (mean * even - rise * odd)


cdef inline double wide_bin(double z, double h, double mean, double rise) noexcept nogil:
    if z < 0:  # The upper tail is the one that erfc gives precisely.
        z, rise = -z, -rise
    cdef double low = z - h / 2, high = z + h / 2
    cdef double chance = (erfc(low * M_SQRT1_2) - erfc(high * M_SQRT1_2)) / 2
    cdef double moment = NORM * (exp(-0.5 * low * low) - exp(-0.5 * high * high))
    return mean * chance + rise / h * (moment - z * chance)


cdef inline double one_bin(double z, double h, double mean, double rise) noexcept nogil:
    return max(narrow_bin(z, h, mean, rise) if h < 0.15 else wide_bin(z, h, mean, rise), 0.0)


def binned_normal(
    object[double, mode="c"] edges,
    object[double, mode="c"] means,
    object[double, mode="c"] rises,
    object[double, mode="c"] centres,
    sigmas,
):
    """Return the integrals, shaped (bins, Gaussians). Bins past `REACH` sigma get nothing.

    The weight has the value `means` at a bin's middle, and grows by `rises` across it.
    """
    cdef Py_ssize_t i, k, bins = len(means), count = len(centres)
    cdef object[double, ndim=2, mode="c"] out = np.zeros((bins, count))
    cdef object[double, mode="c"] per_sigma = 1 / sigmas
    cdef double z, h
    with nogil:
        for i in range(bins):
            for k in range(count):
                z = ((edges[i] + edges[i + 1]) / 2 - centres[k]) * per_sigma[k]
                h = (edges[i + 1] - edges[i]) * per_sigma[k]
                if -CUT - h / 2 < z < CUT + h / 2:
                    out[i, k] = one_bin(z, h, means[i], rises[i])
    return out


def one_normal(
    object[double, mode="c"] edges,
    object[double, mode="c"] means,
    object[double, mode="c"] rises,
    double centre,
    double sigma,
    Py_ssize_t start,
):
    """As `binned_normal` for one Gaussian: the first bin from `start` on, and those it reaches."""
    cdef Py_ssize_t i, first = start, last, bins = len(means)
    while first < bins and edges[first + 1] <= centre - CUT * sigma:
        first += 1
    last = first
    while last < bins and edges[last] < centre + CUT * sigma:
        last += 1
    cdef object[double, mode="c"] out = np.empty(last - first)
    cdef double per_sigma = 1 / sigma
    with nogil:
        for i in range(first, last):
            out[i - first] = one_bin(
                ((edges[i] + edges[i + 1]) / 2 - centre) * per_sigma,
                (edges[i + 1] - edges[i]) * per_sigma,
                means[i],
                rises[i],
            )
    return first, out
