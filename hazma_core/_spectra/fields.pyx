# cython: language_level=3, boundscheck=False, wraparound=False, initializedcheck=False
"""The storage and the sum of spectra. A model makes a dozen for every call."""

from numpy import zeros

from hazma_core._errors import InputError
from hazma_core._spectra.line import Line

from libc.math cimport INFINITY


cdef void add_scaled(double weight, const double* values, double* total, Py_ssize_t count) noexcept:
    cdef Py_ssize_t i
    for i in range(count):
        total[i] += weight * values[i]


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
        cdef object[double, mode="strided"] values
        cdef object[double, mode="c"] total = zeros(count)
        for weight, term in self.terms:
            values = term(energies)
            if len(values) != count:
                raise ValueError(f"A continuum gave {len(values)} values for {count} energies.")
            if count > 1 and &values[1] == &values[0] + 1:
                add_scaled(weight, &values[0], &total[0], count)
            else:
                for i in range(count):
                    total[i] += weight * values[i]
        return total


cdef class SpectrumFields:
    """The read-only attributes of a `Spectrum`."""

    cdef readonly object continuum
    cdef readonly tuple breakpoints
    cdef list pairs  # The lines, which get their names only when someone looks.
    cdef readonly double endpoint
    cdef readonly bint smooth

    def __cinit__(
        self, continuum=None, breakpoints=(), lines=(), double endpoint=INFINITY, bint smooth=False
    ):
        self.continuum, self.endpoint, self.smooth = continuum, endpoint, smooth
        self.breakpoints = tuple(breakpoints)
        self.pairs = [(energy, number) for energy, number in lines]
        for energy, number in self.pairs:
            if energy != energy or number != number:
                raise InputError(f"A line of {number} particles at {energy} MeV is not a number.")

    @property
    def lines(self):
        return tuple([tuple.__new__(Line, pair) for pair in self.pairs])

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
            for energy, number in part.pairs:
                lines.append((energy, weight * number))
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
