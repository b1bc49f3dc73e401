# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
# cython: initializedcheck=False
"""A function of energy as a polynomial in each of many pieces."""

import numpy as np
from numpy.polynomial import legendre, polynomial

from libc.math cimport fabs

cdef enum:
    TERMS = 8
    MOST_SPLITS = 3
    PARTS = 4

cdef double TOLERANCE = 1e-4  # Of the particles in an octave.

_nodes = legendre.leggauss(TERMS)[0]
_to_legendre = np.linalg.inv(legendre.legvander(_nodes, TERMS - 1))
_TO_POWERS = np.linalg.inv(polynomial.polyvander(_nodes, TERMS - 1)).T.copy()
cdef double[TERMS] NODES = _nodes
cdef double[TERMS] TO_LAST_BUT_ONE = _to_legendre[TERMS - 2]
cdef double[TERMS] TO_LAST = _to_legendre[TERMS - 1]


cdef object nodes_in(list pieces):
    found = np.empty(TERMS * len(pieces))
    cdef double[::1] energies = found
    cdef double low, high
    cdef Py_ssize_t i, node
    for i, (low, high) in enumerate(pieces):
        for node in range(TERMS):
            energies[TERMS * i + node] = low + (high - low) * (NODES[node] + 1) / 2
    return found


cdef bint is_rough(const double* values, double low, double high) noexcept:
    cdef double last_but_one = 0, last = 0, most = 0
    cdef Py_ssize_t node
    for node in range(TERMS):
        last_but_one += values[node] * TO_LAST_BUT_ONE[node]
        last += values[node] * TO_LAST[node]
        most = max(most, values[node])
    return (fabs(last_but_one) + fabs(last)) * (1 - low / high) > TOLERANCE * most


def fitted(density, list edges):
    """Return rising edges, and the powers of each piece. One with a hidden kink is split."""
    cdef list pieces = list(zip(edges, edges[1:])), rough, kept = [], batches = []
    cdef const double[::1] values
    cdef double low, high, step
    cdef Py_ssize_t i, splits, first = 0
    for splits in range(MOST_SPLITS + 1):
        batches.append(np.ascontiguousarray(density(nodes_in(pieces))))
        values, rough = batches[splits], []
        if len(values) != TERMS * len(pieces):
            raise ValueError(f"A continuum gave {len(values)} values for {len(pieces)} pieces.")
        for i, (low, high) in enumerate(pieces):
            if splits < MOST_SPLITS and is_rough(&values[TERMS * i], low, high):
                step = (high - low) / PARTS
                rough += [(low + k * step, low + (k + 1) * step) for k in range(PARTS)]
            else:
                kept.append((low, first + i))
        first, pieces = first + len(pieces), rough
        if not pieces:
            break
    lows, rows = zip(*sorted(kept))
    at_nodes = np.concatenate(batches).reshape(-1, TERMS).take(rows, axis=0)
    return np.array([*lows, max(edges)]), at_nodes @ _TO_POWERS


def evaluated(const double[::1] edges, const double[:, ::1] powers, const double[:] energies):
    """Return the values, which are zero outside the edges, and how many energies are below them."""
    found = np.zeros(len(energies))
    cdef double[::1] values = found
    cdef Py_ssize_t i, term, piece = 0, last = len(edges) - 1, below = 0
    cdef double energy, along, value
    with nogil:
        for i in range(len(energies)):
            energy = energies[i]
            if not edges[0] <= energy <= edges[last]:
                below += energy < edges[0]
                continue
            # Energies mostly rise, so the piece is near the one before.
            while energy > edges[piece + 1]:
                piece += 1
            while energy < edges[piece]:
                piece -= 1
            along = 2 * (energy - edges[piece]) / (edges[piece + 1] - edges[piece]) - 1
            value = 0
            for term in range(TERMS - 1, -1, -1):
                value = value * along + powers[piece, term]
            values[i] = 0.0 if value < 0 else value
    return found, below
