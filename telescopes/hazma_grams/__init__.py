"""GRAMS, a proposed liquid-argon telescope: on a balloon, and as its upgrade on a satellite."""

from hazma_telescope import PlannedTelescope

__all__: list[str] = []

telescope = PlannedTelescope(
    __file__,
    "grams",
    label="GRAMS",
    source="arXiv:1901.03430",
    resolution=0.05,
    variants={"upgrade": "GRAMS (upgrade)"},
)
