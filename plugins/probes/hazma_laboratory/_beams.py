"""The searches for a mediator. Every curve is this project's fit to a digitised copy."""

import math

from hazma_core import Constraint
from hazma_laboratory._invisible import InvisibleDecays
from hazma_laboratory._neutrinos import SolarNeutrinos, Tridents
from hazma_laboratory._scalars import BDecays, HiggsDecays, KaonDecays
from hazma_laboratory._visible import BeamDump, LeptonPairs, PionDecays, Yield

_RECAST = "arXiv:1801.04847"


def _fit(ratios: str) -> str:
    return f"a fit whose coupling is {ratios} times the published one"


def _band(bottom: str, top: str) -> str:
    return f"a fit whose lower edge is {bottom}, and upper edge {top}, times the published coupling"


def _invisible() -> dict[str, Constraint]:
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
    }


def _prompt() -> dict[str, Constraint]:
    return {
        "na48": PionDecays(
            label="NA48/2",
            source=f"arXiv:1504.00607; {_RECAST}",
            masses=(9, 115),
            fit=_fit("0.68 to 2.2"),
        ),
        "babar-visible": LeptonPairs(
            label="BaBar visible",
            source=f"arXiv:1406.2980; {_RECAST}",
            masses=(21, 3000),
            gaps=((755, 817), (997, 1060)),
            fit=_fit("0.70 to 1.9"),
        ),
    }


def _dumps() -> dict[str, Constraint]:
    return {
        "e137": BeamDump(
            label="E137",
            source=f"Phys. Rev. D 38, 3375; arXiv:1209.6083; {_RECAST}",
            level=95,
            masses=(1.1, 300),
            yields=(Yield(300, (22.12, -1.57, -0.59), 10.83),),
            decay_volume=1.14,
            fit=_band("0.89 to 1.18", "0.88 to 1.08"),
        ),
        "orsay": BeamDump(
            label="Orsay",
            source=f"Phys. Lett. B 229, 150; arXiv:1209.6083; {_RECAST}",
            level=95,
            masses=(1.1, 78),
            yields=(Yield(78, (17.18, -1.32, -0.89), 9.67),),
            decay_volume=2,
            fit=_band("0.95 to 1.10", "0.85 to 1.09"),
        ),
        "e141": BeamDump(
            label="E141",
            source=f"Phys. Rev. Lett. 59, 755; arXiv:1209.6083; {_RECAST}",
            level=95,
            masses=(1.1, 18.7),
            yields=(Yield(18.7, (12.27, -3.39, 0.34), 8.07),),
            decay_volume=292,
            fit=_band("0.97 to 1.09", "0.89 to 1.05"),
        ),
        "na64-visible": BeamDump(
            label="NA64 visible",
            source=f"arXiv:1912.11389; {_RECAST}",
            masses=(1.3, 24),
            yields=(Yield(24, (10.99, -1.71, -0.42), 7.22),),
            decay_volume=4,
            fit=_band("0.97 to 1.11", "0.83 to 1.26"),
        ),
        "nu-cal": BeamDump(
            label="nu-Cal",
            source=f"Z. Phys. C 51, 341; arXiv:1908.07525; {_RECAST}",
            beam="proton",
            masses=(1.1, 550),
            yields=(Yield(120, (16.45, 0.81, -0.59), 9.95), Yield(550, (20.02, -3.54, 0.57), 9.97)),
            decay_volume=0.36,
            fit=_band("0.85 to 1.27", "0.77 to 1.06"),
        ),
    }


def _neutrinos() -> dict[str, Constraint]:
    return {
        "borexino": SolarNeutrinos(
            label="Borexino",
            source="arXiv:1104.1816; arXiv:1803.05466",
            masses=(0.2, math.inf),
            fit=_fit("0.89 to 1.02"),
        ),
        "ccfr": Tridents(
            label="CCFR",
            source="Phys. Rev. Lett. 66, 3117; arXiv:1406.2332",
            level=95,
            masses=(1, math.inf),
            fit=_fit("0.94 to 1.07"),
        ),
    }


def _scalars() -> dict[str, Constraint]:
    return {
        "na62": KaonDecays(
            label="NA62",
            source="arXiv:2507.17286; arXiv:2010.07644; arXiv:1904.10447",
            masses=(0, 260),
            gaps=((100, 115), (150, 162)),
            fit=_fit("0.75 to 2.8") + ", and weaker for lifetimes under 0.5 ns",
        ),
        "belle-ii": BDecays(
            label="Belle II",
            source="arXiv:2311.14647; arXiv:2311.14629; arXiv:1904.10447",
            level=95,
            masses=(0, 2800),
            fit=_fit("0.87 to 1.16"),
            validity="Belle II sees an excess, and another reading of it (arXiv:2510.18953) is "
            "about 3 times stronger in the mixing below 1200 MeV",
        ),
        "higgs-invisible": HiggsDecays(
            label="Invisible Higgs",
            source="arXiv:2301.10731",
            level=95,
            masses=(0, math.inf),
            fit="the published branching fraction of 0.107",
        ),
    }


def beam_searches() -> dict[str, Constraint]:
    """Return them all, by name."""
    return _invisible() | _prompt() | _dumps() | _neutrinos() | _scalars()
