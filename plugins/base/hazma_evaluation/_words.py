"""What the limits of many probes say."""

from hazma_core import Maxwellian, Model
from hazma_core.constants import LIGHT_SPEED
from hazma_core.support import ModelTraits

NO_CHANNEL = "no open channel"


def about_speed(speed: float) -> str:
    """Return what must be said of a limit at this speed: nothing, unless it is averaged."""
    if not isinstance(speed, Maxwellian):
        return ""
    return f"rates averaged over a dispersion of {speed.dispersion * LIGHT_SPEED / 1e5:.4g} km/s"


def why_silent(model: Model, speed: float, otherwise: str = "no photons in the band") -> str:
    """Return why a model gives no signal."""
    fractions = ModelTraits(model).branching_fractions(speed)
    return NO_CHANNEL if fractions and not any(fractions.values()) else otherwise
