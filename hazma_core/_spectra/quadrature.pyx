# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
# cython: initializedcheck=False
"""Gauss rules on panels that a spectrum's breakpoints cut, and the fold with a response."""

import numpy as np

cdef enum:
    PLAIN = 8
    ROUGH = 14

ORDER = PLAIN

cdef double[PLAIN] plain_nodes, plain_weights
cdef double[ROUGH] rough_nodes, rough_weights


cdef set_up_rules():
    """Both rules are on [0, 1]. The rough one crowds its ends, to absorb roots and logs."""
    global plain_nodes, plain_weights, rough_nodes, rough_weights
    nodes, weights = np.polynomial.legendre.leggauss(PLAIN)
    plain_nodes, plain_weights = (nodes + 1) / 2, weights / 2
    nodes, weights = np.polynomial.legendre.leggauss(ROUGH)
    t = (nodes + 1) / 2
    rough_nodes, rough_weights = t * t * (3 - 2 * t), 3 * t * (1 - t) * weights


set_up_rules()


cdef inline Py_ssize_t append(
    double[:, ::1] rule, Py_ssize_t size, double low, double high, bint rough
) noexcept nogil:
    cdef int k, count = ROUGH if rough else PLAIN
    cdef double* nodes = &rough_nodes[0] if rough else &plain_nodes[0]
    cdef double* weights = &rough_weights[0] if rough else &plain_weights[0]
    for k in range(count):
        rule[0, size + k] = low + (high - low) * nodes[k]
        rule[1, size + k] = (high - low) * weights[k]
    return size + count


def gauss_rule(const double[::1] edges, const double[::1] breakpoints, double endpoint):
    """Return rising nodes, and weights, over the panels up to `endpoint`.

    `breakpoints` must be sorted and must include the endpoint.
    """
    cdef Py_ssize_t panel, size = 0, cut = 0, cuts = breakpoints.shape[0]
    cdef double low, high, reach
    cdef bint rough
    result = np.empty((2, ROUGH * (edges.shape[0] + cuts)))
    cdef double[:, ::1] rule = result
    with nogil:
        for panel in range(edges.shape[0] - 1):
            low, high = edges[panel], edges[panel + 1]
            if low >= endpoint:
                break
            while cut < cuts and breakpoints[cut] <= low:
                cut += 1
            # A singular point just outside a panel spoils the plain rule too.
            reach = 0.25 * (high - low)
            rough = (cut > 0 and breakpoints[cut - 1] > low - reach) or (
                cut < cuts and breakpoints[cut] < high + reach
            )
            high = min(high, endpoint)
            while cut < cuts and breakpoints[cut] < high:
                if breakpoints[cut] > low:
                    size = append(rule, size, low, breakpoints[cut], True)
                    low = breakpoints[cut]
                cut += 1
            size = append(rule, size, low, high, rough)
    return result[0, :size], result[1, :size]


cdef class PanelResponse:
    """A response as Legendre series in true energy: a block for each panel.

    The block of panel `p` is `coefficients[starts[p]:starts[p + 1]]`, shaped
    (ORDER, bins that it reaches), and its first bin is `first_bins[p]`. Counts below
    `noise` times the particles folded are the error of the series, and are dropped.
    """

    cdef const double[::1] edges, coefficients
    cdef const Py_ssize_t[::1] first_bins, starts
    cdef Py_ssize_t bins
    cdef double noise

    def __init__(self, edges, coefficients, first_bins, starts, bins, noise):
        self.edges, self.coefficients, self.noise = edges, coefficients, noise
        self.first_bins, self.starts, self.bins = first_bins, starts, bins

    def fold(self, const double[::1] nodes, const double[::1] amounts):
        """Return the counts in each bin from `amounts` of particles at rising `nodes`."""
        result = np.zeros(self.bins)
        cdef double[::1] counts = result
        cdef double[PLAIN] moments
        cdef Py_ssize_t panel, node = 0, k, j, width, start, first
        cdef double low, high, total, particles = 0
        with nogil:
            for panel in range(self.edges.shape[0] - 1):
                if node == nodes.shape[0]:
                    break
                low, high = self.edges[panel], self.edges[panel + 1]
                for k in range(PLAIN):
                    moments[k] = 0
                while node < nodes.shape[0] and nodes[node] <= high:
                    add_moments(moments, 2 * (nodes[node] - low) / (high - low) - 1, amounts[node])
                    node += 1
                particles += moments[0]
                start, first = self.starts[panel], self.first_bins[panel]
                width = (self.starts[panel + 1] - start) // PLAIN
                for j in range(width):
                    total = 0
                    for k in range(PLAIN):
                        total += moments[k] * self.coefficients[start + k * width + j]
                    counts[first + j] += total
            for j in range(self.bins):
                counts[j] = counts[j] if counts[j] > max(self.noise * particles, 0.0) else 0.0
        return result


cdef inline void add_moments(double* moments, double t, double amount) noexcept nogil:
    """Add `amount` times each Legendre polynomial at `t`, by Bonnet's recursion."""
    cdef double previous = amount, current = amount * t
    cdef int k
    moments[0] += previous
    for k in range(1, PLAIN):
        moments[k] += current
        previous, current = current, (
            (2.0 * k + 1) / (k + 1) * t * current - k / (k + 1.0) * previous
        )
