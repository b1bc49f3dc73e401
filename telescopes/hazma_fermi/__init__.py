"""Fermi-LAT's diffuse flux away from the Galactic plane, 153 MeV to 95 GeV."""

from pathlib import Path

from hazma_core import (
    Box,
    Constraint,
    Detector,
    FluxMeasurement,
    GaussianDetector,
    TargetParams,
    hookimpl,
    read_area,
)

__all__: list[str] = []

_HERE = Path(__file__).parent
_SOURCE = "ApJ 750, 3, as plotted in arXiv:1309.4091"
_RESOLUTION = 0.075
_REGION = Box(l_max=180, b_max=90, b_min=8)
_TARGET = TargetParams(
    4.698e27,
    _REGION.solid_angle,
    D=1.596e25,
    region=_REGION,
    source="J: arXiv:1309.4091. D: NFW with r_s = 20 kpc, 300 MeV/cm^3 at 8.5 kpc.",
)


@hookimpl
def hazma_targets() -> dict[str, TargetParams]:
    """Register the region that was observed."""
    return {"fermi": _TARGET}


@hookimpl
def hazma_detectors() -> dict[str, Detector]:
    """Register the instrument, for smearing and forecasts."""
    area = read_area(_HERE / "effective_area.csv")
    return {"fermi": GaussianDetector(area, _RESOLUTION, source="arXiv:0902.1089")}


@hookimpl
def hazma_constraints() -> dict[str, Constraint]:
    """Register the measurement."""
    flux = _HERE / "diffuse_flux.csv"
    return {"fermi": FluxMeasurement(flux, _RESOLUTION, _TARGET, label="Fermi", source=_SOURCE)}
