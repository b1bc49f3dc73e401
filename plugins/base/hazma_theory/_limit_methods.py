"""The paper's limit methods: each hands the model to a constraint, imported on first use."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from hazma_core._errors import InputError
from hazma_core._plugins.registry import lookup, resolve
from hazma_core._protocols.shapes import BackgroundModel, Model
from hazma_core._protocols.target import TargetParams
from hazma_core._types import OfEnergy, Quantity

if TYPE_CHECKING:
    from hazma_instruments import FluxMeasurement


class TheoryGammaRayLimits:
    """Gamma-ray limits on <sigma v> in cm^3/s, or for decays on the rate in 1/s.

    The parameters fix only the spectrum's shape. A limit is `inf` if there is no signal.
    """

    def binned_limit(
        self: Model,
        measurement: "FluxMeasurement | str",
        n_sigma: float | None = None,
        method: str | None = None,
    ) -> float:
        """Return the largest rate that a measured flux allows. See `FluxMeasurement.limit`.

        `n_sigma` and `method` are the measurement's own by default: 2 and "1bin" unless changed.
        """
        from hazma_instruments import FluxMeasurement

        data = resolve("constraint", measurement)
        if not isinstance(data, FluxMeasurement):
            raise InputError(
                "binned_limit needs a measured flux; hazma.limit takes any constraint."
            )
        return data.limit(self, n_sigma, method).value

    def unbinned_limit(
        self: Model,
        A_eff: OfEnergy | None = None,
        energy_res: OfEnergy | None = None,
        T_obs: Quantity | None = None,
        target_params: TargetParams | str | None = None,
        bg_model: BackgroundModel | str | None = None,
        n_sigma: float = 5.0,
        *,
        target: TargetParams | str | None = None,
    ) -> float:
        """Return the smallest rate that a telescope would see, in the best energy window.

        What is left out comes from the constraint "e-astrogam". `target` is another name
        for `target_params`.
        """
        from hazma_instruments._forecast import compose_forecast

        parts = A_eff, energy_res, T_obs, target_params or target, bg_model
        return compose_forecast(*parts, n_sigma, defaults="e-astrogam").limit(self).value

    def fisher_limit(
        self: Model,
        effective_area: OfEnergy,
        energy_res: OfEnergy,
        target: TargetParams | str,
        background_model: BackgroundModel | str,
        tobs: Quantity,
        sigma_levels: Iterable[float] = (5.0,),
    ) -> list[float]:
        """Return the reach at each significance, marginalised over the background's parameters."""
        from hazma_instruments._forecast import compose_forecast

        if isinstance(sigma_levels, str) or not isinstance(sigma_levels, Iterable):
            raise InputError(f"sigma_levels must be a list, such as [5], not {sigma_levels!r}.")
        parts = effective_area, energy_res, tobs, target, background_model
        forecast = compose_forecast(*parts, 1.0, defaults="e-astrogam")
        return [
            forecast.replace(n_sigma=level, method="fisher").limit(self).value
            for level in sigma_levels
        ]


class TheoryCMB:
    """The limit from energy injected at recombination, through the constraint "planck".

    `x_kd` is the temperature of kinetic decoupling over mx, or "model" to work that out.
    """

    def cmb_limit(
        self: Model,
        x_kd: float | str = 1e-4,
        p_ann: float | None = None,
        *,
        dirac_factor: bool = False,
    ) -> float:
        """Return the limit on <sigma v> at recombination, in cm^3/s.

        `p_ann` is in cm^3/(s MeV), and is Planck's by default. With `dirac_factor`, dark
        matter that is not self-conjugate injects half as much, and its limit is twice as weak.
        """
        planck = lookup("constraint", "planck")
        chosen = planck.replace(x_kd=x_kd, p_ann=p_ann, dirac_factor=dirac_factor)
        return float(chosen.limit(self).value)

    def f_eff(self: Model, x_kd: float | str = 1e-4) -> float:
        """Return the fraction of an annihilation's energy that the plasma takes up."""
        return float(sum(_efficiencies(self, x_kd)))

    def f_eff_g(self: Model, x_kd: float | str = 1e-4) -> float:
        """Return the photons' part of `f_eff`."""
        return _efficiencies(self, x_kd)[0]

    def f_eff_ep(self: Model, x_kd: float | str = 1e-4) -> float:
        """Return the electrons' and positrons' part of `f_eff`."""
        return _efficiencies(self, x_kd)[1]


def _efficiencies(model: Model, x_kd: float | str) -> tuple[float, float]:
    photons, electrons = lookup("constraint", "planck").replace(x_kd=x_kd).efficiencies(model)
    return photons, electrons
