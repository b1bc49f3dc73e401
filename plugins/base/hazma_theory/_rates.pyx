# cython: language_level=3
"""From cross sections to rates and shares, which every point of a scan needs several times.

A speed is that of each particle, half of the relative one. Its square is e_cm / mx - 2.
"""

import numpy as np

from hazma_core._errors import InputError

from libc.math cimport INFINITY, log, pow, round, sqrt

cdef double WELL = 2e-5, BARELY = 1e-7  # Speeds of which e_cm holds six digits, and two.
cdef double JUST_MOVING = 1 + 2.0 ** -48, SLOWEST = 2.0 ** -23.5  # e_cm / 2 mx, and that speed.
WELL_RESOLVED = WELL
cdef double SPLITTER = 2.0 ** 11 + 1

# A sigma v, and the speed that its rounded e_cm stands for.
cdef struct Rate:
    double speed, value


cpdef dict with_total(rates, what):
    """Return `rates` and their "total", having checked that each is a rate."""
    cdef dict checked = (<dict> rates).copy() if type(rates) is dict else dict(rates)
    cdef double value, total = 0
    checked.pop("total", None)
    for state, rate in checked.items():
        value = rate
        if not 0 <= value < INFINITY:
            raise InputError(f"The model's {what} for {state!r} is {rate}.")
        total += value
    checked["total"] = total
    return checked


cpdef dict fractions_of(rates):
    """Return each rate over the sum; all zero if nothing is open."""
    cdef dict parts = (<dict> rates).copy() if type(rates) is dict else dict(rates)
    cdef double total = 0
    parts.pop("total", None)
    for rate in parts.values():
        total += <double> rate
    for state, rate in parts.items():
        parts[state] = <double> rate / (total or 1.0)
    return parts


cpdef double rounded(double share):
    """Return a share to 42 bits, or 13 digits (Veltkamp's split).

    Shares that differ only by rounding then come out equal, and so do the spectra made of them.
    """
    cdef double scaled = SPLITTER * share
    return scaled - (scaled - share)


