"""Super-Kamiokande's limits on electron antineutrinos. The fit follows the better of two."""

from typing import ClassVar

import attrs

from hazma_core import Constraint, hookimpl
from hazma_telescope import Knots, NeutrinoLineSearch

__all__: list[str] = []


@attrs.frozen(kw_only=True, slots=False)
class _Lines(NeutrinoLineSearch):
    fits: ClassVar = {"table": Knots("10:2.14 13:1.79 19:0.10 190:-0.56")}
    error = 1.35, 2.9
    window = 0.05

    label: str = "Super-Kamiokande"
    source: str = "arXiv:2109.11174; arXiv:1711.05283"


@hookimpl
def hazma_constraints() -> dict[str, Constraint]:
    """Register the search."""
    return {"super-k": _Lines()}
