# cython: language_level=3
"""From cross sections to rates and shares, which every point of a scan needs several times.

A speed is that of each particle, half of the relative one. Its square is e_cm / mx - 2.
"""

from hazma_core._errors import InputError
from hazma_theory._adapters import ADAPTERS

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


cpdef dict fractions_of(rates, bint to_round=False):
    """Return each rate over the sum, `rounded` if asked; all zero if nothing is open."""
    cdef dict parts = (<dict> rates).copy() if type(rates) is dict else dict(rates)
    cdef double share, total = 0
    parts.pop("total", None)
    for rate in parts.values():
        total += <double> rate
    for state, rate in parts.items():
        share = <double> rate / (total or 1.0)
        parts[state] = rounded(share) if to_round else share
    return parts


cpdef double rounded(double share):
    """Return a share to 42 bits, or 13 digits (Veltkamp's split).

    Shares that differ only by rounding then come out equal, and so do the spectra made of them.
    """
    cdef double scaled = SPLITTER * share
    return scaled - (scaled - share)


def rounded_shares(fractions):
    """Return the `rounded` share of each final state."""
    return {state: rounded(share) for state, share in fractions.items()}


def recalling(method):
    """Return the method, made to keep its results in the model's `_held`, if that is not None."""

    def recall(self, *arguments):
        held = self._held
        if held is None:
            return method(self, *arguments)
        key = (method, arguments) if arguments else method
        result = (<dict> held).get(key)
        if result is None:
            result = held[key] = method(self, *arguments)
        return result

    return recall


cdef bint is_an_adapter(bound_method):
    return getattr(bound_method, "__func__", None) in ADAPTERS


cdef class CrossSections:
    """A `Theory`'s cross sections at single energies, each worked out once, by the shortest way.

    Every method takes the model, which must be the same each time. So a model can keep this
    object without a cycle of references.

    Attributes:
        is_plain: whether `open_cross_sections` gives them, with none of the paper's ways.
        is_usual: whether the energy at a speed, and the branching fractions, are the usual ones.
    """

    cdef dict known
    cdef double mx
    cdef readonly bint is_plain, is_usual

    def __init__(self, model, double mx):
        self.known, self.mx = {}, mx
        self.is_plain = is_an_adapter(model.annihilation_cross_sections) and is_an_adapter(
            model.annihilation_cross_section_funcs
        )
        self.is_usual = is_an_adapter(model.cm_energy) and is_an_adapter(
            model.annihilation_branching_fractions
        )

    cpdef at(self, model, e_cm):
        """Return them, and their "total". Do not change the result."""
        sigmas = self.known.get(e_cm)
        if sigmas is None:
            if self.is_plain and <double> e_cm > 2 * self.mx:
                sigmas = with_total(model.open_cross_sections(e_cm), "cross section")
            else:
                sigmas = model.annihilation_cross_sections(e_cm)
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

    cpdef dict shares(self, model, double e_cm, bint to_round=False):
        """Return the branching fractions. At e_cm = 2 mx they are the limit from above."""
        if 2 * self.mx <= e_cm < 2 * self.mx * JUST_MOVING:
            e_cm = 2 * self.mx * JUST_MOVING
        return fractions_of(self.at(model, e_cm), to_round)

    def rounded_event(self, model, double speed):
        """Return the energy at a speed and the `rounded` shares there, if both are `is_usual`."""
        cdef double e_cm = 2 * self.mx * (1 + speed * speed / 2)
        return e_cm, self.shares(model, e_cm, True)

    cpdef tuple near(self, model, double speed):
        """Return the speed that the rounded e_cm stands for, and the cross sections there."""
        cdef double mx = self.mx
        cdef double e_cm = 2 * mx * (1 + speed * speed / 2)
        if not self.is_usual:
            e_cm = model.cm_energy(speed)
        return sqrt((e_cm - 2 * mx) / mx), self.at(model, e_cm)

    cdef (double, double) rate_near(self, model, double speed, state):
        cdef double resolved
        resolved, sigmas = self.near(model, speed)
        return resolved, <double> sigmas[state] * 2 * resolved

    def rate(self, model, double speed, state="total"):
        """Return one sigma v. At speeds that e_cm cannot resolve, it follows its law just above.

        That is a partial wave, perhaps over the denominator of a pole at the threshold. Failing
        both, it is the power that the rate has at the lowest speed that can be told from rest.
        """
        cdef double v, slow, faster, fast, power, at, half_width, here, there, wanted
        cdef double slowest, least
        v, slow = self.rate_near(model, max(speed, WELL), state)
        if speed >= WELL:
            return slow
        # The usual case is one wave, down to the nearest speed that e_cm holds.
        slowest, least = self.rate_near(model, max(speed, SLOWEST), state)
        for power in (0, 2, 4):
            if abs(slow * pow(slowest / v, power) - least) <= 1e-6 * least:
                return slow * pow(speed / v, power)
        faster, fast = self.rate_near(model, 2 * WELL, state)
        if not (slow and fast):
            return 0.0
        power = power_of(fast / slow, faster / v)
        # Many formulas are rough at so slow a speed. But far more there is a lower wave's doing.
        if is_a_wave(power) and least <= 1.2 * slow * pow(slowest / v, power):
            return slow * pow(speed / v, power)
        for at, half_width in model._poles():
            here = pow(v * v - at, 2) + half_width * half_width
            there = pow(faster * faster - at, 2) + half_width * half_width
            wanted = pow(speed * speed - at, 2) + half_width * half_width
            power = power_of(fast * there / (slow * here), faster / v)
            if is_a_wave(power) and wanted and abs(there / here - 1) > 1e-3:
                return slow * pow(speed / v, power) * here / wanted
        v, slow = self.rate_near(model, max(speed, BARELY), state)
        faster, fast = self.rate_near(model, 2 * max(speed, BARELY), state)
        if not (slow and fast):
            return 0.0
        return slow * pow(max(speed, 1e-12) / v, power_of(fast / slow, faster / v))


cdef double power_of(double rise, double step) noexcept:
    return round(100 * log(rise) / log(step)) / 100


cdef bint is_a_wave(double power) noexcept:
    return power == 0 or power == 2 or power == 4
