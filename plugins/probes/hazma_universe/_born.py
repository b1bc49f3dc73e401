"""The dark matter's transfer cross section on itself, in the Born limit.

With y = sin^2(theta/2), sigma_T is 16 pi times the integral of y D from 0 to 1/2. Its weight is
2 (1 - |cos theta|), so it is the whole cross section if that is isotropic. D is quadratic in

    t = alpha m / (M^2 + m^2 v^2 y),  u = t at 1 - y,  s = alpha m / (M^2 - 4 m^2 - i M Gamma)

and each term has a closed integral. Masses are in MeV, and the relative speed v is in units of c.
"""

import math
from typing import NamedTuple

from hazma_core import NotApplicableError
from hazma_theory import SelfScattering

_CM2_PER_GRAM = 2.1843e5  # In one MeV^-3.
_STRONG = 0.3  # At this alpha m / M, the true value at rest is 0.76 to 1.4 times Born's.
_CONTACT = 1e-30  # Below this (m v / M)^2, the range changes no digit.

_BEYOND_BORN = (
    "The self-interaction is too strong for the Born limit: alpha mx / M and alpha / v are both "
    "above 0.3. The true cross section may be several times larger, or far smaller."
)
_NOT_A_CONTACT = (
    "The self-interaction of Majorana dark matter is taken to be a contact, but the mediator is "
    "lighter than 10 mx v."
)
_ON_THE_POLE = (
    "The mediator is so near to 2 mx that the self-interaction depends on the spread of speeds, "
    "which is left out."
)


class Transfer(NamedTuple):
    """sigma_T / m in cm^2/g, for `like` particles, and for a particle on an antiparticle."""

    like: float
    unlike: float
    doubt: str = ""


def transfer(record: SelfScattering, mx: float, speed: float) -> Transfer:
    """Return sigma_T / m; or raise `NotApplicableError`, for spins that have no formula here."""
    alpha, momentum = record.coupling**2 / (4 * math.pi), mx * speed
    at_rest = alpha * mx / record.mass**2
    squares, sums, product = _integrals((momentum / record.mass) ** 2)
    doubts = []
    if alpha * mx / record.mass > _STRONG and alpha / speed > _STRONG:
        doubts.append(_BEYOND_BORN)

    match record.dark_matter, record.mediator:
        case "dirac", "vector":
            pole = complex(record.mass**2 - 4 * mx**2, -record.mass * record.width)
            if abs(pole) < 10 * momentum**2:
                doubts.append(_ON_THE_POLE)
            s = record.mass**2 / _no_nearer_than(momentum**2, pole)
            like, unlike = squares - product, squares + 3 * sums * s.real + 6 * abs(s) ** 2 / 8
        case "dirac", "scalar":
            like, unlike = squares - product, squares
        case "scalar", "vector":
            like, unlike = squares + 2 * product, squares
        case "majorana", "vector":
            if record.mass < 10 * momentum:
                doubts.append(_NOT_A_CONTACT)
            like = unlike = 2.0
        case _:
            raise NotApplicableError(
                f"The self-interaction of {record.dark_matter} dark matter through a "
                f"{record.mediator} mediator is not computed."
            )
    unit = 16 * math.pi * at_rest**2 / mx * _CM2_PER_GRAM
    return Transfer(unit * like, unit * unlike, "\n".join(doubts))


def _integrals(w: float) -> tuple[float, float, float]:
    """Those of y (t^2 + u^2), y (t + u) and y t u, for t = 1 / (1 + w y). No form cancels."""
    w = max(w, _CONTACT)
    squares = math.log1p(w / 4 * (w / (1 + w))) / w / w
    sums = math.log1p(w / (2 + w)) / w - squares
    return squares, sums, sums / (2 + w)


def _no_nearer_than(least: float, pole: complex) -> complex:
    """A pair has s - 4 m^2 = (m v)^2, so it misses even a pole at rest that has no width."""
    if abs(pole) >= least:
        return pole
    return complex(pole.real, -math.sqrt(least**2 - pole.real**2))
