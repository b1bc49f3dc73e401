"""KamLAND's limits on electron antineutrinos from the sky, as a search for lines."""

from typing import ClassVar

import attrs

from hazma_core import Constraint, hookimpl
from hazma_telescope import Knots, NeutrinoLineSearch

__all__: list[str] = []


@attrs.frozen(kw_only=True, slots=False)
class _Lines(NeutrinoLineSearch):
    fits: ClassVar = {"table": Knots("8.5:2.35 9.6:1.47 18:1.20")}
    error = 1.35, 3.1

    label: str = "KamLAND"
    source: str = "arXiv:2108.08527"


@hookimpl
def hazma_constraints() -> dict[str, Constraint]:
    """Register the search."""
    return {"kamland": _Lines()}
