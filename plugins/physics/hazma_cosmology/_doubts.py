"""Where standard freeze-out may not hold."""

import contextlib
import math
from typing import Any

from hazma_core import InputError, Model
from hazma_core.constants import HALO_SPEED
from hazma_core.support import ModelTraits, optional
from hazma_cosmology._contact import NEUTRINOS, pair_of_mediators
from hazma_cosmology._decoupling import kinetic_decoupling
from hazma_cosmology._plasma import hubble_rate

_NEUTRINOS_DECOUPLE = 10.0  # MeV, in mx.
_NEAR_THE_POLE = 2.0, 2.4  # In mx. There the rate depends steeply on the dark matter's temperature.
_WARM = 2.1  # The e_cm of an annihilation at freeze-out, in mx.


class _Traits(ModelTraits):
    mediator_mass = optional[float](math.inf)


def freeze_out_doubts(model: Model) -> str:
    """Return why the relic density is doubtful, with a line for each cause; or nothing."""
    causes = of_the_neutrinos(model), _of_kinetic_equilibrium(model), _of_the_mediator(model)
    return "\n".join(filter(None, causes))


def of_the_neutrinos(model: Model) -> str:
    """Object if the dark matter heats the neutrinos as they decouple."""
    if model.mx >= _NEUTRINOS_DECOUPLE:
        return ""
    fractions = ModelTraits(model).branching_fractions(HALO_SPEED)
    if not any(fractions.get(state) for state in NEUTRINOS):
        return ""
    return (
        f"Below {_NEUTRINOS_DECOUPLE:g} MeV, freeze-out into neutrinos overlaps their decoupling, "
        "which the relic density ignores."
    )


def _of_kinetic_equilibrium(model: Model) -> str:
    """Object if the dark matter is colder than the plasma, near a resonance."""
    traits = _Traits(model)
    if not _NEAR_THE_POLE[0] < traits.mediator_mass / model.mx < _NEAR_THE_POLE[1]:
        return ""
    with contextlib.suppress(InputError):  # The model need not say how it scatters.
        lines = kinetic_decoupling(model).doubt.splitlines()
        return next((line for line in lines if "relic density" in line), "")
    return ""


def _of_the_mediator(model: Any) -> str:
    """Object if the dark matter annihilates into mediators that the plasma does not hold."""
    traits = _Traits(model)
    mass, e_cm, pair = traits.mediator_mass, _WARM * model.mx, pair_of_mediators(model)
    if not (pair and 2 * mass < e_cm):
        return ""
    widths = traits.partial_widths()
    visible = sum(width for state, width in widths.items() if state not in ("x x", "total"))
    if visible > hubble_rate(mass):
        return ""
    if model.annihilation_branching_fractions(e_cm).get(pair, 0) < 0.01:
        return ""
    return (
        "The mediator is not in equilibrium with the plasma, as it decays more slowly than the "
        "universe expands. The relic density assumes that it is."
    )
