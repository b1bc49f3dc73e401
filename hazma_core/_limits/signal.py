"""From a model and a target to a flux."""

import math
from typing import Any

from hazma_core._errors import NotApplicableError
from hazma_core._protocols import Model
from hazma_core._units import as_positive
from hazma_core.constants import HALO_SPEED

NO_CHANNEL = "no open channel"


def process_of(model: Any) -> str:
    """Return "annihilation" or "decay", for a model or its class."""
    return str(getattr(model, "process", "annihilation"))


def speed_in(target: Any) -> float:
    """Return the dark matter's speed in a target."""
    return float(getattr(target, "vx", HALO_SPEED))


def pair_factor(model: Model) -> float:
    """Return f_chi: 2 if only half of the dark matter can annihilate with a given particle."""
    return 1.0 if getattr(model, "self_conjugate", False) else 2.0


def events_per_rate(model: Model, target: Any) -> float:
    """Return the flux in 1/(cm^2 s) from one photon an event, for a rate of 1."""
    mx = as_positive(model.mx, "MeV", "mx")
    decays = process_of(model) == "decay"
    factor = getattr(target, "D" if decays else "J", None)
    if factor is None:
        raise NotApplicableError(
            f"The target has no {'D' if decays else 'J'}, which {process_of(model)} needs."
        )
    column = factor / mx if decays else factor / (2 * pair_factor(model) * mx * mx)
    return float(target.dOmega / (4 * math.pi) * column)


def why_silent(model: Model, speed: float, otherwise: str = "no photons in the band") -> str:
    """Return why a model gives no signal."""
    fractions = getattr(model, "branching_fractions", None)
    return NO_CHANNEL if fractions and not any(fractions(speed).values()) else otherwise
