"""A vector's widths to hadrons, from the cross sections of e+ e- (as in arXiv:1801.04847).

Its couplings to quarks make three currents: isovector, isoscalar and strange. With the photon's
couplings each has the strength 1, and R is the measured ratio of hadrons to muons.
"""

from functools import cache

import numpy as np

from hazma_core.support import Array, Values
from hazma_hadrons._data import HIGHEST, masses_in, rows_of
from hazma_hadrons._ratios import Hadrons, NarrowState
from hazma_hadrons._weights import VECTOR_WEIGHTS
from hazma_particles import DalitzPoints

_CURRENTS = "10s"
_THREE_PIONS = "pi pi pi0"


def three_pion_integral(mass: float) -> float:
    """Return the integral of their weight over the Dalitz plot, in MeV^6."""
    return DalitzPoints.integral(VECTOR_WEIGHTS[_THREE_PIONS], masses_in(_THREE_PIONS), mass)


def _three_pion_table() -> tuple[Array, Array]:
    threshold = sum(masses_in(_THREE_PIONS))
    spares = np.linspace(0.1, HIGHEST - threshold, 120)
    integrals = np.array([three_pion_integral(threshold + spare) for spare in spares])
    return np.log(integrals / spares**4), spares


def _narrow_states() -> dict[str, NarrowState]:
    poles: dict[str, list[list[float]]] = {}
    for state, current, *numbers in rows_of("vector_poles.csv")[1:]:
        poles.setdefault(state, []).append([_CURRENTS.index(current), *map(float, numbers)])
    tables = {_THREE_PIONS: _three_pion_table()}
    return {
        state: NarrowState(np.array(rows), masses_in(state), *tables.get(state, ()))
        for state, rows in poles.items()
    }


def _broad_states() -> tuple[list[str], Array, Array]:
    """Return the states with no narrow resonance, some energies, and each one's R at those."""
    (_, *columns), *rows = rows_of("vector_ratios.csv")
    listed, *values = np.array(rows, dtype=float).T
    states = list(dict.fromkeys(column.partition(":")[0] for column in columns))
    energies = np.union1d([0, *listed], [sum(masses_in(state)) for state in states])
    ratios = np.zeros((len(energies), len(states), 3, 3))
    for column, own in zip(columns, values, strict=True):
        state, currents = column.split(":")
        threshold = sum(masses_in(state))
        is_open = listed > threshold
        curve = np.interp(energies, [threshold, *listed[is_open]], [0, *own[is_open]])
        first, second = map(_CURRENTS.index, currents)
        ratios[:, states.index(state), first, second] = curve
    return states, energies, ratios.reshape(len(energies), len(states), -1)


@cache
def hadrons() -> Hadrons:
    """Return all the final states, from their tables."""
    return Hadrons(_narrow_states(), *_broad_states())


def vector_widths(mass: Values, up: Values, down: Values, strange: Values) -> dict[str, Values]:
    """Return the widths in MeV to 36 hadronic states, given the couplings to the three quarks.

    Above 2000 MeV, each state's ratio to muons is held fixed. The mass may be a flat array, and
    then so may the couplings.
    """
    return hadrons().widths(mass, up, down, strange)


def vector_total(
    masses: Values, up: Values, down: Values, strange: Values, partner: float
) -> tuple[Values, Values]:
    """Return the sum of `vector_widths`, and `pion_vector_form_factor` with a `partner` mass.

    The second is zero where the pion and the partner are too heavy to be made.
    """
    return hadrons().total(masses, up, down, strange, partner)


def pion_vector_form_factor(first: Values, second: float) -> Values:
    """Return the factor on the leading-order rate of a neutral pion with two vectors.

    Their masses are `first` and `second`. It is a product of those of "pi0 g": a model.
    """
    return hadrons().with_a_vector(first, second)
