"""INTEGRAL/SPI's diffuse flux from the inner Galaxy, 20 keV to 2.4 MeV."""

from hazma_core import Box, TargetParams
from hazma_telescope import GALACTIC_POLES, MeasuredSky

__all__: list[str] = []

_BOX = Box(l_max=30, b_max=15)
_HALO = "The box of arXiv:1107.0200, in NFW with r_s = 20 kpc, 300 MeV/cm^3 at 8.5 kpc."

telescope = MeasuredSky(
    __file__,
    "integral",
    label="INTEGRAL",
    source="arXiv:1107.0200",
    target=TargetParams(8.035e28, _BOX.solid_angle, D=5.300e25, region=_BOX, source=_HALO),
    reference=GALACTIC_POLES,  # The table lacks the X-ray background, which outshines it at 25 keV.
)
