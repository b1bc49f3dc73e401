"""The pseudoscalar mediator."""

from collections.abc import Sequence

from hazma_core.support import Array
from hazma_kernels.constants import ELECTRON_MASS
from hazma_mediators import COUPLING_BOUNDS, MASS_BOUNDS, MediatorModel, to_pseudoscalars
from hazma_particles import TwoBodyChannel
from hazma_pseudoscalar._couplings import AxionCouplings
from hazma_pseudoscalar._radiation import LeptonPair
from hazma_pseudoscalar._widths import yukawa_width
from hazma_theory import parameter, parametrized

VALIDITY = (
    "With leptons and photons alone, up to the threshold of taus. With quarks, the neutral pion's "
    "part of the rate to photons is good to 10% up to 300 MeV, and that of the etas to a factor 2; "
    "above 405 MeV three pions, which are left out, take over."
)


@parametrized
class PseudoscalarMediator(AxionCouplings, MediatorModel):
    """A pseudoscalar mediator with free couplings to photons, leptons and light quarks."""

    display_name = "Pseudoscalar mediator"

    mx: float = parameter(100.0, "dark matter mass", "MeV", positive=True, bounds=MASS_BOUNDS)
    mp: float = parameter(
        1000.0, "mediator mass", "MeV", positive=True, bounds=MASS_BOUNDS, symbol="m_P"
    )
    gpxx: float = parameter(
        1.0, "coupling to dark matter", bounds=COUPLING_BOUNDS, symbol=r"g_{P\chi}"
    )
    f: float = parameter(
        1e6, "scale of the other couplings", "MeV", positive=True, bounds=(1, 1e40)
    )

    symbol, spin = "p", 0
    validity = VALIDITY
    _immutable_channels = (TwoBodyChannel, LeptonPair)
    source = "arXiv:1708.00443; arXiv:2012.12272; arXiv:1811.03474"

    @staticmethod
    def list_annihilation_final_states() -> list[str]:
        """Return the names of the final states, open or not."""
        return ["e e", "mu mu", "g g", "p p"]

    @property
    def mediator_mass(self) -> float:
        """The same as `mp`."""
        return self.mp

    def visible_widths(self, mass: float) -> dict[str, float]:
        """Return the widths in MeV to leptons and photons."""
        return self.couplings().widths(mass)

    def dark_width(self, mass: float) -> float:
        """Return the width to dark matter, in MeV."""
        return yukawa_width(self.gpxx, mass, self.mx)

    def pair_cross_section(self, e_cm: float) -> float:
        """Return the cross section for "p p", in MeV^-2."""
        return self.gpxx**4 * to_pseudoscalars(e_cm, self.mx, self.mp)

    def resonances(self) -> Sequence[tuple[float, float]]:
        """Return the mediator's mass and width, and those of the mesons that it mixes with."""
        return [*super().resonances(), *self.couplings().peaks()]

    def scatterers(self) -> list[tuple[float, float]]:
        """Return the electron, and the product of its and the dark matter's squared couplings."""
        return [(ELECTRON_MASS, (self.gpxx * self.c_e * ELECTRON_MASS / self.f) ** 2)]

    def spin_sum(self, fermion_mass: float, t: Array, y: Array) -> Array:
        """Return the spin sum for scattering on a fermion."""
        return 4 * t * t

    def validity_problem(self, e_cm: float | None = None) -> str | None:
        """Object where hadrons would matter, and to a mediator that lasts."""
        problems = [self.couplings().problems(self.mp, e_cm or self.cm_energy())]
        problems += self._problems_of_a_long_life(e_cm)
        return "\n".join(filter(None, problems)) or None
