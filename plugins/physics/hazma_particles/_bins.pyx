# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
# cython: initializedcheck=False
"""Loops over the bins of a particle's energy. A hadronic spectrum needs dozens of each."""

import numpy as np

from libc.math cimport log1p, sqrt


cdef check(const double[:] edges, const double[:] probabilities):
    if len(edges) != len(probabilities) + 1 or len(edges) < 2:
        raise ValueError(f"{len(edges)} edges do not make {len(probabilities)} bins.")


def rebinned(const double[:] edges, const double[:] probabilities, const double[:] others):
    """Return the probability between other rising edges. It is even within each old bin."""
    check(edges, probabilities)
    found = np.zeros(max(len(others) - 1, 0))
    cdef double[::1] new = found
    cdef Py_ssize_t old = 0, i = 0
    cdef double overlap, width
    while old < len(probabilities) and i < len(new):
        width = edges[old + 1] - edges[old]
        overlap = min(edges[old + 1], others[i + 1]) - max(edges[old], others[i])
        if overlap > 0:
            new[i] += probabilities[old] * overlap / width
        if edges[old + 1] <= others[i + 1]:
            old += 1
        else:
            i += 1
    return found


def grouped(const double[:] edges, const double[:] probabilities, Py_ssize_t count):
    """Return so many energies, and share each bin between the two that are beside it."""
    check(edges, probabilities)
    if count < 2:
        raise ValueError("Bins are grouped at two energies or more.")
    found = np.zeros((2, count))
    cdef double[:, ::1] both = found
    cdef double* energies = &both[0, 0]
    cdef double* weights = &both[1, 0]
    cdef Py_ssize_t i, row, lower = 0, bins = len(probabilities)
    cdef double place, centre, gap, along
    for i in range(count):
        place = (i + 0.5) * bins / count
        row = <Py_ssize_t> place
        energies[i] = edges[row] + (edges[row + 1] - edges[row]) * (place - row)
    for i in range(bins):
        centre = (edges[i] + edges[i + 1]) / 2
        while lower < count - 2 and energies[lower + 1] <= centre:
            lower += 1
        gap = energies[lower + 1] - energies[lower]
        along = min(max((centre - energies[lower]) / gap, 0.0), 1.0) if gap else 1.0
        weights[lower] += probabilities[i] - probabilities[i] * along
        weights[lower + 1] += probabilities[i] * along
    return found[0], found[1]


def in_rapidity(const double[:] edges, const double[:] probabilities, double mass, double scale):
    """Return each edge's rapidity, and `scale` times the integral of dN/dE over it from there."""
    check(edges, probabilities)
    found = np.zeros((2, len(edges)))
    cdef double[:, ::1] both = found
    cdef double* etas = &both[0, 0]
    cdef double* above = &both[1, 0]
    cdef Py_ssize_t i
    cdef double kinetic, density
    for i in range(len(edges)):
        kinetic = edges[i] - mass
        etas[i] = log1p((kinetic + sqrt(kinetic * (edges[i] + mass))) / mass)
    for i in reversed(range(len(probabilities))):
        density = probabilities[i] / (edges[i + 1] - edges[i])
        above[i] = above[i + 1] + scale * density * (etas[i + 1] - etas[i])
    return found[0], found[1]


def across_the_plot(
    double e_cm,
    double own,
    double second,
    double third,
    const double[:] energies,
    const double[:] cosines,
):
    """Return the lines of a Dalitz plot at some `energies` of the product of mass `own`.

    That is: the other two's energies and the square of p1 x p2, each shaped (energies, cosines);
    and half the range of those energies.
    """
    found, ranges = np.empty((3, len(energies), len(cosines))), np.empty(len(energies))
    cdef double[:, :, ::1] points = found
    cdef double[::1] half_ranges = ranges
    cdef double energy, momentum, s, kallen, there, middle, across
    cdef double heaviest = (second + third) * (second + third)
    cdef double lightest = (second - third) * (second - third)
    cdef Py_ssize_t i, k
    for i in range(len(energies)):
        energy = energies[i]
        momentum = sqrt((energy - own) * (energy + own))
        # The other two fly back to back in their own frame, with the momentum `there`.
        s = e_cm * e_cm + own * own - 2 * e_cm * energy
        kallen = (s - heaviest) * (s - lightest)
        there = sqrt(max(kallen, 0.0) / (4 * s))
        half_ranges[i] = momentum * there / sqrt(s)
        middle = (e_cm - energy) * (s + second * second - third * third) / (2 * s)
        across = (momentum * there) * (momentum * there)
        for k in range(len(cosines)):
            points[0, i, k] = middle + half_ranges[i] * cosines[k]
            points[1, i, k] = e_cm - energy - points[0, i, k]
            points[2, i, k] = across * (1 - cosines[k] * cosines[k])
    return found[0], found[1], found[2], ranges
