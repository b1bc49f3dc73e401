"""COMPTEL's diffuse flux from the inner Galaxy, 0.8 to 28 MeV."""

from hazma_core import Box, TargetParams
from hazma_telescope import MeasuredSky

__all__: list[str] = []

_BOX = Box(l_max=60, b_max=20)
_HALO = "J: arXiv:1309.4091. D: NFW with r_s = 20 kpc, 300 MeV/cm^3 at 8.5 kpc."

telescope = MeasuredSky(
    __file__,
    "comptel",
    label="COMPTEL",
    source="Kappadath (thesis); as plotted in arXiv:1309.4091",
    target=TargetParams(3.725e28, _BOX.solid_angle, D=3.746e25, region=_BOX, source=_HALO),
    resolution=0.05,
    true_edges=[0.8, 1.2, 1.8, 2.7, 4.2, 6, 9, 12, 17, 30],
    area_source="Kappadath (thesis)",
)
