"""All-Sky-ASTROGAM, a smaller e-ASTROGAM with the same resolution."""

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
    return {
        "all-sky-astrogam": GaussianDetector(area, resolution, source="ICRC 2019; arXiv:1711.01265")
    }


@hookimpl
def hazma_constraints() -> dict[str, Constraint]:
    """Register its reach."""
    return {"all-sky-astrogam": Forecast("all-sky-astrogam", label="All-Sky-ASTROGAM")}
