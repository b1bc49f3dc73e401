"""e-ASTROGAM, a proposed Compton and pair telescope."""

from hazma_telescope import PlannedTelescope

__all__: list[str] = []

telescope = PlannedTelescope(__file__, "e-astrogam", label="e-ASTROGAM", source="arXiv:1711.01265")
