"""N_eff: how light thermal particles share their entropy between the photons and the neutrinos."""

from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from hazma_core import NotApplicableError
from hazma_core.support import ModelTraits, pair_factor
from hazma_cosmology._baths import final_ratio
from hazma_cosmology._contact import (
    NEUTRINOS,
    Contact,
    Mediator,
    doubts_of_a_long_life,
    mediator_of,
    pair_of_mediators,
    standard_model_average,
    thermal_contact,
)
from hazma_cosmology._plasma import PLANCK_MASS, hubble_rate
from hazma_evaluation import Point
from hazma_kernels.constants import ELECTRON_MASS, FERMI_CONSTANT

STANDARD_N_EFF = 3.044
"""N_eff with no new particles."""

_HEAVIEST = 60.0  # MeV. A heavier species is gone before the neutrinos decouple.
_LIGHTEST = 0.01  # MeV. A lighter one counts as this.
_END = 2000.0  # MeV. The universe grows by this over the lightest mass.


class Species(NamedTuple):
    """A particle in a bath. Its `states` include its antiparticle's."""

    mass: float
    states: int
    is_fermion: bool


class Reaction(NamedTuple):
    """It carries a power of `strength` n^`bodies` per volume, where n is one state's density."""

    strength: float
    mass: float
    bodies: int


_ELECTRONS = Species(ELECTRON_MASS, 4, True)


def _ratio(
    with_photons: Sequence[Species],
    with_neutrinos: Sequence[Species],
    reactions: Sequence[Reaction],
) -> float:
    plasma = [_ELECTRONS, *with_photons]
    expansion = _END / min(one.mass for one in [*plasma, *with_neutrinos])
    return final_ratio(plasma, with_neutrinos, reactions, expansion, FERMI_CONSTANT, PLANCK_MASS)


@cache
def _standard_ratio() -> float:
    return _ratio([], [], [])


def n_eff_of(
    with_photons: Sequence[Species] = (),
    with_neutrinos: Sequence[Species] = (),
    reactions: Sequence[Reaction] = (),
) -> float:
    """Return N_eff with new species in each bath, and new reactions between the baths."""
    return STANDARD_N_EFF * _ratio(with_photons, with_neutrinos, reactions) / _standard_ratio()


def _share_of_neutrinos(model: Any) -> float:
    """Return it among the annihilations to the Standard Model; 0 if the model names none."""
    cross_sections = getattr(model, "annihilation_cross_sections", None)
    sigmas = cross_sections(2.1 * model.mx) if cross_sections else {}
    left_out = "total", pair_of_mediators(model)
    total = sum(sigma for state, sigma in sigmas.items() if state not in left_out)
    return float(sum(sigmas.get(state, 0.0) for state in NEUTRINOS) / total) if total else 0.0


def _light_species(model: Any, contact: Contact) -> list[Species]:
    species, mediator = [], contact.mediator
    if contact.is_thermal:
        spins = ModelTraits(model).spin_states
        states = round(pair_factor(model) * spins)
        species.append(Species(max(model.mx, _LIGHTEST), states, is_fermion=spins % 2 == 0))
    if mediator and contact.mediator_is_thermal:
        species.append(Species(max(mediator.mass, _LIGHTEST), mediator.states, is_fermion=False))
    return [one for one in species if one.mass < _HEAVIEST]


def _reactions(point: Point, contact: Contact, share: float) -> list[Reaction]:
    """Return the mediator's decays and the annihilations, if they reach both baths."""
    reactions, model, mediator = [], point.model, contact.mediator
    if mediator and mediator.to_neutrinos and mediator.to_the_rest:
        mass = max(mediator.mass, _LIGHTEST)
        in_series = 1 / (1 / mediator.to_neutrinos + 1 / mediator.to_the_rest)
        reactions.append(Reaction(mass * mediator.states * in_series, mass, bodies=1))
    if contact.is_thermal and 0 < share < 1:
        mass, spins = max(model.mx, _LIGHTEST), ModelTraits(model).spin_states
        in_series = share * (1 - share) * standard_model_average(point, np.array([10.0])).item()
        reactions.append(Reaction(pair_factor(model) * mass * spins**2 * in_series, mass, bodies=2))
    return reactions


def _doubt_if_heavy(point: Point, mediator: Mediator | None) -> str:
    """Heavy particles matter only if the mediator outlives its time in the plasma."""
    if not mediator or mediator.to_neutrinos + mediator.to_the_rest > hubble_rate(mediator.mass):
        return ""
    return "\n".join(doubts_of_a_long_life(mediator, point.once(thermal_contact).is_thermal))


def n_eff_at(point: Point) -> tuple[float, str]:
    """Return N_eff at recombination, and why it is doubtful. Ask for it through `point.once`."""
    model = point.model
    if ModelTraits(model).thermal_cross_section is None:
        raise NotApplicableError("N_eff needs a model that annihilates, with a thermal history.")
    mediator = point.read(mediator_of)
    if model.mx >= _HEAVIEST and (mediator is None or mediator.mass >= _HEAVIEST):
        return STANDARD_N_EFF, _doubt_if_heavy(point, mediator)
    contact = point.once(thermal_contact)
    species = _light_species(model, contact)
    if not species:
        return STANDARD_N_EFF, contact.doubt
    share = _share_of_neutrinos(model)
    reactions = _reactions(point, contact, share)
    if share > 1 / 2:
        return n_eff_of(with_neutrinos=species, reactions=reactions), contact.doubt
    return n_eff_of(with_photons=species, reactions=reactions), contact.doubt
