# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, cpow=True
# cython: initializedcheck=False
"""R, the ratio of hadrons to muons, for any strengths of the three vector currents."""

import numpy as np

from hazma_kernels import constants

from libc.math cimport M_PI, exp, sqrt

cdef double PION = constants.NEUTRAL_PION_MASS
cdef double ANOMALY = 4 * M_PI * M_PI * constants.PION_DECAY_CONSTANT
cdef double WITH_A_PHOTON = (constants.ELEMENTARY_CHARGE / ANOMALY) ** 2
cdef double THREE_PIONS = (4 * M_PI * ANOMALY * constants.PION_DECAY_CONSTANT ** 2) ** -2

cdef enum:
    CURRENTS = 3
    MOST_STATES = 64

cdef struct Factor:
    double real, imag

cdef struct Isospins:
    Factor vector, scalar

# A mass in the table of the broad states: the row below it, and how far it is to the next.
cdef struct Place:
    Py_ssize_t row
    double along


cdef inline Factor propagator(double s, double mass, double width, double mu) noexcept nogil:
    """A Breit-Wigner form that is 1 at s = 0. Its width is a p-wave's, opening at 2 mu."""
    cdef double opening = max(s - 4 * mu * mu, 0.0) / (mass * mass - 4 * mu * mu)
    cdef double damping = width * mass * mass * opening * sqrt(opening / s) if opening else 0.0
    cdef double detuning = mass * mass - s
    cdef double size = mass * mass / (detuning * detuning + damping * damping)
    return Factor(size * detuning, size * damping)


def add_resonance(const double[:, :] s, pole, double[:, :, ::1] amplitudes):
    """Add that form, for a `pole` (mass, width, mu), to the real and the imaginary `amplitudes`.

    `s` has their shape, or only one column.
    """
    cdef double mass, width, mu
    mass, width, mu = pole
    cdef Factor one = Factor(0, 0)
    cdef Py_ssize_t i, k
    with nogil:
        for i in range(amplitudes.shape[1]):
            for k in range(amplitudes.shape[2]):
                if k < s.shape[1]:
                    one = propagator(s[i, k], mass, width, mu)
                amplitudes[0, i, k] += one.real
                amplitudes[1, i, k] += one.imag


cdef class NarrowState:
    """A state with narrow resonances. Its form factor is a sum of poles.

    Args:
        poles: rows of a current's index, the mass, the width, mu, and the amplitude's two parts.
        masses: of a pair of mesons, of a meson and a photon, or of three pions.
        integrals: for three pions, ln(integral over the Dalitz plot / spare energy^4).
        spares: the evenly spaced spare energies of those.
    """

    cdef const double[:, ::1] poles
    cdef const double[::1] integrals, spares
    cdef double threshold
    cdef bint has_a_photon, has_three

    def __init__(self, poles, masses, integrals=None, spares=None):
        self.poles, self.integrals, self.spares = poles, integrals, spares
        self.threshold = sum(masses)
        self.has_a_photon, self.has_three = not masses[1], len(masses) == 3

    cdef Factor summed(self, double mass, const double* currents) noexcept nogil:
        cdef Factor one, total = Factor(0, 0)
        cdef const double* row
        cdef double strength
        cdef Py_ssize_t i
        for i in range(self.poles.shape[0]):
            row = &self.poles[i, 0]
            strength = currents[<int> row[0]]
            if not strength:
                continue
            one = propagator(mass * mass, row[1], row[2], row[3])
            total.real += strength * (row[4] * one.real - row[5] * one.imag)
            total.imag += strength * (row[4] * one.imag + row[5] * one.real)
        return total

    def form_factor(self, double mass, currents):
        """Return it, given the strengths of the isovector, isoscalar and strange currents."""
        cdef double[CURRENTS] strengths = currents
        cdef Factor total = self.summed(mass, strengths)
        return complex(total.real, total.imag)

    cdef double integral(self, double spare) noexcept nogil:
        """A cubic through the four nearest rows."""
        cdef double place = (spare - self.spares[0]) / (self.spares[1] - self.spares[0])
        cdef Py_ssize_t row = min(max(<Py_ssize_t> place, 1), self.spares.shape[0] - 3)
        cdef const double* near = &self.integrals[row - 1]
        cdef double t = place - row
        cdef double outer = t * (t - 1) * ((t + 1) * near[3] - (t - 2) * near[0]) / 6
        cdef double inner = (t + 1) * (t - 2) * ((t - 1) * near[1] - t * near[2]) / 2
        return exp(outer + inner) * spare ** 4

    cdef double ratio(self, double mass, const double* currents) noexcept nogil:
        if mass <= self.threshold:
            return 0.0
        cdef double spare = mass - self.threshold
        cdef double opening = spare * (mass + self.threshold) / (mass * mass)
        cdef Factor factor = self.summed(mass, currents)
        cdef double square = factor.real * factor.real + factor.imag * factor.imag
        if self.has_three:
            return square * THREE_PIONS * self.integral(spare)
        if self.has_a_photon:  # The photon's momentum is mass x opening / 2.
            return square * WITH_A_PHOTON * (mass * opening / 2) ** 3 / mass
        return square * opening * sqrt(opening) / 4

    cdef Isospins isospins(self, double mass) noexcept nogil:
        cdef double[CURRENTS] isovector = [1, 0, 0]
        cdef double[CURRENTS] isoscalar = [0, 1, 0]
        return Isospins(self.summed(mass, isovector), self.summed(mass, isoscalar))


