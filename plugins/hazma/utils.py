"""Kinematics."""

from typing import Any

import numpy as np

from hazma._missing import missing
from hazma_core.support import Values
from hazma_phase_space import minkowski_dot

__all__ = ["kallen_lambda", "ldot", "lnorm_sqr"]
__getattr__ = missing(__name__)


def kallen_lambda(a: Any, b: Any, c: Any) -> Any:
    """Return a^2 + b^2 + c^2 - 2 (ab + ac + bc)."""
    return (a - b - c) ** 2 - 4 * b * c


def ldot(lv1: Any, lv2: Any, axis: int = 0) -> Values:
    """Return the product of four-vectors whose components (E, px, py, pz) lie along `axis`."""
    return minkowski_dot(np.moveaxis(lv1, axis, 0), np.moveaxis(lv2, axis, 0))


def lnorm_sqr(lv: Any, axis: int = 0) -> Values:
    """Return the square of a four-vector."""
    return ldot(lv, lv, axis)
