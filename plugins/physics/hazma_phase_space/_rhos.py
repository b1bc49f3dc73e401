"""Final states with a rho, which is too wide for one mass to do. Each rho becomes two pions.

Its squared mass s has the density |B(s)|^2 k^3 / sqrt(s), times the phase space that is left.
B is its propagator, and k the momentum of its pions.
"""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial

import numpy as np

from hazma_core import InputError
from hazma_core.support import Array
from hazma_kernels import pair_speed, two_body_energy
from hazma_kernels.constants import CHARGED_PION_MASS
from hazma_particles import (
    DalitzPoints,
    EnergyDistribution,
    Particle,
    particle_named,
    rho_propagator,
)
from hazma_phase_space._flat import flat_distribution, flat_volume

LIGHTEST = 2 * CHARGED_PION_MASS
_NODES = {1: 24, 2: 16, 3: 8}  # In each mass, by the number of rhos.
_IN_P_WAVE = ("photon", "charged_pion", "neutral_pion", "eta", "eta_prime")
_Spread = list[tuple[Particle, EnergyDistribution]]


def _pions(rho: Particle) -> tuple[Particle, Particle]:
    charged = Particle(particle_named("pi").species, rho.charge)
    return charged, particle_named("pi0") if rho.species.charged else charged


def _line_shape(s: Array) -> Array:
    momentum_squared = np.maximum(s / 4 - CHARGED_PION_MASS**2, 0)
    shape: Array = np.abs(rho_propagator(s)) ** 2 * momentum_squared**1.5 / np.sqrt(s)
    return shape


@lru_cache(maxsize=16)
def with_rhos_decayed(members: tuple[Particle, ...], e_cm: float) -> _Spread:
    """Return each particle that is left, and its distribution."""
    rhos = [member for member in members if member.species.width]
    others = [member for member in members if not member.species.width]
    if len(rhos) not in _NODES:
        raise InputError(f"A final state can have up to {max(_NODES)} rhos, not {len(rhos)}.")
    left = [*(pion for rho in rhos for pion in _pions(rho)), *others]
    # As in the propagator, each pion moves as if it had the charged one's mass.
    masses = [CHARGED_PION_MASS] * 2 * len(rhos) + [member.species.mass for member in others]
    if len(left) > 3:
        return list(zip(left, _over_masses(rhos, masses, e_cm), strict=True))
    weight = partial(_beside_one_partner, others[0].species.name in _IN_P_WAVE)
    found = (EnergyDistribution.from_dalitz(weight, masses, index, e_cm) for index in range(3))
    return list(zip(left, found, strict=True))


def _beside_one_partner(is_p_wave: bool, points: DalitzPoints) -> Array:
    """The Dalitz plot itself holds the partner's momentum, and the pions' over sqrt(s)."""
    s, partner = points.s(2), points.masses[2]
    weight: Array = np.abs(rho_propagator(s)) ** 2 * np.maximum(s - LIGHTEST**2, 0)
    return weight * (points.energies[2] ** 2 - partner**2) if is_p_wave else weight


def _mass_rule(
    rhos: Sequence[Particle], room: float, nodes: int
) -> Iterator[tuple[list[float], float]]:
    """Yield masses whose sum is below `room`, and weights. The nodes crowd at the peak."""
    if not rhos:
        yield [], 1.0
        return
    peak, width = rhos[0].species.mass ** 2, rhos[0].species.mass * rhos[0].species.width
    heaviest = room - LIGHTEST * (len(rhos) - 1)
    low, high = (math.atan((mass**2 - peak) / width) for mass in (LIGHTEST, heaviest))
    places, steps = np.polynomial.legendre.leggauss(nodes)
    s = peak + width * np.tan(low + (high - low) * (1 + places) / 2)
    weights = _line_shape(s) * (high - low) * steps * (1 + ((s - peak) / width) ** 2)
    for mass, weight in zip(np.sqrt(s).tolist(), weights.tolist(), strict=True):
        for masses, inner in _mass_rule(rhos[1:], room - mass, nodes):
            yield [mass, *masses], weight * inner


def _over_masses(
    rhos: Sequence[Particle], left: list[float], e_cm: float
) -> list[EnergyDistribution]:
    """Average flat phase space over the rhos' masses. `left` starts with their pions' masses."""
    count, others = len(rhos), left[2 * len(rhos) :]
    edges = [EnergyDistribution.bin_edges(left, index, e_cm) for index in range(len(left))]
    below = np.zeros(np.shape(edges))
    for own, weight in _mass_rule(rhos, e_cm - sum(others), _NODES[count]):
        masses = [*own, *others]
        weight *= flat_volume(masses, e_cm)
        for index, mass in enumerate(masses):
            if len(masses) == 2:
                energies, shares = (
                    np.array([two_body_energy(e_cm, mass, masses[1 - index])]),
                    np.ones(1),
                )
            else:
                spread = flat_distribution(masses, index, e_cm, 96)
                energies, shares = spread.centres, spread.probabilities
            if index >= count:
                below[count + index] += weight * spread.below(edges[count + index])
                continue
            boxes = _boxes(mass, energies, edges[2 * index])
            below[2 * index : 2 * index + 2] += weight * shares @ boxes
    chances = np.maximum(np.diff(below), 0)
    return list(map(EnergyDistribution, edges, chances / chances.sum(axis=1, keepdims=True)))


def _boxes(rho: float, energies: Array, edges: Array) -> Array:
    """Return the share of a pion's energies below each edge, for a rho of each energy."""
    width = np.sqrt(np.maximum(energies**2 - rho**2, 0)) * pair_speed(rho, CHARGED_PION_MASS)
    return np.clip((edges - energies[:, None] / 2) / np.maximum(width, 1e-30)[:, None] + 0.5, 0, 1)
