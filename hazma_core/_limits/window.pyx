# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
# cython: initializedcheck=False
"""The energy window with the best signal over root background.

S^2 / B is the largest value of 4 L (S - L B) over all L, so the best window is also the run of
bins with the largest sum of s - L b, for some L. Its bins' ratio s / b therefore rises through
L at its lower edge and falls through L at its upper edge. Walking up each rising stretch of
the ratio together with each later falling one meets every such pair of edges, so the search
is exact, and it is linear in the bins for a smooth signal.
"""

import numpy as np

from libc.math cimport sqrt


def best_window(object[double, mode="c"] signal, object[double, mode="c"] background):
    """Return the largest S / sqrt(B) of any run of bins, with its first and past-last bin."""
    cdef Py_ssize_t bins = len(signal), size = 0, turns = 0, first = 0, last = 0
    cdef Py_ssize_t k, up, down, i, j
    cdef double best = 0, scale = 0, s, b
    # Edge k has the ratios ratio[k] below it and ratio[k + 1] above it.
    cdef object[double, ndim=2, mode="c"] work = np.empty((3, bins + 2))
    cdef double* ratio = &work[0, 0]
    cdef double* s_above = &work[1, 0]
    cdef double* b_above = &work[2, 0]
    cdef object[Py_ssize_t, ndim=2, mode="c"] indices = np.empty((2, bins + 3), dtype=np.intp)
    cdef Py_ssize_t* kept = &indices[0, 0]
    cdef Py_ssize_t* turn = &indices[1, 0]

    with nogil:
        for k in range(bins):
            if background[k] > 0:
                kept[size] = k
                size += 1
                ratio[size] = signal[k] / background[k]
                scale = max(scale, signal[k])
        ratio[0] = ratio[size + 1] = -1
        # Sums run down from the top, where backgrounds are faint, to keep their digits.
        s_above[size] = b_above[size] = 0
        for k in range(size - 1, -1, -1):
            s_above[k] = s_above[k + 1] + signal[kept[k]]
            b_above[k] = b_above[k + 1] + background[kept[k]]

        # The stretches start at the turns: even ones rise, and odd ones fall.
        for k in range(size + 1 if scale > 0 else 0):
            if (ratio[k + 1] > ratio[k]) == (turns % 2 == 0):
                turn[turns] = k
                turns += 1
        turn[turns] = size + 1

        for up in range(0, turns, 2):
            for down in range(up + 1, turns, 2):
                i, j = turn[up], turn[down + 1] - 1
                while i < turn[up + 1] and j >= turn[down]:
                    s, b = (s_above[i] - s_above[j]) * (1 / scale), b_above[i] - b_above[j]
                    if s * s > best * b and b > 0:
                        best, first, last = s * s / b, kept[i], kept[j - 1] + 1
                    if ratio[i + 1] < ratio[j]:
                        i += 1
                    else:
                        j -= 1
    return scale * sqrt(best), first, last
