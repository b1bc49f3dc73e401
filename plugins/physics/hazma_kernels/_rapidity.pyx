# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
# cython: initializedcheck=False
"""The boost, as a box filter in rapidity.

Let y = ln E (or arccosh E/m), and T(y) the integral of the rest-frame dN/dE over rapidity
from y up. A parent of rapidity eta gives dN/dE = [T(y - eta) - T(y + eta)] / (2 sinh eta),
with |y - eta| for a massive product.
"""

import numpy as np

cimport cython
from libc.math cimport exp, fabs, log, sinh, sqrt

from hazma_core.vector_code cimport vectorized
from hazma_kernels.vector_math cimport fast_log

cdef enum:
    TERMS = 8
    BUCKETS = 2048
    BLOCK = 256
    FEW = 8


cdef struct Cell:
    # Within the cell, T = above + u * series(u), with u = top - y.
    double top
    double above
    double[TERMS] series


cdef inline double within(const Cell* cell, double y) noexcept nogil:
    cdef const double* c = &cell.series[0]
    cdef double u = cell.top - y, u2 = u * u
    return u * (
        (c[0] + u * c[1]) + u2 * (c[2] + u * c[3])
        + u2 * u2 * ((c[4] + u * c[5]) + u2 * (c[6] + u * c[7]))
    )


cdef vectorized evaluate_run(
    Cell cell, const double* y, double* above, double* inside, Py_ssize_t count
) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(count):
        inside[i] = within(&cell, y[i])
        above[i] = cell.above


cdef vectorized to_window(
    const double* energies, double mass, double eta, double* low, double* high, Py_ssize_t count
) noexcept nogil:
    """The ends of each energy's window. One that no product can have lies above every table."""
    cdef Py_ssize_t i
    cdef double e, y
    if mass == 0:
        for i in range(count):
            y = fast_log(energies[i])
            y = y if energies[i] > 1e-300 else 1e300
            low[i], high[i] = y - eta, y + eta
    else:
        for i in range(count):
            e = energies[i]
            y = fast_log((e + sqrt((e - mass) * (e + mass))) * (1 / mass))
            y = y if e > mass else 1e300
            low[i], high[i] = fabs(y - eta), y + eta


@cython.final
cdef class RapidityTable:
    """T(y), as a polynomial in each cell.

    Args:
        edges: the cells' rising edges in rapidity.
        series: for each cell, dN/dE as a power series in the fraction of the way down it.
        mass: the product's.
    """

    cdef object arguments
    cdef double[:, ::1] storage
    cdef Cell* cells
    cdef int[BUCKETS + 1] first_cell
    cdef double mass, bottom, top, total, buckets_per_unit
    cdef double lowest_density, falloff  # Below the table dN/dE goes on as a power law.

    def __init__(self, const double[::1] edges, const double[:, ::1] series, double mass):
        cdef Py_ssize_t i, k, count = edges.shape[0] - 1
        cdef double above = 0, width, scale, slope = 0
        self.arguments = np.asarray(edges), np.asarray(series), mass
        self.storage = np.empty((count, TERMS + 2))
        self.cells = <Cell*> &self.storage[0, 0]
        self.mass, self.bottom, self.top = mass, edges[0], edges[count]

        # Summing from the top lets the hard tail keep its digits.
        for i in range(count - 1, -1, -1):
            width, scale = edges[i + 1] - edges[i], 1
            self.cells[i].top, self.cells[i].above = edges[i + 1], above
            for k in range(TERMS):
                self.cells[i].series[k] = series[i, k] * scale / (k + 1)
                scale /= width
            above += within(&self.cells[i], edges[i])

        self.total = above
        self.buckets_per_unit = BUCKETS / (self.top - self.bottom)
        i = 0
        for k in range(BUCKETS + 1):
            while i < count - 1 and self.bucket(edges[i + 1]) < k:
                i += 1
            self.first_cell[k] = i

        for k in range(TERMS):
            self.lowest_density += series[0, k]
        if self.lowest_density > 0 and series[0, 0] > 0:
            slope = log(self.lowest_density / series[0, 0]) / (edges[1] - edges[0])
        self.falloff = min(slope, 1.0) if fabs(slope) > 1e-6 else 1e-6

    def __reduce__(self):
        return RapidityTable, self.arguments

    cdef inline Py_ssize_t bucket(self, double y) noexcept nogil:
        return <Py_ssize_t> ((y - self.bottom) * self.buckets_per_unit)

    cdef inline const Cell* cell_at(self, double y) noexcept nogil:
        cdef const Cell* cell = self.cells + self.first_cell[self.bucket(y)]
        while y > cell.top:
            cell += 1
        return cell

    cdef inline double below(self, double y) noexcept nogil:
        """The integral from `y` up to the table's bottom."""
        return self.lowest_density * (exp(self.falloff * (self.bottom - y)) - 1) / self.falloff

    cdef void look_up(
        self, const double* y, double* above, double* inside, Py_ssize_t count
    ) noexcept nogil:
        """Split each T(y) into the cells above and the part inside its own.

        Neighbouring energies mostly share a cell, so each such run is one vector loop.
        """
        cdef Py_ssize_t start = 0, end
        cdef const Cell* cell
        cdef double floor
        while start < count:
            end = start + 1
            if y[start] >= self.top:
                above[start] = inside[start] = 0
            elif y[start] < self.bottom:
                above[start], inside[start] = self.total, self.below(y[start])
            else:
                cell = self.cell_at(y[start])
                floor = self.bottom if cell == self.cells else (cell - 1).top
                while end < count and floor < y[end] < cell.top:
                    end += 1
                evaluate_run(cell[0], y + start, above + start, inside + start, end - start)
            start = end

    cdef void fill(
        self, double eta, double norm, const double* energies, double* out, Py_ssize_t count
    ) noexcept nogil:
        cdef double[2][BLOCK] y, above, inside
        cdef double value
        cdef Py_ssize_t start = 0, i, size
        # Grids often run past the endpoint. This is a safe bound on it.
        cdef double beyond = exp(self.top + eta) * (self.mass if self.mass else 1.001)
        while count and energies[count - 1] > beyond:
            count -= 1
            out[count] = 0
        while start < count:
            size = min(count - start, BLOCK)
            to_window(energies + start, self.mass, eta, y[0], y[1], size)
            for i in range(2):
                self.look_up(y[i], above[i], inside[i], size)
            for i in range(size):
                # In this order a narrow window inside one cell loses nothing to the cells above.
                value = ((above[0][i] - above[1][i]) + (inside[0][i] - inside[1][i])) * norm
                out[start + i] = value if value > 0 else 0.0
            start += size


