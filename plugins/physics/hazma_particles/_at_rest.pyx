# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
# cython: initializedcheck=False
"""dN/dE in 1/MeV from muons and charged pions at rest (arXiv:1907.11846, sections 4.3 and 6).

x is twice the product's energy over the parent's mass, and r the squared mass ratio of the
charged lepton to the parent. Each formula is clipped at zero and ends at its endpoint.
"""

import numpy as np

from hazma_kernels import constants

from libc.math cimport M_PI, M_SQRT2, log, sqrt

cdef double ALPHA = constants.ALPHA
cdef double M_E = constants.ELECTRON_MASS
cdef double M_MU = constants.MUON_MASS
cdef double M_PION = constants.CHARGED_PION_MASS
cdef double F_PI = constants.PION_DECAY_CONSTANT
cdef double F_A = constants.PION_AXIAL_FORM_FACTOR
cdef double F_V0 = constants.PION_VECTOR_FORM_FACTOR
cdef double SLOPE = constants.PION_VECTOR_SLOPE

cdef double R = (M_E / M_MU) ** 2
# What the electron's mass leaves of the muon's width. Dividing by it gives one particle each.
cdef double MUON_NORM = 1 - 8 * R + 8 * R**3 - R**4 - 12 * R * R * log(R)

ctypedef double (*Formula)(double) noexcept nogil


cdef apply(Formula formula, object[double, mode="c"] energies):
    cdef Py_ssize_t i, count = len(energies)
    cdef object[double, mode="c"] out = np.zeros(count)
    with nogil:
        for i in range(count):
            if 1e-300 < energies[i] < M_PION:
                out[i] = max(formula(energies[i]), 0.0)
    return out


cdef double radiative_muon(double energy) noexcept nogil:
    cdef double x = 2 * energy / M_MU, rest = 1 - x
    if rest <= R:
        return 0
    return ALPHA * rest / (36 * M_PI * energy) * (
        12 * (3 - 2 * x * rest * rest) * log(rest / R) + x * rest * (46 - 55 * x) - 102
    )


cdef double michel(double energy) noexcept nogil:
    cdef double x = 2 * energy / M_MU
    if energy <= M_E or x > 1 + R:
        return 0
    cdef double momentum = 2 * sqrt((energy - M_E) * (energy + M_E)) / M_MU
    return 4 * momentum * (x * (3 - 2 * x) - R * (4 - 3 * x)) / (M_MU * MUON_NORM)


cdef double electron_neutrino(double energy) noexcept nogil:
    cdef double x = 2 * energy / M_MU, rest = 1 - x
    if rest <= R:
        return 0
    return 24 * (x * (rest - R)) ** 2 / (rest * M_MU * MUON_NORM)


cdef double muon_neutrino(double energy) noexcept nogil:
    cdef double x = 2 * energy / M_MU, rest = 1 - x
    if rest <= R:
        return 0
    cdef double shape = (3 - 2 * x) * rest + R * (3 - x)
    return 4 * (x * (rest - R)) ** 2 * shape / (rest**3 * M_MU * MUON_NORM)


cdef double radiative_pion(double energy, double lepton_mass) noexcept nogil:
    """The paper's f + g, sorted into bremsstrahlung, structure and their interference."""
    cdef double r = (lepton_mass / M_PION) ** 2, x = 2 * energy / M_PION, rest = 1 - x
    cdef double room = rest - r
    if room <= 0:
        return 0
    cdef double f_v = F_V0 * (1 + SLOPE * rest), logarithm = log(rest / r)
    cdef double scale = M_PION / (M_SQRT2 * F_PI)
    cdef double bremsstrahlung = (
        (x * x + 2 * (1 - r) * (rest + r)) * logarithm
        - room * ((2 - x) ** 2 - 4 * r * rest) / rest
    )
    cdef double structure = (
        (scale * x * x * room / rest) ** 2 * (F_A * F_A + f_v * f_v) * (2 * rest + r) / (12 * r)
    )
    cdef double interference = scale * x * x * (
        (x * f_v - F_A * (x - 2 * r)) * logarithm - room * (F_A * (r - 2 * x + 1) + x * f_v) / rest
    )
    return ALPHA * (bremsstrahlung + structure + interference) / (
        2 * M_PI * energy * (1 - r) ** 2
    )


cdef double radiative_pion_to_muon(double energy) noexcept nogil:
    return radiative_pion(energy, M_MU)


cdef double radiative_pion_to_electron(double energy) noexcept nogil:
    return radiative_pion(energy, M_E)


def muon_photons(energies):
    """Photons from mu -> e nu nu gamma."""
    return apply(radiative_muon, energies)


def muon_positrons(energies):
    """The Michel spectrum, in total energy."""
    return apply(michel, energies)


def muon_electron_neutrinos(energies):
    """The electron neutrino from mu -> e nu nu."""
    return apply(electron_neutrino, energies)


def muon_muon_neutrinos(energies):
    """The muon neutrino from mu -> e nu nu."""
    return apply(muon_neutrino, energies)


def pion_photons_with_muon(energies):
    """Photons from pi -> mu nu gamma, for each pi -> mu nu."""
    return apply(radiative_pion_to_muon, energies)


def pion_photons_with_electron(energies):
    """Photons from pi -> e nu gamma, for each pi -> e nu."""
    return apply(radiative_pion_to_electron, energies)
