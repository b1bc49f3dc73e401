"""`Theory`: dark matter that annihilates."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, ClassVar

import numpy as np

from hazma_core._errors import HazmaError
from hazma_core._protocols.process import Process
from hazma_core._speeds import Maxwellian, as_speed
from hazma_core._types import Quantity, Values
from hazma_core._units import as_array, as_positive
from hazma_core.constants import HALO_SPEED
from hazma_evaluation import point_of, warn_of
from hazma_evaluation._overrides import adapter, is_overridden
from hazma_theory._adapters import (
    cross_sections_from,
    for_each,
    threshold_of,
)
from hazma_theory._annihilation_point import AnnihilationPoint
from hazma_theory._at_an_energy import SpectraAtAnEnergy
from hazma_theory._base import as_energy
from hazma_theory._rates import with_total


def _is_many(e_cm: Quantity) -> bool:
    return type(e_cm) is not float and (isinstance(e_cm, list | tuple) or np.ndim(e_cm) > 0)


class Theory(SpectraAtAnEnergy):
    """Base class of annihilating dark matter. Energies are in MeV, spectra in 1/MeV.

    A subclass sets `mx` and gives `open_cross_sections`. Spectra then come from the channels.

    The paper's ways work too: a subclass may give `annihilation_cross_section_funcs` or
    `annihilation_cross_sections`, and its own `spectrum_funcs`, `gamma_ray_lines`,
    `positron_spectrum_funcs` or `positron_lines`.

    >>> from hazma_theory import Theory
    >>> class ToPhotons(Theory):
    ...     mx = 10.0
    ...
    ...     def open_cross_sections(self, e_cm):
    ...         return {"g g": 1e-15}  # In MeV^-2.
    >>> round(ToPhotons().products("photon").number(), 3)
    2.0
    """

    process: ClassVar[str | Process] = "annihilation"
    _by_state: ClassVar[type[dict[str, Any]]] = dict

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
            energies = as_array(e_cm, "MeV", "e_cm")
            return self._by_state(for_each(self.annihilation_branching_fractions, energies))
        return self._by_state(AnnihilationPoint(self).sigmas.shares(as_energy(e_cm)))

    @adapter
    def sigma_v(self, speed: float = HALO_SPEED) -> float:
        """Return sigma v_rel in cm^3/s, with each particle moving at `speed` (v_rel is twice it).

        A `Maxwellian` gives the average. At speeds that e_cm cannot resolve, the rate follows the
        power law that it has just above.
        """
        speed, point = as_speed(speed), AnnihilationPoint(self)
        self._warn_if_doubtful(self.cm_energy(speed))
        if isinstance(speed, Maxwellian):
            warn_of(point.problem_at_speed(speed))
        return point.sigma_v(speed)

    @adapter
    def problem_at_speed(self, speed: float) -> str | None:
        """Object if most of an average comes from speeds that a real halo does not have."""
        return AnnihilationPoint(self).problem_of_the_tail(speed)

    def _event(self, speed: float) -> tuple[float, dict[str, float] | None]:
        if not isinstance(speed, Maxwellian):
            return self.cm_energy(speed), None
        e_cm, fractions = AnnihilationPoint(self).shares(speed)
        return e_cm, dict(fractions)

    def resonances(self) -> Sequence[tuple[float, float]]:
        """Return (mass, width) of each s-channel pole, to guide the thermal average."""
        return ()

    def thresholds(self) -> Sequence[float]:
        """Return the energies at which final states open, to guide the thermal average."""
        return [threshold_of(state) for state in self.list_annihilation_final_states()]

    def thermal_cross_section(self, x: Quantity) -> Values:
        """Return the thermal average of sigma v in MeV^-2, at x = mx / T (one or many)."""
        return AnnihilationPoint(self).thermal_average(x)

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

    def _cross_section_function(self) -> Callable[[Any], dict[str, Any]]:
        """Return `open_cross_sections`, with whatever no energy changes worked out once."""
        return self.open_cross_sections

    def _total_function(self, without: str) -> Callable[[Any], Any] | None:
        """Return the total cross section at one energy or many, if it has a shorter way."""
        return None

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
        return self.annihilation_branching_fractions(e_cm)


point_of.register(Theory, AnnihilationPoint)
