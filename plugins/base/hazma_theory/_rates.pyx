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
        cm_energy: gives the energy at a speed, if that is not the usual one; or None.
        poles: gives the place and the half width of each resonance, in squared speed.
    """

    cdef dict known
    cdef double mx
    cdef object anywhere, cm_energy, poles
    cdef readonly object above_threshold

    def __init__(self, double mx, anywhere, above_threshold, cm_energy, poles):
        self.known, self.mx, self.cm_energy, self.poles = {}, mx, cm_energy, poles
        self.anywhere, self.above_threshold = anywhere, above_threshold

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

    def learn(self, speeds, at_once):
        """Work out those at many speeds in one call, if `at_once` can."""
        speeds = speeds.clip(SLOWEST, None)
        energies = 2 * self.mx * (1 + speeds * speeds / 2)
        found = at_once(energies)
        if found:
            rows = zip(*[column.tolist() for column in found.values()])
            for e_cm, row in zip(energies.tolist(), rows):
                self.known.setdefault(e_cm, dict(zip(found, row)))

    def rates(self, speeds, totals):
        """Return `rate` at many speeds, given a way to the total at an array of energies."""
        if self.cm_energy is not None:
            return np.array([self.rate(speed) for speed in speeds.tolist()])
        held = np.append(speeds.clip(SLOWEST, None), (WELL, 2 * WELL))
        energies = 2 * self.mx * (1 + held * held / 2)
        sigmas = totals(energies)
        found = (sigmas * 2 * np.sqrt((energies - 2 * self.mx) / self.mx))[:-2]
        # The slow ones follow a law, which needs only the total too.
        cdef CrossSections own = CrossSections(
            self.mx, self.anywhere, self.above_threshold, None, self.poles
        )
        is_slow = np.append(speeds < WELL, (True, True))
        for e_cm, sigma in zip(energies[is_slow].tolist(), sigmas[is_slow].tolist()):
            own.known[e_cm] = {"total": sigma}
        found[is_slow[:-2]] = [own.rate(speed) for speed in speeds[is_slow[:-2]].tolist()]
        return found

    cpdef dict shares(self, double e_cm):
        """Return the branching fractions. At e_cm = 2 mx they are the limit from above."""
        if 2 * self.mx <= e_cm < 2 * self.mx * JUST_MOVING:
            e_cm = 2 * self.mx * JUST_MOVING
        return fractions_of(self.at(e_cm))

    cpdef tuple near(self, double speed):
        """Return the speed that the rounded e_cm stands for, and the cross sections there."""
        cdef double mx = self.mx
        cdef double e_cm = 2 * mx * (1 + speed * speed / 2)
        if self.cm_energy is not None:
            e_cm = self.cm_energy(speed)
        return sqrt((e_cm - 2 * mx) / mx), self.at(e_cm)

    cdef (double, double) rate_near(self, double speed, state):
        cdef double resolved
        resolved, sigmas = self.near(speed)
        return resolved, <double> sigmas[state] * 2 * resolved

    def rate(self, double speed, state="total"):
        """Return one sigma v. At speeds that e_cm cannot resolve, it follows its law just above.

        That is a partial wave, perhaps over the denominator of a pole at the threshold. Failing
        both, it is the power that the rate has at the lowest speed that can be told from rest.
        """
        cdef double v, slow, faster, fast, power, at, half_width, here, there, wanted
        cdef double slowest, least
        v, slow = self.rate_near(max(speed, WELL), state)
        if speed >= WELL:
            return slow
        # The usual case is one wave, down to the nearest speed that e_cm holds.
        slowest, least = self.rate_near(max(speed, SLOWEST), state)
        for power in (0, 2, 4):
            if abs(slow * pow(slowest / v, power) - least) <= 1e-6 * least:
                return slow * pow(speed / v, power)
        faster, fast = self.rate_near(2 * WELL, state)
        if not (slow and fast):
            return 0.0
        power = power_of(fast / slow, faster / v)
        # Many formulas are rough at so slow a speed. But far more there is a lower wave's doing.
        if is_a_wave(power) and least <= 1.2 * slow * pow(slowest / v, power):
            return slow * pow(speed / v, power)
        for at, half_width in self.poles():
            here = pow(v * v - at, 2) + half_width * half_width
            there = pow(faster * faster - at, 2) + half_width * half_width
            wanted = pow(speed * speed - at, 2) + half_width * half_width
            power = power_of(fast * there / (slow * here), faster / v)
            if is_a_wave(power) and wanted and abs(there / here - 1) > 1e-3:
                return slow * pow(speed / v, power) * here / wanted
        v, slow = self.rate_near(max(speed, BARELY), state)
        faster, fast = self.rate_near(2 * max(speed, BARELY), state)
        if not (slow and fast):
            return 0.0
        return slow * pow(max(speed, 1e-12) / v, power_of(fast / slow, faster / v))


cdef double power_of(double rise, double step) noexcept:
    return round(100 * log(rise) / log(step)) / 100


cdef bint is_a_wave(double power) noexcept:
    return power == 0 or power == 2 or power == 4
