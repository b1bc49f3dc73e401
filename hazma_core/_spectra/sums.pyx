# cython: language_level=3, boundscheck=False, wraparound=False, initializedcheck=False
"""Weighted sums of spectra. Every model adds up its channels for every call, so this is hot."""

import numpy as np


cdef class WeightedSum:
    """A sum of continua, from pairs (weight, function)."""

    cdef list terms

    def __init__(self, list terms):
        self.terms = terms

    def __reduce__(self):
        return WeightedSum, (self.terms,)

    def __eq__(self, other):
        return type(other) is WeightedSum and self.terms == (<WeightedSum> other).terms

    def __hash__(self):
        return hash(tuple(self.terms))

    def __call__(self, energies):
        cdef Py_ssize_t i, count = len(energies)
        cdef double weight
        cdef const double[::1] values
        result = np.zeros(count)
        cdef double[::1] total = result
        for weight, term in self.terms:
            values = np.ascontiguousarray(term(energies), float)
            if values.shape[0] != count:
                raise ValueError(f"A continuum gave {values.shape[0]} values for {count} energies.")
            for i in range(count):
                total[i] += weight * values[i]
        return result


def combine(parts):
    """Return the attributes of the sum of pairs (weight, spectrum), in `Spectrum`'s order."""
    cdef list terms = [], breakpoints = [], lines = []
    cdef double weight, inner, own_end, endpoint = 0
    cdef bint smooth = True
    for weight, part in parts:
        if weight == 0:
            continue
        for line in part.lines:
            lines.append((line[0], weight * line[1]))
        continuum = part.continuum
        if continuum is None:
            continue
        if not part.smooth:
            smooth = False
            terms.append((weight, part.density))
        elif type(continuum) is WeightedSum:
            for inner, term in (<WeightedSum> continuum).terms:
                terms.append((weight * inner, term))
        else:
            terms.append((weight, continuum))
        own_end = part.endpoint
        breakpoints.extend(part.breakpoints)
        breakpoints.append(own_end)
        endpoint = max(endpoint, own_end)
    return WeightedSum(terms) if terms else None, breakpoints, lines, endpoint, smooth
