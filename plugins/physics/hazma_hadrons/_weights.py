"""Resonances, and how they shape a vector current's three-body final states."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import NDArray

from hazma_core.support import Array
from hazma_kernels.constants import CHARGED_PION_MASS
from hazma_particles import DalitzPoints

Complex = NDArray[np.complex128]
_RHO, _K_STAR = (775.26, 149.1, CHARGED_PION_MASS), (893.6, 49.4, 316.6)


def pole(s: Array | float, mass: Array | float, width: Array | float, mu: Array | float) -> Complex:
    """Return a Breit-Wigner form that is 1 at s = 0. Its width is a p-wave's, opening at 2 mu."""
    opening = np.maximum(s - 4 * mu**2, 0) / (mass**2 - 4 * mu**2)
    damping = width * mass**2 * opening * np.sqrt(opening / s)
    return np.asarray(mass**2 / (mass**2 - s - 1j * damping), dtype=complex)


def _through(
    resonance: tuple[float, ...], spectators: tuple[int, ...], points: DalitzPoints
) -> Array:
    """The weight if the two products other than each spectator may form the resonance."""
    amplitude = np.asarray(sum(pole(points.s(index), *resonance) for index in spectators))
    weight: Array = points.cross_squared * (amplitude.real**2 + amplitude.imag**2)
    return weight


VECTOR_WEIGHTS: dict[str, Callable[[DalitzPoints], Array]] = {
    "pi pi pi0": partial(_through, _RHO, (0, 1, 2)),
    **dict.fromkeys(["pi pi eta", "pi pi etap"], partial(_through, _RHO, (2,))),
    **dict.fromkeys(["pi k k0", "pi0 k k", "pi0 k0 k0"], partial(_through, _K_STAR, (1, 2))),
}
"""From hep-ph/0512180, arXiv:1306.1985 and arXiv:1911.11147. Other states are flat."""
