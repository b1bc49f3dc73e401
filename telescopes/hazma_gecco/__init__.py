"""GECCO, a proposed Compton telescope with a coded mask."""

from hazma_telescope import PlannedTelescope

__all__: list[str] = []

telescope = PlannedTelescope(__file__, "gecco", label="GECCO", source="arXiv:2112.07190")
