"""Dark matter that annihilates or decays into one final state."""

from typing import Any

import numpy as np

from hazma_core import FSR_CHOICES, InputError, UnknownNameError, hookimpl, lookup
from hazma_core.constants import SIGMA_V_TO_CM3_PER_S
from hazma_mediators import MASS_BOUNDS
from hazma_particles import can_have_charge, particle_named
from hazma_theory import Theory, TheoryDec, parameter, parametrized

__all__ = ["SingleChannelAnn", "SingleChannelDec"]


def _check_state(name: str) -> None:
    lookup("channel", name)
    try:
        members = [particle_named(word) for word in name.split()]
    except UnknownNameError:  # A channel that is no list of particles.
        return
    if not can_have_charge(members, 0):
        raise InputError(f"The final state {name!r} breaks charge: dark matter is neutral.")


@parametrized
class _SingleChannel:
    mx: float = parameter(100.0, "dark matter mass", "MeV", positive=True, bounds=MASS_BOUNDS)
    fs: str = parameter(
        "e e", "final state: a channel, or any list of particles", check=_check_state
    )
    fsr: str = parameter(
        "altarelli-parisi", "final-state radiation", choices=FSR_CHOICES, kw_only=True
    )

    validity: Any = "Any mass. Three or more particles follow phase space and radiate collinearly."
    source: Any = "arXiv:1907.11846"

    def __attrs_post_init__(self) -> None:
        """Do nothing. It is here for subclasses to extend."""

    def _masses_above(self, lightest: float) -> tuple[float, float]:
        return (1.0, 250.0) if lightest < 250 else (lightest * 1.001, max(1000.0, 2 * lightest))

    def _if_open(self, rate: float, e_cm: float) -> dict[str, float]:
        return {self.fs: rate if e_cm >= lookup("channel", self.fs).threshold else 0.0}


@parametrized
class SingleChannelAnn(_SingleChannel, Theory):
    """Annihilation into one final state, with a constant cross section or a constant sigma v."""

    display_name = "Annihilation"

    sigma: float = parameter(
        1e-12, "cross section (not sigma v)", "MeV-2", bounds=(0, np.inf), symbol=r"\sigma"
    )
    self_conjugate: bool = parameter(False, "whether it is its own antiparticle", kw_only=True)
    sigmav: float = parameter(
        0.0,
        "a constant sigma v (an s-wave) in place of sigma; 0 keeps sigma",
        "cm3/s",
        bounds=(0, np.inf),
        kw_only=True,
        symbol=r"\langle\sigma v\rangle",
    )

    @property
    def mass_range(self) -> tuple[float, float]:
        """The usual masses, or heavier ones if the final state is closed at all of those."""
        return self._masses_above(lookup("channel", self.fs).threshold / 2)

    def open_cross_sections(self, e_cm: float) -> dict[str, float]:
        """Return `sigma`, or `sigmav` over the relative speed, if the final state is open."""
        if not self.sigmav:
            return self._if_open(self.sigma, e_cm)
        relative_speed = 2 * np.sqrt((e_cm - 2 * self.mx) / self.mx)
        return self._if_open(self.sigmav / SIGMA_V_TO_CM3_PER_S / relative_speed, e_cm)


@parametrized
class SingleChannelDec(_SingleChannel, TheoryDec):
    """Decay into one final state."""

    display_name = "Decay"

    width: float = parameter(1e-48, "decay width", "MeV", bounds=(0, np.inf), symbol=r"\Gamma")

    @property
    def mass_range(self) -> tuple[float, float]:
        """The usual masses, or heavier ones if the final state is closed at all of those."""
        return self._masses_above(lookup("channel", self.fs).threshold)

    def decay_widths(self) -> dict[str, float]:
        """Return `width` if the final state is open, and the same as "total"."""
        widths = self._if_open(self.width, self.mx)
        return widths | {"total": widths[self.fs]}


@hookimpl
def hazma_models() -> dict[str, type]:
    """Register the models."""
    return {"single-channel-ann": SingleChannelAnn, "single-channel-dec": SingleChannelDec}
