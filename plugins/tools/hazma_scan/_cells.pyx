# cython: language_level=3
"""The three cells of each constraint in a row. A scan makes them at every point."""

cimport cython
from libc.math cimport INFINITY, fabs, floor, log10, pow

QUANTITIES = ("rate", "limit", "ratio")


def compared(dict verdicts):
    """Return each constraint's cells, and by name the errors of those whose cells are empty."""
    cdef list cells = []
    cdef double rate, limit
    errors = {}
    for name, verdict in verdicts.items():
        try:
            if isinstance(verdict, Exception):
                raise verdict
            rate, limit = verdict.value, verdict.limit.value
            cells += seven_digits(rate), seven_digits(limit), seven_digits(rate / limit)
        except Exception as error:
            cells += "", "", ""
            errors[name] = error
    return cells, errors


def count_above(dict above, list cells):
    """Add one to each constraint whose ratio is above 1. A row ends with two other cells."""
    cdef Py_ssize_t place = len(cells) - 3 * len(above)
    cdef str ratio
    for name in above:
        ratio = cells[place]
        if ratio and "e-" not in ratio and float(ratio) > 1:
            above[name] += 1
        place += 3


@cython.cdivision(True)
cpdef str seven_digits(double number):
    """Return `format(number, ".7g")`."""
    if number == INFINITY:
        return "inf"
    if not 1e-290 < number < 1e290:
        return format(number, ".7g")
    cdef int exponent = <int> floor(log10(number))
    cdef double scaled = number / pow(10, exponent - 6)
    cdef long digits = <long> (scaled + 0.5)
    if fabs(scaled - digits) > 0.49999 or not 1_000_000 < digits < 10_000_000:  # Too near to call.
        return format(number, ".7g")
    cdef char[16] text
    if -4 <= exponent < 7:
        return text[: write_decimal(text, digits, 6 - exponent)].decode("ascii")
    cdef int size = write_decimal(text, digits, 6)
    text[size], text[size + 1] = c"e", c"-" if exponent < 0 else c"+"
    exponent, size = abs(exponent), size + 2
    if exponent >= 100:
        text[size], size = c"0" + exponent // 100, size + 1
    text[size], text[size + 1] = c"0" + exponent // 10 % 10, c"0" + exponent % 10
    return text[: size + 2].decode("ascii")


@cython.cdivision(True)
cdef int write_decimal(char* text, long digits, int decimals) noexcept:
    """Write seven digits over 10^decimals, with no zeros at the end. Return the length."""
    cdef int point = max(7 - decimals, 1), size = point + 1 + decimals, place
    for place in range(size - 1, -1, -1):
        if place != point:
            text[place], digits = c"0" + digits % 10, digits // 10
    text[point] = c"."
    while text[size - 1] == c"0":
        size -= 1
    return size - (size - 1 == point)
