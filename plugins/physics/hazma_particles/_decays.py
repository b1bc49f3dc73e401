"""The decay spectra of single particles, by name."""

from hazma_core import Spectrum
from hazma_core.support import Quantity, as_number, one_of
from hazma_particles._leptons import MUON
from hazma_particles._names import particle_named
from hazma_particles._paper import (
    CHARGED_PION,
    NEUTRAL_PION,
    PION_PHOTON_MODES,
    as_in_the_paper,
    pion_photon_mode,
)

_IN_THE_PAPER = {"mu": MUON, "pi": CHARGED_PION, "pi0": NEUTRAL_PION}


def decay_spectrum(parent: str, product: str, energy: Quantity, *, paper: bool = False) -> Spectrum:
    """Return the `product`s from a `parent` of total `energy`; none below its mass.

    A charged parent is the positive one, unless its name ends in "-". With `paper`, a pion is that
    of arXiv:1907.11846, which has unpolarised muons and no Dalitz pairs.
    """
    energy = as_number(energy, "MeV", "The parent's energy")
    if paper and parent in _IN_THE_PAPER:
        return _IN_THE_PAPER[parent].in_flight(product, energy)
    member = as_in_the_paper(particle_named(parent)) if paper else particle_named(parent)
    own = member.shares(product)[0][1] if member.charge else product
    return member.species.in_flight(own, energy)


def charged_pion_photons(energy: Quantity, mode: str = "total") -> Spectrum:
    """Return the photons of the paper's charged pion: all, or those of one mode.

    "munu" is the muon's own decay, "munug" is pi -> mu nu gamma, and "enug" is pi -> e nu gamma.
    """
    if mode == "total":
        return decay_spectrum("pi", "photon", energy, paper=True)
    frame = pion_photon_mode(one_of("mode", mode, ("total", *PION_PHOTON_MODES)))
    return frame.boosted(as_number(energy, "MeV", "The parent's energy"), CHARGED_PION.mass)
