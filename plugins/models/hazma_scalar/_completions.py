"""Two ultraviolet completions, which fix the scalar's couplings."""

from typing import Any

from hazma_kernels.constants import HIGGS_VEV
from hazma_mediators import COUPLING_BOUNDS, MASS_BOUNDS
from hazma_scalar._mediator import ScalarMediator
from hazma_scalar._mixing import MixesWithTheHiggs
from hazma_theory import derived, parameter, parametrized

# The paper's gluon coupling is three times that of the low-energy theorem.
_GLUON_MATCHING = {"paper": 1.0, "theorem": 1 / 3}


def _matching() -> Any:
    meaning = "gluon coupling: the paper's, or the low-energy theorem's (a third of it)"
    return parameter("paper", meaning, choices=tuple(_GLUON_MATCHING), kw_only=True)


@parametrized
class HiggsPortal(MixesWithTheHiggs, ScalarMediator):
    """A scalar mediator that mixes with the Higgs boson."""

    display_name = "Higgs portal"

    stheta: float = parameter(
        1e-3, "sine of the mixing angle", bounds=(-1, 1), symbol=r"\sin\theta"
    )
    matching: str = _matching()

    successor = "dark-higgs"

    gsff = derived(lambda self: self.stheta)
    gsGG = derived(lambda self: 3 * self.stheta * _GLUON_MATCHING[self.matching])
    gsFF = derived(lambda self: -5 / 6 * self.stheta)
    lam = derived(lambda self: HIGGS_VEV)


@parametrized
class HeavyQuark(ScalarMediator):
    """A scalar mediator that reaches gluons and photons through a heavy quark."""

    display_name = "Heavy-quark portal"

    gsQ: float = parameter(
        1.0, "coupling to the heavy quark", bounds=COUPLING_BOUNDS, symbol="g_{SQ}"
    )
    mQ: float = parameter(
        1e6, "heavy quark mass", "MeV", positive=True, bounds=MASS_BOUNDS, symbol="m_Q"
    )
    QQ: float = parameter(1.0, "heavy quark charge", bounds=COUPLING_BOUNDS, symbol="Q_Q")
    matching: str = _matching()

    gsff = derived(lambda self: 0.0)
    gsGG = derived(lambda self: self.gsQ * _GLUON_MATCHING[self.matching])
    gsFF = derived(lambda self: 2 * self.QQ**2 * self.gsQ)
    lam = derived(lambda self: self.mQ)
