"""AdEPT, a proposed gas pair telescope."""

from hazma_telescope import PlannedTelescope

__all__: list[str] = []

telescope = PlannedTelescope(
    __file__, "adept", label="AdEPT", source="Proc. SPIE 7732, 773221", resolution=0.127
)
