"""eROSITA's search for lines from decays in the Large Magellanic Cloud (Terol Calvo et al.)."""

from typing import ClassVar

import attrs

from hazma_core import Constraint, hookimpl
from hazma_telescope import DecayLineSearch, Knots

__all__: list[str] = []

_KEV = 1e-3  # MeV


@attrs.frozen(kw_only=True, slots=False)
class _Lines(DecayLineSearch):
    fits: ClassVar = {"table": Knots("1.1:-28.27 2.3:-28.33 2.4:-27.98 4:-27.56", unit=_KEV)}
    error = 1.35, 11
    remark = "in the halo of the Large Magellanic Cloud"

    label: str = "eROSITA lines"
    source: str = "arXiv:2603.19109"


@hookimpl
def hazma_constraints() -> dict[str, Constraint]:
    """Register the search."""
    return {"erosita-lines": _Lines()}
