"""`SterileNeutrino`."""

import math
import re
from typing import ClassVar

from hazma_core import SpectrumChannel
from hazma_core.support import one_of
from hazma_mediators import MASS_BOUNDS
from hazma_sterile._channel import WeakDecay
from hazma_sterile._modes import NEUTRINOS, leptonic_modes, widths
from hazma_theory import Parameter, TheoryDec, parameter, parametrized

_HEAVIEST = 500.0  # MeV
# In MeV: the least mass that our X-ray searches reach, and the gap between them and SPI.
_LIGHTEST_SEARCHED, _UNSEARCHED = 1.4e-3, (0.05, 0.06)


class _Rates(dict[str, float]):
    """It also answers to hazma 2.x's name for the photon, as in "ve a"."""

    def __missing__(self, state: str) -> float:
        if not state.endswith(" a"):
            raise KeyError(state)
        return self[state.removesuffix("a") + "g"]


@parametrized
class SterileNeutrino(TheoryDec):
    """A Majorana fermion that mixes with the neutrino of one flavour, and decays."""

    display_name = "Sterile neutrino"

    mx: float = parameter(10.0, "mass", "MeV", positive=True, bounds=MASS_BOUNDS, symbol="m_N")
    theta: float = parameter(
        1e-14, "mixing angle", bounds=(-math.pi / 2, math.pi / 2), symbol=r"\theta"
    )
    flavor: str = parameter("e", "the flavour that it mixes with", choices=tuple(NEUTRINOS))

    self_conjugate, mass_range = True, (0.06, _HEAVIEST)
    convention = "the widths go as sin^2 theta; X-ray papers quote sin^2 2theta = 4 sin^2 theta"
    validity = (
        "From 1 keV to 500 MeV. A pair of leptons' radiation is good to 4% up to a photon energy "
        "of 0.2 mx, and 18% at 0.43 mx; that of unlike charges is an estimate."
    )
    source = "arXiv:1805.08567; arXiv:2007.03701; Pal and Wolfenstein 1982"
    variables: ClassVar = {
        "sin2_theta": {"theta": "asin(sqrt(sin2_theta))"},
        "sin2_2theta": {"theta": "asin(sqrt(sin2_2theta))/2"},
    }
    helpers: ClassVar = {
        "sin2_theta": Parameter(1e-24, "the mixing", bounds=(0, 1), symbol=r"\sin^2\theta"),
        "sin2_2theta": Parameter(1e-24, "the mixing", bounds=(0, 1), symbol=r"\sin^2 2\theta"),
    }

    def decay_widths(self) -> dict[str, float]:
        """Return the widths and their "total", in MeV. Each includes its conjugate mode."""
        self._require_masses()
        mixing = math.sin(self.theta) ** 2
        found = {state: mixing * width for state, width in widths(self.mx, self.flavor).items()}
        return _Rates(found, total=sum(found.values()))

    def decay_width(self, final_states: str) -> float:
        """Return the width in MeV of one final state."""
        widths = self.decay_widths()
        return widths[one_of("final state", re.sub(" a$", " g", final_states), widths)]

    def decay_branching_fractions(self) -> dict[str, float]:
        """Return each final state's share."""
        return _Rates(super().decay_branching_fractions())

    def channel_for(self, final_state: str) -> SpectrumChannel:
        """Return a final state's channel, with the weak interaction's matrix element."""
        if mode := leptonic_modes(self.flavor).get(final_state):
            return WeakDecay(mode)
        return super().channel_for(final_state)

    def validity_problem(self, e_cm: float | None = None) -> str | None:
        """Object to masses at which other decays, or other telescopes, matter more."""
        if self.mx > _HEAVIEST:
            return (
                f"Above {_HEAVIEST:g} MeV, a sterile neutrino's decays to several pions and to "
                "heavier mesons matter, and they are left out."
            )
        if self.mx < _LIGHTEST_SEARCHED or _UNSEARCHED[0] < self.mx < _UNSEARCHED[1]:
            return (
                "Below 1.4 keV and from 50 to 60 keV, searches for a sterile neutrino's line with "
                "X-ray telescopes are far stronger than any limit here, and they are not included."
            )
        return None
