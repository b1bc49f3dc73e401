"""COMPTEL's diffuse flux from the inner Galaxy, 0.8 to 28 MeV."""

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
_SOURCE = "Kappadath (thesis), as plotted in arXiv:1309.4091"
_RESOLUTION = 0.05
_REGION = Box(l_max=60, b_max=20)
_TARGET = TargetParams(
    3.725e28,
    _REGION.solid_angle,
    D=3.746e25,
    region=_REGION,
    source="J: arXiv:1309.4091. D: NFW with r_s = 20 kpc, 300 MeV/cm^3 at 8.5 kpc.",
)


@hookimpl
def hazma_targets() -> dict[str, TargetParams]:
    """Register the region that was observed."""
    return {"comptel": _TARGET}


@hookimpl
def hazma_detectors() -> dict[str, Detector]:
    """Register the instrument, for smearing and forecasts."""
    area = read_area(_HERE / "effective_area.csv")
    return {"comptel": GaussianDetector(area, _RESOLUTION, source="Kappadath (thesis)")}


@hookimpl
def hazma_constraints() -> dict[str, Constraint]:
    """Register the measurement."""
    flux = _HERE / "diffuse_flux.csv"
    return {"comptel": FluxMeasurement(flux, _RESOLUTION, _TARGET, label="COMPTEL", source=_SOURCE)}
