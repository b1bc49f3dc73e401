# cython: language_level=3, boundscheck=False, wraparound=False, initializedcheck=False
"""The storage and the sum of spectra. A model makes a dozen for every call."""

import numpy as np

from hazma_core._spectra.line import Line

from libc.math cimport INFINITY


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
        cdef const double[:] values
        result = np.zeros(count)
        cdef double[::1] total = result
        for weight, term in self.terms:
            values = term(energies)
            if values.shape[0] != count:
                raise ValueError(f"A continuum gave {values.shape[0]} values for {count} energies.")
            for i in range(count):
                total[i] += weight * values[i]
        return result


cdef class SpectrumFields:
    """The read-only attributes of a `Spectrum`."""

    cdef readonly object continuum
    cdef readonly tuple breakpoints, lines
    cdef readonly double endpoint
    cdef readonly bint smooth

    def __cinit__(
        self, continuum=None, breakpoints=(), lines=(), double endpoint=INFINITY, bint smooth=False
    ):
        self.continuum, self.endpoint, self.smooth = continuum, endpoint, smooth
        self.breakpoints = tuple(breakpoints)
        self.lines = tuple([tuple.__new__(Line, (energy, number)) for energy, number in lines])

    def __reduce__(self):
        return type(self), (
            self.continuum, self.breakpoints, self.lines, self.endpoint, self.smooth
        )

    def __eq__(self, other):
        return isinstance(other, SpectrumFields) and self.__reduce__() == other.__reduce__()

    def __hash__(self):
        return hash(self.__reduce__())

    @classmethod
    def mix(cls, parts):
        """Return the sum of the spectra in pairs (weight, spectrum)."""
        cdef list terms = [], breakpoints = [], lines = []
        cdef double weight, inner, endpoint = 0
        cdef bint smooth = True
        cdef SpectrumFields part
        for weight, given in parts:
            if not isinstance(given, SpectrumFields):
                raise TypeError(f"Expected a Spectrum, not {type(given).__name__}.")
            part = given
            if weight == 0:
                continue
            for line in part.lines:
                lines.append((line[0], weight * line[1]))
            if part.continuum is None:
                continue
            if not part.smooth:
                smooth = False
                terms.append((weight, given.density))
            elif type(part.continuum) is WeightedSum:
                for inner, term in (<WeightedSum> part.continuum).terms:
                    terms.append((weight * inner, term))
            else:
                terms.append((weight, part.continuum))
            breakpoints.extend(part.breakpoints)
            breakpoints.append(part.endpoint)
            endpoint = max(endpoint, part.endpoint)
        return cls(WeightedSum(terms) if terms else None, breakpoints, lines, endpoint, smooth)
