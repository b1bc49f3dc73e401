"""`WeightedSum`: the continuum of a mixture of spectra."""

import numpy as np

from hazma_core._types import Array, Function


class WeightedSum:
    """A sum of continua, from pairs (weight, function)."""

    __slots__ = ("terms",)

    def __init__(self, terms: list[tuple[float, Function]]) -> None:
        self.terms = terms

    def __reduce__(self) -> tuple[type, tuple[object]]:
        return WeightedSum, (self.terms,)

    def __eq__(self, other: object) -> bool:
        return type(other) is WeightedSum and self.terms == other.terms

    def __hash__(self) -> int:
        return hash(tuple(self.terms))

    def __call__(self, energies: Array) -> Array:
        total, count = None, len(energies)
        for weight, term in self.terms:
            values = term(energies)
            if len(values) != count:
                raise ValueError(f"A continuum gave {len(values)} values for {count} energies.")
            if total is None:
                total = np.multiply(values, weight, dtype=float)
            else:
                total += values if weight == 1 else weight * values
        return np.zeros(count) if total is None else total
