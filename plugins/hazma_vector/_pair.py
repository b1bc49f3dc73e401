"""Annihilation into two vectors, through the t and u channels."""

import math

from hazma_kernels import pair_speed


def sigma_to_vectors(e_cm: float, mx: float, mv: float) -> float:
    """Return the cross section in MeV^-2 for a coupling of 1, above both thresholds.

    With p and k the momenta of the fermion and the vector, the propagators are A (1 +- z cos),
    where A = s/2 - mv^2 and z = 2 p k / A. Their angular means give the two terms.
    """
    s = e_cm**2
    p, k = e_cm / 2 * pair_speed(e_cm, mx), e_cm / 2 * pair_speed(e_cm, mv)
    a = s / 2 - mv**2
    z = 2 * p * k / a
    forward_product = mv**4 + 4 * (mx * k) ** 2  # A^2 (1 - z^2)
    atanh = math.atanh(z) if z < 0.5 else math.log((a + 2 * p * k) ** 2 / forward_product) / 2

    numerator = s**2 + 4 * mx**2 * (s - 2 * mx**2 - 2 * mv**2) + 4 * mv**4
    single_pole = numerator / (2 * a**2) * atanh / z
    double_pole = (2 * mx**2 + mv**2) ** 2 / forward_product
    return k / p * max(single_pole - double_pole - 1, 0.0) / (8 * math.pi * s)