cdef double into_a_pion(Isospins one, Isospins other) noexcept nogil:
    """A product of two form factors of "pi0 g", in which the isospins add up to a pion's."""
    cdef Factor a = one.vector, b = other.scalar, c = one.scalar, d = other.vector
    cdef double real = a.real * b.real - a.imag * b.imag + c.real * d.real - c.imag * d.imag
    cdef double imag = a.real * b.imag + a.imag * b.real + c.real * d.imag + c.imag * d.real
    return 4 * (real * real + imag * imag)


cdef inline double form(const double* matrix, const double* currents) noexcept nogil:
    cdef double total = 0
    cdef Py_ssize_t i, j
    for i in range(CURRENTS):
        for j in range(CURRENTS):
            total += currents[i] * matrix[CURRENTS * i + j] * currents[j]
    return total


cdef inline double between(
    const double* below, const double* above, Place place, const double* currents
) noexcept nogil:
    cdef double lower = form(below, currents), upper = form(above, currents)
    return max(lower + (upper - lower) * place.along, 0.0)


cdef object currents_at(masses, up, down, strange):
    """Return the strengths of the three currents, with a row for each mass."""
    found = np.empty((len(masses), CURRENTS))
    found[:, 0], found[:, 1], found[:, 2] = currents_of(up, down, strange)
    return found


cdef tuple currents_of(up, down, strange):
    return up - down, 3 * (up + down), -3 * strange


