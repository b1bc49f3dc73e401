"""Scalar mediators with hadronic rates from dispersion relations, up to 2 GeV."""

from hazma_hadrons import HadronicMediator, scalar_widths
from hazma_kernels.constants import HIGGS_VEV
from hazma_scalar._mediator import ScalarMediator
from hazma_scalar._mixing import MixesWithTheHiggs
from hazma_theory import derived, parameter, parametrized


@parametrized
class ScalarMediatorGeV(HadronicMediator, ScalarMediator):
    """A scalar mediator with free couplings, and hadronic rates up to 2 GeV."""

    display_name = "Scalar mediator"

    hadronic_peaks = ((985.0, 35.0),)
    hadronic_reach = 1100.0  # MeV
    beyond_reach = (
        "A scalar's hadronic rates above 1100 MeV are an estimate, good to a factor of about 3. "
        "Their bumps and dips are not predictions."
    )
    validity = (
        "The hadronic width is good to a factor, up or down, of 1.2 below 700 MeV (1.35 with "
        "quarks only), 1.5 to 950 MeV, and 3 to 2000 MeV, where one channel can be off by 10. "
        "Above 1100 MeV it is an estimate. A limit on a coupling, and a relic density, carry that "
        "whole band."
    )
    source = "arXiv:1907.11846; Nucl. Phys. B343, 341; arXiv:1809.01876; arXiv:2407.13587"

    @staticmethod
    def list_annihilation_final_states() -> list[str]:
        """Return the names of the final states, open or not."""
        return ["mu mu", "e e", "g g", *scalar_widths(0.0, 0.0, 0.0), "s s"]

    def visible_widths(self, mass: float) -> dict[str, float]:
        """Return the widths in MeV to leptons, photons and hadrons."""
        hadrons = scalar_widths(mass, self.gsff / HIGGS_VEV, self.gsGG / self.lam)
        return super().visible_widths(mass) | hadrons

    @property
    def dark_coupling(self) -> float:
        """The same as `gsxx`."""
        return self.gsxx


@parametrized
class DarkHiggs(MixesWithTheHiggs, ScalarMediatorGeV):
    """A scalar that mixes with the Higgs boson, with hadronic rates up to 2 GeV."""

    display_name = "Dark Higgs"

    stheta: float = parameter(
        1e-3, "sine of the mixing angle", bounds=(-1, 1), symbol=r"\sin\theta"
    )

    gsff = derived(lambda self: self.stheta)
    gsGG = derived(lambda self: self.stheta)  # The low-energy theorem.
    gsFF = derived(lambda self: -5 / 6 * self.stheta)
    lam = derived(lambda self: HIGGS_VEV)
