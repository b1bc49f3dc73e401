"""GRAMS, a proposed liquid-argon telescope: on a balloon, and as its upgrade on a satellite."""

from pathlib import Path

from hazma_core import Constraint, Detector, Forecast, GaussianDetector, hookimpl, read_area

__all__: list[str] = []

_HERE = Path(__file__).parent


@hookimpl
def hazma_detectors() -> dict[str, Detector]:
    """Register both instruments."""
    tables = {"grams": "effective_area.csv", "grams-upgrade": "effective_area_upgrade.csv"}
    return {
        name: GaussianDetector(read_area(_HERE / table), 0.05, source="arXiv:1901.03430")
        for name, table in tables.items()
    }


@hookimpl
def hazma_constraints() -> dict[str, Constraint]:
    """Register their reach."""
    labels = {"grams": "GRAMS", "grams-upgrade": "GRAMS (upgrade)"}
    return {name: Forecast(name, label=label) for name, label in labels.items()}
