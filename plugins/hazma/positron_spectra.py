"""dN/dE in 1/MeV of the positrons from decays, in total energy. A charged parent is positive."""

from collections.abc import Iterable
from typing import Any

from hazma._final_states import channel_of
from hazma_core.support import Quantity, Values
from hazma_particles import decay_spectrum

__all__ = ["charged_kaon", "charged_pion", "long_kaon", "muon", "positron_decay", "short_kaon"]


def muon(positron_energies: Quantity, muon_energy: Quantity) -> Values:
    """Return the positrons from a muon."""
    return decay_spectrum("mu", "positron", muon_energy, paper=True)(positron_energies)


def charged_pion(positron_energies: Quantity, pion_energy: Quantity) -> Values:
    """Return the positrons from a charged pion."""
    return decay_spectrum("pi", "positron", pion_energy, paper=True)(positron_energies)


def charged_kaon(positron_energies: Quantity, kaon_energy: Quantity) -> Values:
    """Return the positrons from a charged kaon."""
    return decay_spectrum("k", "positron", kaon_energy)(positron_energies)


def long_kaon(positron_energies: Quantity, kaon_energy: Quantity) -> Values:
    """Return the positrons from a long kaon."""
    return decay_spectrum("kl", "positron", kaon_energy)(positron_energies)


def short_kaon(positron_energies: Quantity, kaon_energy: Quantity) -> Values:
    """Return the positrons from a short kaon."""
    return decay_spectrum("ks", "positron", kaon_energy)(positron_energies)


def positron_decay(
    particles: Iterable[str],
    cme: Quantity,
    positron_energies: Quantity,
    mat_elem_sqrd: Any = None,
    num_ps_pts: int | None = None,
    num_bins: int | None = None,
    *,
    seed: Any = 0,
    return_errors: bool = False,
) -> Any:
    """As `gamma_ray_decay`, for positrons. A particle counts as positive unless it ends in "-"."""
    channel = channel_of(particles, mat_elem_sqrd, num_ps_pts, num_bins, seed)
    return channel.dnde("positron", cme, positron_energies, return_errors=return_errors)
