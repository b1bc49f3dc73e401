"""A spectrum in flight, from the isotropic one at rest. `beta` is the parent's speed."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from hazma._missing import missing
from hazma_core import InputError, Spectrum
from hazma_core.support import Array, Quantity, Values, as_array, as_positive, as_speed
from hazma_kernels import boost as _boost

__all__ = ["dnde_boost", "dnde_boost_array"]
__getattr__ = missing(__name__)


def _gamma(beta: float) -> float:
    speed = as_speed(beta, "beta")
    if speed == 1:
        raise InputError("beta must be below 1.")
    return 1 / math.sqrt((1 - speed) * (1 + speed))


def dnde_boost(
    fn: Callable[..., Any],
    energies: Quantity,
    beta: float,
    mass: Quantity = 0.0,
    method: str = "quad",
    vectorized: bool = True,
    args: tuple[Any, ...] = (),
    **integration: object,
) -> Values:
    """Return dN/dE at `energies`, given `fn(energy, *args)` at rest, for products of this `mass`.

    `method`, `vectorized` and the settings of an integration change nothing.
    """
    gamma, grid = _gamma(beta), as_array(energies, "MeV", "The energies")
    reach = 2.001 * gamma * as_positive(float(grid.max(initial=1e-6)), "MeV", "The highest energy")
    at_rest = Spectrum(lambda energy: fn(energy, *args), endpoint=reach)
    return _boost(at_rest, gamma, 1.0, mass)(grid)


def dnde_boost_array(
    dnde: Quantity, energies: Quantity, beta: float, mass: Quantity = 0.0
) -> Array:
    """As `dnde_boost`, for values at rising `energies`: linear between them, and zero outside."""
    values, grid = as_array(dnde, "1/MeV", "dnde"), as_array(energies, "MeV", "The energies")
    if grid.ndim != 1 or values.shape != grid.shape or len(grid) < 2 or min(np.diff(grid)) <= 0:
        raise InputError("dnde needs one value for each of two or more rising energies.")
    continuum = partial(np.interp, xp=grid, fp=values, left=0.0, right=0.0)
    at_rest = Spectrum(continuum, grid.tolist(), (), grid[-1], True)
    return np.asarray(_boost(at_rest, _gamma(beta), 1.0, mass)(grid))
