"""The names of particles."""

from hazma_core import InputError
from hazma_core.support import one_of
from hazma_particles._kaons import CHARGED_KAON, LONG_KAON, SHORT_KAON
from hazma_particles._light_particles import (
    CHARGED_PION,
    ELECTRON,
    MUON,
    NEUTRAL_PION,
    NU_E,
    NU_MU,
    NU_TAU,
    PHOTON,
)
from hazma_particles._species import Particle

_SHORT_NAMES = {
    "g": PHOTON,
    "e": ELECTRON,
    "mu": MUON,
    "pi": CHARGED_PION,
    "pi0": NEUTRAL_PION,
    "k": CHARGED_KAON,
    "kl": LONG_KAON,
    "ks": SHORT_KAON,
    "ve": NU_E,
    "vm": NU_MU,
    "vt": NU_TAU,
}
SPECIES = _SHORT_NAMES | {species.name: species for species in _SHORT_NAMES.values()}


def particle_named(name: str) -> Particle:
    """Return a particle such as "mu", "muon" or, with its charge, "mu-"."""
    charge = {"+": 1, "-": -1}.get(name[-1:]) if isinstance(name, str) else None
    species = SPECIES[one_of("particle", name[:-1] if charge else name, SPECIES)]
    if charge and not species.charged:
        raise InputError(f"The particle {name[:-1]!r} has no charge.")
    return Particle(species, charge)
