"""INTEGRAL/SPI: its profiles in latitude, the line at 511 keV, and its search for other lines."""

from hazma_core import Constraint, hookimpl, registered
from hazma_spi._lines import Lines
from hazma_spi._positrons import PositronLine
from hazma_spi._profiles import Profiles

__all__: list[str] = []


@hookimpl
def hazma_constraints() -> dict[str, Constraint]:
    """Register the three. Two need a halo."""
    if "nfw" not in registered("halo"):
        return {"spi-lines": Lines()}
    return {"spi-profiles": Profiles(), "spi-511": PositronLine(), "spi-lines": Lines()}
