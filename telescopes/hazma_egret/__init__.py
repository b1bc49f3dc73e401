"""EGRET's diffuse flux at middle latitudes, 28 MeV to 8.6 GeV."""

from hazma_core import Box, TargetParams
from hazma_telescope import MeasuredSky

__all__: list[str] = []

_BOX = Box(l_max=180, b_max=60, b_min=20)
_HALO = "J: arXiv:1309.4091. D: NFW with r_s = 20 kpc, 300 MeV/cm^3 at 8.5 kpc."

telescope = MeasuredSky(
    __file__,
    "egret",
    label="EGRET",
    source="astro-ph/0406254; as plotted in arXiv:1309.4091",
    target=TargetParams(3.79e27, _BOX.solid_angle, D=1.552e25, region=_BOX, source=_HALO),
    resolution=0.18,
    true_edges=[30, 50, 70, 100, 150, 300, 500, 1000, 2000, 4000, 10000],
    area_source="ApJS 86, 629",
)
