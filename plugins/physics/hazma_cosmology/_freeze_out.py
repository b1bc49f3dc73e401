"""Freeze-out in the standard cosmology (Gondolo and Gelmini, Nucl. Phys. B360, 145)."""

import math
from functools import cache

import numpy as np

from hazma_core import InputError, Model, NotApplicableError
from hazma_core.support import Array, ModelTraits, Vectorized, as_positive, pair_factor
from hazma_cosmology._plasma import PLANCK_MASS, plasma_at
from hazma_cosmology._steps import final_yield, without_overshoot
from hazma_evaluation import warn_of
from hazma_theory import Theory

OMEGA_H2 = 0.120
"""The abundance of dark matter that Planck measures (arXiv:1807.06209)."""

_ENTROPY_TODAY = 2891.2  # cm^-3 (Particle Data Group)
_CRITICAL_DENSITY = 1.053672e-2  # h^2 MeV cm^-3
OMEGA_PER_MASS = _ENTROPY_TODAY / _CRITICAL_DENSITY
"""Omega h^2 over mx Y, in 1/MeV."""

# The thermal average is computed at these x = mx / T.
_SAMPLES = np.exp(np.interp(np.arange(81), [0, 18, 52, 70, 80], np.log([1, 10, 300, 3e4, 1e7])))

# The equation takes even steps in u, which runs five times faster than ln x near freeze-out.
_STEP = 0.035
_FINE = np.geomspace(1, _SAMPLES[-1], 4000)
_U = np.log(_FINE) + 16 * _FINE / (_FINE + 30)
_X = np.interp(np.arange(_U[0], _U[-1], _STEP), _U, _FINE)
_LOG_STEPS = _STEP / (1 + 16 * 30 * _X / (_X + 30) ** 2)
_LOG_SAMPLES, _LOG_X = np.log(_SAMPLES), np.log(_X)
_RELATIVISTIC = 3.0


@cache
def _equilibrium_per_state() -> Array:
    """Y times h_eff."""
    from scipy.special import k0, k1

    k2 = k0(_X) + 2 * k1(_X) / _X
    return np.asarray(45 * _X**2 * k2 / (4 * math.pi**4))


def annihilation_rate(mx: float, x: Array, sigma_v: Array) -> tuple[Array, Array]:
    """Return the rate in the Boltzmann equation at each x, and the plasma's h_eff there."""
    root_g_star, h_eff, _ = plasma_at(mx / x)
    return math.sqrt(math.pi / 45) * PLANCK_MASS * mx * root_g_star * sigma_v / x, h_eff


def as_asymmetry(value: float, model: object) -> float:
    """Return (n - nbar) / s, having checked that the model can have it."""
    asymmetry = as_positive(value, "", "asymmetry", or_zero=True)
    if asymmetry and ModelTraits(model).self_conjugate:
        raise InputError("Dark matter that is its own antiparticle can have no asymmetry.")
    return asymmetry


class FreezeOut:
    """A model's Boltzmann equation, dY/dln x = -rate (Y^2 + eta Y - Y_eq^2), from x = 1.

    Y counts antiparticles per entropy, and the `asymmetry` eta is the particles' excess over that.
    Each has `spin_states` states: 2, unless the model has an attribute of that name.
    """

    def __init__(self, model: Model, asymmetry: float = 0.0) -> None:
        self._asymmetry = as_asymmetry(asymmetry, model)
        traits = ModelTraits(model)
        if traits.thermal_cross_section is None:
            raise NotApplicableError("A relic density needs a model that annihilates.")
        average = Vectorized(
            traits.thermal_cross_section, "The thermal cross section", "MeV-2", where="x = {:g}"
        )
        sigma_v = average(_SAMPLES)
        if sigma_v.min() < -1e-9 * sigma_v.max():
            raise InputError(f"The thermal cross section is negative: {sigma_v.min():g}.")
        sigma_v = np.maximum(sigma_v, 1e-290)
        # A Theory has warned by now, once, in its thermal average.
        if not isinstance(model, Theory):
            warn_of(traits.validity_problem())
        self._log_sigma_v = np.log(sigma_v)
        at_each_step = np.exp(without_overshoot(_LOG_SAMPLES, self._log_sigma_v, _LOG_X))
        rate, h_eff = annihilation_rate(model.mx, _X, at_each_step)
        self._dampings = 2 / 3 * _LOG_STEPS * rate
        self._equilibrium = traits.spin_states * _equilibrium_per_state() / h_eff
        self._omega_per_yield = pair_factor(model) * model.mx * OMEGA_PER_MASS

    def thermal_average(self, x: Array) -> Array:
        """Return <sigma v> in MeV^-2 at x from 1 up, to about 1%, from the values that it has."""
        return np.asarray(np.exp(np.interp(np.log(x), _LOG_SAMPLES, self._log_sigma_v)))

    def solve(self, scale: float = 1.0) -> tuple[float, float]:
        """Return Omega h^2 and the antiparticles for each particle, with sigma times `scale`."""
        fewer = final_yield(self._dampings, self._equilibrium, scale, self._asymmetry)
        ratio = fewer / (fewer + self._asymmetry) if self._asymmetry else 1.0
        return float(self._omega_per_yield * (fewer + self._asymmetry / 2)), ratio

    def abundance(self, scale: float = 1.0) -> float:
        """Return Omega h^2, antiparticles included, with the cross section times `scale`."""
        return self.solve(scale)[0]

    def is_cold(self, abundance: float) -> bool:
        """Say whether a relic of this Omega h^2 left equilibrium while it was slow."""
        early = np.interp(_RELATIVISTIC, _X, self._equilibrium)
        return bool(abundance < self._omega_per_yield * (early + self._asymmetry / 2))
