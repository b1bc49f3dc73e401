# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
# cython: initializedcheck=False
"""Sharing particles out among log-spaced energies."""

from libc.math cimport log


def share_out(
    object[double, mode="c"] kinetic,
    object[double, mode="c"] numbers,
    double first,
    double last,
    object[double, mode="c"] nodes,
):
    """Add each number to its two nearest `nodes`, which run from `first` to `last`.

    Particles below the first node count there, and those above the last not at all.
    """
    cdef Py_ssize_t k, below, count = len(kinetic), steps = len(nodes) - 1
    cdef double place, upper, per_fold = steps / log(last / first)
    with nogil:
        for k in range(count):
            if kinetic[k] <= last * (1 + 1e-12):
                place = log(max(kinetic[k] / first, 1)) * per_fold
                below = min(<Py_ssize_t>place, steps - 1)
                upper = numbers[k] * (place - below)
                nodes[below] += numbers[k] - upper
                nodes[below + 1] += upper
