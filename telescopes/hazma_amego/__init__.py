"""AMEGO, a proposed Compton and pair telescope."""

from hazma_telescope import PlannedTelescope

__all__: list[str] = []

telescope = PlannedTelescope(__file__, "amego", label="AMEGO", source="arXiv:1907.07558")
