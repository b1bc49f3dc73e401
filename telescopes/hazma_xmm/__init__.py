"""XMM-Newton's search of the blank sky for lines from decays (Foster et al.)."""

from typing import ClassVar

import attrs

from hazma_core import Constraint, hookimpl
from hazma_telescope import DecayLineSearch, Knots

__all__: list[str] = []

_KEV = 1e-3  # MeV
_GAPS = (3.09, 3.15), (3.87, 3.93), (5.39, 5.45)  # keV


@attrs.frozen(kw_only=True, slots=False)
class _Lines(DecayLineSearch):
    fits: ClassVar = {"table": Knots("2.65:-28.48 5.7:-28.62", unit=_KEV, gaps=_GAPS)}
    error = 1.35, 4
    cones: ClassVar = {"decay": 48}
    rho_local = 290.0
    silence = "no line in the band, or only in its gaps at 3.12, 3.90 and 5.42 keV"

    label: str = "XMM-Newton lines"
    source: str = "arXiv:2102.02207"


@hookimpl
def hazma_constraints() -> dict[str, Constraint]:
    """Register the search."""
    return {"xmm-lines": _Lines()}
