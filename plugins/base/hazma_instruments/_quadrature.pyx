# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
# cython: initializedcheck=False
"""Gauss rules on panels that a spectrum's breakpoints cut, and the fold with a response."""

import numpy as np

from libc.math cimport isfinite

from hazma_core.vector_code cimport vectorized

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


cdef inline Py_ssize_t place(
    double* nodes, double* weights, double low, double high, bint rough
) noexcept nogil:
    """Write one rule, and return its size."""
    cdef int k, count = ROUGH if rough else PLAIN
    cdef double* places = &rough_nodes[0] if rough else &plain_nodes[0]
    cdef double* steps = &rough_weights[0] if rough else &plain_weights[0]
    for k in range(count):
        nodes[k] = low + (high - low) * places[k]
        weights[k] = (high - low) * steps[k]
    return count


def gauss_rule(object[double, mode="c"] edges, breakpoints, double endpoint):
    """Return rising nodes, and weights, over the panels up to `endpoint`."""
    cdef object[double, mode="c"] sorted_cuts = np.array(sorted((*breakpoints, endpoint)), float)
    cdef Py_ssize_t panel, size = 0, cut = 0, cuts = len(sorted_cuts), panels = len(edges) - 1
    cdef object[double, mode="c"] nodes = np.empty(ROUGH * (panels + 1 + cuts))
    cdef object[double, mode="c"] weights = np.empty(len(nodes))
    cdef double low, high, reach
    cdef bint rough
    with nogil:
        for panel in range(panels):
            low, high = edges[panel], edges[panel + 1]
            if low >= endpoint:
                break
            while cut < cuts and sorted_cuts[cut] <= low:
                cut += 1
            # A singular point just outside a panel spoils the plain rule too.
            reach = 0.25 * (high - low)
            rough = (cut > 0 and sorted_cuts[cut - 1] > low - reach) or (
                cut < cuts and sorted_cuts[cut] < high + reach
            )
            high = min(high, endpoint)
            while cut < cuts and sorted_cuts[cut] < high:
                if sorted_cuts[cut] > low:
                    size += place(&nodes[size], &weights[size], low, sorted_cuts[cut], True)
                    low = sorted_cuts[cut]
                cut += 1
            size += place(&nodes[size], &weights[size], low, high, rough)
    return nodes[:size], weights[:size]


def times_a_sum(object[double, mode="c"] weights, terms, object[double, mode="c"] energies):
    """Multiply the `weights` by a sum of `terms`, (factor, function), at their `energies`.

    Say whether every product is finite.
    """
    cdef Py_ssize_t i, count = len(energies)
    cdef object[double, mode="c"] total = np.zeros(count), values
    cdef double factor
    cdef bint is_finite = True
    for factor, function in terms if count else ():
        values = np.ascontiguousarray(function(energies), float)
        if len(values) != count:
            raise ValueError(f"A continuum gave {len(values)} values for {count} energies.")
        add_rows(&total[0], &values[0], &factor, 1, count)
    for i in range(count):
        weights[i] *= total[i]
        is_finite &= isfinite(weights[i]) != 0
    return is_finite


def panel_moments(
    object[double, mode="c"] edges, object[double, mode="c"] nodes, object[double, mode="c"] amounts
):
    """Return the Legendre moments of particles at rising `nodes`, and their number.

    The moments are flat, panel after panel, up to the last panel that has a node.
    """
    cdef Py_ssize_t panel = 0, node = 0, panels = len(edges) - 1, count = len(nodes)
    cdef object[double, mode="c"] moments = np.zeros(PLAIN * panels)
    cdef double low, high, scale, particles = 0
    with nogil:
        while panel < panels and node < count:
            low, high = edges[panel], edges[panel + 1]
            scale = 2 / (high - low)
            while node < count and nodes[node] <= high:
                add_moments(&moments[PLAIN * panel], (nodes[node] - low) * scale - 1, amounts[node])
                node += 1
            particles += moments[PLAIN * panel]
            panel += 1
    return moments[: PLAIN * panel], particles