cdef class CrossSections:
    """A model's cross sections at single energies, each worked out once.

    Args:
        anywhere: gives them at any energy.
        above_threshold: a shorter way to them above 2 mx, which may take arrays; or None.
        only_total: a shorter way still to their sum, which takes arrays too; or None.
        cm_energy: gives the energy at a speed, if that is not the usual one; or None.
        poles: gives the place and the half width of each resonance, in squared speed.
    """

    cdef dict known, totals
    cdef double mx
    cdef object anywhere, cm_energy, poles
    cdef readonly object above_threshold, only_total

    def __init__(self, double mx, anywhere, above_threshold, only_total, cm_energy, poles):
        self.known, self.totals, self.mx, self.cm_energy, self.poles = {}, {}, mx, cm_energy, poles
        self.anywhere, self.above_threshold, self.only_total = anywhere, above_threshold, only_total

    cpdef at(self, e_cm):
        """Return them, and their "total". Do not change the result."""
        sigmas = self.known.get(e_cm)
        if sigmas is None:
            if self.above_threshold is not None and <double> e_cm > 2 * self.mx:
                sigmas = with_total(self.above_threshold(e_cm), "cross section")
            else:
                sigmas = self.anywhere(e_cm)
                if "total" not in sigmas:
                    sigmas = {**sigmas, "total": sum(sigmas.values())}
            self.known[e_cm] = sigmas
        return sigmas

    cdef double one(self, e_cm, state):
        if self.only_total is not None and state == "total" and <double> e_cm > 2 * self.mx:
            total = self.totals.get(e_cm)
            if total is None:
                total = self.totals[e_cm] = self.only_total(e_cm)
            if 0 <= <double> total < INFINITY:  # Otherwise `at` names the state that is wrong.
                return total
        return self.at(e_cm)[state]

    cpdef dict shares(self, double e_cm):
        """Return the branching fractions. At e_cm = 2 mx they are the limit from above."""
        if 2 * self.mx <= e_cm < 2 * self.mx * JUST_MOVING:
            e_cm = 2 * self.mx * JUST_MOVING
        return fractions_of(self.at(e_cm))

    cdef double energy(self, double speed):
        if self.cm_energy is not None:
            return self.cm_energy(speed)
        return 2 * self.mx * (1 + speed * speed / 2)

    cdef Rate rate_of(self, double sigma, double e_cm) noexcept:
        cdef double resolved = sqrt((e_cm - 2 * self.mx) / self.mx)
        return Rate(resolved, sigma * 2 * resolved)

    cdef Rate near(self, double speed, state):
        cdef double e_cm = self.energy(speed)
        return self.rate_of(self.one(e_cm, state), e_cm)

    def rate(self, double speed, state="total"):
        """Return one sigma v. At speeds that e_cm cannot resolve, it follows its law just above."""
        cdef Rate nearest = self.near(max(speed, SLOWEST), state)
        if speed >= WELL:
            return nearest.value
        return self.by_its_law(speed, nearest, self.near(WELL, state), state)

    def energies(self, const double[:] speeds):
        """Return the energies at which `rates` needs a cross section: one more than the speeds."""
        found = np.empty(len(speeds) + 1)
        cdef double[::1] energies = found
        cdef Py_ssize_t i
        for i in range(len(speeds)):
            energies[i] = self.energy(max(speeds[i], SLOWEST))
        energies[len(speeds)] = self.energy(WELL)
        return found

    def rates(
        self, const double[:] speeds, const double[:] energies, const double[:] sigmas, state
    ):
        """Return `rate` at many speeds, given the state's cross section at their `energies`."""
        cdef Py_ssize_t i, count = len(speeds)
        cdef Rate nearest, slow = self.rate_of(sigmas[count], energies[count])
        found = np.empty(count)
        cdef double[::1] rates = found
        for i in range(count):
            nearest = self.rate_of(sigmas[i], energies[i])
            if speeds[i] < WELL:
                nearest.value = self.by_its_law(speeds[i], nearest, slow, state)
            rates[i] = nearest.value
        return found

    cdef double by_its_law(self, double speed, Rate nearest, Rate slow, state):
        """Return the rate below the speed of `slow`, given the `nearest` that e_cm holds.

        The law is a partial wave, perhaps over the denominator of a pole at the threshold. Failing
        both, it is the power that the rate has at the lowest speed that can be told from rest.
        """
        cdef double power, at, half_width, here, there, wanted
        for power in (0, 2, 4):
            if abs(following(slow, power, nearest.speed) - nearest.value) <= 1e-6 * nearest.value:
                return following(slow, power, speed)
        cdef Rate fast = self.near(2 * WELL, state)
        if not (slow.value and fast.value):
            return 0.0
        power = power_of(fast.value / slow.value, fast.speed / slow.speed)
        # Many formulas are rough at so slow a speed. But far more there is a lower wave's doing.
        if is_a_wave(power) and nearest.value <= 1.2 * following(slow, power, nearest.speed):
            return following(slow, power, speed)
        for at, half_width in self.poles():
            here = pow(slow.speed * slow.speed - at, 2) + half_width * half_width
            there = pow(fast.speed * fast.speed - at, 2) + half_width * half_width
            wanted = pow(speed * speed - at, 2) + half_width * half_width
            power = power_of(fast.value * there / (slow.value * here), fast.speed / slow.speed)
            if is_a_wave(power) and wanted and abs(there / here - 1) > 1e-3:
                return following(slow, power, speed) * here / wanted
        slow = self.near(max(speed, BARELY), state)
        fast = self.near(2 * max(speed, BARELY), state)
        if not (slow.value and fast.value):
            return 0.0
        power = power_of(fast.value / slow.value, fast.speed / slow.speed)
        return following(slow, power, max(speed, 1e-12))


cdef double following(Rate known, double power, double speed) noexcept:
    return known.value * pow(speed / known.speed, power)


cdef double power_of(double rise, double step) noexcept:
    return round(100 * log(rise) / log(step)) / 100


cdef bint is_a_wave(double power) noexcept:
    return power == 0 or power == 2 or power == 4
