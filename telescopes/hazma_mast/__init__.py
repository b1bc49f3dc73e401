"""MAST, a proposed liquid-argon pair telescope."""

from hazma_telescope import PlannedTelescope

__all__: list[str] = []

telescope = PlannedTelescope(__file__, "mast", label="MAST", source="arXiv:1902.01491")
