"""The paper's methods for the spectra of an annihilation, each at a centre-of-mass energy."""

from typing import TYPE_CHECKING

from hazma_core._spectra.spectrum import Spectrum
from hazma_core._types import OfEnergy, Quantity, Values
from hazma_evaluation._overrides import adapter
from hazma_theory._adapters import Functions, Lines
from hazma_theory._base import TheoryBase, as_energy

if TYPE_CHECKING:
    from scipy.interpolate import InterpolatedUnivariateSpline


class SpectraAtAnEnergy(TheoryBase):
    """The half of `Theory` that gives spectra. Energies are in MeV, and spectra in 1/MeV."""

    def list_annihilation_final_states(self) -> list[str]:
        """Return the names of the final states, open or not."""
        raise NotImplementedError

    def spectrum(self, particle: str, e_cm: Quantity) -> Spectrum:
        """As `products`, at a given centre-of-mass energy."""
        return self._spectrum(particle, as_energy(e_cm))

    @adapter
    def spectrum_funcs(self) -> Functions:
        """Return each final state's photon continuum, f(energies, e_cm), unweighted."""
        return self._channel_functions("photon", self.list_annihilation_final_states())

    def spectrum_functions(self) -> Functions:
        """Another name for `spectrum_funcs`."""
        return self.spectrum_funcs()

    def spectra(self, e_gams: Quantity, e_cm: Quantity) -> dict[str, Values]:
        """Return each photon continuum times its branching fraction, and their "total"."""
        return self._tabulate("photon", e_gams, as_energy(e_cm))

    def total_spectrum(self, e_gams: Quantity, e_cm: Quantity) -> Values:
        """Return the photon continuum of one annihilation."""
        return self._spectrum("photon", as_energy(e_cm))(e_gams)

    @adapter
    def gamma_ray_lines(self, e_cm: Quantity) -> Lines:
        """Return each line's "energy" and its final state's branching fraction, "bf".

        An event has two photons in the line "g g" and one in any other, unless the line
        states its "multiplicity".
        """
        return self._channel_lines("photon", as_energy(e_cm))

    def total_conv_spectrum_fn(
        self,
        e_gam_min: Quantity,
        e_gam_max: Quantity,
        e_cm: Quantity,
        energy_res: OfEnergy,
        n_pts: int = 1000,
    ) -> "InterpolatedUnivariateSpline":
        """Return a spline of the photons, lines too, smeared by the resolution sigma/E."""
        spectrum = self.spectrum("photon", e_cm)
        return self._smeared(spectrum, e_gam_min, e_gam_max, energy_res, n_pts)

    @adapter
    def positron_spectrum_funcs(self) -> Functions:
        """As `spectrum_funcs`, for positrons."""
        return self._channel_functions("positron", self.list_annihilation_final_states())

    def positron_spectra(self, e_ps: Quantity, e_cm: Quantity) -> dict[str, Values]:
        """As `spectra`, for positrons, in total energy."""
        return self._tabulate("positron", e_ps, as_energy(e_cm))

    def total_positron_spectrum(self, e_ps: Quantity, e_cm: Quantity) -> Values:
        """Return the positron continuum of one annihilation."""
        return self._spectrum("positron", as_energy(e_cm))(e_ps)

    @adapter
    def positron_lines(self, e_cm: Quantity) -> Lines:
        """As `gamma_ray_lines`, for positrons."""
        return self._channel_lines("positron", as_energy(e_cm))

    def total_conv_positron_spectrum_fn(
        self,
        e_p_min: Quantity,
        e_p_max: Quantity,
        e_cm: Quantity,
        energy_res: OfEnergy,
        n_pts: int = 1000,
    ) -> "InterpolatedUnivariateSpline":
        """As `total_conv_spectrum_fn`, for positrons."""
        return self._smeared(self.spectrum("positron", e_cm), e_p_min, e_p_max, energy_res, n_pts)

    def _event_energy(self, e_cm: Quantity | None) -> float:
        return as_energy(e_cm)

    def _energy_arguments(self, e_cm: float) -> tuple[float, ...]:
        return (e_cm,)
