"""Resonances, and how they shape a vector current's three-body final states."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import NDArray

from hazma_core.support import Array
from hazma_hadrons._ratios import add_resonance
from hazma_kernels.constants import CHARGED_PION_MASS
from hazma_particles import DalitzPoints

Complex = NDArray[np.complex128]
_RHO, _K_STAR = (775.26, 149.1, CHARGED_PION_MASS), (893.6, 49.4, 316.6)


def _through(pole: tuple[float, ...], spectators: tuple[int, ...], points: DalitzPoints) -> Array:
    """The weight if the two products other than each spectator may form the resonance."""
    amplitudes = np.zeros((2, *points.cross_squared.shape))
    for index in spectators:
        add_resonance(points.s(index), pole, amplitudes)
    real, imaginary = amplitudes
    weight: Array = points.cross_squared * (real * real + imaginary * imaginary)
    return weight


VECTOR_WEIGHTS: dict[str, Callable[[DalitzPoints], Array]] = {
    "pi pi pi0": partial(_through, _RHO, (0, 1, 2)),
    **dict.fromkeys(["pi pi eta", "pi pi etap"], partial(_through, _RHO, (2,))),
    **dict.fromkeys(["pi k k0", "pi0 k k", "pi0 k0 k0"], partial(_through, _K_STAR, (1, 2))),
}
"""From hep-ph/0512180, arXiv:1306.1985 and arXiv:1911.11147. Other states are flat."""
