"""The stable particles, the muon and the pions. Muons decay unpolarised."""

from functools import cache

from hazma_core import Spectrum
from hazma_kernels import RestFrame, two_body_energy
from hazma_kernels.constants import (
    BR_PI0_TO_PHOTONS,
    BR_PION_TO_ELECTRON,
    BR_PION_TO_MUON,
    CHARGED_PION_MASS,
    ELECTRON_MASS,
    MUON_MASS,
    NEUTRAL_PION_MASS,
)
from hazma_particles import _at_rest
from hazma_particles._species import NOTHING, Species

PHOTON = Species("photon", 0.0, stable_as="photon")
ELECTRON = Species("electron", ELECTRON_MASS, charged=True, fermion=True, stable_as="positron")
NU_E = Species("nu_e", 0.0, fermion=True, stable_as="nu_e")
NU_MU = Species("nu_mu", 0.0, fermion=True, stable_as="nu_mu")
NU_TAU = Species("nu_tau", 0.0, fermion=True, stable_as="nu_tau")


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


MUON = Species("muon", MUON_MASS, charged=True, fermion=True, decay=_muon_decay)


def _neutral_pion_decay(product: str) -> Spectrum:
    """Only the decay to two photons counts; the other 1.2% is lost."""
    line = NEUTRAL_PION_MASS / 2, 2 * BR_PI0_TO_PHOTONS
    return Spectrum(lines=[line]) if product == "photon" else NOTHING


NEUTRAL_PION = Species("neutral_pion", NEUTRAL_PION_MASS, decay=_neutral_pion_decay)

_PION_MODES = (
    (BR_PION_TO_MUON, MUON, NU_MU),
    (BR_PION_TO_ELECTRON, ELECTRON, NU_E),
)
PION_PHOTON_MODES = ("munu", "munug", "enug")


@cache
def pion_photon_mode(mode: str) -> RestFrame:
    """Return the photons from the muon's decay ("munu"), or from pi -> l nu gamma."""
    fraction, lepton, _ = _PION_MODES[mode == "enug"]
    if mode == "munu":
        photons = MUON.in_flight("photon", two_body_energy(CHARGED_PION_MASS, MUON_MASS, 0.0))
    else:
        formula = (
            _at_rest.pion_photons_with_muon
            if lepton is MUON
            else _at_rest.pion_photons_with_electron
        )
        endpoint = two_body_energy(CHARGED_PION_MASS, 0.0, lepton.mass)
        photons = Spectrum(formula, endpoint=endpoint, smooth=True)
    return RestFrame(fraction * photons)


def _charged_pion_decay(product: str) -> Spectrum:
    if product == "photon":
        return Spectrum.mix((1.0, pion_photon_mode(mode).spectrum) for mode in PION_PHOTON_MODES)
    return Spectrum.mix(
        (fraction, own.in_flight(product, two_body_energy(CHARGED_PION_MASS, own.mass, other.mass)))
        for fraction, lepton, neutrino in _PION_MODES
        for own, other in ((lepton, neutrino), (neutrino, lepton))
    )


CHARGED_PION = Species("charged_pion", CHARGED_PION_MASS, charged=True, decay=_charged_pion_decay)
