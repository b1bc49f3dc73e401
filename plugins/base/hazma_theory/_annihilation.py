"""`Theory`: dark matter that annihilates."""

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import partial
from typing import ClassVar

import numpy as np

from hazma_core._errors import HazmaError, warn_of
from hazma_core._protocols.process import Process
from hazma_core._speeds import Maxwellian, as_speed
from hazma_core._types import Array, Quantity, Values
from hazma_core._units import as_array, as_positive
from hazma_core.constants import HALO_SPEED, SIGMA_V_TO_CM3_PER_S
from hazma_theory._adapters import (
    adapter,
    cross_sections_from,
    for_each,
    is_overridden,
    threshold_of,
)
from hazma_theory._at_an_energy import SpectraAtAnEnergy
from hazma_theory._base import as_energy
from hazma_theory._holding import remembered
from hazma_theory._maxwell import Average, maxwell_average, maxwell_rule
from hazma_theory._rates import WELL_RESOLVED, CrossSections, fractions_of, with_total
from hazma_theory._thermal import Pole, thermal_average
from hazma_theory._totals import ManyTotals

_THERMAL_REACH = 0.6  # Of mx. A pole this far above the threshold can matter at freeze-out.


def _is_many(e_cm: Quantity) -> bool:
    return type(e_cm) is not float and (isinstance(e_cm, list | tuple) or np.ndim(e_cm) > 0)


