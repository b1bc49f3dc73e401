"""COSI, a Compton telescope of germanium, and its reach for lines."""

from pathlib import Path

from hazma_core import Constraint, hookimpl
from hazma_instruments import Curve
from hazma_telescope import SensitivityForecast

__all__: list[str] = []


@hookimpl
def hazma_constraints() -> dict[str, Constraint]:
    """Register its reach."""
    forecast = SensitivityForecast(
        line_sensitivity=Path(__file__).with_name("line_sensitivity.csv"),
        curve_time="2 yr",
        angular_resolution=Curve([0.511, 1.809], [4.1, 2.1], "log-log", "hold"),
        telescope="compton",
        target="galactic-center",
        label="COSI",
        source="arXiv:2308.12362",
        validity="the built-in curve is the mission's requirement from 0.511 to 1.809 MeV: COSI "
        "covers 0.2 to 5 MeV, but its full curves were not to be had",
    )
    return {"cosi": forecast}


@hookimpl
def hazma_groups() -> dict[str, list[str]]:
    """Join the forecasts."""
    return {"forecasts": ["cosi"]}