def rough_panels(object[double, mode="c"] moments, double tolerance):
    """Return the panels whose last two Legendre terms are above `tolerance` times the first."""
    cdef Py_ssize_t panel, k
    cdef double last_two
    found = []
    for panel in range(len(moments) // PLAIN):
        last_two = 0
        for k in range(PLAIN - 2, PLAIN):
            last_two += (2 * k + 1) * abs(moments[PLAIN * panel + k])
        if last_two > tolerance * abs(moments[PLAIN * panel]):
            found.append(panel)
    return found


def drop_below(object[double, mode="c"] counts, double floor):
    """Set to zero each count that is not above `floor`."""
    zero_up_to(&counts[0], len(counts), floor)


cdef vectorized zero_up_to(double* values, Py_ssize_t count, double floor) noexcept nogil:
    cdef Py_ssize_t j
    for j in range(count):
        values[j] = values[j] if values[j] > floor else 0.0


def add_tiles(
    object[double, mode="c"] counts,
    object[double, ndim=3, mode="c"] basis,
    object[double, mode="c"] terms,
):
    """Add to each whole tile of `counts` its basis, shaped (terms, bins), times its own terms."""
    cdef Py_ssize_t tile, tiles, order, size
    tiles, order, size = (<object> basis).shape
    tiles = min(tiles, len(counts) // size)
    with nogil:
        for tile in range(tiles):
            add_rows(&counts[tile * size], &basis[tile, 0, 0], &terms[tile * order], order, size)


cdef vectorized add_rows(
    double* counts, const double* rows, const double* terms, Py_ssize_t order, Py_ssize_t size
) noexcept nogil:
    cdef Py_ssize_t j, k
    cdef double term
    for k in range(order):
        term = terms[k]
        for j in range(size if term else 0):
            counts[j] += term * rows[k * size + j]


cdef class PanelResponse:
    """A response as Legendre series in true energy: a block for each panel.

    The block of panel `p` is `coefficients[starts[p]:starts[p + 1]]`, shaped
    (ORDER, bins that it reaches), and its first bin is `first_bins[p]`.
    """

    cdef object arrays  # It keeps alive what the pointers point to.
    cdef const double* coefficients
    cdef const Py_ssize_t* first_bins
    cdef const Py_ssize_t* starts
    cdef Py_ssize_t bins

    def __init__(
        self,
        object[double, mode="c"] coefficients,
        object[Py_ssize_t, mode="c"] first_bins,
        object[Py_ssize_t, mode="c"] starts,
        Py_ssize_t bins,
    ):
        self.arrays, self.bins = (coefficients, first_bins, starts), bins
        self.coefficients = &coefficients[0] if len(coefficients) else NULL
        self.first_bins, self.starts = &first_bins[0], &starts[0]

    def __reduce__(self):
        return PanelResponse, (*self.arrays, self.bins)

    def fold(self, object[double, mode="c"] moments):
        """Return the counts in each bin, given the `panel_moments`."""
        cdef object[double, mode="c"] counts = np.zeros(self.bins)
        cdef Py_ssize_t panel, start, width, panels = len(moments) // PLAIN
        cdef double* bins
        cdef const double* own
        with nogil:
            for panel in range(panels):
                start, own = self.starts[panel], &moments[PLAIN * panel]
                width = (self.starts[panel + 1] - start) // PLAIN
                if width and (own[0] or own[1]):
                    bins = &counts[self.first_bins[panel]]
                    add_block(bins, self.coefficients + start, own, width)
        return counts


cdef vectorized add_block(
    double* counts, const double* block, const double* moments, Py_ssize_t width
) noexcept nogil:
    """Four rows at a time are few enough for a compiler to vectorise."""
    cdef Py_ssize_t j, k
    cdef double a, b, c, d
    cdef const double* row
    for k in range(0, PLAIN, 4):
        a, b, c, d = moments[k], moments[k + 1], moments[k + 2], moments[k + 3]
        row = block + k * width
        for j in range(width):
            counts[j] += (
                a * row[j] + b * row[width + j] + c * row[2 * width + j] + d * row[3 * width + j]
            )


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