class Theory(SpectraAtAnEnergy):
    """Base class of annihilating dark matter. Energies are in MeV, spectra in 1/MeV.

    A subclass sets `mx` and gives `open_cross_sections`. Spectra then come from the channels.

    The paper's ways work too: a subclass may give `annihilation_cross_section_funcs` or
    `annihilation_cross_sections`, and its own `spectrum_funcs`, `gamma_ray_lines`,
    `positron_spectrum_funcs` or `positron_lines`.
    """

    process: ClassVar[str | Process] = "annihilation"

    def open_cross_sections(self, e_cm: float) -> dict[str, float]:
        """Return each final state's cross section in MeV^-2, at an `e_cm` above 2 mx.

        The keys are channels. One that is closed at this energy must be there, with zero.
        If it also takes an array of energies, thermal averages are several times quicker.
        """
        raise HazmaError(f"{type(self).__name__} must define open_cross_sections.")

    @adapter
    def annihilation_cross_sections(self, e_cm: Quantity) -> dict[str, Values]:
        """Return each cross section and their "total", in MeV^-2; zero at and below 2 mx.

        For an array of energies, each is an array.
        """
        if _is_many(e_cm):
            return for_each(self.annihilation_cross_sections, as_array(e_cm, "MeV", "e_cm"))
        self._require_masses()
        e_cm = as_energy(e_cm)
        if e_cm <= 2 * self.mx:
            return dict.fromkeys([*self.list_annihilation_final_states(), "total"], 0.0)
        if is_overridden(self.annihilation_cross_section_funcs):
            sigmas = cross_sections_from(self.annihilation_cross_section_funcs(), e_cm)
        else:
            sigmas = self.open_cross_sections(e_cm)
        return with_total(sigmas, "cross section")

    def _new_cross_sections(self) -> CrossSections:
        self._require_masses()
        return CrossSections(self, as_positive(self.mx, "MeV", "mx"))

    _cross_sections = remembered(_new_cross_sections)

    @adapter
    def annihilation_cross_section_funcs(self) -> Mapping[str, Callable[[float], float]]:
        """Return, for each final state, its cross section in MeV^-2 as a function of e_cm.

        If a subclass gives these, none is called below 2 mx or below its channel's threshold.
        """
        states = self._own_cross_sections(self.cm_energy())
        return {
            state: partial(self._own_cross_section, state) for state in states if state != "total"
        }

    def list_annihilation_final_states(self) -> list[str]:
        """Return the names of the final states, open or not."""
        return list(self.annihilation_cross_section_funcs())

    @adapter
    def annihilation_branching_fractions(self, e_cm: Quantity) -> dict[str, Values]:
        """Return each final state's share; all zero if none is open.

        At e_cm = 2 mx they are the limit from above.
        """
        if _is_many(e_cm):
            return for_each(self.annihilation_branching_fractions, as_array(e_cm, "MeV", "e_cm"))
        return self._cross_sections().shares(self, as_energy(e_cm))

    def sigma_v(self, speed: float = HALO_SPEED) -> float:
        """Return sigma v_rel in cm^3/s, with each particle moving at `speed` (v_rel is twice it).

        A `Maxwellian` gives the average. At speeds that e_cm cannot resolve, the rate follows the
        power law that it has just above.
        """
        speed = as_speed(speed)
        if not self._is_quiet:
            self._warn_if_doubtful(self.cm_energy(speed))
        if not isinstance(speed, Maxwellian):
            return self._cross_sections().rate(self, speed) * SIGMA_V_TO_CM3_PER_S
        warn_of(self.problem_at_speed(speed))
        return self._average(speed).rates["total"] * SIGMA_V_TO_CM3_PER_S

    def problem_at_speed(self, speed: float) -> str | None:
        """Object if most of an average comes from speeds that a real halo does not have."""
        if isinstance(speed, Maxwellian):
            average = self._average(speed)
            if average.from_the_tail > average.rates["total"] / 2:
                return (
                    "Most of the averaged rate comes from relative speeds above 7 dispersions. A "
                    "Maxwellian has such speeds, but a halo with an escape speed may not."
                )
        return None

    @remembered
    def _average(self, speeds: Maxwellian) -> Average:
        # Its own, since what it learns from arrays may differ from single energies in the last bit.
        sigmas = self._new_cross_sections()
        nodes = maxwell_rule(speeds.dispersion, self._poles(), self._openings())
        if sigmas.is_plain:
            many = ManyTotals(partial(sigmas.at, self), self.open_cross_sections)
            sigmas.learn(nodes[0], many.at_once)
        near, rate = partial(sigmas.near, self), partial(sigmas.rate, self)
        return maxwell_average(near, rate, speeds.dispersion, *nodes)

    @remembered
    def _poles(self) -> list[Pole]:
        """The resonances in kinetic energy over mx, which is the squared speed."""
        mx = self.mx
        return [
            ((mass - 2 * mx) / mx, width / mx / 2) for mass, width in self.resonances() if width
        ]

    def _openings(self) -> list[float]:
        return [e_cm / self.mx - 2 for e_cm in self.thresholds()]

    def _event(self, speed: float) -> tuple[float, dict[str, float] | None]:
        if not isinstance(speed, Maxwellian):
            return self.cm_energy(speed), None
        average, e_cm = self._average(speed), self.cm_energy(speed)
        fractions, at_that_speed = fractions_of(average.rates), self._fractions(e_cm)
        if any(share and not at_that_speed[state] for state, share in fractions.items()):
            e_cm = self.cm_energy(average.fastest)  # A state is open only to the faster pairs.
        return e_cm, fractions

    def resonances(self) -> Sequence[tuple[float, float]]:
        """Return (mass, width) of each s-channel pole, to guide the thermal average."""
        return ()

    def thresholds(self) -> Sequence[float]:
        """Return the energies at which final states open, to guide the thermal average."""
        return [threshold_of(state) for state in self.list_annihilation_final_states()]

    def thermal_cross_section(self, x: Quantity) -> Values:
        """Return the thermal average of sigma v in MeV^-2, at x = mx / T (one or many)."""
        poles = self._poles()
        self._warn_if_doubtful(self.cm_energy())
        for at, _ in poles:
            if 0 < at < _THERMAL_REACH:
                self._warn_if_doubtful(self.mx * (2 + at))
        sigmas = self._cross_sections()
        at_once = self.open_cross_sections if sigmas.is_plain else None
        totals = ManyTotals(partial(sigmas.at, self), at_once)

        def sigma(kinetic: Array) -> Array:
            values = totals(self.mx * (2 + np.maximum(kinetic, WELL_RESOLVED**2)))
            for index in np.flatnonzero(kinetic < WELL_RESOLVED**2).tolist():
                speed = math.sqrt(kinetic[index])
                values[index] = sigmas.rate(self, speed) / (2 * speed)
            return values

        return thermal_average(sigma, x, poles, self._openings())

    def spectrum_inputs(self, fractions: Mapping[str, float]) -> Hashable:
        """Return nothing: the channels depend on no parameter."""
        return ()

    def partial_widths(self) -> dict[str, float]:
        """Return the mediator's widths and their "total" in MeV; empty with no mediator."""
        return {}

    @adapter
    def cm_energy(self, speed: float = HALO_SPEED) -> float:
        """Return 2 mx (1 + speed^2 / 2)."""
        mx = self.mx
        if not (type(mx) is type(speed) is float and 0 < mx < math.inf and 0 <= speed <= 1):
            mx, speed = as_positive(mx, "MeV", "mx"), as_speed(speed)
        return 2 * mx * (1 + speed * speed / 2)

    def _own_cross_section(self, state: str, e_cm: Quantity) -> Values:
        if _is_many(e_cm):
            return for_each(self._own_cross_sections, as_array(e_cm, "MeV", "e_cm"))[state]
        return self._own_cross_sections(as_energy(e_cm))[state]

    def _own_cross_sections(self, e_cm: float) -> Mapping[str, float]:
        """The cross sections as the class defines them, short of any `..._funcs` override."""
        if is_overridden(self.annihilation_cross_sections):
            return self.annihilation_cross_sections(e_cm)
        if e_cm <= 2 * self.mx:
            return dict.fromkeys(self.open_cross_sections(self.cm_energy()), 0.0)
        return self.open_cross_sections(e_cm)

    def _fractions(self, e_cm: float) -> dict[str, float]:
        if is_overridden(self.annihilation_branching_fractions):
            return self.annihilation_branching_fractions(e_cm)
        return self._cross_sections().shares(self, e_cm)

    def _products_inputs(self, speed: float) -> Hashable:
        sigmas = self._cross_sections()
        if not sigmas.is_usual or type(speed) is not float:
            return super()._products_inputs(speed)
        e_cm, shares = sigmas.rounded_event(self, speed)
        return e_cm, self.fsr, self.spectrum_inputs(shares), *shares, *shares.values()
