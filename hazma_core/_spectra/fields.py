"""`WeightedSum`: the continuum of a mixture of spectra."""

from typing import NamedTuple

import numpy as np

from hazma_core._types import Array, Function


class WeightedSum(NamedTuple):
    """A sum of continua, from pairs (weight, function)."""

    terms: tuple[tuple[float, Function], ...]

    def __call__(self, energies: Array) -> Array:
        total = np.zeros(len(energies))
        for weight, term in self.terms:
            values = term(energies)
            if len(values) != len(total):
                raise ValueError(
                    f"A continuum gave {len(values)} values for {len(total)} energies."
                )
            total += weight * values
        return total
