# cython: language_level=3
"""Two-body kinematics and boosted edges, in forms that keep their digits at threshold."""

from libc.math cimport asinh, cosh, exp, log, sqrt


def pair_speed(double e_cm, double mass):
    """Return sqrt(1 - 4 m^2 / Q^2), the speed of each of a pair; zero below threshold."""
    if e_cm <= 2 * mass:
        return 0.0
    return sqrt((e_cm - 2 * mass) * (e_cm + 2 * mass)) / e_cm


def two_body_momentum(double e_cm, double first, double second):
    """Return the momentum of either of two particles; zero below threshold."""
    cdef double total = first + second, gap = first - second
    if e_cm <= total:
        return 0.0
    return sqrt((e_cm - total) * (e_cm + total) * (e_cm - gap) * (e_cm + gap)) / (2 * e_cm)


def two_body_energy(double e_cm, double own, double other):
    """Return the energy of the particle of mass `own`, at or above threshold."""
    return max(e_cm / 2 + (own - other) * (own + other) / (2 * e_cm), own)


cpdef double rapidity(double energy, double mass):
    """Return arccosh(E / m), or ln E for a massless particle."""
    if not mass:
        return log(energy)
    return asinh(sqrt((energy - mass) * (energy + mass)) / mass)


cdef double energy_at(double y, double mass) noexcept:
    return mass * cosh(y) if mass else exp(y)


def boost_features(cuts, lines, double mass, double eta):
    """Return what a boost by `eta` makes of rapidities `cuts` and of `lines`.

    That is: breakpoints, boxes (low, high, height), the lines that stay lines, and the endpoint.
    """
    cdef list breakpoints = [], boxes = [], sharp = []
    cdef double y, energy, number, low, high, endpoint = 0
    for y in cuts:
        endpoint = max(endpoint, energy_at(y + eta, mass))
        breakpoints += [energy_at(y - eta, mass), energy_at(y + eta, mass)]
    for energy, number in lines:
        y = rapidity(max(energy, mass), mass)
        low, high = energy_at(y - eta, mass), energy_at(y + eta, mass)
        if high - low > 1e-13 * high:
            boxes.append((low, high, number / (high - low)))
            breakpoints += [low, high]
            endpoint = max(endpoint, high)
        else:
            sharp.append((high, number))
    if mass:
        # A product at rest in the parent moves with it: the spectrum may peak there.
        breakpoints += [mass, energy_at(eta, mass)]
    return breakpoints, boxes, sharp, endpoint
