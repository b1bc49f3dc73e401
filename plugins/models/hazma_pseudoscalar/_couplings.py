"""`AxionCouplings`: the parameters that every pseudoscalar shares."""

from typing import Any

from hazma_core import SpectrumChannel
from hazma_mediators import COUPLING_BOUNDS
from hazma_pseudoscalar._radiation import channel_of
from hazma_pseudoscalar._widths import Couplings
from hazma_theory import parameter, parametrized


def _coefficient(default: float, partner: str, subscript: str) -> Any:
    meaning, symbol = f"coupling to {partner}, times f", f"c_{subscript}"
    return parameter(default, meaning, bounds=COUPLING_BOUNDS, symbol=symbol, kw_only=True)


@parametrized
class AxionCouplings:
    """A mixin for a model that also has the scale `f`, in MeV. It has no coupling to gluons.

    A fermion couples as c (d_mu a / 2 f) times its axial current, and the photon as
    c_gamma (alpha / 4 pi f) a F F~.
    """

    c_gamma: float = _coefficient(1.0, "photons", r"\gamma")
    c_e: float = _coefficient(0.0, "electrons", "e")
    c_mu: float = _coefficient(0.0, "muons", r"\mu")
    c_u: float = _coefficient(0.0, "up quarks", "u")
    c_d: float = _coefficient(0.0, "down quarks", "d")
    c_s: float = _coefficient(0.0, "strange quarks", "s")

    def couplings(self: Any) -> Couplings:
        """Return each coefficient over f. They give `widths(mass)` and `problems(mass, energy)`."""
        coefficients = self.c_gamma, self.c_e, self.c_mu, self.c_u, self.c_d, self.c_s
        return Couplings(*(coefficient / self.f for coefficient in coefficients))

    def channel(self, final_state: str) -> SpectrumChannel:
        """Return a final state's channel, with a pseudoscalar's radiation."""
        return channel_of(final_state, 0.0)
