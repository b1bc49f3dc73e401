"""`TheoryDec`: dark matter that decays."""

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, ClassVar

from hazma_core._errors import HazmaError, InputError
from hazma_core._protocols.process import Process
from hazma_core._types import OfEnergy, Quantity, Values
from hazma_core._units import as_positive
from hazma_core.constants import HALO_SPEED, HBAR
from hazma_evaluation._overrides import adapter
from hazma_theory._adapters import Functions, Lines, threshold_of
from hazma_theory._base import TheoryBase
from hazma_theory._rates import fractions_of, with_total

if TYPE_CHECKING:
    from scipy.interpolate import InterpolatedUnivariateSpline

_AGE = 4.35e17  # Of the universe, in s.


class TheoryDec(TheoryBase):
    """Base class of decaying dark matter: `Theory` without `e_cm`. Its limits are in 1/s.

    A subclass sets `mx` and gives `decay_widths`, keyed by registered final states.
    """

    process: ClassVar[str | Process] = "decay"

    def decay_widths(self) -> Mapping[str, float]:
        """Return the width of each final state in MeV. A "total" may be among them."""
        raise HazmaError(f"{type(self).__name__} must define decay_widths.")

    def list_decay_final_states(self) -> list[str]:
        """Return the names of the final states, open or not."""
        return [state for state in self.decay_widths() if state != "total"]

    def decay_branching_fractions(self) -> dict[str, float]:
        """Return each final state's share; all zero if none is open."""
        return fractions_of(self._open_widths())

    def decay_rate(self) -> float:
        """Return one over the lifetime, in 1/s."""
        return self._open_widths()["total"] / HBAR

    def problem_at_rate(self, rate: float) -> str | None:
        """Object to a limit, in 1/s, that the dark matter could not survive to meet."""
        if self.process != "decay" or not 1 / _AGE < rate < math.inf:
            return None
        return (
            "At the limit, the lifetime is less than the age of the universe, so the dark matter "
            "would be gone by now. Its survival is the stronger bound."
        )

    def cm_energy(self, speed: float = HALO_SPEED) -> float:
        """Return mx: the decay is seen at rest."""
        return as_positive(self.mx, "MeV", "mx")

    @adapter
    def spectrum_funcs(self) -> Functions:
        """Return each final state's photon continuum, f(energies), unweighted."""
        return self._channel_functions("photon", self.list_decay_final_states())

    def spectra(self, e_gams: Quantity) -> dict[str, Values]:
        """Return each photon continuum times its branching fraction, and their "total"."""
        return self._tabulate("photon", e_gams, self.cm_energy())

    def total_spectrum(self, e_gams: Quantity) -> Values:
        """Return the photon continuum of one decay."""
        return self.products("photon")(e_gams)

    @adapter
    def gamma_ray_lines(self) -> Lines:
        """See `Theory.gamma_ray_lines`."""
        return self._channel_lines("photon", self.cm_energy())

    def total_conv_spectrum_fn(
        self, e_gam_min: Quantity, e_gam_max: Quantity, energy_res: OfEnergy, n_pts: int = 1000
    ) -> "InterpolatedUnivariateSpline":
        """Return a spline of the photons, lines too, smeared by the resolution sigma/E."""
        return self._smeared(self.products("photon"), e_gam_min, e_gam_max, energy_res, n_pts)

    @adapter
    def positron_spectrum_funcs(self) -> Functions:
        """As `spectrum_funcs`, for positrons."""
        return self._channel_functions("positron", self.list_decay_final_states())

    def positron_spectra(self, e_ps: Quantity) -> dict[str, Values]:
        """As `spectra`, for positrons, in total energy."""
        return self._tabulate("positron", e_ps, self.cm_energy())

    def total_positron_spectrum(self, e_ps: Quantity) -> Values:
        """Return the positron continuum of one decay."""
        return self.products("positron")(e_ps)

    @adapter
    def positron_lines(self) -> Lines:
        """As `gamma_ray_lines`, for positrons."""
        return self._channel_lines("positron", self.cm_energy())

    def total_conv_positron_spectrum_fn(
        self, e_p_min: Quantity, e_p_max: Quantity, energy_res: OfEnergy, n_pts: int = 1000
    ) -> "InterpolatedUnivariateSpline":
        """As `total_conv_spectrum_fn`, for positrons."""
        return self._smeared(self.products("positron"), e_p_min, e_p_max, energy_res, n_pts)

    def _open_widths(self) -> dict[str, float]:
        self._require_masses()
        given = self.decay_widths()
        if not hasattr(given, "items"):
            raise InputError(
                f"decay_widths must return a width for each final state, as in {{'g g': width}}, "
                f"not {given!r:.60}."
            )
        widths = dict(given.items())
        widths.pop("total", None)
        closed = [
            state for state, width in widths.items() if width and self.mx < threshold_of(state)
        ]
        return with_total(widths | dict.fromkeys(closed, 0.0), "width")

    def _fractions(self, e_cm: float) -> dict[str, float]:
        return self.decay_branching_fractions()

    def _event_energy(self, e_cm: Quantity | None) -> float:
        return self.mx

    def _energy_arguments(self, e_cm: float) -> tuple[float, ...]:
        return ()
