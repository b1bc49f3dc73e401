"""Dark matter that is primordial black holes, seen by their Hawking radiation."""

from hazma_black_holes._hawking import GRAM, SOLAR_MASS
from hazma_black_holes._model import BlackHoles
from hazma_black_holes._published import PBH
from hazma_core import hookimpl

__all__ = ["GRAM", "PBH", "SOLAR_MASS", "BlackHoles"]


@hookimpl
def hazma_models() -> dict[str, type]:
    """Register the model."""
    return {"black-holes": BlackHoles}
