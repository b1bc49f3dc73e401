"""Diffuse backgrounds."""

from hazma._missing import missing
from hazma_core import lookup
from hazma_core.support import Quantity
from hazma_instruments import Background, PowerLaw
from hazma_sky import GalacticCenterBackground

__all__ = ["BackgroundModel", "GalacticCenterBackgroundModel", "GeccoBackgroundModel"]
__getattr__ = missing(__name__)

BackgroundModel = Background
GalacticCenterBackgroundModel = GalacticCenterBackground


class GeccoBackgroundModel(PowerLaw):
    """The background "gecco", with another amplitude or index if one is given."""

    def __init__(
        self, amplitude: Quantity | None = None, power_law_index: float | None = None
    ) -> None:
        usual = lookup("background", "gecco")
        super().__init__(
            usual.amplitude if amplitude is None else amplitude,
            usual.index if power_law_index is None else power_law_index,
            usual.e_range,
            usual.source,
        )
