"""Kinetic decoupling (Bringmann and Hofmann, hep-ph/0612238).

The dark matter's temperature obeys dT_x/dt + 2 H T_x = gamma (T - T_x). That is linear, so its
solution is an integral over the depth tau in gamma / H, and T_x ends as T^2 / T_kd.
"""

import math
from typing import NamedTuple

import numpy as np

from hazma_core import InputError, Maxwellian, Model
from hazma_core.support import Array, ModelTraits, optional
from hazma_cosmology._plasma import PLANCK_MASS, plasma_at

_COLDEST = 1e-3  # MeV
_FREEZE_OUT = 20.0  # mx / T
_SAMPLES, _REFINED = 150, 3000
_TRUSTED = 0.03, 10.0  # MeV
_FASTEST = 0.05


class _Traits(ModelTraits):
    mediator_mass = optional[float](math.inf)


class Decoupling(NamedTuple):
    """When a model's dark matter decouples.

    Attributes:
        temperature: T_kd in MeV. `x_kd` is that over mx.
        doubt: why it cannot be trusted, with a line for each cause; or nothing.
    """

    temperature: float
    x_kd: float
    doubt: str

    def speeds(self, temperature: float) -> Maxwellian:
        """Return the dark matter's speeds once the plasma has cooled to a `temperature` in MeV."""
        return Maxwellian(min(temperature / self.temperature * math.sqrt(self.x_kd), _FASTEST))


def kinetic_decoupling(model: Model) -> Decoupling:
    """Return when the dark matter stops scattering on electrons and neutrinos."""
    traits = _Traits(model)
    if traits.momentum_exchange_rate is None:
        raise InputError(
            f"x_kd='model' needs a model that says how it scatters, and {type(model).__name__} has "
            "no momentum_exchange_rate. Give x_kd as a number."
        )
    top = model.mx / _FREEZE_OUT
    temperatures = np.geomspace(min(_COLDEST, top / 10), top, _SAMPLES)
    _, h_eff, g_eff = plasma_at(temperatures)
    hubble = np.sqrt(8 * math.pi**3 * g_eff / 90) * temperatures**2 / PLANCK_MASS
    per_hubble = traits.momentum_exchange_rate(temperatures) / hubble
    if not np.all((per_hubble >= 0) & (per_hubble < math.inf)):
        raise InputError("The model's momentum_exchange_rate must be finite and not negative.")
    scale = (h_eff[0] / h_eff) ** (1 / 3) / temperatures
    temperature = decoupling_temperature(temperatures, scale, per_hubble)
    doubt = _doubts(temperature, per_hubble[-1], traits.mediator_mass)
    return Decoupling(temperature, temperature / model.mx, "\n".join(doubt))


def decoupling_temperature(temperatures: Array, scale: Array, per_hubble: Array) -> float:
    """Return T_kd, given the scale factor and gamma / H at rising temperatures."""
    logs = np.log([temperatures, scale, np.maximum(per_hubble, 1e-300)])
    places = np.linspace(0, len(temperatures) - 1, _REFINED)
    log_t, log_r, log_rate = (np.interp(places, np.arange(len(row)), row) for row in logs)
    depth = np.cumsum(np.exp((log_rate[1:] + log_rate[:-1]) / 2) * -np.diff(log_r))
    unscattered = np.exp(-np.append(0.0, depth))
    source = np.exp(log_t + 2 * log_r)
    inverse = (source[1:] + source[:-1]) / 2 @ -np.diff(unscattered) + source[-1] * unscattered[-1]
    return float(1 / inverse)


def _doubts(temperature: float, at_freeze_out: float, mediator_mass: float) -> list[str]:
    low, high = _TRUSTED
    causes = {
        "The dark matter is out of kinetic equilibrium at freeze-out already, so x_kd is doubtful, "
        "and so is the relic density.": at_freeze_out < 1,
        f"Kinetic decoupling comes above {high:g} MeV, where scattering on muons and pions, which "
        "is left out, would delay it.": temperature > high,
        "The mediator is in the plasma at kinetic decoupling, and scattering on it is left "
        "out.": mediator_mass < 10 * temperature,
        f"Kinetic decoupling comes below {low:g} MeV, where scattering on the relic electrons and "
        "protons, which is left out, would delay it.": temperature < low,
    }
    return [cause for cause, holds in causes.items() if holds]
