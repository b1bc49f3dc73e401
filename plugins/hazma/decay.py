"""dN/dE in 1/MeV of the photons from one decay in flight. Below the parent's mass it is zero."""

from hazma_core.support import Quantity, Values
from hazma_particles import charged_pion_photons, decay_spectrum

__all__ = [
    "charged_kaon",
    "charged_pion",
    "electron",
    "long_kaon",
    "muon",
    "neutral_pion",
    "short_kaon",
]


def electron(photon_energies: Quantity, electron_energy: Quantity) -> Values:
    """Return zeros: the electron is stable."""
    return decay_spectrum("e", "photon", electron_energy)(photon_energies)


def muon(photon_energies: Quantity, muon_energy: Quantity) -> Values:
    """Return the photons from a muon."""
    return decay_spectrum("mu", "photon", muon_energy, paper=True)(photon_energies)


def neutral_pion(photon_energies: Quantity, pion_energy: Quantity) -> Values:
    """Return the photons from a neutral pion."""
    return decay_spectrum("pi0", "photon", pion_energy, paper=True)(photon_energies)


def charged_pion(photon_energies: Quantity, pion_energy: Quantity, mode: str = "total") -> Values:
    """Return the photons from a charged pion: "total", or the mode "munu", "munug" or "enug"."""
    return charged_pion_photons(pion_energy, mode)(photon_energies)


def charged_kaon(photon_energies: Quantity, kaon_energy: Quantity) -> Values:
    """Return the photons from a charged kaon."""
    return decay_spectrum("k", "photon", kaon_energy)(photon_energies)


def long_kaon(photon_energies: Quantity, kaon_energy: Quantity) -> Values:
    """Return the photons from a long kaon."""
    return decay_spectrum("kl", "photon", kaon_energy)(photon_energies)


def short_kaon(photon_energies: Quantity, kaon_energy: Quantity) -> Values:
    """Return the photons from a short kaon."""
    return decay_spectrum("ks", "photon", kaon_energy)(photon_energies)
