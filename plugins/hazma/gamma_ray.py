"""Photon spectra of any final state."""

from collections.abc import Iterable
from typing import Any

from hazma._final_states import channel_of
from hazma_core.support import Quantity, as_count
from hazma_phase_space import radiated_photons, radiation_grid

__all__ = ["gamma_ray_decay", "gamma_ray_fsr"]


def gamma_ray_decay(
    particles: Iterable[str],
    cme: Quantity,
    photon_energies: Quantity,
    mat_elem_sqrd: Any = None,
    num_ps_pts: int | None = None,
    num_bins: int | None = None,
    *,
    seed: Any = 0,
    return_errors: bool = False,
) -> Any:
    """Return dN/dE in 1/MeV from the decays of `particles`, without their own radiation.

    Only a matrix element for four or more particles needs Monte Carlo. With
    `return_errors`, the result is the values and their standard errors.
    """
    channel = channel_of(particles, mat_elem_sqrd, num_ps_pts, num_bins, seed)
    return channel.dnde("photon", cme, photon_energies, "none", return_errors=return_errors)


def gamma_ray_fsr(
    isp_masses: Quantity,
    fsp_masses: Quantity,
    cme: Quantity,
    mat_elem_sqrd_tree: Any,
    mat_elem_sqrd_rad: Any,
    num_ps_pts: int = 100_000,
    num_bins: int = 25,
    *,
    seed: Any = None,
    return_errors: bool = False,
) -> tuple[Any, ...]:
    """Return `num_bins` photon energies and dN/dE at each; with `return_errors`, its errors too.

    `fsp_masses` ends with the photon's zero. `num_ps_pts` is shared between the energies.
    """
    masses, energies = radiation_grid(isp_masses, fsp_masses, cme, num_bins)
    count = max(as_count(num_ps_pts, "num_ps_pts") // len(energies), 2)
    dnde = radiated_photons(
        masses, cme, mat_elem_sqrd_tree, mat_elem_sqrd_rad, energies, count, seed
    )
    return (energies, *dnde) if return_errors else (energies, dnde.value)
