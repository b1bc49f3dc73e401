"""Planck's bound on the energy that annihilations and decays inject."""

from hazma_core import Constraint, hookimpl
from hazma_planck._constraint import (
    P_ANN,
    P_ANN_LENSING,
    P_ANN_LENSING_BAO,
    RECOMBINATION_TEMPERATURE,
    CmbConstraint,
    speed_at_recombination,
)
from hazma_planck._decays import CmbDecays
from hazma_planck._deposition import efficiency_curve

__all__ = [
    "P_ANN",
    "P_ANN_LENSING",
    "P_ANN_LENSING_BAO",
    "RECOMBINATION_TEMPERATURE",
    "CmbConstraint",
    "efficiency_curve",
    "speed_at_recombination",
]


@hookimpl
def hazma_constraints() -> dict[str, Constraint]:
    """Register the paper's convention, the one that halves Dirac dark matter's rate, and decays."""
    return {
        "planck": CmbConstraint(),
        "planck-dirac": CmbConstraint(dirac_factor=True, label="Planck (CMB)"),
        "planck-decay": CmbDecays(),
    }
