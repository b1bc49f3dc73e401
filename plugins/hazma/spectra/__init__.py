"""The spectra of hazma 2.x, as dN/dE in 1/MeV.

Neutrinos come as rows for the flavours e, mu and tau, unless a `flavor` is named.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from hazma import decay, positron_spectra
from hazma._final_states import channel_of
from hazma._flavours import by_flavour, neutrinos_of
from hazma._meson_spectra import *  # noqa: F403
from hazma._missing import missing
from hazma.spectra.altarelli_parisi import dnde_photon_ap_fermion as dnde_photon_ap_fermion
from hazma.spectra.altarelli_parisi import dnde_photon_ap_scalar as dnde_photon_ap_scalar
from hazma.spectra.boost import dnde_boost as dnde_boost
from hazma.spectra.boost import dnde_boost_array as dnde_boost_array
from hazma_core.support import Array, Quantity, Values, one_of
from hazma_particles import decay_spectrum
from hazma_phase_space import batched, minkowski_dot

dnde_photon_muon = decay.muon
dnde_photon_neutral_pion = decay.neutral_pion
dnde_positron_muon = positron_spectra.muon
dnde_positron_charged_pion = positron_spectra.charged_pion
dnde_positron_charged_kaon = positron_spectra.charged_kaon
dnde_positron_long_kaon = positron_spectra.long_kaon
dnde_positron_short_kaon = positron_spectra.short_kaon


def dnde_photon_charged_pion(photon_energy: Quantity, pion_energy: Quantity) -> Values:
    """Return the photons from a charged pion."""
    return decay.charged_pion(photon_energy, pion_energy)


def dnde_photon_charged_kaon(photon_energy: Quantity, kaon_energy: Quantity) -> Values:
    """Return the photons from a charged kaon."""
    return decay.charged_kaon(photon_energy, kaon_energy)


def dnde_photon_long_kaon(photon_energy: Quantity, kaon_energy: Quantity) -> Values:
    """Return the photons from a long kaon."""
    return decay.long_kaon(photon_energy, kaon_energy)


def dnde_photon_short_kaon(photon_energy: Quantity, kaon_energy: Quantity) -> Values:
    """Return the photons from a short kaon."""
    return decay.short_kaon(photon_energy, kaon_energy)


def dnde_neutrino_muon(
    neutrino_energies: Quantity, muon_energy: Quantity, flavor: str | None = None
) -> Values:
    """Return the neutrinos from a muon."""
    return neutrinos_of("muon", muon_energy, neutrino_energies, flavor)


def dnde_neutrino_charged_pion(
    neutrino_energies: Quantity, pion_energy: Quantity, flavor: str | None = None
) -> Values:
    """Return the neutrinos from a charged pion."""
    return neutrinos_of("charged_pion", pion_energy, neutrino_energies, flavor)


def dnde_neutrino_charged_kaon(
    neutrino_energies: Quantity, kaon_energy: Quantity, flavor: str | None = None
) -> Values:
    """Return the neutrinos from a charged kaon."""
    return neutrinos_of("charged_kaon", kaon_energy, neutrino_energies, flavor)


def dnde_neutrino_long_kaon(
    neutrino_energies: Quantity, kaon_energy: Quantity, flavor: str | None = None
) -> Values:
    """Return the neutrinos from a long kaon."""
    return neutrinos_of("long_kaon", kaon_energy, neutrino_energies, flavor)


def dnde_neutrino_short_kaon(
    neutrino_energies: Quantity, kaon_energy: Quantity, flavor: str | None = None
) -> Values:
    """Return the neutrinos from a short kaon."""
    return neutrinos_of("short_kaon", kaon_energy, neutrino_energies, flavor)


def _final_state(
    product: str,
    energies: Quantity,
    cme: Quantity,
    states: str | Sequence[str],
    msqrd: Any,
    signature: str | None,
    npts: int | None,
    nbins: int | None,
    fsr: bool = False,
) -> Values:
    names = states.split() if isinstance(states, str) else list(states)
    if len(names) == 1:
        return decay_spectrum(names[0], product, cme, paper=True)(energies)
    form = one_of(
        "msqrd_signature", signature or ("st" if len(names) == 3 else "momenta"), ("st", "momenta")
    )

    @batched
    def matrix_element(momenta: Array) -> Values:
        if form == "momenta":
            values = msqrd(momenta.swapaxes(0, 1))
        else:
            pairs = momenta[1] + momenta[2], momenta[0] + momenta[2]
            values = msqrd(*(minkowski_dot(pair, pair) for pair in pairs))
        return np.full(momenta.shape[2], values) if np.ndim(values) == 0 else values

    channel = channel_of(names, msqrd and matrix_element, npts, nbins)
    return channel.dnde(product, cme, energies, "altarelli-parisi" if fsr else "none")


def dnde_photon(
    photon_energies: Quantity,
    cme: Quantity,
    final_states: str | Sequence[str],
    msqrd: Any = None,
    three_body_integrator: str | None = None,
    msqrd_signature: str | None = None,
    npts: int | None = None,
    nbins: int | None = None,
    include_fsr: bool = True,
    average_fsr: bool = True,
) -> Values:
    """Return the photons from a final state, or from one particle of energy `cme`.

    `msqrd` takes arrays: (s, t) for three particles, with s the squared mass of the last two
    and t that of the first and last; otherwise momenta shaped (4, particles, events).
    `three_body_integrator` and `average_fsr` are accepted and change nothing.
    """
    return _final_state(
        "photon",
        photon_energies,
        cme,
        final_states,
        msqrd,
        msqrd_signature,
        npts,
        nbins,
        include_fsr,
    )


def dnde_positron(
    positron_energies: Quantity,
    cme: Quantity,
    final_states: str | Sequence[str],
    msqrd: Any = None,
    three_body_integrator: str | None = None,
    msqrd_signature: str | None = None,
    npts: int | None = None,
    nbins: int | None = None,
) -> Values:
    """As `dnde_photon`, for positrons. A particle counts as positive unless it ends in "-"."""
    return _final_state(
        "positron", positron_energies, cme, final_states, msqrd, msqrd_signature, npts, nbins
    )


def dnde_neutrino(
    neutrino_energies: Quantity,
    cme: Quantity,
    final_states: str | Sequence[str],
    msqrd: Any = None,
    three_body_integrator: str | None = None,
    msqrd_signature: str | None = None,
    npts: int | None = None,
    nbins: int | None = None,
    flavor: str | None = None,
) -> Values:
    """As `dnde_photon`, for neutrinos and antineutrinos together."""
    arguments = neutrino_energies, cme, final_states, msqrd, msqrd_signature, npts, nbins
    return by_flavour(lambda product: _final_state(product, *arguments), flavor)


__all__ = [name for name in dir() if name.startswith("dnde_")]
__getattr__ = missing(__name__)
