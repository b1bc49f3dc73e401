"""Ranges of energy, as users give them."""

import math
from typing import Any

from hazma_core import InputError
from hazma_core.support import as_array


def as_range(value: Any, name: str, *, open_ended: bool = False) -> tuple[float, float]:
    """Return `value` as a rising pair of energies in MeV. If `open_ended`, 0 and inf will do."""
    ends = as_array(value, "MeV", name)
    is_rising = ends.shape == (2,) and 0 <= ends[0] < ends[1]
    if not is_rising or not (open_ended or (ends[0] > 0 and ends[1] < math.inf)):
        raise InputError(f"{name} must be two positive energies, the lower first, not {value!r}.")
    return float(ends[0]), float(ends[1])
