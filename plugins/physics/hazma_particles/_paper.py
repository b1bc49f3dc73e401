"""The pions of arXiv:1907.11846: their muons are unpolarised, and they make no Dalitz pairs."""

from functools import cache

from hazma_core import Spectrum
from hazma_kernels import RestFrame, two_body_energy
from hazma_kernels.constants import (
    BR_PI0_TO_PHOTONS,
    BR_PION_TO_ELECTRON,
    BR_PION_TO_MUON,
    CHARGED_PION_MASS,
    MUON_MASS,
    NEUTRAL_PION_MASS,
)
from hazma_particles import _at_rest
from hazma_particles._leptons import ELECTRON, MUON, NU_E, NU_MU
from hazma_particles._species import NOTHING, Particle, Species


def _neutral_pion_decay(product: str) -> Spectrum:
    """Only the decay to two photons counts; the other 1.2% is lost."""
    line = NEUTRAL_PION_MASS / 2, 2 * BR_PI0_TO_PHOTONS
    return Spectrum(lines=[line]) if product == "photon" else NOTHING


NEUTRAL_PION = Species("paper_neutral_pion", NEUTRAL_PION_MASS, decay=_neutral_pion_decay)

_PION_MODES = (
    (BR_PION_TO_MUON, MUON, NU_MU),
    (BR_PION_TO_ELECTRON, ELECTRON, NU_E),
)
PION_PHOTON_MODES = ("munu", "munug", "enug")


def pion_radiation(lepton: Species) -> Spectrum:
    """Return the photons of pi -> l nu gamma, for each pi -> l nu."""
    with_muon = lepton is MUON
    formula = _at_rest.pion_photons_with_muon if with_muon else _at_rest.pion_photons_with_electron
    return Spectrum(formula, (), (), two_body_energy(CHARGED_PION_MASS, 0.0, lepton.mass), True)


@cache
def pion_photon_mode(mode: str) -> RestFrame:
    """Return the photons from the muon's decay ("munu"), or from pi -> l nu gamma."""
    fraction, lepton, _ = _PION_MODES[mode == "enug"]
    if mode == "munu":
        photons = MUON.in_flight("photon", two_body_energy(CHARGED_PION_MASS, MUON_MASS, 0.0))
    else:
        photons = pion_radiation(lepton)
    return RestFrame(fraction * photons)


def _charged_pion_decay(product: str) -> Spectrum:
    if product == "photon":
        return Spectrum.mix((1.0, pion_photon_mode(mode).spectrum) for mode in PION_PHOTON_MODES)
    return Spectrum.mix(
        (fraction, own.in_flight(product, two_body_energy(CHARGED_PION_MASS, own.mass, other.mass)))
        for fraction, lepton, neutrino in _PION_MODES
        for own, other in ((lepton, neutrino), (neutrino, lepton))
    )


CHARGED_PION = Species(
    "paper_charged_pion", CHARGED_PION_MASS, charged=True, decay=_charged_pion_decay
)
PAPERS_PIONS = {"charged_pion": CHARGED_PION, "neutral_pion": NEUTRAL_PION}


def as_in_the_paper(member: Particle) -> Particle:
    """Return the paper's pion in place of a pion, and any other particle as it is."""
    return Particle(PAPERS_PIONS.get(member.species.name, member.species), member.charge)