cdef vectorized add_box(
    double low, double high, double height, const double* energies, double* out, Py_ssize_t count
) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(count):
        out[i] += height if (low <= energies[i]) & (energies[i] <= high) else 0.0


def boosted(
    RapidityTable table, double eta, double norm, boxes, object[double, mode="c"] energies
):
    """Return `norm` [T(y - eta) - T(y + eta)], plus `boxes`: tuples (low, high, height)."""
    cdef Py_ssize_t count = len(energies)
    cdef double low, high, height
    cdef object[double, mode="c"] out = np.zeros(count) if table is None else np.empty(count)
    if not count:
        return out
    if table is not None:
        with nogil:
            table.fill(eta, norm, &energies[0], &out[0], count)
    for low, high, height in boxes:
        with nogil:
            add_box(low, high, height, &energies[0], &out[0], count)
    return out


cdef inline void look_up_few(
    RapidityTable table,
    const double* y,
    double shift,
    double least,
    double most,
    double* above,
    double* inside,
    Py_ssize_t count,
) noexcept nogil:
    """As `RapidityTable.look_up`, at each y + `shift`, which lie from `least` to `most`.

    Those in one cell or two go as vectors. A massive product's rapidity counts by its size.
    """
    cdef const Cell* first
    cdef Cell cell
    cdef double one, start, value
    cdef Py_ssize_t i
    if least >= table.top:
        for i in range(count):
            above[i] = inside[i] = 0
        return
    if table.bottom <= least and most < table.top and (least >= 0 or not table.mass):
        first = table.cell_at(least)
        cell = first[0]
        for i in range(count):
            above[i], inside[i] = cell.above, within(&cell, y[i] + shift)
        if most <= cell.top:
            return
        start, cell = cell.top, first[1]
        if most <= cell.top:
            for i in range(count):
                value = within(&cell, y[i] + shift)
                above[i] = cell.above if y[i] + shift > start else above[i]
                inside[i] = value if y[i] + shift > start else inside[i]
            return
    for i in range(count):
        one = fabs(y[i] + shift) if table.mass else y[i] + shift
        if one >= table.top:
            above[i] = inside[i] = 0
        elif one < table.bottom:
            above[i], inside[i] = table.total, table.below(one)
        else:
            above[i], inside[i] = table.cell_at(one).above, within(table.cell_at(one), one)


cdef vectorized sum_for_a_few(
    RapidityTable table,
    const double* y,
    Py_ssize_t count,
    const double* etas,
    const double* norms,
    Py_ssize_t parents,
    double* total,
) noexcept nogil:
    """Neighbouring energies mostly share a cell, whatever the parent, and so go as one vector."""
    cdef double[2][BLOCK] above, inside
    cdef double least = y[0], most = y[0], eta, norm
    cdef Py_ssize_t i, parent
    for i in range(count):
        least, most = min(least, y[i]), max(most, y[i])
    for parent in range(parents):
        eta, norm = etas[parent], norms[parent]
        if least - eta >= table.top:
            continue
        look_up_few(table, y, -eta, least - eta, most - eta, above[0], inside[0], count)
        look_up_few(table, y, eta, least + eta, most + eta, above[1], inside[1], count)
        for i in range(count):
            total[i] += norm * max((above[0][i] - above[1][i]) + (inside[0][i] - inside[1][i]), 0.0)


def boosted_sum(
    RapidityTable table,
    object[double, mode="c"] etas,
    object[double, mode="c"] weights,
    object[double, mode="c"] energies,
):
    """Return the sum over parents of rapidities `etas`, each times its weight."""
    cdef Py_ssize_t i, start = 0, size, parents = len(etas), count = len(energies)
    cdef object[double, mode="c"] total = np.zeros(count), room = np.empty(2 * count + parents)
    if not (count and parents):
        return total
    cdef double* y = &room[0]
    cdef double* norms = y + 2 * count
    with nogil:
        for i in range(parents):
            norms[i] = weights[i] / (2 * sinh(etas[i]))
        to_window(&energies[0], table.mass, 0.0, y + count, y, count)
        while start < count:
            size = min(count - start, FEW)
            sum_for_a_few(table, y + start, size, &etas[0], norms, parents, &total[start])
            start += size
    return total
