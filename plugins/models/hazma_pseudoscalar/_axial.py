"""The axial mediator. Its propagator has a part of spin 0, with no pole, beside that of spin 1."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from hazma_core import SpectrumChannel
from hazma_core.support import Array
from hazma_kernels import pair_speed
from hazma_kernels.constants import ELECTRON_MASS, MUON_MASS
from hazma_mediators import COUPLING_BOUNDS, MASS_BOUNDS, MediatorModel, to_axial_vectors
from hazma_particles import TwoBodyChannel
from hazma_pseudoscalar._mediator import VALIDITY
from hazma_pseudoscalar._radiation import LeptonPair, channel_of
from hazma_pseudoscalar._widths import LEPTONS, Couplings, yukawa_width
from hazma_theory import parameter, parametrized, rounded

_NOT_UNITARY = (
    "2 mx gaxx / ma is above sqrt(2 pi), so the longitudinal mediator's coupling breaks unitarity."
)


def _coupling(default: float, partner: str, subscript: str) -> Any:
    meaning, symbol = f"coupling to {partner}", f"g_{{A{subscript}}}"
    return parameter(default, meaning, bounds=COUPLING_BOUNDS, symbol=symbol)


def _transverse_width(coupling: float, mass: float, fermion_mass: float) -> float:
    return coupling**2 * mass * pair_speed(mass, fermion_mass) ** 3 / (12 * math.pi)


@parametrized
class AxialMediator(MediatorModel):
    """A vector mediator that couples to the axial currents of leptons and light quarks."""

    display_name = "Axial mediator"

    mx: float = parameter(100.0, "dark matter mass", "MeV", positive=True, bounds=MASS_BOUNDS)
    ma: float = parameter(
        1000.0, "mediator mass", "MeV", positive=True, bounds=MASS_BOUNDS, symbol="m_A"
    )
    gaxx: float = _coupling(1.0, "dark matter", r"\chi")
    gaee: float = _coupling(1e-3, "electrons", "e")
    gamumu: float = _coupling(1e-3, "muons", r"\mu")
    gauu: float = _coupling(0.0, "up quarks", "u")
    gadd: float = _coupling(0.0, "down quarks", "d")
    gass: float = _coupling(0.0, "strange quarks", "s")

    symbol, spin = "a", 1
    validity = VALIDITY
    _immutable_channels = (TwoBodyChannel, LeptonPair)
    source = "arXiv:1708.00443; arXiv:2012.12272; arXiv:1811.03474"

    @staticmethod
    def list_annihilation_final_states() -> list[str]:
        """Return the names of the final states, open or not."""
        return ["e e", "mu mu", "g g", "a a"]

    @property
    def mediator_mass(self) -> float:
        """The same as `ma`."""
        return self.ma

    def visible_widths(self, mass: float) -> dict[str, float]:
        """Return the widths in MeV to leptons. Spin 1 cannot go to two photons."""
        return {
            "e e": _transverse_width(self.gaee, mass, ELECTRON_MASS),
            "mu mu": _transverse_width(self.gamumu, mass, MUON_MASS),
            "g g": 0.0,
        }

    def dark_width(self, mass: float) -> float:
        """Return the width to dark matter, in MeV."""
        return _transverse_width(self.gaxx, mass, self.mx)

    def pair_cross_section(self, e_cm: float) -> float:
        """Return the cross section for "a a", in MeV^-2."""
        return self.gaxx**4 * to_axial_vectors(e_cm, self.mx, self.ma)

    def _longitudinal(self) -> Couplings:
        couplings = 0.0, self.gaee, self.gamumu, self.gauu, self.gadd, self.gass
        return Couplings(*(2 * coupling / self.ma for coupling in couplings))

    def _through_spin_0(self, e_cm: float) -> dict[str, float]:
        entrance = yukawa_width(2 * self.mx * self.gaxx / self.ma, e_cm, self.mx)
        common = 4 * math.pi * entrance / (pair_speed(e_cm, self.mx) * e_cm**2) ** 2
        return {state: common * w for state, w in self._longitudinal().widths(e_cm).items()}

    def _through(self, pole: Any, e_cm: float) -> dict[str, float]:
        """Return the sum of both spins' cross sections, which do not interfere."""
        spin_1, spin_0 = super()._through(pole, e_cm), self._through_spin_0(e_cm)
        return {state: sigma + spin_0.get(state, 0.0) for state, sigma in spin_1.items()}

    def channel(self, final_state: str) -> SpectrumChannel:
        """Return a channel of the mediator's own decay."""
        return channel_of(final_state, 1.0)

    def _channels(
        self, fractions: Mapping[str, float], e_cm: float, known: dict[str, SpectrumChannel]
    ) -> Any:
        """Leptons radiate as their share of each spin says, which depends on the energy."""
        for state in LEPTONS:
            if fractions.get(state):
                found = self.channel_for(state)
                if type(found) is LeptonPair:
                    found = LeptonPair(found.plain, self._axial_share(state, e_cm))
                known[state] = found
        return super()._channels(fractions, e_cm, known)

    def _axial_share(self, leptons: str, e_cm: float) -> float:
        spin_1 = super()._through(self._whole_pole(), e_cm)[leptons] if e_cm > 2 * self.mx else 0.0
        return spin_1 and rounded(spin_1 / (spin_1 + self._through_spin_0(e_cm)[leptons]))

    def resonances(self) -> Sequence[tuple[float, float]]:
        """Return the mediator's mass and width, and those of the mesons that it mixes with."""
        return [*super().resonances(), *self._longitudinal().peaks()]

    def scatterers(self) -> list[tuple[float, float]]:
        """Return the electron, and the product of its and the dark matter's squared couplings."""
        return [(ELECTRON_MASS, (self.gaxx * self.gaee) ** 2)]

    def spin_sum(self, fermion_mass: float, t: Array, y: Array) -> Array:
        """Return the spin sum for scattering on a fermion."""
        a, b = self.mx**2, fermion_mass**2
        helicity_flips = 8 * a * b * (1 + (1 - t / self.ma**2) ** 2)
        return 8 * (2 * y * (y + t) + t * t - 2 * t * (a + b) + helicity_flips)

    def validity_problem(self, e_cm: float | None = None) -> str | None:
        """Object where hadrons would matter, and to a mediator too light for its coupling."""
        problems = [self._longitudinal().problems(0.0, e_cm or self.cm_energy())]
        problems += self._problems_of_a_long_life(e_cm)
        if 2 * self.mx * abs(self.gaxx) / self.ma > math.sqrt(2 * math.pi):
            problems.append(_NOT_UNITARY)
        return "\n".join(filter(None, problems)) or None
