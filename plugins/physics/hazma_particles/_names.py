"""Particles by name, and mesons from their rows of decay modes."""

import csv
import os
from collections.abc import Iterable, Sequence
from functools import cache, partial
from pathlib import Path

from hazma_core import InputError, Spectrum, UnknownNameError, lookup
from hazma_core.support import Quantity, as_positive
from hazma_kernels.constants import NEUTRAL_KAON_MASS
from hazma_particles._leptons import ELECTRON, MUON, NU_E, NU_MU, NU_TAU, PHOTON
from hazma_particles._modes import Decay, Mode
from hazma_particles._species import Particle, Species

_TOLERANCE = 1e-3  # Of a meson's table, whose estimate of its own error errs high.


def particle_named(name: str) -> Particle:
    """Return a particle such as "mu", "muon" or, with its charge, "mu-"."""
    charge = {"+": 1, "-": -1}.get(name[-1:]) if isinstance(name, str) else None
    bare = name[:-1] if charge else name
    try:
        species = lookup("particle", bare)
    except UnknownNameError:  # The built-in particles work with their plugin switched off.
        if bare not in SPECIES:
            raise
        species = SPECIES[bare]
    if charge and not species.charged:
        raise InputError(f"The particle {bare!r} has no charge.")
    return Particle(species, charge)


def can_have_charge(members: Sequence[Particle], total: int) -> bool:
    """Say whether some choice of the signs that are left open gives this `total`."""
    missing = total - sum(member.charge or 0 for member in members)
    unsigned = sum(member.species.charged and not member.charge for member in members)
    return abs(missing) <= unsigned and (missing - unsigned) % 2 == 0


def meson(
    name: str, mass: Quantity, modes: Iterable[Mode], *, charged: bool = False, spin: int = 0
) -> Species:
    """Return a particle that decays isotropically. Its fractions are rescaled to a sum of one.

    A neutral meson is taken to decay to the conjugate of each mode as often as to the mode.
    """
    own = as_positive(mass, "MeV", f"The mass of {name}")
    rows = tuple(Mode(*mode) for mode in modes)
    if not sum(as_positive(mode.fraction, "", "A fraction", or_zero=True) for mode in rows):
        raise InputError(f"{name} needs a decay mode.")
    decay = partial(_products, name, Decay(own, spin, charged, (), "flat"), rows)
    token = os.urandom(8).hex()
    return Species(name, own, charged=charged, decay=decay, tolerance=_TOLERANCE, token=token)


def _products(name: str, parent: Decay, modes: Sequence[Mode], product: str) -> Spectrum:
    total = sum(mode.fraction for mode in modes)
    return Spectrum.mix(
        (mode.fraction / total, _decay(name, parent, mode).spectrum(product)) for mode in modes
    )


def _decay(name: str, parent: Decay, mode: Mode) -> Decay:
    try:
        members = tuple(map(particle_named, mode.products.split()))
        if not can_have_charge(members, int(parent.is_charged)):
            raise InputError("it does not conserve charge.")
        if not parent.is_charged:
            members = tuple(Particle(member.species) for member in members)
        decay = parent._replace(members=members, weight=mode.weight)
        if sum(decay.masses) >= decay.mass:
            raise InputError(f"its products weigh {sum(decay.masses):g} MeV, which is too much.")
        decay.check()
    except InputError as error:
        raise InputError(f"The decay of {name} to {mode.products!r}: {error}") from None
    return decay


@cache
def _rows(file: str) -> list[list[str]]:
    lines = Path(__file__).with_name(file).read_text(encoding="utf-8").splitlines()
    return list(csv.reader(line for line in lines if not line.startswith("#")))[1:]


def _listed(short_name: str, parent: Decay, product: str) -> Spectrum:
    rows = (row[1:] for row in _rows("modes.csv") if row[0] == short_name)
    modes = [Mode(products, float(fraction), weight) for products, fraction, weight in rows]
    return _products(short_name, parent, modes, product)


def _neutral_kaon(product: str) -> Spectrum:
    kinds = (particle_named(name).species for name in ("kl", "ks"))
    return Spectrum.mix((0.5, kind.at_rest(product).spectrum) for kind in kinds)


def _built_in() -> dict[str, Species]:
    found = {"g": PHOTON, "e": ELECTRON, "mu": MUON, "ve": NU_E, "vm": NU_MU, "vt": NU_TAU}
    for short_name, name, mass, width, charge, spin in _rows("mesons.csv"):
        parent = Decay(float(mass), int(spin), charge == "1", (), "flat")
        found[short_name] = Species(
            name,
            parent.mass,
            charged=parent.is_charged,
            decay=partial(_listed, short_name, parent),
            tolerance=1e-5 if short_name == "pi" else _TOLERANCE,
            width=float(width),
        )
    found["k0"] = Species(
        "neutral_kaon", NEUTRAL_KAON_MASS, decay=_neutral_kaon, tolerance=_TOLERANCE
    )
    return found | {species.name: species for species in found.values()}


SPECIES = _built_in()
