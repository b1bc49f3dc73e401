"""Freeze-in of Dirac dark matter through a light dark photon."""

import math

import numpy as np

from hazma_core.support import Array, ModelTraits, optional
from hazma_cosmology._contact import (
    equilibrium_density,
    mediator_of,
    standard_model_average,
)
from hazma_cosmology._freeze_out import annihilation_rate
from hazma_evaluation import Point

_X = np.geomspace(1e-3, 50, 61)
_FITTED = 0.01, 100.0  # MeV. There, the factor for plasmons is good to 3%.


class _Traits(ModelTraits):
    is_dark_photon = optional[bool](False)


def can_freeze_in(point: Point) -> bool:
    """Say whether the model is Dirac dark matter, with a dark photon below a tenth of its mass."""
    traits, mediator = _Traits(point.model), point.read(mediator_of)
    is_dirac = not traits.self_conjugate and traits.spin_states == 2
    is_light = mediator is not None and mediator.mass < 0.1 * point.model.mx
    return bool(traits.is_dark_photon and is_dirac and is_light)


def _with_plasmons(mx: float) -> float:
    """The factor for the decays of plasmons (arXiv:1902.08623), fitted to our own calculation."""
    return float(1 + 7.66 / (1 + (mx / 0.018) ** 1.23) + 0.112 / (1 + mx / 5.7))


def frozen_in(point: Point) -> tuple[float, str]:
    """Return the particles per entropy, without the antiparticles; and why that is doubtful."""
    mx = point.model.mx
    rate, h_eff = annihilation_rate(mx, _X, standard_model_average(point, _X))
    entropy = 2 * math.pi**2 / 45 * h_eff * (mx / _X) ** 3
    made: Array = rate * (equilibrium_density(mx, 2, mx / _X) / entropy) ** 2
    # Towards high temperatures the integrand goes as x, so all the rest equals its first value.
    integral = (made.sum() - (made[0] + made[-1]) / 2) * math.log(_X[1] / _X[0]) + made[0]
    particles, doubts = _with_plasmons(mx) * float(integral), []
    if not _FITTED[0] <= mx <= _FITTED[1]:
        doubts.append("Freeze-in is good to 3% only from 0.01 to 100 MeV. At 1 GeV it is half.")
    [whole], _ = annihilation_rate(mx, np.ones(1), point.model.thermal_cross_section(np.ones(1)))
    if particles * whole > 0.1:
        doubts.append("Annihilation into mediators would deplete the dark matter that freezes in.")
    return particles, "\n".join(doubts)
