"""`Survey`: a model along one parameter, and the places at which a search must look at it.

Everything here is a logarithm, and u is that of the parameter's size.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cache, cached_property, partial
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hazma_core import Observable
from hazma_core.support import Array, ConstraintTraits, ModelTraits, optional
from hazma_engine._nodes import DECADE, grid_around, sketch, tip, turns, where_defined, zeros
from hazma_engine._sweep import Case, Sweep
from hazma_evaluation import Ratio, Scaling

HUGE = 700.0
_SMALLEST, _LARGEST = math.exp(-HUGE), math.exp(HUGE)
_MASS_RANGE = math.log(1e-3), math.log(2e4)  # In MeV. There, thresholds and searches' ends lie.
_MASS_STEP = DECADE / 24
_NEAR_ONE = 2 * DECADE  # Along a coupling, no peak of an R hides further above its nodes.
_FEW_NODES = 12
_FLANKS = (-0.06, -0.03, -0.01, -1e-3, -2e-5, 2e-5, 1e-3, 0.01, 0.03, 0.06)
_EXISTS = Observable("mx", "", "", lambda model, speed: model.mx)


class _Traits(ModelTraits):
    thresholds = optional[Any](tuple)


class _SearchTraits(ConstraintTraits):
    mediator_masses = optional[Sequence[float]](())
    """Where its reach starts or ends, so that a search on that mass misses no narrow gap."""


def log_of(number: float) -> float:
    """Return the logarithm, which for zero and infinity is `HUGE` in size."""
    if number > _LARGEST:
        return HUGE
    return math.log(number) if number > _SMALLEST else -HUGE


class Profile(NamedTuple):
    """A model's own value `at` any place, and its `values` at rising `nodes`.

    A value may be an estimate, good to about 1%. `turns` has each peak and dip that may matter.
    """

    at: Callable[[float], float]
    nodes: list[float]
    values: Array
    turns: list[tuple[int, bool]]

    def with_tips(self, above: NDArray[np.bool_]) -> "Profile":
        """Add the tip of each peak that is not `above` its limit, and of each dip that is."""
        places = [
            tip(self.at, self.nodes[index - 1], self.nodes[index + 1], is_peak)
            for index, is_peak in self.turns
            if above[index] != is_peak
        ]
        if not places:
            return self
        known = dict(zip(self.nodes, self.values.tolist(), strict=True))
        known |= {u: self.at(u) for u in places if not math.isnan(self.at(u))}
        nodes = sorted(known)
        return Profile(self.at, nodes, np.array([known[u] for u in nodes]), [])


class Survey:
    """Varies the parameter `name` from its value at `point`, within its range, keeping its sign.

    Attributes:
        start, lowest, highest: the u of that value, and of the ends of the range.
    """

    def __init__(self, sweep: Sweep, point: Mapping[str, Any], name: str) -> None:
        self._sweep, self._point, self.name = sweep, point, name
        self._sign, declared = math.copysign(1.0, point[name]), sweep.family.declared
        least, self._most = sorted(self._sign * end for end in declared[name].bounds)
        self._least, self._has_a_mass_unit = max(least, 0.0), declared[name].unit == "MeV"
        self.start = math.log(abs(point[name]))
        self.lowest, self.highest = log_of(self._least), log_of(self._most)
        self._cases: dict[float, Case] = {}
        self._profiles: dict[object, Profile] = {}
        self._resonances: dict[float, list[float]] = {}

    def size(self, u: float) -> float:
        """Return the parameter's size."""
        return min(max(math.exp(u), self._least), self._most)

    def at(self, u: float) -> Case:
        """Return the model there."""
        if u not in self._cases:
            self._cases[u] = self._sweep.at({**self._point, self.name: self._sign * self.size(u)})
        return self._cases[u]

    def own(self, observable: Observable, speed: float, scaling: Scaling, u: float) -> float:
        """Return the model's own value, diluted. It is NaN where a tie leaves its range."""
        try:
            point = self.at(u).point
            return log_of(point.value(observable, speed) * scaling.weight(point))
        except (ArithmeticError, ValueError):
            return math.nan

    def profile(self, observable: Observable, speed: float, scaling: Scaling) -> Profile:
        """Return the model's own value along the parameter."""
        key = observable.of, speed, scaling
        if key not in self._profiles:
            own = cache(partial(self.own, observable, speed, scaling))
            is_a_rate = observable.of is self.at(self.start).point.process.observable.of
            nodes, values = self.nodes, None
            if is_a_rate and not self.moves_a_mass and len(nodes) > _FEW_NODES:
                values = sketch(own, nodes)
            if values is None or np.isnan(values).any():
                nodes = sorted({*where_defined(own, nodes), *self.resonances(speed)})
                nodes = [u for u in nodes if not math.isnan(own(u))]
                values = np.array([own(u) for u in nodes])
            is_gentle = isinstance(observable.of, Ratio) and not self.moves_a_mass
            reach = _NEAR_ONE if is_gentle else math.inf
            self._profiles[key] = Profile(own, nodes, values, turns(values, reach))
        return self._profiles[key]

    def _exists(self, u: float) -> float:
        return self.own(_EXISTS, 0.0, Scaling(), u)

    @cached_property
    def _coarse(self) -> list[float]:
        grid = np.unique(np.clip(grid_around(self.start), self.lowest, self.highest))
        return where_defined(self._exists, grid.tolist())

    @cached_property
    def moves_a_mass(self) -> bool:
        """Whether the parameter is a mass, or one is tied to it. Limits then jump as it moves."""
        ends = (self._masses(u) for u in (self._coarse[0], self._coarse[-1]))
        return self._has_a_mass_unit or next(ends) != next(ends)

    def _masses(self, u: float) -> list[float]:
        point = self.at(u).point
        own = [self.size(u)] if self._has_a_mass_unit else []
        return [*own, *(mass for mass, _ in point.resonances())]

    @cached_property
    def nodes(self) -> list[float]:
        """Rising places at which there is a model. For a mass they crowd at each threshold."""
        if not self.moves_a_mass:
            return self._coarse
        nodes = set(self._coarse)
        for first, second in pairwise(self._coarse):
            count = math.ceil(self._sweep_of_masses(first, second) / _MASS_STEP)
            nodes.update(np.linspace(first, second, count + 1).tolist())
        places = zeros(self._gaps_to_thresholds, self._coarse)
        nodes.update(place + step for place in places for step in _FLANKS)
        places = zeros(self._gaps_to_the_searches_ends, self._coarse)
        nodes.update(place + step for place in places for step in (-2e-5, 2e-5))
        inside = (u for u in nodes if self.lowest <= u <= self.highest)
        return sorted(u for u in inside if not math.isnan(self._exists(u)))

    def _sweep_of_masses(self, first: float, second: float) -> float:
        """Return the most that a mass moves between two nodes, if it is of a size that matters."""
        moves = [0.0]
        for ends in zip(self._masses(first), self._masses(second), strict=False):
            low, high = sorted(map(log_of, ends))
            if low < _MASS_RANGE[1] and high > _MASS_RANGE[0]:
                moves.append(min(high - low, 10 * DECADE))
        return max(moves)

    def _gaps_to_thresholds(self, u: float) -> list[float]:
        """Return numbers that are zero where a final state, or a decay of the mediator, opens."""
        point = self.at(u).point
        e_cm = point.process.energy(point.model.mx, 0.0)
        thresholds = [e_cm, *_Traits(point.model).thresholds()]
        gaps = [threshold - e_cm for threshold in thresholds]
        return gaps + [mass - one for mass, _ in point.resonances()[:1] for one in thresholds]

    def _gaps_to_the_searches_ends(self, u: float) -> list[float]:
        searches = map(_SearchTraits, self._sweep.constraints.values())
        ends = {end for search in searches for end in search.mediator_masses}
        return [log_of(mass / end) for mass in self._masses(u)[:1] for end in sorted(ends)]

    def resonances(self, speed: float) -> list[float]:
        """Return where a resonance sits at an event's energy. Other rates may hide its flanks."""

        def detunings(u: float) -> list[float]:
            point = self.at(u).point
            e_cm = point.process.energy(point.model.mx, speed)
            return [mass - e_cm for mass, _ in point.resonances()]

        if speed not in self._resonances:
            self._resonances[speed] = (
                list(zeros(detunings, self._coarse)) if self.moves_a_mass else []
            )
        return self._resonances[speed]
