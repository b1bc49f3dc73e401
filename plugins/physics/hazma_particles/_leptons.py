"""The stable particles, and the unpolarised muon."""

from hazma_core import Spectrum
from hazma_kernels import two_body_energy
from hazma_kernels.constants import ELECTRON_MASS, MUON_MASS
from hazma_particles import _at_rest
from hazma_particles._species import NOTHING, Species

PHOTON: Species = Species("photon", 0.0, stable_as="photon")
ELECTRON: Species = Species(
    "electron", ELECTRON_MASS, charged=True, fermion=True, stable_as="positron"
)
NU_E: Species = Species("nu_e", 0.0, fermion=True, stable_as="nu_e")
NU_MU: Species = Species("nu_mu", 0.0, fermion=True, stable_as="nu_mu")
NU_TAU: Species = Species("nu_tau", 0.0, fermion=True, stable_as="nu_tau")


def _muon_decay(product: str) -> Spectrum:
    formulas = {
        "photon": _at_rest.muon_photons,
        "positron": _at_rest.muon_positrons,
        "nu_e": _at_rest.muon_electron_neutrinos,
        "nu_mu": _at_rest.muon_muon_neutrinos,
    }
    if product not in formulas:
        return NOTHING
    masses = (ELECTRON_MASS, 0.0) if product == "positron" else (0.0, ELECTRON_MASS)
    end = two_body_energy(MUON_MASS, *masses)
    # The muon neutrino's spectrum drops from its peak to zero within a few m_e^2 / m_mu.
    cliff = [end - n * ELECTRON_MASS**2 / MUON_MASS for n in (5, 200) if product == "nu_mu"]
    return Spectrum(formulas[product], cliff, endpoint=end, smooth=True)


MUON: Species = Species("muon", MUON_MASS, charged=True, fermion=True, decay=_muon_decay)
