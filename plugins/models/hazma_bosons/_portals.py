"""The dark photon and the dark Higgs as the dark matter. Each decays as the mediator does."""

import math
from typing import ClassVar

from hazma_bosons._three_photons import ThreePhotons, three_photon_width
from hazma_core import SpectrumChannel
from hazma_hadrons import HadronicMediator
from hazma_kernels.constants import ALPHA, CHARGED_PION_MASS, ELECTRON_MASS, HIGGS_VEV, MUON_MASS
from hazma_mediators import COUPLING_BOUNDS, MASS_BOUNDS
from hazma_pseudoscalar import triangle
from hazma_scalar import DarkHiggs
from hazma_theory import Absorption, TheoryDec, parameter, parametrized
from hazma_vector import KineticMixingGeV

_THREE_PHOTONS = "g g g"
_HEAVY_LOOPS = -22 / 27  # W, c, b, t and tau, and light hadrons (Leutwyler and Shifman 1989).
_NEGLIGIBLE = 1e-3


class _Portal(TheoryDec):
    _mix = staticmethod(HadronicMediator._mix)
    _mix_for_probes = staticmethod(HadronicMediator._mix_for_probes)
    _any_mediator: ClassVar[HadronicMediator]  # Its channels depend on no parameter.

    def _mediator(self) -> HadronicMediator:
        """A model whose mediator is this particle, with no coupling to anything dark."""
        raise NotImplementedError

    def _own_widths(self) -> dict[str, float]:
        """Those that replace the mediator's, or add to them."""
        raise NotImplementedError

    def decay_widths(self) -> dict[str, float]:
        """Return the widths and their "total", in MeV."""
        widths = self._mediator().visible_widths(self.mx) | self._own_widths()
        widths.pop("pi0 v", None)
        return widths | {"total": sum(widths.values())}

    def channel_for(self, final_state: str) -> SpectrumChannel:
        """Return a final state's channel."""
        if final_state == _THREE_PHOTONS:
            return ThreePhotons()
        return self._any_mediator.channel(final_state)


@parametrized
class DecayingDarkPhoton(_Portal):
    """A dark photon that decays: to three photons, or above 1.022 MeV to charged particles."""

    display_name = "Dark photon dark matter"

    mx: float = parameter(0.5, "mass", "MeV", positive=True, bounds=MASS_BOUNDS, symbol="m_V")
    eps: float = parameter(1e-16, "kinetic mixing", bounds=COUPLING_BOUNDS, symbol=r"\epsilon")

    mass_range, fsr, _any_mediator = (0.03, 100.0), KineticMixingGeV.fsr, KineticMixingGeV()
    validity = "Up to 2000 MeV. The hadronic width is within 3% of the measured one to 1800 MeV."
    source = "arXiv:0807.3279; arXiv:1705.00619; arXiv:1801.04847"

    def _mediator(self) -> HadronicMediator:
        return KineticMixingGeV(self.mx, self.mx, 0.0, self.eps)

    def _own_widths(self) -> dict[str, float]:
        return {_THREE_PHOTONS: self.eps**2 * three_photon_width(self.mx)}

    def absorption(self) -> Absorption | None:
        """Return how atoms absorb it."""
        return Absorption(eps=self.eps)

    def validity_problem(self, e_cm: float | None = None) -> str | None:
        """Object beyond the hadronic data."""
        is_beyond = self.mx > KineticMixingGeV.hadronic_reach
        return KineticMixingGeV.beyond_reach if is_beyond else None


def _lepton_loop(lepton_mass: float, mass: float) -> complex:
    tau = (2 * lepton_mass / mass) ** 2
    return 4 / 3 + 14 / (45 * tau) if tau > 1e4 else 2 * (tau + (1 - tau) * triangle(tau))


@parametrized
class DecayingDarkHiggs(_Portal):
    """A scalar that mixes with the Higgs boson, and decays."""

    display_name = "Dark Higgs dark matter"

    mx: float = parameter(0.5, "mass", "MeV", positive=True, bounds=MASS_BOUNDS, symbol="m_S")
    stheta: float = parameter(
        1e-16, "sine of the mixing angle", bounds=(-1, 1), symbol=r"\sin\theta"
    )

    mass_range, fsr, _any_mediator = (0.03, 1000.0), DarkHiggs.fsr, DarkHiggs()
    validity = f"The rate to photons holds well below two pions. {DarkHiggs.validity}"
    source = "arXiv:1907.11846; Leutwyler and Shifman 1989; arXiv:1809.01876"

    def _mediator(self) -> HadronicMediator:
        return DarkHiggs(self.mx, self.mx, 0.0, self.stheta)

    def _own_widths(self) -> dict[str, float]:
        loops = _HEAVY_LOOPS + sum(_lepton_loop(one, self.mx) for one in (ELECTRON_MASS, MUON_MASS))
        vertex = ALPHA * self.stheta * abs(loops) / HIGGS_VEV
        return {"g g": vertex**2 * self.mx**3 / (256 * math.pi**3)}

    def validity_problem(self, e_cm: float | None = None) -> str | None:
        """Object where photons matter near the pions' threshold, and to estimated hadrons."""
        if self.mx > DarkHiggs.hadronic_reach:
            return DarkHiggs.beyond_reach
        if self.mx > CHARGED_PION_MASS and self.decay_branching_fractions()["g g"] > _NEGLIGIBLE:
            return (
                "The rate to two photons takes the loops of hadrons as constant, which holds only "
                "well below the threshold of two pions."
            )
        return None
