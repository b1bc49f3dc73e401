# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
# cython: initializedcheck=False
"""RAMBO (Kleiss, Stirling and Ellis, Comput. Phys. Commun. 40, 359), on many events at once.

Each loop runs over events, so that it vectorises. The four-momenta of one particle are four
rows of `count` numbers.
"""

import numpy as np

from libc.math cimport M_PI, fabs, sqrt

from hazma_core.vector_code cimport vectorized
from hazma_kernels.vector_math cimport fast_log


cdef vectorized isotropic(double* p, Py_ssize_t count) noexcept nogil:
    """Turn four uniform numbers into a massless momentum, with energy density E exp(-E)."""
    cdef Py_ssize_t i
    cdef double energy, cos_theta, transverse, x, x2, sine, cosine
    for i in range(count):
        energy = 1e-300 - fast_log((1 - p[i]) * (1 - p[count + i]))
        cos_theta = 2 * p[3 * count + i] - 1
        transverse = energy * sqrt(1 - cos_theta * cos_theta)
        # The sine of a quarter of the azimuth is a short series. Then double the angle twice.
        x = M_PI / 2 * (p[2 * count + i] - 0.5)
        x2 = x * x
        sine = x * (1 - x2 * (1. / 6) * (1 - x2 * (1. / 20) * (1 - x2 * (1. / 42) * (
            1 - x2 * (1. / 72) * (1 - x2 * (1. / 110) * (1 - x2 * (1. / 156)))
        ))))
        sine, cosine = 2 * sine * sqrt(1 - sine * sine), 1 - 2 * sine * sine
        p[i] = energy
        p[count + i] = transverse * (1 - 2 * sine * sine)
        p[2 * count + i] = transverse * 2 * sine * cosine
        p[3 * count + i] = energy * cos_theta


cdef void to_rest_frame(
    double[:, :, ::1] p, double[:, ::1] total, double e_cm, Py_ssize_t i
) noexcept nogil:
    """Boost and scale event `i`, so that its momenta sum to (e_cm, 0, 0, 0)."""
    cdef double energy = total[0, i], x = total[1, i], y = total[2, i], z = total[3, i]
    cdef double per_mass = 1 / sqrt(energy * energy - x * x - y * y - z * z)
    cdef double gamma = energy * per_mass, a = 1 / (1 + gamma), scale = e_cm * per_mass
    cdef double along, shift
    cdef Py_ssize_t k
    x, y, z = -x * per_mass, -y * per_mass, -z * per_mass
    for k in range(p.shape[0]):
        along = x * p[k, 1, i] + y * p[k, 2, i] + z * p[k, 3, i]
        shift = p[k, 0, i] + a * along
        p[k, 0, i] = scale * (gamma * p[k, 0, i] + along)
        p[k, 1, i] = scale * (p[k, 1, i] + x * shift)
        p[k, 2, i] = scale * (p[k, 2, i] + y * shift)
        p[k, 3, i] = scale * (p[k, 3, i] + z * shift)


cdef vectorized add_energy(
    const double* p, double mass, const double* xi, double* energy, double* slope,
    Py_ssize_t count,
) noexcept nogil:
    """Add sqrt(m^2 + (xi p)^2) to `energy`, and xi times its derivative to `slope`."""
    cdef Py_ssize_t i
    cdef double k2, own
    for i in range(count):
        k2 = (xi[i] * p[i]) * (xi[i] * p[i])
        own = sqrt(mass * mass + k2)
        energy[i] += own
        slope[i] += k2 / own


cdef vectorized give_mass(
    double* p, double mass, const double* xi, double* weights, double* slope, Py_ssize_t count
) noexcept nogil:
    cdef Py_ssize_t i
    cdef double k, speed
    for i in range(count):
        k = xi[i] * p[i]
        p[i] = sqrt(mass * mass + k * k)
        speed = k / p[i]
        weights[i] *= speed * xi[i] * xi[i]
        slope[i] += speed * k
    for i in range(count):
        p[count + i] *= xi[i]
        p[2 * count + i] *= xi[i]
        p[3 * count + i] *= xi[i]


cdef void shrink_momenta(
    double[:, :, ::1] p, const double[::1] masses, double e_cm, double[:, ::1] work,
    double* weights,
) noexcept nogil:
    """Scale all momenta by the xi that leaves room for the masses."""
    cdef Py_ssize_t i, k, count = p.shape[2]
    cdef double* xi = &work[0, 0]
    cdef double* energy = &work[1, 0]
    cdef double* slope = &work[2, 0]
    cdef double threshold = 0, step, largest
    for k in range(masses.shape[0]):
        threshold += masses[k]
    for i in range(count):
        xi[i] = sqrt((e_cm - threshold) * (e_cm + threshold)) / e_cm
    # The energy is convex in xi and this start is above the root, so Newton's steps fall to it.
    for _ in range(40):
        work[1:3, :] = 0
        for k in range(masses.shape[0]):
            add_energy(&p[k, 0, 0], masses[k], xi, energy, slope, count)
        largest = 0
        for i in range(count):
            step = min((energy[i] - e_cm) / slope[i], 0.9)
            xi[i] *= 1 - step
            largest = max(largest, fabs(step))
        if largest < 3e-8:
            break
    work[2, :] = 0
    for k in range(masses.shape[0]):
        give_mass(&p[k, 0, 0], masses[k], xi, weights, slope, count)
    for i in range(count):
        weights[i] *= e_cm / (slope[i] * xi[i] * xi[i] * xi[i])


def shape_events(double[:, :, ::1] p, const double[::1] masses, double e_cm):
    """Turn uniform numbers, shaped (particles, 4, events), into four-momenta in place.

    Return each event's weight over the massless volume.
    """
    cdef Py_ssize_t i, k, row, count = p.shape[2]
    result = np.ones(count)
    cdef double[::1] weights = result
    cdef double[:, ::1] work = np.zeros((4, count))
    cdef bint massive = np.any(masses)
    with nogil:
        for k in range(p.shape[0]):
            isotropic(&p[k, 0, 0], count)
            for row in range(4):
                for i in range(count):
                    work[row, i] += p[k, row, i]
        for i in range(count):
            to_rest_frame(p, work, e_cm, i)
        if massive:
            shrink_momenta(p, masses, e_cm, work, &weights[0])
    return result
