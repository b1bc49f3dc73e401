"""MAST, a proposed liquid-argon pair telescope."""

from pathlib import Path

from hazma_core import (
    Constraint,
    Detector,
    Forecast,
    GaussianDetector,
    hookimpl,
    read_area,
    read_resolution,
)

__all__: list[str] = []

_HERE = Path(__file__).parent


@hookimpl
def hazma_detectors() -> dict[str, Detector]:
    """Register the instrument."""
    area = read_area(_HERE / "effective_area.csv")
    resolution = read_resolution(_HERE / "energy_resolution.csv")
    return {"mast": GaussianDetector(area, resolution, source="arXiv:1902.01491")}


@hookimpl
def hazma_constraints() -> dict[str, Constraint]:
    """Register its reach."""
    return {"mast": Forecast("mast", label="MAST")}
