"""A spectrum of many hadronic states as polynomials, for the many probes that integrate it."""

import math
from collections.abc import Iterable

from hazma_core import Spectrum
from hazma_core.support import Array
from hazma_hadrons._polynomials import evaluated, fitted

_MANY_BREAKPOINTS = 30
_OCTAVES = 26  # They reach the softest photons that a probe counts. Below, the spectrum is asked.


class _Pieces:
    """A polynomial between each two breakpoints and octaves. Integrals are good to 1e-4."""

    def __init__(self, spectrum: Spectrum, breakpoints: Iterable[float]) -> None:
        top = spectrum.endpoint
        octaves = [top / 2**octave for octave in range(_OCTAVES + 1)]
        edges = sorted({*octaves, *(float(cut) for cut in breakpoints if octaves[-1] < cut < top)})
        self._spectrum = spectrum
        self._edges, self._powers = fitted(spectrum.density, edges)

    def __call__(self, energies: Array) -> Array:
        values, below = evaluated(self._edges, self._powers, energies)
        if below:
            is_soft = energies < self._edges[0]
            values[is_soft] = self._spectrum.density(energies[is_soft])
        return values


def in_pieces(spectrum: Spectrum) -> Spectrum:
    """Return the same spectrum, evaluated once and for all if it has many breakpoints."""
    breakpoints = sorted(set(spectrum.breakpoints))
    is_simple = len(breakpoints) < _MANY_BREAKPOINTS
    if is_simple or not spectrum.smooth or math.isinf(spectrum.endpoint):
        return spectrum
    pieces = _Pieces(spectrum, breakpoints)
    return Spectrum(pieces, breakpoints, spectrum.lines, spectrum.endpoint, True)
