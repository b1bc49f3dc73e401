"""Two-body kinematics, in forms that keep their digits at threshold."""

import math


def pair_speed(e_cm: float, mass: float) -> float:
    """Return sqrt(1 - 4 m^2 / Q^2), the speed of each of a pair; zero below threshold."""
    if e_cm <= 2 * mass:
        return 0.0
    return math.sqrt((e_cm - 2 * mass) * (e_cm + 2 * mass)) / e_cm


def two_body_momentum(e_cm: float, first: float, second: float) -> float:
    """Return the momentum of either of two particles; zero below threshold."""
    total, difference = first + second, first - second
    if e_cm <= total:
        return 0.0
    product = (e_cm - total) * (e_cm + total) * (e_cm - difference) * (e_cm + difference)
    return math.sqrt(product) / (2 * e_cm)


def two_body_energy(e_cm: float, own: float, other: float) -> float:
    """Return the energy of the particle of mass `own`, at or above threshold."""
    return max(e_cm / 2 + (own - other) * (own + other) / (2 * e_cm), own)


def rapidity(energy: float, mass: float) -> float:
    """Return arccosh(E / m), or ln E for a massless particle."""
    if not mass:
        return math.log(energy)
    return math.asinh(math.sqrt((energy - mass) * (energy + mass)) / mass)
