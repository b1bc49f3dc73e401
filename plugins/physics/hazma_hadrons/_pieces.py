"""A spectrum of many hadronic states as polynomials, for the many probes that integrate it."""

import math

import numpy as np
from numpy.polynomial import legendre, polynomial

from hazma_core import Spectrum
from hazma_core.support import Array

_MANY_BREAKPOINTS = 30
_OCTAVES = 20  # Below these, the spectrum itself is asked.
_MOST_SPLITS, _TOLERANCE = 3, 1e-4  # The second is of the particles in an octave.
_NODES = legendre.leggauss(8)[0]
_TO_POWERS = np.linalg.inv(polynomial.polyvander(_NODES, len(_NODES) - 1))
_TO_LAST_TERMS = np.linalg.inv(legendre.legvander(_NODES, len(_NODES) - 1))[-2:].T


def _fitted(spectrum: Spectrum, edges: Array) -> tuple[Array, Array, Array]:
    """Return rising pieces and the values at their nodes. A piece with a hidden kink is split."""
    lows, highs, done = edges[:-1], edges[1:], []
    for splits_left in range(_MOST_SPLITS, -1, -1):
        energies = lows[:, None] + (highs - lows)[:, None] * (_NODES + 1) / 2
        values = spectrum.density(energies.ravel()).reshape(energies.shape)
        error = np.abs(values @ _TO_LAST_TERMS).sum(axis=1) * (1 - lows / highs)
        is_rough = (error > _TOLERANCE * values.max(axis=1)) & bool(splits_left)
        done.append((lows[~is_rough], highs[~is_rough], values[~is_rough]))
        if not is_rough.any():
            break
        cuts = np.linspace(lows[is_rough], highs[is_rough], 5)
        lows, highs = cuts[:-1].ravel(), cuts[1:].ravel()
    lows, highs, values = (np.concatenate(parts) for parts in zip(*done, strict=True))
    order = lows.argsort()
    return lows[order], highs[order], values[order]


class _Pieces:
    """A polynomial between each two breakpoints and octaves. Integrals are good to 1e-4."""

    def __init__(self, spectrum: Spectrum, breakpoints: Array) -> None:
        octaves = spectrum.endpoint / 2.0 ** np.arange(_OCTAVES + 1)
        inside = breakpoints[(breakpoints > octaves[-1]) & (breakpoints < octaves[0])]
        lows, highs, values = _fitted(spectrum, np.union1d(octaves, inside))
        self._spectrum, self._edges = spectrum, np.append(lows, highs[-1])
        self._middles, self._halves = (lows + highs) / 2, (highs - lows) / 2
        self._coefficients = _TO_POWERS @ values.T

    def __call__(self, energies: Array) -> Array:
        piece = self._edges[1:-1].searchsorted(energies)
        along = np.clip((energies - self._middles[piece]) / self._halves[piece], -1, 1)
        values = np.zeros(len(energies))
        for row in self._coefficients[::-1]:
            values *= along
            values += row[piece]
        values[(values < 0) | (energies > self._edges[-1])] = 0
        is_soft = energies < self._edges[0]
        if is_soft.any():
            values[is_soft] = self._spectrum.density(energies[is_soft])
        return values


def in_pieces(spectrum: Spectrum) -> Spectrum:
    """Return the same spectrum, evaluated once and for all if it has many breakpoints."""
    breakpoints = sorted(set(spectrum.breakpoints))
    is_simple = len(breakpoints) < _MANY_BREAKPOINTS
    if is_simple or not spectrum.smooth or math.isinf(spectrum.endpoint):
        return spectrum
    pieces = _Pieces(spectrum, np.array(breakpoints))
    return Spectrum(pieces, breakpoints, spectrum.lines, spectrum.endpoint, True)
