"""The general scalar model."""

from math import pi

from hazma_core.support import Array
from hazma_kernels import pair_speed
from hazma_kernels.constants import (
    ALPHA,
    CHARGED_PION_MASS,
    ELECTRON_MASS,
    HIGGS_VEV,
    MUON_MASS,
    NEUTRAL_PION_MASS,
)
from hazma_mediators import (
    COUPLING_BOUNDS,
    MASS_BOUNDS,
    MediatorModel,
    photon_method,
    positron_method,
)
from hazma_scalar._pair import sigma_to_scalars
from hazma_theory import Exchange, SelfScattering, mark_absent, parameter, parametrized

_NUCLEON_MASS = 939.0  # MeV
_CHIRAL_MASS_SQUARED = ((CHARGED_PION_MASS + NEUTRAL_PION_MASS) / 2) ** 2  # B (m_u + m_d)


def _fermion_width(coupling: float, scalar_mass: float, mass: float) -> float:
    speed = pair_speed(scalar_mass, mass)
    return coupling * coupling * scalar_mass * speed * speed * speed / (8.0 * pi)


def _pion_width(to_fermions: float, to_gluons: float, scalar_mass: float, mass: float) -> float:
    """The width to two distinct pions. The couplings are gsff / v_h and gsGG / lam."""
    kinetic = 2 / 9 * to_gluons * (scalar_mass * scalar_mass - 2.0 * mass * mass)
    amplitude = kinetic + _CHIRAL_MASS_SQUARED * (to_fermions + 2 / 3 * to_gluons)
    return amplitude * amplitude * pair_speed(scalar_mass, mass) / (16.0 * pi * scalar_mass)


@parametrized
class ScalarMediator(MediatorModel):
    """A scalar mediator with free couplings to fermions, gluons and photons."""

    display_name = "Scalar mediator"

    mx: float = parameter(100.0, "dark matter mass", "MeV", positive=True, bounds=MASS_BOUNDS)
    ms: float = parameter(
        1000.0, "mediator mass", "MeV", positive=True, bounds=MASS_BOUNDS, symbol="m_S"
    )
    gsxx: float = parameter(
        1.0, "coupling to dark matter", bounds=COUPLING_BOUNDS, symbol=r"g_{S\chi}"
    )
    gsff: float = parameter(
        1e-3,
        "coupling to fermions, in units of their Yukawas",
        bounds=COUPLING_BOUNDS,
        symbol="g_{Sf}",
    )
    gsGG: float = parameter(1e-3, "coupling to gluons", bounds=COUPLING_BOUNDS, symbol="g_{SG}")
    gsFF: float = parameter(1e-3, "coupling to photons", bounds=COUPLING_BOUNDS, symbol="g_{SF}")
    lam: float = parameter(
        HIGGS_VEV,
        "scale of the gluon and photon terms",
        "MeV",
        positive=True,
        bounds=MASS_BOUNDS,
        symbol=r"\Lambda",
    )

    symbol, spin, fsr = "s", 0, "scalar"
    has_papers_pions, successor = True, "scalar-gev"

    @staticmethod
    def list_annihilation_final_states() -> list[str]:
        """Return the names of the final states, open or not."""
        return ["mu mu", "e e", "g g", "pi0 pi0", "pi pi", "s s"]

    @property
    def mediator_mass(self) -> float:
        """The same as `ms`."""
        return self.ms

    def visible_widths(self, mass: float) -> dict[str, float]:
        """Return the widths in MeV to leptons, photons and pions."""
        lam = self.lam
        to_fermions, to_gluons = self.gsff / HIGGS_VEV, self.gsGG / lam
        return {
            "mu mu": _fermion_width(to_fermions * MUON_MASS, mass, MUON_MASS),
            "e e": _fermion_width(to_fermions * ELECTRON_MASS, mass, ELECTRON_MASS),
            "g g": (ALPHA * self.gsFF / lam) ** 2 * mass**3 / (64 * pi**3),
            "pi0 pi0": _pion_width(to_fermions, to_gluons, mass, NEUTRAL_PION_MASS) / 2,
            "pi pi": _pion_width(to_fermions, to_gluons, mass, CHARGED_PION_MASS),
        }

    def dark_width(self, mass: float) -> float:
        """Return the width to dark matter, in MeV."""
        return _fermion_width(self.gsxx, mass, self.mx)

    def pair_cross_section(self, e_cm: float) -> float:
        """Return the cross section for "s s", in MeV^-2."""
        return self.gsxx**4 * sigma_to_scalars(e_cm, self.mx, self.ms)

    def scatterers(self) -> list[tuple[float, float]]:
        """Return the electron, and the product of its and the dark matter's squared couplings."""
        return [(ELECTRON_MASS, (self.gsxx * self.gsff * ELECTRON_MASS / HIGGS_VEV) ** 2)]

    def spin_sum(self, fermion_mass: float, t: Array, y: Array) -> Array:
        """Return the spin sum for scattering on a fermion."""
        return 4 * (4 * self.mx**2 - t) * (4 * fermion_mass**2 - t)

    def exchange(self) -> Exchange | None:
        """Return how the dark matter scatters in a detector. If that is inelastic, return None."""
        to_fermions, to_gluons = self.gsff / HIGGS_VEV, self.gsGG / self.lam
        nucleon = _NUCLEON_MASS * (0.1 * to_fermions + 0.2 * to_gluons)
        return Exchange(self.ms, self.gsxx, to_fermions * ELECTRON_MASS, nucleon, nucleon)

    def self_scattering(self) -> SelfScattering | None:
        """Return how the dark matter scatters on itself. If that is inelastic, return None."""
        return SelfScattering(self.ms, self.partial_widths()["total"], self.gsxx, "scalar")

    dnde_ee = photon_method("e e")
    dnde_mumu = photon_method("mu mu")
    dnde_pi0pi0 = photon_method("pi0 pi0")
    dnde_pipi = photon_method("pi pi")
    dnde_ss = photon_method("s s")
    dnde_pos_mumu = positron_method("mu mu")
    dnde_pos_pipi = positron_method("pi pi")
    dnde_pos_ss = positron_method("s s")


mark_absent(
    ScalarMediator,
    """compute_vs compute_width_s constrain_beam_dump constraint_B_k_e_e constraint_B_k_invis
    constraint_B_k_mu_mu constraint_higgs_invis constraint_k_pi_invis constraint_kl_pi0_e_e
    constraint_kl_pi0_mu_mu dnde_xx_to_s_to_ffg dnde_xx_to_s_to_pipig
    elastic_scattering_cross_sections sigma_ss_to_xx sigma_xg_to_xg sigma_xl_to_xl
    sigma_xpi0_to_xpi0 sigma_xpi_to_xpi sigma_xs_to_xs sigma_xx_to_s_to_ff sigma_xx_to_s_to_gg
    sigma_xx_to_s_to_pi0pi0 sigma_xx_to_s_to_pipi sigma_xx_to_s_to_xx sigma_xx_to_ss width_B_k_s
    width_B_xs_s width_h_invis width_k_pi_s width_kl_pi0_s width_s_to_ff width_s_to_gg
    width_s_to_pi0pi0 width_s_to_pipi width_s_to_xx""",
)
