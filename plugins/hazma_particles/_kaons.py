"""The kaons, computed from every decay mode above 0.1% (Particle Data Group).

Each product decays in turn and, if charged, radiates. Three-pion modes follow phase space;
semileptonic ones follow V - A with constant form factors. The listed modes are not rescaled,
so about 0.1% of neutral kaons leave nothing.
"""

from collections.abc import Callable
from functools import cache, partial

import numpy as np

from hazma_core import Spectrum
from hazma_core.support import Array
from hazma_kernels.constants import CHARGED_KAON_MASS, NEUTRAL_KAON_MASS
from hazma_particles._distribution import EnergyDistribution
from hazma_particles._light_particles import CHARGED_PION, ELECTRON, MUON, NEUTRAL_PION, NU_E, NU_MU
from hazma_particles._species import Particle, Species
from hazma_particles._two_body import TwoBodyChannel

_Mode = tuple[Particle, ...]
_PI0, _PI_PLUS, _PI_MINUS = (
    Particle(NEUTRAL_PION),
    Particle(CHARGED_PION, 1),
    Particle(CHARGED_PION, -1),
)

# A semileptonic mode lists the pion, the charged lepton, then the neutrino.
_CHARGED_MODES = (
    (0.6356, (Particle(MUON, 1), Particle(NU_MU))),
    (0.2067, (_PI_PLUS, _PI0)),
    (0.05583, (_PI_PLUS, _PI_PLUS, _PI_MINUS)),
    (0.0507, (_PI0, Particle(ELECTRON, 1), Particle(NU_E))),
    (0.03352, (_PI0, Particle(MUON, 1), Particle(NU_MU))),
    (0.01760, (_PI_PLUS, _PI0, _PI0)),
)
_LONG_MODES = (
    (0.4055, (Particle(CHARGED_PION), Particle(ELECTRON), Particle(NU_E))),
    (0.2704, (Particle(CHARGED_PION), Particle(MUON), Particle(NU_MU))),
    (0.1952, (_PI0, _PI0, _PI0)),
    (0.1254, (_PI_PLUS, _PI_MINUS, _PI0)),
    (0.001967, (_PI_PLUS, _PI_MINUS)),
)
_SHORT_MODES = ((0.6920, (_PI_PLUS, _PI_MINUS)), (0.3069, (_PI0, _PI0)))


def _v_minus_a(kaon: float, masses: list[float], energies: list[Array]) -> Array:
    """|M|^2 for the hadronic current p_K + p_pi, up to a constant."""
    pion, lepton, neutrino = energies
    spare = (kaon**2 + masses[0] ** 2 - masses[1] ** 2) / (2 * kaon) - pion
    return kaon * (2 * lepton * neutrino - kaon * spare) + masses[1] ** 2 * (spare / 4 - neutrino)


def _dalitz_projection(mode: _Mode, kaon: float, index: int, energy: Array) -> Array:
    """Integrate the Dalitz plot, which is flat in two energies, over the second."""
    masses = [member.species.mass for member in mode]
    own, second, third = (masses[(index + step) % 3] for step in range(3))
    # The other two share a frame of squared mass s, in which they fly back to back.
    s = kaon**2 + own**2 - 2 * kaon * energy
    middle = (kaon - energy) * (s + second**2 - third**2) / (2 * s)
    kallen = (s - (second + third) ** 2) * (s - (second - third) ** 2)
    half_range: Array = np.sqrt((energy**2 - own**2) * kallen) / (2 * s)
    if not mode[1].species.fermion:
        return half_range
    total = np.zeros_like(energy)
    for node in (-(3**-0.5), 3**-0.5):  # Two Gauss points are exact for a quadratic.
        other = middle + node * half_range
        cycle = [energy, other, kaon - energy - other]
        total += _v_minus_a(kaon, masses, [cycle[(k - index) % 3] for k in range(3)])
    return half_range * total


@cache
def _distribution(mode: _Mode, kaon: float, index: int) -> EnergyDistribution:
    edges = EnergyDistribution.bin_edges([member.species.mass for member in mode], index, kaon)
    return EnergyDistribution.from_density(partial(_dalitz_projection, mode, kaon, index), edges)


def _decay(modes: tuple[tuple[float, _Mode], ...], kaon: float, product: str) -> Spectrum:
    parts = []
    for fraction, mode in modes:
        if len(mode) == 2:
            parts.append((fraction, TwoBodyChannel(*mode).spectrum(product, kaon, "scalar")))
        else:
            for index, member in enumerate(mode):
                parts.append(
                    (fraction, _distribution(mode, kaon, index).products(member, product, True))
                )
    return Spectrum.mix(parts)


def _kaon(name: str, mass: float, modes: tuple[tuple[float, _Mode], ...]) -> Species:
    decay: Callable[[str], Spectrum] = partial(_decay, modes, mass)
    return Species(name, mass, charged=modes is _CHARGED_MODES, decay=decay, tolerance=1e-3)


CHARGED_KAON = _kaon("charged_kaon", CHARGED_KAON_MASS, _CHARGED_MODES)
LONG_KAON = _kaon("long_kaon", NEUTRAL_KAON_MASS, _LONG_MODES)
SHORT_KAON = _kaon("short_kaon", NEUTRAL_KAON_MASS, _SHORT_MODES)
