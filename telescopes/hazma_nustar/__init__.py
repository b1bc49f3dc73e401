"""NuSTAR's searches for lines from decays, in the halo and towards the Galactic bulge."""

from typing import ClassVar

import attrs

from hazma_core import Constraint, hookimpl
from hazma_telescope import DecayLineSearch, Knots

__all__: list[str] = []

_KEV = 1e-3  # MeV


@attrs.frozen(kw_only=True, slots=False)
class _HaloLines(DecayLineSearch):
    fits: ClassVar = {"table": Knots("3.1:-28.19 14:-28.51 19:-28.23", unit=_KEV)}
    error = 1.35, 9
    cones: ClassVar = {"decay": 180}
    remark = "the better of two searches, whose own densities are about 400 MeV/cm3"

    label: str = "NuSTAR lines"
    source: str = "arXiv:2207.04572; arXiv:2405.17861"


@attrs.frozen(kw_only=True, slots=False)
class _BulgeLines(DecayLineSearch):
    fits: ClassVar = {"table": Knots("5:-28.06 13:-28.32 16:-27.70 25:-27.32", unit=_KEV)}
    error = 1.35, 4.3
    cones: ClassVar = {"decay": 15}
    remark = "the fit takes in older NuSTAR limits, and above 19.5 keV the real limit is stronger"

    label: str = "NuSTAR bulge lines"
    source: str = "arXiv:1908.09037"


@hookimpl
def hazma_constraints() -> dict[str, Constraint]:
    """Register the two searches."""
    return {"nustar-lines": _HaloLines(), "nustar-bulge-lines": _BulgeLines()}
