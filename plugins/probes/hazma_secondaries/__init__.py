"""What the electrons and positrons do next: their light, and their flux at the Sun.

Pairs are born throughout the halo. They diffuse, cool and radiate, and then stop or escape.
"""

from hazma_core import Signal, hookimpl
from hazma_secondaries._data import Datum
from hazma_secondaries._galaxy import Galaxy, as_galaxy, milky_way
from hazma_secondaries._response import Response
from hazma_secondaries._signal import SecondaryPhotons

__all__ = ["Datum", "Galaxy", "Response", "SecondaryPhotons", "as_galaxy", "milky_way"]


@hookimpl
def hazma_signals() -> dict[str, Signal]:
    """Register the photons of the default Galaxy."""
    return {"secondary": SecondaryPhotons()}
