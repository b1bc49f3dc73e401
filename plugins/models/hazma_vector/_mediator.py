"""The general vector model."""

from collections.abc import Callable
from functools import partial
from typing import Any

from hazma_core.support import Array
from hazma_kernels.constants import (
    CHARGED_PION_MASS,
    ELECTRON_MASS,
    ELEMENTARY_CHARGE,
    MUON_MASS,
)
from hazma_mediators import (
    COUPLING_BOUNDS,
    MASS_BOUNDS,
    MediatorModel,
    anomalous_width,
    fermion_width,
    photon_method,
    positron_method,
    scalar_pair_width,
    to_vectors,
)
from hazma_theory import (
    Exchange,
    SelfScattering,
    VectorRecord,
    mark_absent,
    parameter,
    parametrized,
)
from hazma_vector._dark_matter import KINDS

_INVISIBLE = "x x", "ve ve", "vm vm", "vt vt"


def _widths(vertices: tuple[float, ...], mass: float) -> dict[str, float]:
    to_muons, to_electrons, to_pions, with_a_photon, with_itself, mv = vertices
    return {
        "mu mu": fermion_width(to_muons, mass, MUON_MASS),
        "e e": fermion_width(to_electrons, mass, ELECTRON_MASS),
        "pi pi": scalar_pair_width(to_pions, mass, CHARGED_PION_MASS),
        "pi0 g": anomalous_width(with_a_photon, mass, 0.0),
        "pi0 v": anomalous_width(with_itself, mass, mv),
    }


@parametrized
class VectorMediator(MediatorModel):
    """A vector mediator with free couplings to the light quarks and leptons."""

    display_name = "Vector mediator"

    mx: float = parameter(100.0, "dark matter mass", "MeV", positive=True, bounds=MASS_BOUNDS)
    mv: float = parameter(
        1000.0, "mediator mass", "MeV", positive=True, bounds=MASS_BOUNDS, symbol="m_V"
    )
    gvxx: float = parameter(
        1.0, "coupling to dark matter", bounds=COUPLING_BOUNDS, symbol=r"g_{V\chi}"
    )
    gvuu: float = parameter(1e-3, "coupling to up quarks", bounds=COUPLING_BOUNDS, symbol="g_{Vu}")
    gvdd: float = parameter(
        -1e-3, "coupling to down quarks", bounds=COUPLING_BOUNDS, symbol="g_{Vd}"
    )
    gvss: float = parameter(
        0.0,
        "coupling to strange quarks (only the GeV models feel it)",
        bounds=COUPLING_BOUNDS,
        symbol="g_{Vs}",
    )
    gvee: float = parameter(1e-3, "coupling to electrons", bounds=COUPLING_BOUNDS, symbol="g_{Ve}")
    gvmumu: float = parameter(1e-3, "coupling to muons", bounds=COUPLING_BOUNDS, symbol=r"g_{V\mu}")

    symbol, spin, fsr = "v", 1, "vector"
    has_papers_pions, successor = True, "vector-gev"

    @staticmethod
    def list_annihilation_final_states() -> list[str]:
        """Return the names of the final states, open or not."""
        return ["mu mu", "e e", "pi pi", "pi0 g", "pi0 v", "v v"]

    @property
    def mediator_mass(self) -> float:
        """The same as `mv`."""
        return self.mv

    def visible_widths(self, mass: float) -> dict[str, float]:
        """Return the widths in MeV to leptons and pions. "pi0 v" is open only off shell."""
        return _widths(self._vertices(), mass)

    def _visible_width_function(self) -> Callable[[Any], dict[str, Any]]:
        if getattr(self.visible_widths, "__func__", None) is not VectorMediator.visible_widths:
            return self.visible_widths
        return partial(_widths, self._vertices())

    def _vertices(self) -> tuple[float, ...]:
        up, down = self.gvuu, self.gvdd
        anomalies = ELEMENTARY_CHARGE * (2 * up + down), 3 * (up * up - down * down)
        return self.gvmumu, self.gvee, up - down, *anomalies, self.mv

    def dark_width(self, mass: float) -> float:
        """Return the width to dark matter, in MeV."""
        return fermion_width(self.gvxx, mass, self.mx)

    def pair_cross_section(self, e_cm: float) -> float:
        """Return the cross section for "v v", in MeV^-2."""
        return self.gvxx**4 * to_vectors(e_cm, self.mx, self.mv)

    def scatterers(self) -> list[tuple[float, float]]:
        """Return the electron, and the product of its and the dark matter's squared couplings."""
        return [(ELECTRON_MASS, (self.gvxx * self.gvee) ** 2)]

    def spin_sum(self, fermion_mass: float, t: Array, y: Array) -> Array:
        """Return the spin sum for scattering on a fermion."""
        return KINDS["dirac"].spin_sum(self.mx**2, fermion_mass**2, t, y)

    def exchange(self) -> Exchange | None:
        """Return how the dark matter scatters in a detector. If that is inelastic, return None."""
        return self._exchange(self.gvuu, self.gvdd, self.gvee)

    def _exchange(self, up: float, down: float, electron: float) -> Exchange:
        return Exchange(self.mv, self.gvxx, electron, 2 * up + down, up + 2 * down)

    def self_scattering(self) -> SelfScattering | None:
        """Return how the dark matter scatters on itself. If that is inelastic, return None."""
        return SelfScattering(self.mv, self.partial_widths()["total"], self.gvxx)

    def mediator_record(self) -> VectorRecord | None:
        """Return how beams make the mediator, and how it decays."""
        widths = self.partial_widths()
        total = sum(widths.values()) - widths.get("total", 0.0)
        unseen = sum(widths.get(state, 0.0) for state in _INVISIBLE)
        fractions = (part / (total or 1.0) for part in (widths["e e"], widths["mu mu"], unseen))
        couplings = self.gvee, self.gvmumu, self.gvuu, self.gvdd, self._to_neutrinos()
        return VectorRecord(self.mv, total, *couplings, *fractions)

    def _to_neutrinos(self) -> tuple[float, float, float]:
        return 0.0, 0.0, 0.0

    dnde_ee = photon_method("e e")
    dnde_mumu = photon_method("mu mu")
    dnde_pipi = photon_method("pi pi")
    dnde_pi0g = photon_method("pi0 g")
    dnde_pi0v = photon_method("pi0 v")
    dnde_vv = photon_method("v v")
    dnde_pos_mumu = positron_method("mu mu")
    dnde_pos_pipi = positron_method("pi pi")
    dnde_pos_pi0v = positron_method("pi0 v")
    dnde_pos_vv = positron_method("v v")


mark_absent(
    VectorMediator,
    """compute_width_v dnde_xx_to_v_to_ffg dnde_xx_to_v_to_pipig dsigma_ds_xx_to_v_to_pi0pipi
    sigma_xx_to_v_to_ff sigma_xx_to_v_to_pi0g sigma_xx_to_v_to_pi0pipi sigma_xx_to_v_to_pi0v
    sigma_xx_to_v_to_pipi sigma_xx_to_v_to_xx sigma_xx_to_vv width_v_to_ff width_v_to_pi0g
    width_v_to_pipi width_v_to_xx""",
)
