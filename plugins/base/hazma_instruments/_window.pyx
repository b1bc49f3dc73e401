# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
# cython: initializedcheck=False
"""The energy window with the best signal over root background.

S^2 / B is the largest value of 4 L (S - L B) over all L, so the best window is also the run of
bins with the largest sum of s - L b, for some L. Its bins' ratio s / b therefore rises through
L at its lower edge and falls through L at its upper edge. Walking down each rising stretch of
the ratio together with each later falling one meets every such pair of edges, so the search
is exact, and it is linear in the bins for a smooth signal. That L is S / 2B, which is at least
the best S^2 / B so far over twice the whole signal, so each walk can stop at that ratio.

A systematic error makes the variance B + floor B^2. Its root is still concave in B, so the best
window is still such a run. Its L is then above S / 2B, so the walks can stop at the same ratio.
"""

import numpy as np

from libc.math cimport sqrt


def best_window(
    object[double, mode="c"] signal, object[double, mode="c"] background, double floor=0
):
    """Return the largest S / sqrt(B + floor B^2) of any run, with its first and past-last bin."""
    cdef Py_ssize_t bins = len(signal), start = bins, turns = 0, first = 0, last = 0
    cdef Py_ssize_t k, up, down, i, j
    cdef double best = 0, lowest = 0, s = 0, b = 0, whole, variance
    # Edge k has the ratios ratio[k] below it and ratio[k + 1] above it.
    cdef object[double, ndim=2, mode="c"] work = np.empty((3, bins + 2))
    cdef double* ratio = &work[0, 0]
    cdef double* s_above = &work[1, 0]
    cdef double* b_above = &work[2, 0]
    cdef object[Py_ssize_t, ndim=2, mode="c"] indices = np.empty((2, bins + 3), dtype=np.intp)
    cdef Py_ssize_t* kept = &indices[0, 0]
    cdef Py_ssize_t* turn = &indices[1, 0]
    cdef const double* signals = &signal[0]
    cdef const double* backgrounds = &background[0]

    with nogil:
        # Sums run down from the top, where backgrounds are faint, to keep their digits.
        # Bins with no background are left out, so the edges are those from `start` to `bins`.
        s_above[bins] = b_above[bins] = 0
        for k in range(bins - 1, -1, -1):
            if backgrounds[k] > 0:
                s, b, start = s + signals[k], b + backgrounds[k], start - 1
                kept[start], s_above[start], b_above[start] = k, s, b
                ratio[start + 1] = signals[k] / backgrounds[k]
        ratio[start] = ratio[bins + 1] = -1
        whole = s

        # The stretches start at the turns: even ones rise, and odd ones fall.
        for k in range(start, bins + 1 if whole > 0 else 0):
            if (ratio[k + 1] > ratio[k]) == (turns % 2 == 0):
                turn[turns] = k
                turns += 1
        turn[turns] = bins + 1

        for up in range(0, turns, 2):
            for down in range(up + 1, turns, 2):
                i, j = turn[up + 1] - 1, turn[down]
                while i >= turn[up] and j < turn[down + 1]:
                    if min(ratio[i + 1], ratio[j]) < lowest:
                        break
                    s, b = (s_above[i] - s_above[j]) / whole, b_above[i] - b_above[j]
                    variance = b * (1 + floor * b)
                    if s * s > best * variance and b > 0:
                        best, first, last = s * s / variance, kept[i], kept[j - 1] + 1
                        lowest = 0.499 * best * whole
                    if ratio[i] > ratio[j + 1]:
                        i -= 1
                    else:
                        j += 1
    return whole * sqrt(best), first, last
