"""EGRET's diffuse flux at middle latitudes, 28 MeV to 8.6 GeV."""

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
_SOURCE = "astro-ph/0406254, as plotted in arXiv:1309.4091"
_RESOLUTION = 0.18
_REGION = Box(l_max=180, b_max=60, b_min=20)
_TARGET = TargetParams(
    3.79e27,
    _REGION.solid_angle,
    D=1.552e25,
    region=_REGION,
    source="J: arXiv:1309.4091. D: NFW with r_s = 20 kpc, 300 MeV/cm^3 at 8.5 kpc.",
)


@hookimpl
def hazma_targets() -> dict[str, TargetParams]:
    """Register the region that was observed."""
    return {"egret": _TARGET}


@hookimpl
def hazma_detectors() -> dict[str, Detector]:
    """Register the instrument, for smearing and forecasts."""
    area = read_area(_HERE / "effective_area.csv")
    return {"egret": GaussianDetector(area, _RESOLUTION, source="ApJS 86, 629")}


@hookimpl
def hazma_constraints() -> dict[str, Constraint]:
    """Register the measurement."""
    flux = _HERE / "diffuse_flux.csv"
    return {"egret": FluxMeasurement(flux, _RESOLUTION, _TARGET, label="EGRET", source=_SOURCE)}
