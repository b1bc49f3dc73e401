"""Dark matter that is itself a boson, and decays: axion-like, a dark photon or a dark Higgs."""

from hazma_bosons._axion import DecayingAlp
from hazma_bosons._portals import DecayingDarkHiggs, DecayingDarkPhoton
from hazma_core import hookimpl

__all__ = ["DecayingAlp", "DecayingDarkHiggs", "DecayingDarkPhoton"]


@hookimpl
def hazma_models() -> dict[str, type]:
    """Register the models."""
    return {
        "alp-dec": DecayingAlp,
        "dark-photon-dec": DecayingDarkPhoton,
        "dark-higgs-dec": DecayingDarkHiggs,
    }