cdef class Hadrons:
    """Every final state. Above the last energy, each R is held fixed.

    A method takes one mass, or a flat array. With an array, so may each coupling be.

    Args:
        narrow: the `NarrowState`s, by name.
        broad: the names of the others.
        energies: rising from zero.
        ratios: the others' R, shaped (energies, states, currents x currents).
    """

    cdef readonly dict narrow
    cdef list states, names
    cdef NarrowState with_a_photon
    cdef const double[::1] energies
    cdef const double[:, :, ::1] ratios, summed
    cdef double highest

    def __init__(self, dict narrow, broad, energies, ratios):
        self.narrow, self.states, self.names = narrow, list(narrow.values()), [*narrow, *broad]
        self.with_a_photon, self.highest = narrow["pi0 g"], energies.max()
        self.energies, self.ratios = energies, ratios
        self.summed = ratios.sum(axis=1, keepdims=True)
        if len(self.names) > MOST_STATES:
            raise ValueError(f"There is room for {MOST_STATES} hadronic states.")

    cdef Place place_of(self, double held) noexcept:
        cdef Py_ssize_t middle, below = 0, above = self.energies.shape[0] - 1
        while above - below > 1:
            middle = (below + above) // 2
            below, above = (middle, above) if self.energies[middle] < held else (below, middle)
        cdef double low = self.energies[below], high = self.energies[above]
        return Place(below, (held - low) / (high - low))

    cdef void fill(self, double mass, const double* currents, double* widths) noexcept:
        cdef double held = min(mass, self.highest), to_muons = mass / (12 * M_PI)
        cdef Place place = self.place_of(held)
        cdef Py_ssize_t i, first = len(self.states)
        for i in range(first):
            widths[i] = (<NarrowState> self.states[i]).ratio(held, currents) * to_muons
        for i in range(self.ratios.shape[1]):
            widths[first + i] = between(
                &self.ratios[place.row, i, 0], &self.ratios[place.row + 1, i, 0], place, currents
            ) * to_muons

    def widths(self, mass, up, down, strange):
        """Return the width to each state, in MeV."""
        cdef double[CURRENTS] currents
        cdef double[MOST_STATES] one
        cdef Py_ssize_t i
        if not isinstance(mass, np.ndarray):
            currents = currents_of(up, down, strange)
            self.fill(mass, currents, one)
            return {self.names[i]: one[i] for i in range(len(self.names))}
        cdef const double[:] masses = np.asarray(mass, dtype=float)
        cdef const double[:, ::1] each = currents_at(mass, up, down, strange)
        found = np.empty((len(masses), len(self.names)))
        cdef double[:, ::1] widths = found
        for i in range(len(masses)):
            self.fill(masses[i], &each[i, 0], &widths[i, 0])
        return dict(zip(self.names, found.T))

    cdef double total_at(self, double mass, const double* currents) noexcept:
        if mass <= PION:
            return 0.0
        cdef double held = min(mass, self.highest)
        cdef Place place = self.place_of(held)
        cdef double ratio = between(
            &self.summed[place.row, 0, 0], &self.summed[place.row + 1, 0, 0], place, currents
        )
        for state in self.states:
            ratio += (<NarrowState> state).ratio(held, currents)
        return ratio * mass / (12 * M_PI)

    cdef double with_a_vector_at(self, double mass, Isospins partner) noexcept:
        return into_a_pion(self.with_a_photon.isospins(min(mass, self.highest)), partner)

    def total(self, mass, up, down, strange, double partner):
        """Return the sum of the `widths`; and `with_a_vector`, or zero if that state is closed."""
        cdef Isospins other = self.with_a_photon.isospins(min(partner, self.highest))
        cdef double[CURRENTS] currents
        cdef double one, threshold = partner + PION
        cdef Py_ssize_t i
        if not isinstance(mass, np.ndarray):
            one, currents = mass, currents_of(up, down, strange)
            factor = self.with_a_vector_at(one, other) if one > threshold else 0.0
            return self.total_at(one, currents), factor
        cdef const double[:] masses = np.asarray(mass, dtype=float)
        cdef const double[:, ::1] each = currents_at(mass, up, down, strange)
        found = np.zeros((2, len(masses)))
        cdef double[:, ::1] values = found
        for i in range(len(masses)):
            values[0, i] = self.total_at(masses[i], &each[i, 0])
            if masses[i] > threshold:
                values[1, i] = self.with_a_vector_at(masses[i], other)
        return found[0], found[1]

    def with_a_vector(self, mass, double partner):
        """Return the factor on the leading-order rate of a neutral pion with two vectors."""
        cdef Isospins other = self.with_a_photon.isospins(min(partner, self.highest))
        cdef Py_ssize_t i
        if not isinstance(mass, np.ndarray):
            return self.with_a_vector_at(mass, other)
        found = np.array(mass, dtype=float)
        cdef double[::1] values = found
        for i in range(len(values)):
            values[i] = self.with_a_vector_at(values[i], other)
        return found
