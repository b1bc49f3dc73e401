"""The decay spectra of single particles, by name."""

from hazma_core import Spectrum
from hazma_core.support import Quantity, as_number, one_of
from hazma_particles._light_particles import CHARGED_PION, PION_PHOTON_MODES, pion_photon_mode
from hazma_particles._names import SPECIES, particle_named


def decay_spectrum(parent: str, product: str, energy: Quantity) -> Spectrum:
    """Return the `product`s from a `parent` of total `energy`; none below its mass.

    A charged parent is the positive one, unless its name ends in "-".
    """
    energy = as_number(energy, "MeV", "The parent's energy")
    if parent in SPECIES:
        return SPECIES[parent].in_flight(product, energy)
    member = particle_named(parent)
    [(_, own)] = member.shares(product)
    return member.species.in_flight(own, energy)


def charged_pion_photons(energy: Quantity, mode: str = "total") -> Spectrum:
    """Return a charged pion's photons: all, or those of one mode.

    "munu" is the muon's own decay, "munug" is pi -> mu nu gamma, and "enug" is pi -> e nu gamma.
    """
    if mode == "total":
        return decay_spectrum("pi", "photon", energy)
    frame = pion_photon_mode(one_of("mode", mode, ("total", *PION_PHOTON_MODES)))
    return frame.boosted(as_number(energy, "MeV", "The parent's energy"), CHARGED_PION.mass)
