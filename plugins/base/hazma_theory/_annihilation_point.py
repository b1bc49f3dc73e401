"""`AnnihilationPoint`: a `Theory`'s rates at any speed, from one reading of its cross sections."""

import math
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np

from hazma_core import Maxwellian, Observable
from hazma_core._protocols.process import SIGMA_V
from hazma_core.constants import SIGMA_V_TO_CM3_PER_S
from hazma_core.support import Array, Quantity, Values, as_positive
from hazma_evaluation._overrides import is_overridden
from hazma_theory._maxwell import Average, maxwell_average, maxwell_rule
from hazma_theory._points import TheoryPoint
from hazma_theory._rates import WELL_RESOLVED, CrossSections, fractions_of
from hazma_theory._thermal import Pole, thermal_average
from hazma_theory._totals import ManyTotals

_THERMAL_REACH = 0.6  # Of mx. A pole this far above the threshold can matter at freeze-out.


def _poles(model: Any) -> list[Pole]:
    """The resonances in kinetic energy over mx, which is the squared speed."""
    mx = model.mx
    return [((mass - 2 * mx) / mx, width / mx / 2) for mass, width in model.resonances() if width]


def _openings(model: Any) -> list[float]:
    return [e_cm / model.mx - 2 for e_cm in model.thresholds()]


def _less(state: str, sigmas_at: Callable[[Any], Mapping[str, Any]], e_cm: Any) -> dict[str, Any]:
    return {key: sigma for key, sigma in sigmas_at(e_cm).items() if key not in (state, "total")}


def _totals(sigmas: CrossSections) -> Callable[[Array], Array]:
    return sigmas.only_total or ManyTotals(sigmas.at, sigmas.above_threshold)


class AnnihilationPoint(TheoryPoint):
    """The methods of `Theory` that take a speed are those of a new one of these."""

    def __init__(self, model: Any, rebuild: Callable[[], Any] | None = None) -> None:
        super().__init__(model, rebuild)
        self._sigmas: CrossSections | None = None
        self._averages: dict[float, Average] = {}

    @property
    def sigmas(self) -> CrossSections:
        """The cross sections at single energies. A laboratory never asks for them."""
        if self._sigmas is None:
            self._sigmas = self._new_sigmas()
        return self._sigmas

    def _new_sigmas(self, without: str = "") -> CrossSections:
        model = self.model
        model._require_masses()
        is_the_papers = is_overridden(
            model.annihilation_cross_sections, model.annihilation_cross_section_funcs
        )
        anywhere = model.annihilation_cross_sections
        only_total = above_threshold = None
        if not is_the_papers:
            only_total = model._total_function(without)
            # With a way to the total, the states are seldom asked for, and not worth preparing.
            is_seldom = only_total is not None
            above_threshold = (
                model.open_cross_sections if is_seldom else model._cross_section_function()
            )
        if without:
            anywhere = partial(_less, without, anywhere)
            above_threshold = above_threshold and partial(_less, without, above_threshold)
        return CrossSections(
            as_positive(model.mx, "MeV", "mx"),
            anywhere,
            above_threshold,
            only_total,
            model.cm_energy if is_overridden(model.cm_energy) else None,
            partial(_poles, model),
        )

    def sigma_v(self, speed: float) -> float:
        """Return sigma v_rel in cm^3/s, at one speed or averaged over a `Maxwellian`."""
        if isinstance(speed, Maxwellian):
            return self._average_total(speed) * SIGMA_V_TO_CM3_PER_S
        return self.sigmas.rate(speed) * SIGMA_V_TO_CM3_PER_S

    def _value(self, observable: Observable, speed: float) -> float:
        if observable.of is SIGMA_V.of and not is_overridden(self.model.sigma_v):
            return self.sigma_v(speed)
        return super()._value(observable, speed)

    def shares(self, speed: float) -> tuple[float, Mapping[str, float]]:
        """Return the energy of an event at a speed, and the share of each final state."""
        e_cm, own = self.model.cm_energy(speed), self.model.annihilation_branching_fractions
        at_that_speed = own(e_cm) if is_overridden(own) else self.sigmas.shares(e_cm)
        if not isinstance(speed, Maxwellian):
            return e_cm, at_that_speed
        average = self._average(speed)
        fractions = fractions_of(average.rates)
        if any(share and not at_that_speed[state] for state, share in fractions.items()):
            # A state is open only to the faster pairs.
            e_cm = self.model.cm_energy(average.fastest)
        return e_cm, fractions

    def problem_at_speed(self, speed: float) -> str | None:
        """Return why the model's rate at this speed is doubtful, if it is."""
        if is_overridden(self.model.problem_at_speed):
            return super().problem_at_speed(speed)
        return self.problem_of_the_tail(speed) if isinstance(speed, Maxwellian) else None

    def problem_of_the_tail(self, speed: float) -> str | None:
        """Object if most of an average comes from speeds that a real halo does not have."""
        if isinstance(speed, Maxwellian):
            average = self._average(speed)
            if average.from_the_tail > average.rates["total"] / 2:
                return (
                    "Most of the averaged rate comes from relative speeds above 7 dispersions. A "
                    "Maxwellian has such speeds, but a halo with an escape speed may not."
                )
        return None

    def _average_total(self, speeds: Maxwellian) -> float:
        """A search along a coupling asks for this many times, and seldom for the final states."""
        sigmas = self.sigmas
        nodes, shares = maxwell_rule(speeds.dispersion, self.read(_poles), self.read(_openings))
        energies = sigmas.energies(nodes)
        return float(shares @ sigmas.rates(nodes, energies, _totals(sigmas)(energies), "total"))

    def _average(self, speeds: Maxwellian) -> Average:
        if speeds not in self._averages:
            sigmas = self.sigmas
            many = ManyTotals(sigmas.at, sigmas.above_threshold)
            rule = maxwell_rule(speeds.dispersion, self.read(_poles), self.read(_openings))
            self._averages[speeds] = maxwell_average(sigmas, many, speeds.dispersion, *rule)
        return self._averages[speeds]

    def thermal_average(self, x: Quantity, without: str = "") -> Values:
        """Return the thermal average of sigma v in MeV^-2, at x = mx / T (one or many).

        The final state `without` is left out.
        """
        model, poles = self.model, self.read(_poles)
        sigmas = self._new_sigmas(without) if without else self.sigmas
        model._warn_if_doubtful(model.cm_energy())
        for at, _ in poles:
            if 0 < at < _THERMAL_REACH:
                model._warn_if_doubtful(model.mx * (2 + at))
        totals = _totals(sigmas)

        def sigma(kinetic: Array) -> Array:
            values = totals(model.mx * (2 + np.maximum(kinetic, WELL_RESOLVED**2)))
            for index in np.flatnonzero(kinetic < WELL_RESOLVED**2).tolist():
                speed = math.sqrt(kinetic[index])
                values[index] = sigmas.rate(speed) / (2 * speed)
            return values

        return thermal_average(sigma, x, poles, self.read(_openings))
