# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
"""The weak decay to an antilepton, a lepton and a neutrino, against one particle's energy."""

import numpy as np

from libc.math cimport sqrt


def energy_density(
    double m, masses, double left2, double right2, double mixed, int index,
    object[double, mode="c"] energies,
):
    """Return the squared amplitude over 64 G_F^2 m, integrated across the Dalitz plot.

    `left2`, `right2` and `mixed` are the products of the chiral couplings. The amplitude is a
    quadratic in the energies, so two Gauss points are exact.
    """
    cdef double[3] mass = masses, e
    cdef int second = (index + 1) % 3, third = (index + 2) % 3, side
    cdef double own = mass[index], m1 = mass[0], m2 = mass[1]
    cdef double total = mass[second] + mass[third], gap = mass[second] - mass[third]
    cdef double s, kallen, middle, half_range
    cdef Py_ssize_t i
    cdef object[double, mode="c"] density = np.zeros(len(energies))
    for i in range(len(energies)):
        e[index] = energies[i]
        s = m * m + own * own - 2 * m * e[index]  # The squared mass of the other two.
        kallen = max((s - total * total) * (s - gap * gap), 0.0)
        half_range = sqrt(max(e[index] * e[index] - own * own, 0.0) * kallen) / (2 * s)
        middle = (m - e[index]) * (s + total * gap) / (2 * s)
        for side in range(-1, 2, 2):
            e[second] = middle + side * half_range / sqrt(3)
            e[third] = m - e[index] - e[second]
            density[i] += half_range * (
                left2 * e[0] * ((m * m + m1 * m1 - m2 * m2) / 2 - m * e[0])
                + right2 * e[1] * ((m * m + m2 * m2 - m1 * m1) / 2 - m * e[1])
                + mixed * m1 * m2 * e[2]
            )
    return density
