"""AdEPT, a proposed gas pair telescope."""

from pathlib import Path

from hazma_core import Constraint, Detector, Forecast, GaussianDetector, hookimpl, read_area

__all__: list[str] = []

_HERE = Path(__file__).parent


@hookimpl
def hazma_detectors() -> dict[str, Detector]:
    """Register the instrument."""
    area = read_area(_HERE / "effective_area.csv")
    resolution = 0.127
    return {"adept": GaussianDetector(area, resolution, source="Proc. SPIE 7732, 773221")}


@hookimpl
def hazma_constraints() -> dict[str, Constraint]:
    """Register its reach."""
    return {"adept": Forecast("adept", label="AdEPT")}
