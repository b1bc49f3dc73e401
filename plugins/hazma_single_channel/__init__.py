"""Dark matter that annihilates or decays into one final state."""

from functools import partial
from typing import Any

import numpy as np

from hazma_core import FSR_CHOICES, Theory, TheoryDec, hookimpl, lookup, parameter, parametrized
from hazma_mediators import MASS_BOUNDS

__all__ = ["SingleChannelAnn", "SingleChannelDec"]


@parametrized
class _SingleChannel:
    mx: float = parameter(100.0, "dark matter mass", "MeV", positive=True, bounds=MASS_BOUNDS)
    fs: str = parameter(
        "e e", "final state: a channel, or any list of particles", check=partial(lookup, "channel")
    )
    fsr: str = parameter(
        "altarelli-parisi", "final-state radiation", choices=FSR_CHOICES, kw_only=True
    )

    validity: Any = "Any mass. Three or more particles follow phase space and radiate collinearly."
    source: Any = "arXiv:1907.11846"

    def __attrs_post_init__(self) -> None:
        """Do nothing. It is here for subclasses to extend."""

    def _if_open(self, rate: float, e_cm: float) -> dict[str, float]:
        return {self.fs: rate if e_cm >= lookup("channel", self.fs).threshold else 0.0}


@parametrized
class SingleChannelAnn(_SingleChannel, Theory):
    """Annihilation into one final state, with a constant cross section."""

    sigma: float = parameter(
        1e-12, "cross section (not sigma v)", "MeV-2", bounds=(0, np.inf), symbol=r"\sigma"
    )
    self_conjugate: bool = parameter(False, "whether it is its own antiparticle", kw_only=True)

    def open_cross_sections(self, e_cm: float) -> dict[str, float]:
        """Return `sigma` if the final state is open."""
        return self._if_open(self.sigma, e_cm)


@parametrized
class SingleChannelDec(_SingleChannel, TheoryDec):
    """Decay into one final state."""

    width: float = parameter(1e-48, "decay width", "MeV", bounds=(0, np.inf), symbol=r"\Gamma")

    def decay_widths(self) -> dict[str, float]:
        """Return `width` if the final state is open, and the same as "total"."""
        widths = self._if_open(self.width, self.mx)
        return widths | {"total": widths[self.fs]}


@hookimpl
def hazma_models() -> dict[str, type]:
    """Register the models."""
    return {"single-channel-ann": SingleChannelAnn, "single-channel-dec": SingleChannelDec}
