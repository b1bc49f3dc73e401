"""Chandra's search for lines from decays in M31 (Horiuchi et al.)."""

from typing import ClassVar

import attrs

from hazma_core import Constraint, hookimpl
from hazma_telescope import DecayLineSearch, Knots

__all__: list[str] = []

_KEV = 1e-3  # MeV


@attrs.frozen(kw_only=True, slots=False)
class _M31Lines(DecayLineSearch):
    fits: ClassVar = {
        "table": Knots("0.7:-27.24 1.7:-28.02 2.2:-27.02 2.3:-27.64 6:-27.91", unit=_KEV)
    }
    error = 1.35, 9
    remark = "in the halo of M31"

    label: str = "M31 lines"
    source: str = "arXiv:1311.0282"


@hookimpl
def hazma_constraints() -> dict[str, Constraint]:
    """Register the search."""
    return {"m31-lines": _M31Lines()}
