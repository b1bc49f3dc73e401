"""Fermi-LAT's diffuse flux away from the Galactic plane, 153 MeV to 95 GeV, and its lines."""

from hazma_core import Box, Constraint, TargetParams, hookimpl
from hazma_fermi._lines import Lines
from hazma_telescope import MeasuredSky

__all__: list[str] = []

_BOX = Box(l_max=180, b_max=90, b_min=8)
_HALO = "J: arXiv:1309.4091. D: NFW with r_s = 20 kpc, 300 MeV/cm^3 at 8.5 kpc."


class _Fermi(MeasuredSky):
    @hookimpl
    def hazma_constraints(self) -> dict[str, Constraint]:
        """Register the search for lines too."""
        return super().hazma_constraints() | {"fermi-lines": Lines()}


telescope = _Fermi(
    __file__,
    "fermi",
    label="Fermi",
    source="ApJ 750, 3; as plotted in arXiv:1309.4091",
    target=TargetParams(4.698e27, _BOX.solid_angle, D=1.596e25, region=_BOX, source=_HALO),
    resolution=0.075,
    area_source="arXiv:0902.1089",
)
