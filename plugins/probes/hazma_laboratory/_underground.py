"""The searches for the halo's dark matter. Every curve is this project's fit."""

from hazma_core import Constraint
from hazma_laboratory._absorption import Absorber
from hazma_laboratory._recoils import ElectronRecoils, NuclearRecoils
from hazma_telescope import Knots


def _fit(stronger: float, weaker: float) -> str:
    return f"a fit at most {stronger:g} times stronger, and {weaker:g} weaker, in rate"


def direct_searches() -> dict[str, Constraint]:
    """Return them all, by name."""
    return {
        "damic-m": ElectronRecoils(
            label="DAMIC-M",
            family="DAMIC-M",
            source="arXiv:2503.14617",
            shape=(1.48e-40, 16.9, 1.044),
            light_shape=(4.44e-39, 11.08, 1.103),
            masses=(1, 1000),
            fit=_fit(1.44, 1.35),
        ),
        "sensei": ElectronRecoils(
            label="SENSEI",
            source="arXiv:2410.18716",
            shape=(5.25e-37, 9.3, 0.965),
            light_shape=(3.23e-36, 3.78, 1.193),
            masses=(0.65, 10),
            fit="a fit that is good to 18% in the coupling",
        ),
        "xenon1t": ElectronRecoils(
            label="XENON1T",
            source="arXiv:1907.11485",
            shape=(2.0e-43, 220, 1.062),
            masses=(20, 10000),
            fit="a fit that is good to 18% in the coupling",
        ),
        "pandax-4t": ElectronRecoils(
            label="PandaX-4T",
            source="arXiv:2507.11930",
            shape=(3.74e-44, 153.5, 1.08),
            masses=(50, 10000),
            fit=_fit(1.1, 1.1),
        ),
        "damic-m-migdal": NuclearRecoils(
            label="DAMIC-M Migdal",
            family="DAMIC-M",
            source="arXiv:2503.14617",
            knots=Knots("3:-31.92 8:-33.62 25:-34.61 1000:-36.92"),
            protons=0.5,
            fit=_fit(1.2, 1.2),
        ),
        "darkside-50": NuclearRecoils(
            label="DarkSide-50",
            source="arXiv:2207.11967",
            knots=Knots("40:-34.86 3600:-39.49"),
            protons=0.45,
            fit=_fit(1.2, 1.2) + ", with the Migdal effect",
        ),
        "cresst-iii": NuclearRecoils(
            label="CRESST-III",
            source="arXiv:1904.00498",
            knots=Knots("160:-33.40 210:-35.35 280:-36.27 1500:-38.64"),
            protons=0.5,
            fit=_fit(1.25, 1.2),
        ),
        "xenonnt-absorption": Absorber(
            label="XENONnT",
            source="arXiv:2207.11330",
            knots=Knots("1.03:-16.31 33:-13.69 47:-13.76 140:-12.66", 1e-3, gaps=((38, 47),)),
            fit=_fit(1.45, 6),
        ),
    }
