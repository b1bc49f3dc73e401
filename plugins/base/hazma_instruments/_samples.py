"""A spectrum as weighted energies, for sums that every limit needs."""

import math

import numpy as np

from hazma_core import InputError, Spectrum
from hazma_core.support import Array
from hazma_instruments._quadrature import gauss_rule


def samples(spectrum: Spectrum, edges: Array) -> tuple[Array, Array]:
    """As `Spectrum.samples`, but compiled, and with fewer nodes away from the breakpoints."""
    known = spectrum.resolved(edges[0], edges[-1])
    energies, numbers = gauss_rule(edges, known.breakpoints, known.endpoint)
    numbers *= known.density(energies)
    if not math.isfinite(numbers @ energies):
        bad = np.isfinite(numbers).argmin()
        raise InputError(f"The spectrum is {numbers[bad]} at {energies[bad]:g} MeV.")
    return energies, numbers
