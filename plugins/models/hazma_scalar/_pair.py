"""Annihilation into two scalars, through the t and u channels."""

import math

from hazma_kernels import pair_speed


def sigma_to_scalars(e_cm: float, mx: float, ms: float) -> float:
    """Return the cross section in MeV^-2 for a coupling of 1, above both thresholds.

    Let p and k be the momenta of the fermion and the scalar, E = e_cm / 2, c the cosine of the
    angle between them, A = 2 E^2 - ms^2 and z = 2 p k / A. The spin average is

        |M|^2 = 32 p^2 [mx^2 (A - k^2 c^2)^2 + E^2 k^4 c^2 (1 - c^2)] / [A^4 (1 - z^2 c^2)^2],

    in which the p-wave factor is explicit, so nothing cancels at low speed.
    """
    energy = e_cm / 2
    p, k = energy * pair_speed(e_cm, mx), energy * pair_speed(e_cm, ms)
    a = 2 * energy**2 - ms**2
    plain, second, fourth = _angular_averages(2 * p * k / a, (ms**4 + 4 * (mx * k) ** 2) / a**2)
    longitudinal = mx**2 * (a**2 * plain - 2 * a * k**2 * second + k**4 * fourth)
    transverse = energy**2 * k**4 * (second - fourth)
    return p * k * (longitudinal + transverse) / (math.pi * e_cm**2 * a**4)


def _angular_averages(z: float, gap: float) -> tuple[float, float, float]:
    """Return the means of 1, c^2 and c^4 over (1 - z^2 c^2)^2. `gap` is 1 - z^2."""
    z2 = z * z
    if z < 0.1:
        terms = [(j + 1) * z2**j for j in range(8)]
        plain, second, fourth = (
            sum(term / (2 * j + odd) for j, term in enumerate(terms)) for odd in (1, 3, 5)
        )
        return plain, second, fourth
    single = math.log((1 + z) ** 2 / gap) / (2 * z)
    plain = (1 / gap + single) / 2
    return plain, (plain - single) / z2, (plain - 2 * single + 1) / z2**2
