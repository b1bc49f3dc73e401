"""What a search takes for a line: true lines, and peaks that are too narrow to tell from them."""

from itertools import pairwise

import numpy as np

from hazma_core import Spectrum


def lines_between(spectrum: Spectrum, low: float, high: float, r: float) -> dict[float, float]:
    """Return the number of particles in each line that is centred from `low` to `high` (MeV).

    A line at E takes in the true lines within E (1 +- r), and a peak of the continuum there. So a
    box up to 2 r E wide counts whole, and one over 4 r E not at all. The spectrum is `resolved`.
    """
    true_lines = spectrum.lines
    candidates = {line.energy for line in true_lines}.union(_narrow_middles(spectrum, low, high, r))
    numbers = {
        energy: sum((n for e, n in true_lines if abs(e - energy) <= r * energy), 0.0)
        for energy in candidates
        if low <= energy <= high
    }
    for energy in _peaks(spectrum, list(numbers), r):
        numbers[energy] += _number_in_peak(spectrum, energy, r)
    return {energy: number for energy, number in numbers.items() if number > 0}


def _narrow_middles(spectrum: Spectrum, low: float, high: float, r: float) -> list[float]:
    """Return each E that lies midway between neighbouring breakpoints under 4 r E apart."""
    lowest, highest = low * (1 - 2 * r), high * (1 + 2 * r)
    edges = {e for e in (*spectrum.breakpoints, spectrum.endpoint) if lowest <= e <= highest}
    return [(a + b) / 2 for a, b in pairwise(sorted(edges)) if b - a < 2 * r * (a + b)]


def _peaks(spectrum: Spectrum, energies: list[float], r: float) -> list[float]:
    """Return the energies at which dN/dE is over twice that at both E (1 +- 2 r)."""
    if spectrum.continuum is None or not energies:
        return []
    places = np.outer([1 - 2 * r, 1, 1 + 2 * r], energies)
    below, centre, above = spectrum.density(places.ravel()).reshape(places.shape)
    return [energies[i] for i in np.flatnonzero(centre > 2 * np.maximum(below, above))]


def _number_in_peak(spectrum: Spectrum, energy: float, r: float) -> float:
    """Return the continuum within E (1 +- r), less the level of the fuller band beside it."""
    edges = energy * np.array([1 - 2 * r, 1 - r, 1 + r, 1 + 2 * r])
    energies, amounts = spectrum.samples(edges)
    (below, within, above), _ = np.histogram(energies, edges, weights=amounts)
    return max(0.0, float(within - 2 * max(below, above)))
