"""PANGU, a proposed pair telescope."""

from hazma_telescope import PlannedTelescope

__all__: list[str] = []

telescope = PlannedTelescope(
    __file__, "pangu", label="PANGU", source="PANGU, Proc. SPIE 9144", resolution=0.4
)
