"""An axion-like particle that decays."""

import math
from typing import ClassVar

from hazma_core import SpectrumChannel
from hazma_kernels.constants import ALPHA, ELECTRON_MASS
from hazma_mediators import MASS_BOUNDS
from hazma_pseudoscalar import AxionCouplings, PseudoscalarMediator
from hazma_theory import Absorption, Parameter, TheoryDec, parameter, parametrized


@parametrized
class DecayingAlp(AxionCouplings, TheoryDec):
    """An axion-like particle that decays to photons and leptons."""

    display_name = "Axion-like dark matter"

    mx: float = parameter(1.0, "mass", "MeV", positive=True, bounds=MASS_BOUNDS, symbol="m_a")
    f: float = parameter(1e19, "scale of the couplings", "MeV", positive=True, bounds=(1, 1e40))

    mass_range = 0.01, 400.0
    validity, source = PseudoscalarMediator.validity, PseudoscalarMediator.source
    variables: ClassVar = {
        "g_agg": {"c_gamma": "1", "f": f"{1e3 * ALPHA / math.pi:.10g}/g_agg"},
        "g_aee": {"c_gamma": "0", "c_e": "1", "f": f"{ELECTRON_MASS:.10g}/g_aee"},
    }
    helpers: ClassVar = {
        "g_agg": Parameter(1e-18, "coupling to photons", "GeV-1", symbol=r"g_{a\gamma\gamma}"),
        "g_aee": Parameter(1e-19, "coupling to electrons alone", symbol="g_{aee}"),
    }

    def decay_widths(self) -> dict[str, float]:
        """Return the widths and their "total", in MeV."""
        widths = self.couplings().widths(self.mx)
        return widths | {"total": sum(widths.values())}

    def absorption(self) -> Absorption | None:
        """Return how atoms absorb it."""
        return Absorption(g_aee=self.c_e * ELECTRON_MASS / self.f)

    def channel_for(self, final_state: str) -> SpectrumChannel:
        """Return a final state's channel, with a pseudoscalar's radiation."""
        return self.channel(final_state)

    def validity_problem(self, e_cm: float | None = None) -> str | None:
        """Object where hadrons would matter."""
        return self.couplings().problems(self.mx, self.mx)
