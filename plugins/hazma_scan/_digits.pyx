# cython: language_level=3, cdivision=True
"""Numbers as text. Python's exact way would be a tenth of the time of a scan."""

from libc.math cimport fabs, floor, log10, pow


def seven_digits(double number):
    """Return `format(number, ".7g")`."""
    if not (1e-290 < number < 9e-5 or 1e7 < number < 1e290):  # These have an exponent.
        return format(number, ".7g")
    cdef int exponent = <int> floor(log10(number)), size, place
    cdef double scaled = number / pow(10, exponent - 6)
    cdef long digits = <long> (scaled + 0.5)
    if fabs(scaled - digits) > 0.49999 or not 1_000_000 < digits < 10_000_000:  # Too near to call.
        return format(number, ".7g")
    cdef char[16] text
    for place in range(7, 1, -1):
        text[place], digits = c"0" + digits % 10, digits // 10
    text[0], text[1], size = c"0" + digits, c".", 8
    while text[size - 1] == c"0":
        size -= 1
    size -= text[size - 1] == c"."
    text[size], text[size + 1] = c"e", c"-" if exponent < 0 else c"+"
    exponent, size = abs(exponent), size + 2
    if exponent >= 100:
        text[size], size = c"0" + exponent // 100, size + 1
    text[size], text[size + 1] = c"0" + exponent // 10 % 10, c"0" + exponent % 10
    return text[: size + 2].decode("ascii")
