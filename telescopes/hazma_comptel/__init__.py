"""COMPTEL's diffuse flux, 0.8 to 30 MeV: from the Galactic poles, and from the inner Galaxy.

The paper takes `diffuse_flux.csv` for the inner Galaxy. We infer from its numbers that it is the
isotropic background, divided by the box's solid angle. docs/differences.md has the evidence.
"""

import numpy as np

from hazma_core import Box, Constraint, TargetParams, hookimpl
from hazma_instruments import FluxMeasurement
from hazma_secondaries import milky_way
from hazma_telescope import GALACTIC_POLES, MeasuredSky

__all__: list[str] = []

_BOX = Box(l_max=60, b_max=20)
_HALO = "J: arXiv:1309.4091. D: NFW with r_s = 20 kpc, 300 MeV/cm^3 at 8.5 kpc."
_INNER = Box(l_max=30, b_max=15)
# Each band in MeV, and our fit to its E^2 flux in MeV/(cm^2 s sr). The errors are 23%.
_INNER_BANDS = (1, 3, 7.2e-3), (3, 10, 1.04e-2), (10, 30, 1.04e-2)
_INNER_ERROR = 0.23


def _bins(lows: np.ndarray, highs: np.ndarray, *e2_fluxes: np.ndarray) -> np.ndarray:
    """Return rows of edges and of mean fluxes, if E^2 times each flux is level within a bin."""
    return np.column_stack([lows, highs, *(flux / (lows * highs) for flux in e2_fluxes)])


class _Comptel(MeasuredSky):
    @hookimpl
    def hazma_constraints(self) -> dict[str, Constraint]:
        """Register the inner Galaxy too, if there are secondary signals."""
        found = super().hazma_constraints()
        if isinstance(full := found.get("comptel-full"), FluxMeasurement):
            found["comptel-inner"] = _inner_galaxy(full)
        return found

    def _full(self, prompt: FluxMeasurement) -> FluxMeasurement:
        usual = super()._full(prompt)
        e2_flux = (
            _BOX.solid_angle
            * ((usual.e_lows + usual.e_highs) / 2) ** 2
            * np.array(
                [usual.fluxes, usual.fluxes + usual.upper_errors, usual.fluxes - usual.lower_errors]
            )
        )
        return FluxMeasurement(
            _bins(usual.e_lows, usual.e_highs, *e2_flux),
            usual.energy_res,
            milky_way().target(GALACTIC_POLES),
            power=0,
            signals=usual.signals,
            label=usual.label,
            source=usual.source,
            remark=f"{usual.remark}; the data are taken as isotropic, and seen at |b| > 60 deg",
        )


def _inner_galaxy(full: FluxMeasurement) -> FluxMeasurement:
    lows, highs, flux = np.transpose(_INNER_BANDS)
    return FluxMeasurement(
        _bins(lows, highs, flux, flux * (1 + _INNER_ERROR), flux * (1 - _INNER_ERROR)),
        full.energy_res,
        milky_way().target(_INNER),
        power=0,
        signals=full.signals,
        reference=GALACTIC_POLES,  # Its maps take their background from there (astro-ph/9811211).
        label="COMPTEL (inner Galaxy)",
        source="arXiv:1107.0200; astro-ph/9811211",
        remark="all of the measured flux may be signal, up to {n_sigma} errors above it; "
        "against a fit, good to 1%, to COMPTEL's points in arXiv:1107.0200",
    )


telescope = _Comptel(
    __file__,
    "comptel",
    label="COMPTEL",
    source="Kappadath (thesis); as plotted in arXiv:1309.4091",
    target=TargetParams(3.725e28, _BOX.solid_angle, D=3.746e25, region=_BOX, source=_HALO),
    resolution=0.05,
    true_edges=[0.8, 1.2, 1.8, 2.7, 4.2, 6, 9, 12, 17, 30],
    area_source="Kappadath (thesis)",
    remark="we deduce that its data are of the isotropic sky and not of the inner Galaxy, which "
    "makes it 3.9 times too strong for decays and 23 for annihilations: use comptel-full",
)
