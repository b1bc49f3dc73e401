"""Laboratory bounds on a dark photon's mixing, at 90%."""

import math

from hazma_core import Constraint, hookimpl
from hazma_laboratory._invisible import InvisibleDecays
from hazma_laboratory._recoils import ElectronRecoils

__all__: list[str] = []


@hookimpl
def hazma_constraints() -> dict[str, Constraint]:
    """Register two searches for invisible decays, and three for recoiling electrons."""
    return {
        "na64": InvisibleDecays(
            label="NA64",
            source="arXiv:2307.02404",
            series=(-5.306, 0.4597, 0.1628, 0.00662),
            masses=(1, 1400),
            fit="a fit to NA64's limit of 2023, good to 4%",
        ),
        "babar": InvisibleDecays(
            label="BaBar",
            source="arXiv:1702.03327",
            series=(math.log10(9.7e-4),),
            masses=(1, 5000),
            fit="a constant fit to BaBar's limit, which above 1700 MeV is up to 2.4 times stronger",
        ),
        "damic-m": ElectronRecoils(
            label="DAMIC-M",
            source="arXiv:2503.14617",
            shape=(1.48e-40, 16.9, 1.044),
            masses=(1, 1000),
        ),
        "sensei": ElectronRecoils(
            label="SENSEI",
            source="arXiv:2410.18716",
            shape=(5.25e-37, 9.3, 0.965),
            masses=(0.65, 10),
        ),
        "xenon1t": ElectronRecoils(
            label="XENON1T",
            source="arXiv:1907.11485",
            shape=(2.0e-43, 220, 1.062),
            masses=(20, 10000),
        ),
    }


@hookimpl
def hazma_groups() -> dict[str, list[str]]:
    """Register them as a group."""
    return {"laboratory": list(hazma_constraints())}
