"""A spectrum as weighted energies, for sums that every limit needs."""

import numpy as np

from hazma_core import InputError, Spectrum
from hazma_core._spectra.fields import WeightedSum
from hazma_core.support import Array
from hazma_instruments._quadrature import gauss_rule, times_a_sum


def samples(spectrum: Spectrum, edges: Array) -> tuple[Array, Array]:
    """As `Spectrum.samples`, but compiled, and with fewer nodes away from the breakpoints."""
    known = spectrum.resolved(edges[0], edges[-1])
    energies, numbers = gauss_rule(edges, known.breakpoints, known.endpoint)
    continuum = known.continuum
    terms = continuum.terms if type(continuum) is WeightedSum else [(1.0, known.density)]
    if not times_a_sum(numbers, terms, energies):
        bad = np.isfinite(numbers).argmin()
        raise InputError(f"The spectrum is {numbers[bad]} at {energies[bad]:g} MeV.")
    return energies, numbers
