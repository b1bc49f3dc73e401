"""`DalitzPlot`: the phase space of three particles, with no random numbers."""

import math
import warnings

import numpy as np

from hazma_core.support import Array
from hazma_kernels import two_body_energy
from hazma_phase_space._dalitz import is_isotropic, projection
from hazma_phase_space._events import Estimate, PhaseSpace
from hazma_phase_space._histogram import Histogram
from hazma_phase_space._matrix_elements import batched

_COARSE, _REFINEMENTS = 4, 5  # Panels each way, and how often they may double.
_TOLERANCE, _ACCEPTABLE = 1e-7, 1e-3
_ORDER = 8


class DalitzPlot:
    """A `PhaseSpace` of three, whose matrix element must not single out a direction."""

    def __init__(self, space: PhaseSpace) -> None:
        self._masses, self._e_cm = space.masses.tolist(), space.e_cm
        self._element = space.matrix_element or batched(lambda momenta: np.ones(momenta.shape[2]))
        if not is_isotropic(self._masses, self._e_cm, self._element):
            warnings.warn(
                "The matrix element depends on the event's direction, which a Dalitz plot leaves "
                "out. Use Monte Carlo.",
                stacklevel=1,
            )

    def _highest(self, index: int) -> float:
        own = self._masses[index]
        return two_body_energy(self._e_cm, own, sum(self._masses) - own)

    def _in_bins(self, index: int, edges: Array, panels: int) -> Array:
        """Return the integral in each bin of a particle's energy. Nodes crowd at the bins' ends."""
        nodes, steps = np.polynomial.legendre.leggauss(_ORDER)
        along = max(2 * panels // (len(edges) - 1), 2)
        angles = np.pi / 2 * (np.arange(along)[:, None] + (1 + nodes) / 2).ravel() / along
        widths = np.diff(edges)[:, None]
        energies = edges[:-1, None] + widths * np.sin(angles) ** 2
        values = projection(
            self._masses, self._e_cm, self._element, index, energies.ravel(), panels
        )
        weights = widths * np.sin(2 * angles) * np.tile(steps, along) * np.pi / (4 * along)
        sums: Array = (values.reshape(energies.shape) * weights).sum(axis=1) / (32 * math.pi**3)
        return sums

    def _refined(self, index: int, edges: Array, tolerance: float) -> Estimate:
        new = self._in_bins(index, edges, _COARSE)
        for doubling in range(1, _REFINEMENTS + 1):
            old, new = new, self._in_bins(index, edges, _COARSE * 2**doubling)
            error = float(np.abs(new - old).sum())
            if error <= tolerance * new.sum():
                break
        if error > _ACCEPTABLE * new.sum():
            warnings.warn(
                "The matrix element has a peak or a step too sharp to resolve, so the result may "
                f"be off by {error / new.sum():.1%} or more.",
                stacklevel=1,
            )
        return Estimate(new, error)

    def integral(self) -> Estimate:
        """Return the same integral as `PhaseSpace.integrate`, and its error."""
        ends = np.array([self._masses[0], self._highest(0)])
        sums, error = self._refined(0, ends, _TOLERANCE)
        return Estimate(float(sums[0]), error)

    def energies(self, index: int, bins: int) -> Histogram:
        """Return the distribution of one particle's energy, in even bins."""
        edges = np.linspace(self._masses[index], self._highest(index), bins + 1)
        return Histogram(edges, self._refined(index, edges, _ACCEPTABLE).value)

    def pair_masses(self, spectator: int, bins: int) -> Histogram:
        """Return the distribution of the mass of the two other than the `spectator`."""
        own = self._masses[spectator]
        edges = np.linspace(sum(self._masses) - own, self._e_cm - own, bins + 1)
        energies = np.maximum((self._e_cm**2 + own**2 - edges[::-1] ** 2) / (2 * self._e_cm), own)
        return Histogram(edges, self._refined(spectator, energies, _ACCEPTABLE).value[::-1])
