"""The photon spectrum of a radiative process, from its matrix element."""

import math
from typing import Any

import numpy as np

from hazma_core import InputError
from hazma_core.support import Array, Quantity, as_array, as_count, as_positive
from hazma_kernels import two_body_momentum
from hazma_phase_space._events import Estimate, PhaseSpace, as_masses, generator, require_open
from hazma_phase_space._matrix_elements import MatrixElement, batched, values_of


def radiated_photons(
    masses: Quantity,
    e_cm: Quantity,
    tree: MatrixElement,
    radiative: MatrixElement,
    energies: Quantity,
    count: int = 10_000,
    seed: Any = None,
) -> Estimate:
    """Return dN/dE in 1/MeV: the rate with a photon of each energy, over the rate without.

    `masses` and the momenta of `tree` leave the photon out; `radiative` gets it last. Each
    energy has `count` events of its own, so the result is not averaged over a bin.
    """
    masses, e_cm = as_masses(masses, "The final state", 2), as_positive(e_cm, "MeV", "e_cm")
    count, random = as_count(count, "The number of points", minimum=2), generator(seed)
    born, born_error = PhaseSpace(masses, e_cm, tree).integrate(count, random)
    if not born:
        raise InputError("The tree-level matrix element is zero at every point.")
    grid = as_array(energies, "MeV", "The energies")
    values, errors = np.zeros(grid.shape), np.zeros(grid.shape)
    for index, energy in np.ndenumerate(grid):
        recoil = math.sqrt(max(e_cm * (e_cm - 2 * energy), 0.0))
        if energy > 0 and recoil > masses.sum():
            with_photon = _with_photon(radiative, energy, e_cm, random)
            rate = PhaseSpace(masses, recoil, with_photon).integrate(count, random)
            values[index], errors[index] = np.multiply(rate, energy / (4 * math.pi**2 * born))
    return Estimate(values[()], np.hypot(errors, values * born_error / born))


def _with_photon(
    radiative: MatrixElement, energy: float, e_cm: float, random: "np.random.Generator"
) -> batched:
    """Return `radiative` as a function of the other momenta in their own rest frame."""
    recoil = math.sqrt(e_cm * (e_cm - 2 * energy))
    gamma, gamma_beta = (e_cm - energy) / recoil, energy / recoil

    def matrix_element(momenta: Array) -> Array:
        direction = random.normal(size=(3, momenta.shape[2]))
        direction /= np.linalg.norm(direction, axis=0)
        along = (momenta[:, 1:] * direction).sum(axis=1)
        shift = (gamma - 1) * along - gamma_beta * momenta[:, 0]
        momenta[:, 0] = gamma * momenta[:, 0] - gamma_beta * along
        momenta[:, 1:] += shift[:, None] * direction
        photon = energy * np.vstack([np.ones(momenta.shape[2]), direction])
        return values_of(radiative, np.concatenate([momenta, photon[None]]))

    return batched(matrix_element)


def radiation_grid(
    initial: Quantity, final: Quantity, e_cm: Quantity, bins: int
) -> tuple[Array, Array]:
    """Return the `final` masses less the photon's, which is last, and even photon energies."""
    incoming, outgoing = (
        as_masses(initial, "The initial state", 1),
        as_masses(final, "The final state", 3),
    )
    energy = as_positive(e_cm, "MeV", "The centre-of-mass energy")
    if len(incoming) > 2 or outgoing[-1] != 0:
        raise InputError(
            "Give one or two initial masses, and final masses that end with the photon's 0."
        )
    require_open(energy, float(max(outgoing.sum(), incoming.sum() if len(incoming) == 2 else 0)))
    count = as_count(bins, "The number of bins")
    endpoint = two_body_momentum(energy, 0.0, float(outgoing.sum()))
    return outgoing[:-1], endpoint * (np.arange(count) + 0.5) / count
