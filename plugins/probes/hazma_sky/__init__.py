"""Targets, backgrounds and halo profiles."""

from pathlib import Path

from hazma_core import BackgroundModel, Signal, TargetParams, hookimpl
from hazma_instruments import PowerLaw, PromptPhotons, read_background
from hazma_sky._centre_fit import GalacticCenterBackground
from hazma_sky._halos import NFW, Burkert, Einasto, GeneralisedNFW, Isothermal, SphericalHalo
from hazma_sky._targets import named_targets, target_tables

__all__ = [
    "NFW",
    "Burkert",
    "Einasto",
    "GalacticCenterBackground",
    "GeneralisedNFW",
    "Isothermal",
    "SphericalHalo",
    "target_tables",
]


@hookimpl
def hazma_signals() -> dict[str, Signal]:
    """Register the signal that every gamma-ray constraint counts by default."""
    return {"prompt": PromptPhotons()}


@hookimpl
def hazma_targets() -> dict[str, TargetParams]:
    """Register the paper's targets and those of the table."""
    return named_targets()


@hookimpl
def hazma_backgrounds() -> dict[str, BackgroundModel]:
    """Register the paper's two backgrounds, a fit to the Galactic Centre, and GECCO's."""
    table = Path(__file__).with_name("galactic_center.csv")
    inner_galaxy = read_background(table, source="arXiv:1703.02546")
    inner_galaxy.instrumental_background = False
    return {
        "galactic-center": inner_galaxy,
        "high-latitude": PowerLaw(
            2.74e-3, 2, (0.3, 1e4), "arXiv:1907.11846", instrumental_background=False
        ),
        "galactic-center-fit": GalacticCenterBackground(),
        "gecco": PowerLaw(8e-3, 2, (0.2, 4e3), "arXiv:2112.07190"),
    }


@hookimpl
def hazma_halos() -> dict[str, type]:
    """Register the density profiles."""
    return {
        "nfw": NFW,
        "gnfw": GeneralisedNFW,
        "einasto": Einasto,
        "isothermal": Isothermal,
        "burkert": Burkert,
    }
