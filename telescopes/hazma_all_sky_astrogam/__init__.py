"""All-Sky-ASTROGAM, a smaller e-ASTROGAM with the same resolution."""

from hazma_telescope import PlannedTelescope

__all__: list[str] = []

telescope = PlannedTelescope(
    __file__,
    "all-sky-astrogam",
    label="All-Sky-ASTROGAM",
    source="All-Sky-ASTROGAM, ICRC 2019; arXiv:1711.01265",
)
