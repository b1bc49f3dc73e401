"""The transport equation, solved for what one pair ever adds to each datum.

That is psi(x, T), for a pair born at x with the kinetic energy T. It obeys the adjoint of the
transport equation, b dpsi/dT - D laplacian(psi) + Lambda psi = g, which is a heat equation with
T for time. b is the loss of energy, Lambda the rate of annihilation in flight, and g the rate at
which the pair adds to the datum. Electrons are given the positrons' Lambda, which saves a second
solution and only weakens limits.
"""

import math
from collections.abc import Sequence
from functools import cache, partial

import numpy as np
from numpy.typing import NDArray

from hazma_core.constants import LIGHT_SPEED
from hazma_core.support import Array
from hazma_output import progress
from hazma_secondaries import _particle as particle
from hazma_secondaries._cells import Cells
from hazma_secondaries._data import Datum
from hazma_secondaries._galaxy import KPC, TEMPERATURES, Galaxy, Medium

SLOWEST, FASTEST = 0.01, 1e4
"""MeV. A positron that has cooled to the first stops where it is."""

STEPS = 240
_HELIUM = 0.1  # Atoms to each of hydrogen.
_POTENTIALS = 15.0e-6, 41.8e-6  # MeV; of hydrogen and of helium.


def solve(
    galaxy: Galaxy, distance: float, births: Array, data: Sequence[Datum], fineness: int = 1
) -> Array:
    """Return the integral of `births` times psi over the Galaxy, shaped (births, data, energies).

    Each row of `births` is a density in each of the `Cells`. The energies are log-spaced.
    """
    from scipy.linalg import cho_solve_banded, cholesky_banded

    cells, kinetic = Cells(galaxy.L, fineness), np.geomspace(SLOWEST, FASTEST, STEPS * fineness + 1)
    medium = Medium(*cells.average(lambda r, z: np.array(galaxy.medium(r, z))))
    volumes, laplacian = cells.volumes * KPC**3, cells.laplacian() * KPC
    step = math.log(kinetic[1] / kinetic[0])
    inertia = volumes * energy_loss(kinetic, medium) / (kinetic[:, None] * step)
    vanishing = volumes * np.outer(particle.annihilation_rate(kinetic), _electrons(medium))
    sources = _Sources(cells, medium, distance, data, kinetic)

    before = now = sources.at_rest / volumes
    weights = [(births * volumes) @ now.T]
    with progress("Galaxy", len(kinetic) - 1) as advance:
        for j, diffusion in enumerate(galaxy.diffusion(kinetic)[1:], 1):
            # The two-step backward formula. One factorisation serves all the data.
            matrix = diffusion * laplacian
            matrix[0] += 1.5 * inertia[j] + vanishing[j]
            factor = cholesky_banded(matrix, lower=True, check_finite=False)
            known = sources.moving(j) + inertia[j] * (2 * now - 0.5 * before)
            before, now = now, cho_solve_banded((factor, True), known.T, check_finite=False).T
            weights.append((births * volumes) @ now.T)
            advance(1)
    return np.maximum(np.stack(weights, axis=-1), 0)


def _electrons(medium: Medium) -> Array:
    return (1 + 2 * _HELIUM) * medium.neutral + medium.ionised


def energy_loss(kinetic: Array, medium: Medium) -> Array:
    """Return b in MeV/s, shaped (energies, cells)."""
    to_atoms = (
        particle.ionisation_loss(kinetic, _POTENTIALS[0])
        + 2 * _HELIUM * particle.ionisation_loss(kinetic, _POTENTIALS[1])
        + particle.bremsstrahlung_loss(kinetic, particle.HYDROGEN)
        + _HELIUM * particle.bremsstrahlung_loss(kinetic, particle.HELIUM)
    )
    fields = medium.cmb + medium.dust + medium.stars + medium.magnetic
    loss: Array = (
        np.outer(to_atoms, medium.neutral)
        + np.outer(particle.bremsstrahlung_loss(kinetic, particle.ION), medium.ionised)
        + particle.plasma_loss(kinetic[:, None], medium.ionised)
        + np.outer(particle.radiative_loss(kinetic), fields)
    )
    return loss


class _Sources:
    """V g, and V psi at rest, for each datum in each cell.

    Each V g is where the datum looks, times a sum of rates on the targets in the cell.
    """

    def __init__(
        self, cells: Cells, medium: Medium, distance: float, data: Sequence[Datum], kinetic: Array
    ) -> None:
        paths = cache(partial(cells.path_lengths, distance=distance))
        sun = cells.at_the_sun(distance)
        views = [paths(datum.region) * KPC if datum.region else sun for datum in data]
        self._views = np.array(views) / (4 * math.pi)
        light = medium.cmb, medium.dust, medium.stars
        self._targets = np.array(
            [*light, medium.neutral, medium.ionised, _electrons(medium), np.ones_like(sun)]
        )

        kinds = np.array([datum.kind for datum in data])
        # A line has no band, and any will do in its place.
        low, high = np.array([(d.low, d.high) if d.kind != "line" else (1, 2) for d in data]).T
        self._rates = _rates(kinetic[:, None], kinds, low, high)
        stopped = np.where(kinds == "photons", particle.positronium_photons(low, high), 0.0)
        for index, datum in enumerate(data):
            if datum.kind == "line" and datum.region:
                stopped[index] = particle.LINE_PHOTONS * datum.region.solid_angle
        self.at_rest: Array = stopped[:, None] * self._views

    def moving(self, step: int) -> Array:
        """Return V g at one of the energies."""
        sources: Array = self._views * (self._rates[step] @ self._targets)
        return sources


def _rates(kinetic: Array, kinds: NDArray[np.str_], low: Array, high: Array) -> Array:
    """Return a pair's rates on a unit of each target, shaped (energies, data, targets)."""

    def counted(kind: str) -> Array:
        return np.isin(kinds, [kind, "photons"]).astype(float)

    def bremsstrahlung(target: tuple[float, float, float]) -> Array:
        photons = particle.bremsstrahlung_photons(kinetic, low, high, target)
        return 2 * counted("bremsstrahlung") * photons

    compton = [
        2 * counted("inverse Compton") * particle.compton_photons(kinetic, low, high, kt)
        for kt in TEMPERATURES
    ]
    on_atoms = bremsstrahlung(particle.HYDROGEN) + _HELIUM * bremsstrahlung(particle.HELIUM)
    in_flight = counted("in flight") * particle.in_flight_photons(kinetic, low, high)

    # The pair itself counts for the share of each step that lies in the bin.
    half_step = math.log(kinetic[1, 0] / kinetic[0, 0]) / 2
    start, end = (np.clip(np.log(edge / kinetic), -half_step, half_step) for edge in (low, high))
    inside = (end - start) / (2 * half_step)
    velocity = particle.speed(kinetic) * LIGHT_SPEED
    passing = (kinds == "electrons") * 2 * velocity * inside / (high - low)
    return np.stack([*compton, on_atoms, bremsstrahlung(particle.ION), in_flight, passing], axis=-1)
