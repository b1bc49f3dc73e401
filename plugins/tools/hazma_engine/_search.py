"""The values of one parameter that a constraint excludes, with the others held.

Neither a model's own value nor its limit need be a power of the parameter, or even monotonic:
widths and branching fractions move with it. So the whole range is looked over. The model's own
value is cheap, and is taken on a fine grid. The limit is dear, and is taken where it changes.
Everything here is a logarithm, and u is that of the parameter's size.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from functools import cache, partial
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from hazma_core import Limit, Observable
from hazma_core.support import Array, ConstraintTraits
from hazma_engine._nodes import TOLERANCE, turns, where_defined, where_it_matters
from hazma_engine._sweep import Case, Sweep

_DECADE = math.log(10)
# Decades from the starting value: four steps to each nearby, and long strides beyond.
_STEPS = _DECADE * np.concatenate(
    [np.arange(-60, -10, 5), np.arange(-10, 10, 0.25), np.arange(10, 61, 5)]
)
_TARGET_REACH = 15 * _DECADE
_NEAR_THE_MASS = _DECADE * np.concatenate(
    [[-15, -6, -3, -2, -1, -0.5], np.arange(-0.2, 0.8, 0.05), [0.8, 1, 1.5, 2, 3, 4, 6, 15]]
)
_FLANKS = (-0.03, -0.01, 0.001, 0.01, 0.03, 0.06)
_MASS = Observable("mx", "", "", lambda model, speed: model.mx)  # It says where a model exists.
_HUGE = 700.0


class Excluded(NamedTuple):
    """From `value` to `upper`, in size. `value` is `inf` if there is none, and `remark` says so."""

    value: float
    upper: float = math.inf
    remark: str = ""


def _log(number: float) -> float:
    return min(max(math.log(number), -_HUGE), _HUGE) if number > 0 else -_HUGE


class Search:
    """Varies the parameter `name` from its value at `point`, within its range, keeping its sign."""

    def __init__(self, sweep: Sweep, point: Mapping[str, Any], name: str) -> None:
        self._sweep, self._family, self._point, self._name = sweep, sweep.family, point, name
        self.sign = math.copysign(1.0, point[name])
        least, self._most = sorted(self.sign * end for end in self._family.declared[name].bounds)
        self._least, self._start = max(least, 0.0), math.log(abs(point[name]))
        self._at = cache(self._build)
        self._roots: dict[float, float] = {}
        self._surveys: dict[object, tuple[Array, Array]] = {}

    def case_at(self, size: float | None = None) -> Case:
        """Return the model with this size of the parameter, or with its starting value."""
        return self._at(self._logarithm(size) if size else self._start)

    def _logarithm(self, size: float) -> float:
        return self._roots.get(size) or math.log(size)

    def _size(self, u: float) -> float:
        return min(max(math.exp(u), self._least), self._most)

    def _build(self, u: float) -> Case:
        return self._sweep.at({**self._point, self._name: self.sign * self._size(u)})

    def _model(self, u: float) -> Any:
        return self._at(u).model

    def _own(self, observable: Observable, speed: float, u: float) -> float:
        """It is NaN where there is no model, as where a tied parameter leaves its range."""
        try:
            return _log(self._at(u).point.value(observable, speed))
        except (ArithmeticError, ValueError):
            return math.nan

    def _survey(self, observable: Observable, speed: float) -> tuple[Array, Array]:
        """Return rising nodes that include each peak and dip of the own value, and that value."""
        own = cache(partial(self._own, observable, speed))
        grid = np.unique(np.clip(self._start + _STEPS, _log(self._least), _log(self._most)))
        nodes = where_defined(own, grid.tolist())
        nodes = sorted({*nodes, *turns(own, nodes), *self._poles(nodes, speed)})
        nodes = [u for u in nodes if not math.isnan(own(u))]
        return np.array(nodes), np.array([own(u) for u in nodes])

    def _poles(self, nodes: list[float], speed: float) -> Iterator[float]:
        """Yield where a resonance sits at an event's energy. Other rates may hide its flanks."""
        from scipy.optimize import brentq

        def detunings(u: float) -> list[float]:
            point = self._at(u).point
            e_cm = point.process.energy(point.model.mx, speed)
            return [mass - e_cm for mass, _ in point.resonances()]

        def detuning(u: float, index: int) -> float:
            return detunings(u)[index]

        for (first, before), (second, after) in pairwise((u, detunings(u)) for u in nodes):
            for index in range(len(before) if len(before) == len(after) else 0):
                if before[index] * after[index] < 0:
                    yield brentq(detuning, first, second, args=(index,), xtol=1e-14)

    def excluded(self, name: str) -> Excluded:
        """Return the first stretch in which the model's own value is above the limit."""

        @cache
        def limit_at(u: float) -> Limit:
            return self._at(u).limit(name)

        def bound(u: float) -> float:
            """If the limit's speed moves with the parameter, it is carried to the first speed."""
            limit = limit_at(u)
            if math.isnan(limit.value):
                return _HUGE
            if limit.speed == first.speed or math.isinf(limit.value):
                return _log(limit.value)
            there, here = (self._own(limit.observable, one.speed, u) for one in (limit, first))
            return _log(limit.value) - there + here

        def excess(u: float) -> float:
            return self._own(first.observable, first.speed, u) - bound(u)

        first = limit_at(self._start)
        key = first.observable.of, first.speed
        if key not in self._surveys:
            self._surveys[key] = self._survey(first.observable, first.speed)
        nodes, own = self._surveys[key]
        known = where_it_matters(bound, nodes.tolist(), own)
        while True:
            places = sorted(known)
            above = own > np.interp(nodes, nodes[places], [bound(nodes[i]) for i in places])
            changes = np.flatnonzero(np.diff(above))[: 3 - above[0]].tolist()
            guessed = {i + side for i in changes for side in (0, 1)} - known
            if not guessed:
                break
            known |= guessed

        if not above.any():
            is_blind = all(math.isinf(limit_at(nodes[i]).value) for i in known)
            return Excluded(
                math.inf, remark=first.reason if is_blind else self._none("is excluded", nodes[-1])
            )
        edges = [self._root(excess, nodes[i], nodes[i + 1]) for i in changes[: 2 - above[0]]]
        remarks = []
        if above[0]:
            reaches_the_end = nodes[0] <= max(_log(self._least), self._start - _TARGET_REACH)
            edges.insert(0, 0.0 if reaches_the_end else self._size(nodes[0]))
            if not (reaches_the_end and changes):  # Otherwise it is a lower limit.
                remarks.append(f"even the smallest {self._name} is excluded")
        if len(changes) > 2 - above[0]:
            remarks.append("above its upper edge, more is excluded")
        value, upper, *_ = *edges, math.inf
        return Excluded(value, upper, "; ".join(remarks))

    def on_target(self, name: str) -> Excluded:
        """Return the value that meets a target.

        For a coupling, it looks first the way that a rising rate has one. A mass can pass
        thresholds and resonances, and so meet a target several times: the largest is taken.
        """
        direct = ConstraintTraits(self._sweep.constraints[name]).excess

        @cache
        def excess(u: float) -> float:
            try:
                model = self._model(u)
            except ValueError:
                return math.nan
            if direct:
                return _log(direct(model))
            limit = self._at(u).limit(name)
            return _log(self._at(u).point.value(limit.observable, limit.speed) / limit.value)

        low = max(self._start - _TARGET_REACH, _log(self._least))
        high = min(self._start + _TARGET_REACH, _log(self._most))
        if self._family.declared[self._name].unit == self._family.declared["mx"].unit:
            nodes = [u for u in self._masses() if low <= u <= high and not math.isnan(excess(u))]
            met = [(a, b) for a, b in pairwise(nodes) if excess(a) * excess(b) <= 0]
            if met:
                remark = f"a smaller {self._name} meets it too" * (len(met) > 1)
                return Excluded(self._root(excess, *met[-1]), remark=remark)
            return Excluded(math.inf, remark=self._none("meets it", high))
        for end in (low, high) if excess(self._start) > 0 else (high, low):
            here, shortest = self._start, 0.05
            while here != end:
                # Long enough to pass the solution if the rate is a square, but never a leap.
                step = min(max(0.6 * abs(excess(here)), shortest), _DECADE)
                there = min(max(end, here - step), here + step)
                while math.isnan(excess(there)) and abs(there - here) > TOLERANCE:
                    end = there = (here + there) / 2
                if excess(there) * excess(here) <= 0:
                    return Excluded(self._root(excess, here, there))
                here, shortest = there, 2 * shortest
        return Excluded(math.inf, remark=self._none("meets it", high))

    def _masses(self) -> list[float]:
        """Return rising nodes for a mass. They crowd at the dark matter's, and at resonances."""
        nodes = (math.log(self._point["mx"]) + _NEAR_THE_MASS).tolist()
        nodes = where_defined(partial(self._own, _MASS, 0.0), nodes)
        return sorted({*nodes, *(u + step for u in self._poles(nodes, 0.0) for step in _FLANKS)})

    def _root(self, function: Callable[[float], float], first: float, second: float) -> float:
        from scipy.optimize import brentq

        root = brentq(function, first, second, xtol=TOLERANCE)
        self._roots[self._size(root)] = root  # Its model has been made already.
        return self._size(root)

    def _none(self, outcome: str, highest: float) -> str:
        return f"no {self._name} up to {self._size(highest):.3g} {outcome}"
