"""A model, and an imaginary telescope to look for it with."""

from hazma_core import hookimpl
from hazma_instruments import Curve, Forecast, GaussianDetector, PowerLaw
from hazma_pions.model import PionContact


@hookimpl
def hazma_models() -> dict[str, type]:
    """Register the class."""
    return {"pion-contact": PionContact}


@hookimpl
def hazma_detectors() -> dict[str, GaussianDetector]:
    """Register an area in cm^2 against MeV, with a resolution of 8%."""
    return {"pion-scope": GaussianDetector(Curve([10, 70, 500], [100, 900, 600]), 0.08)}


@hookimpl
def hazma_backgrounds() -> dict[str, PowerLaw]:
    """Register a flux in 1/(MeV cm^2 s sr)."""
    return {"quiet-sky": PowerLaw(2e-3, 2.1, e_range=(1, 1000))}


@hookimpl
def hazma_constraints() -> dict[str, Forecast]:
    """Register an observation made of both."""
    return {"pion-scope": Forecast("pion-scope", "2 yr", "draco", "quiet-sky", label="PionScope")}
