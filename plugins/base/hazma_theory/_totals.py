"""A model's cross sections at hundreds of energies."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from hazma_core._types import Array


class ManyTotals:
    """It tries the whole array at once, and otherwise goes energy by energy.

    A model need not say whether its code takes arrays. The result of trying is trusted only if
    it is a set of rates, and agrees at three places with what single energies give.

    Args:
        one: gives the checked cross sections, with their "total", at one energy.
        many: might give them, without that total, at an array.
    """

    def __init__(
        self,
        one: Callable[[float], Mapping[str, float]],
        many: Callable[[Any], Mapping[str, Any]] | None,
    ) -> None:
        self._one, self._many, self._is_proven = one, many, False

    def __call__(self, energies: Array) -> Array:
        if found := self._at_once(energies):
            return found["total"]
        return np.array([self._one(e_cm)["total"] for e_cm in energies.tolist()], dtype=float)

    def by_state(self, energies: Array) -> dict[str, Array]:
        """Return each cross section, and their "total"."""
        if found := self._at_once(energies):
            return found
        rows = [self._one(e_cm) for e_cm in energies.tolist()]
        return {state: np.array([row[state] for row in rows], dtype=float) for state in rows[-1]}

    def _at_once(self, energies: Array) -> dict[str, Array] | None:
        """Return the same, unless the model cannot take arrays."""
        found = self._tried(energies) if self._many else None
        if found is None:
            self._many = None
        return found

    def _tried(self, energies: Array) -> dict[str, Array] | None:
        assert self._many
        try:
            with np.errstate(all="ignore"):
                sigmas = self._many(energies.copy())
                rows = np.empty((len(sigmas), len(energies)))
                for row, (state, sigma) in zip(rows, sigmas.items(), strict=True):
                    row[:] = 0.0 if state == "total" else sigma
        except Exception:
            return None
        totals: Array = rows.sum(axis=0)
        if not (rows.min(initial=0) >= 0 and totals.max() < math.inf):
            return None
        for index in () if self._is_proven else (0, len(energies) // 2, -1):
            single = self._one(float(energies[index]))["total"]
            if not math.isclose(single, totals[index], rel_tol=1e-9):
                return None
        self._is_proven = True
        return dict(zip(sigmas, rows, strict=True)) | {"total": totals}
