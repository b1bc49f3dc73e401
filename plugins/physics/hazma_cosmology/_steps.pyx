# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
"""The steps of the Boltzmann equation."""

from libc.math cimport sqrt


def final_yield(
    object[double, mode="c"] dampings,
    object[double, mode="c"] equilibrium,
    double scale,
    double asymmetry,
):
    """Return the antiparticles' last Y. Each damping is 2/3 of a step's rate, over `scale`.

    The two-step backward formula is stable however stiff, and each step is a quadratic.
    """
    cdef Py_ssize_t i, count = len(dampings)
    cdef double a, b, c, first = equilibrium[0] * equilibrium[0]
    cdef double current = 2 * first / (asymmetry + sqrt(asymmetry * asymmetry + 4 * first))
    cdef double previous = current
    with nogil:
        for i in range(1, count):
            a = scale * dampings[i]
            b = 1 + a * asymmetry
            c = max((4 * current - previous) / 3, current / 2) + a * equilibrium[i] * equilibrium[i]
            previous, current = current, 2 * c / (b + sqrt(b * b + 4 * a * c))
    return current
