"""`Weights`: sums over a spectrum's particles, each with a fixed weight in energy."""

from collections.abc import Callable, Iterable

import numpy as np

from hazma_core import Spectrum
from hazma_core.support import Array
from hazma_instruments import Folding

_HARDEST = 1e7  # MeV


class Weights:
    """Fits the weights once, so that calling it on a spectrum is a dot product.

    Args:
        function: maps energies in MeV to non-negative weights, shaped (sums, energies).
        softest: below this energy, particles do not count.
        kinks: energies at which a weight has a step or a corner.
    """

    def __init__(
        self, function: Callable[[Array], Array], softest: float, kinks: Iterable[float] = ()
    ) -> None:
        self._function, self._softest = function, softest
        # A folding's bins stand for the sums. Their edges are numbers beyond any energy.
        self._first = 2 * _HARDEST
        edges = self._first + np.arange(len(function(np.array([softest]))) + 1.0)
        self._folding = Folding(
            self._response, edges, (softest, _HARDEST), kinks, faintest=1e-12, line=self._of_a_line
        )

    def _of_a_line(self, energy: float, start: int) -> tuple[int, Array]:
        if energy < self._softest:
            return start, np.zeros(0)
        return start, self._function(np.array([energy]))[start:, 0]

    def _response(self, edges: Array, energies: Array) -> Array:
        rows = (edges - self._first).astype(int)
        weights = self._function(np.maximum(energies, self._softest)) * (energies >= self._softest)
        summed: Array = np.add.reduceat(weights[: rows[-1]], rows[:-1])
        return summed

    def __call__(self, spectrum: Spectrum) -> Array:
        """Return each sum, over the continuum and the lines."""
        return self._folding(spectrum)
