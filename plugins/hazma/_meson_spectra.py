"""The spectra of the heavier mesons under the names of hazma 2.x, as dN/dE in 1/MeV."""

from hazma._flavours import neutrinos_of
from hazma_core.support import Quantity, Values
from hazma_particles import decay_spectrum


def dnde_photon_eta(photon_energy: Quantity, eta_energy: Quantity) -> Values:
    """Return the photons from an eta."""
    return decay_spectrum("eta", "photon", eta_energy)(photon_energy)


def dnde_positron_eta(positron_energy: Quantity, eta_energy: Quantity) -> Values:
    """Return the positrons from an eta."""
    return decay_spectrum("eta", "positron", eta_energy)(positron_energy)


def dnde_neutrino_eta(
    neutrino_energy: Quantity, eta_energy: Quantity, flavor: str | None = None
) -> Values:
    """Return the neutrinos from an eta."""
    return neutrinos_of("eta", eta_energy, neutrino_energy, flavor)


def dnde_photon_eta_prime(photon_energy: Quantity, eta_prime_energy: Quantity) -> Values:
    """Return the photons from an eta prime."""
    return decay_spectrum("eta_prime", "photon", eta_prime_energy)(photon_energy)


def dnde_positron_eta_prime(positron_energy: Quantity, eta_prime_energy: Quantity) -> Values:
    """Return the positrons from an eta prime."""
    return decay_spectrum("eta_prime", "positron", eta_prime_energy)(positron_energy)


def dnde_neutrino_eta_prime(
    neutrino_energy: Quantity, eta_prime_energy: Quantity, flavor: str | None = None
) -> Values:
    """Return the neutrinos from an eta prime."""
    return neutrinos_of("eta_prime", eta_prime_energy, neutrino_energy, flavor)


def dnde_photon_omega(photon_energy: Quantity, omega_energy: Quantity) -> Values:
    """Return the photons from an omega."""
    return decay_spectrum("omega", "photon", omega_energy)(photon_energy)


def dnde_positron_omega(positron_energy: Quantity, omega_energy: Quantity) -> Values:
    """Return the positrons from an omega."""
    return decay_spectrum("omega", "positron", omega_energy)(positron_energy)


def dnde_neutrino_omega(
    neutrino_energy: Quantity, omega_energy: Quantity, flavor: str | None = None
) -> Values:
    """Return the neutrinos from an omega."""
    return neutrinos_of("omega", omega_energy, neutrino_energy, flavor)


def dnde_photon_phi(photon_energy: Quantity, phi_energy: Quantity) -> Values:
    """Return the photons from a phi."""
    return decay_spectrum("phi", "photon", phi_energy)(photon_energy)


def dnde_positron_phi(positron_energy: Quantity, phi_energy: Quantity) -> Values:
    """Return the positrons from a phi."""
    return decay_spectrum("phi", "positron", phi_energy)(positron_energy)


def dnde_neutrino_phi(
    neutrino_energy: Quantity, phi_energy: Quantity, flavor: str | None = None
) -> Values:
    """Return the neutrinos from a phi."""
    return neutrinos_of("phi", phi_energy, neutrino_energy, flavor)


def dnde_photon_charged_rho(photon_energies: Quantity, rho_energy: Quantity) -> Values:
    """Return the photons from a positive rho."""
    return decay_spectrum("charged_rho", "photon", rho_energy)(photon_energies)


def dnde_positron_charged_rho(positron_energy: Quantity, rho_energy: Quantity) -> Values:
    """Return the positrons from a positive rho."""
    return decay_spectrum("charged_rho", "positron", rho_energy)(positron_energy)


def dnde_neutrino_charged_rho(
    neutrino_energy: Quantity, rho_energy: Quantity, flavor: str | None = None
) -> Values:
    """Return the neutrinos from a positive rho."""
    return neutrinos_of("charged_rho", rho_energy, neutrino_energy, flavor)


def dnde_photon_neutral_rho(photon_energies: Quantity, rho_energy: Quantity) -> Values:
    """Return the photons from a neutral rho."""
    return decay_spectrum("neutral_rho", "photon", rho_energy)(photon_energies)


def dnde_positron_neutral_rho(positron_energy: Quantity, rho_energy: Quantity) -> Values:
    """Return the positrons from a neutral rho."""
    return decay_spectrum("neutral_rho", "positron", rho_energy)(positron_energy)


def dnde_neutrino_neutral_rho(
    neutrino_energy: Quantity, rho_energy: Quantity, flavor: str | None = None
) -> Values:
    """Return the neutrinos from a neutral rho."""
    return neutrinos_of("neutral_rho", rho_energy, neutrino_energy, flavor)


__all__ = [name for name in dir() if name.startswith("dnde_")]
