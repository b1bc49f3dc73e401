"""Whether the dark matter and its mediator were ever in equilibrium with the plasma."""

import math
from typing import Any, NamedTuple

import numpy as np

from hazma_core import NotApplicableError
from hazma_core.constants import HBAR
from hazma_core.support import Array, ModelTraits, optional
from hazma_cosmology._freeze_out import FreezeOut
from hazma_cosmology._plasma import hubble_rate
from hazma_evaluation import Point
from hazma_kernels.constants import ELECTRON_MASS
from hazma_theory import Theory, VectorRecord

NEUTRINOS = "ve ve", "vm vm", "vt vt"
_TESTED = np.array([1.0, 2, 4, 8, 16])  # Values of x = mx / T.
_CLEAR = 10.0  # A rate that is nearer than this factor to H does not settle the question.


class _Traits(ModelTraits):
    mediator_mass = optional[float | None](None)
    spin = optional[int](0)
    symbol = optional[str]("")
    mediator_record = optional[Any](lambda: None)


class Mediator(NamedTuple):
    """A mediator's mass, its states, and its widths in MeV.

    Attributes:
        to_the_rest: its width to all of the Standard Model but the neutrinos.
        width: its total, with that to dark matter.
    """

    mass: float
    states: int
    to_neutrinos: float
    to_the_rest: float
    width: float


class Contact(NamedTuple):
    """Whether the dark matter `is_thermal`, and its mediator; and why that is doubtful."""

    is_thermal: bool
    mediator: Mediator | None
    mediator_is_thermal: bool
    doubt: str


def mediator_of(model: Any) -> Mediator | None:
    """Return it from `mediator_mass`, `spin` and `partial_widths`, or from `mediator_record`."""
    traits = _Traits(model)
    widths = traits.partial_widths() if traits.mediator_mass else {}
    if traits.mediator_mass and widths:
        neutrinos = sum(widths.get(state, 0.0) for state in NEUTRINOS)
        rest = sum(w for state, w in widths.items() if state not in (*NEUTRINOS, "x x", "total"))
        total = neutrinos + rest + widths.get("x x", 0.0)
        return Mediator(traits.mediator_mass, 2 * traits.spin + 1, neutrinos, rest, total)
    record = traits.mediator_record()
    if record is None:
        return None
    rest = record.width * (1 - record.to_invisible)
    if not isinstance(record, VectorRecord):
        return Mediator(record.mass, 1, 0.0, rest, record.width)
    neutrinos = sum(g * g for g in record.g_nu) * record.mass / (24 * math.pi)
    return Mediator(record.mass, 3, neutrinos, rest, record.width)


def pair_of_mediators(model: Any) -> str:
    """Return the name of that final state, or nothing."""
    symbol = _Traits(model).symbol
    return symbol and f"{symbol} {symbol}"


def freeze_out_at(point: Point) -> FreezeOut:
    """Return the point's Boltzmann equation. Ask for it through `point.once`."""
    return FreezeOut(point.model, getattr(point.share, "asymmetry", 0.0))


def standard_model_average(point: Any, x: Array) -> Array:
    """Return <sigma v> in MeV^-2 at each x = mx / T, without the pair of mediators."""
    model = point.model
    own = getattr(model.thermal_cross_section, "__func__", None)
    if own is Theory.thermal_cross_section:
        return np.asarray(point.thermal_average(x, without=pair_of_mediators(model)))
    return _whole_average(point, x)


def _whole_average(point: Point, x: Array) -> Array:
    if x.min() >= 1:
        return point.once(freeze_out_at).thermal_average(x)
    return np.array([point.model.thermal_cross_section(one) for one in x.tolist()], dtype=float)


def equilibrium_density(mass: float, states: float, temperatures: Array) -> Array:
    """Return the number of particles in MeV^3, with Boltzmann's statistics."""
    from scipy.special import k0, k1

    x = mass / temperatures
    density: Array = states * mass**2 * temperatures * (k0(x) + 2 * k1(x) / x) / (2 * math.pi**2)
    return density


def _most_annihilations(point: Point, average: Any) -> float:
    """Return the largest ratio of the rate to H. Light dark matter is also tried at 1 MeV."""
    mx, states = point.model.mx, ModelTraits(point.model).spin_states

    def most(x: Array) -> float:
        rates = equilibrium_density(mx, states, mx / x) * average(point, x)
        return float((rates / hubble_rate(mx / x)).max())

    ratio = most(_TESTED)
    return max(ratio, most(np.array([mx]))) if mx < 1 and ratio < _CLEAR else ratio


def thermal_contact(point: Point) -> Contact:
    """Return which particles were thermal. Ask for it through `point.once`."""
    if ModelTraits(point.model).thermal_cross_section is None:
        raise NotApplicableError("The model has no thermal cross section, so no thermal history.")
    mediator = point.read(mediator_of)
    decays = 0.0
    if mediator:
        decays = (mediator.to_neutrinos + mediator.to_the_rest) / float(hubble_rate(mediator.mass))
    ratio = direct = _most_annihilations(point, _whole_average)
    if mediator and decays < _CLEAR and ratio > 1 / _CLEAR:
        direct = _most_annihilations(point, standard_model_average)
    ratio = ratio if decays > 1 else direct
    deciding = [ratio] if direct > _CLEAR else [ratio, decays]
    doubts = []
    if any(1 / _CLEAR < one < _CLEAR for one in deciding):
        doubts.append(
            "A rate that decides whether the dark sector was thermal is within a factor 10 of the "
            "rate of expansion."
        )
    if mediator:
        doubts += doubts_of_a_long_life(mediator, is_borrowed=ratio > 1 >= decays)
    return Contact(ratio > 1, mediator, ratio > 1 or decays > 1, "\n".join(doubts))


def doubts_of_a_long_life(mediator: Mediator, is_borrowed: bool) -> list[str]:
    """Object to a mediator that lasts, or whose equilibrium `is_borrowed` from the dark matter."""
    if mediator.mass > 2 * ELECTRON_MASS and mediator.width < HBAR:
        return ["The mediator lives over a second, so its decays may spoil nucleosynthesis."]
    if is_borrowed:
        return ["The mediator is thermal only through the dark matter, and may leave equilibrium."]
    return []
