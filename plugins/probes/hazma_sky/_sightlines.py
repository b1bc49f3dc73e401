"""Integrals of a spherical density along lines of sight, and over a region of the sky.

Everything depends only on theta, the angle from the centre, so a region enters as the length
of its arc at each theta.
"""

import math
from collections.abc import Callable

import numpy as np

from hazma_core import Box, Cone
from hazma_core.support import Array

_INNERMOST = 1e-10  # Of the outermost angle. Within it, a cusp is a power law.


def _rule(edges: Array, order: int) -> tuple[Array, Array]:
    """A Gauss rule that crowds the ends of each panel, where square roots may sit."""
    nodes, weights = np.polynomial.legendre.leggauss(order)
    t, widths = (nodes + 1) / 2, np.diff(edges)[:, None]
    points = edges[:-1, None] + widths * t * t * (3 - 2 * t)
    return points.ravel(), (widths * 3 * t * (1 - t) * weights).ravel()


def _along_sightlines(
    density: Callable[[Array], Array], distance: float, r_max: float, theta: Array
) -> Array:
    """Return the integrals of density^2 and density. With r = b cosh t, a step is r dt."""
    impact = distance * np.sin(theta)
    last = np.arccosh(np.maximum(r_max / impact, 1.0))
    first = np.clip(np.arcsinh(-1 / np.tan(theta)), -last, last)
    fractions, weights = _rule(np.linspace(0, 1, 41), 10)
    r = impact[:, None] * np.cosh(first[:, None] + (last - first)[:, None] * fractions)
    rho = density(r)
    integrals: Array = np.array([rho * rho * r, rho * r]) @ weights * (last - first)
    return integrals


def _arc(region: Box | Cone, theta: Array) -> Array:
    """Return the span of phi inside. sin b = sin theta sin phi, tan l = tan theta cos phi."""
    if isinstance(region, Cone):
        return np.full_like(theta, 2 * math.pi)
    l_max, b_max, b_min = np.radians([region.l_max, region.b_max, region.b_min])
    low, high = (np.arcsin(np.minimum(np.sin(b) / np.sin(theta), 1)) for b in (b_min, b_max))
    crossing = np.arccos(np.clip(np.tan(l_max) / np.tan(theta), 0, 1))
    ahead = theta < math.pi / 2
    if region.l_max <= 90:
        low = np.where(ahead, np.maximum(low, crossing), high)
    else:
        high = np.where(ahead, high, np.minimum(high, crossing))
    arc: Array = 4 * np.maximum(high - low, 0)
    return arc


def _kinks(region: Box | Cone) -> list[float]:
    """Return the angles at which the arc has a corner. The largest bounds the region."""
    if isinstance(region, Cone):
        return [math.radians(region.radius)]
    l_max, b_max, b_min = np.radians([region.l_max, region.b_max, region.b_min])
    corners = np.arccos(np.cos(l_max) * np.cos([b_min, b_max]))
    behind = [math.pi / 2, math.pi - b_max, math.pi - b_min] if region.l_max > 90 else []
    return [b_min, b_max, l_max, *corners, *behind]


def sky_integrals(
    density: Callable[[Array], Array], distance: float, r_max: float, region: Box | Cone
) -> tuple[float, float]:
    """Return the integrals of density^2 and density over length (in kpc) and solid angle."""
    kinks = _kinks(region)
    outer = min(max(kinks), math.asin(r_max / distance) if r_max < distance else math.pi)
    inner = _INNERMOST * outer
    cuts = [kink for kink in kinks if inner < kink < outer]
    theta, weights = _rule(np.union1d(np.geomspace(inner, outer, 60), cuts), 12)
    weights *= np.sin(theta) * _arc(region, theta)
    total = _along_sightlines(density, distance, r_max, theta) @ weights

    ends = np.array([inner, 2 * inner])
    near, far = (_along_sightlines(density, distance, r_max, ends) * ends**2).T
    if near.all():
        total += near * _arc(region, ends)[0] / np.log2(far / near)
    return float(total[0]), float(total[1])
