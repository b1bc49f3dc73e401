"""The values of one parameter that a constraint excludes, with the others held.

Neither a model's own value nor its limit need be a power of the parameter, or even monotonic:
widths and branching fractions move with it. So the whole range is looked over. The model's own
value and the limit are taken at every node, unless the parameter is a coupling. Then a rate and
most limits are dear and smooth, and are taken only where they bend or change.
Everything here is a logarithm, and u is that of the parameter's size.
"""

import math
from collections.abc import Callable, Mapping
from functools import cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from hazma_core import Limit
from hazma_core.support import ConstraintTraits
from hazma_engine._constraints import validity_problem
from hazma_engine._excess import Excess, everywhere, where_it_changes
from hazma_engine._nodes import DECADE, TOLERANCE, where_defined
from hazma_engine._survey import HUGE, Survey, log_of
from hazma_engine._sweep import Case, Sweep
from hazma_evaluation import Ratio

_TARGET_REACH = 15 * DECADE
_FLANKS = (-0.03, -0.01, 0.001, 0.01, 0.03, 0.06)
_NEAR_THE_MASS = DECADE * np.concatenate(
    [[-15, -6, -3, -2, -1, -0.5], np.arange(-0.2, 0.8, 0.05), [0.8, 1, 1.5, 2, 3, 4, 6, 15]]
)


class Band(NamedTuple):
    """Sizes of a parameter from `low` to `high`. It is `inf` at the end of the range."""

    low: float
    high: float = math.inf


class Excluded(NamedTuple):
    """Rising bands. If there are none, the `remark` says why."""

    bands: tuple[Band, ...]
    remark: str = ""


class Search:
    """Finds the edges of what each constraint of a sweep excludes, along the parameter `name`."""

    def __init__(self, sweep: Sweep, point: Mapping[str, Any], name: str) -> None:
        self._sweep, self._name, self._mx = sweep, name, point["mx"]
        self._survey = Survey(sweep, point, name)
        self._roots: dict[float, float] = {}

    def case_at(self, size: float | None = None) -> Case:
        """Return the model with this size of the parameter, or with its starting value."""
        if not size:
            return self._survey.at(self._survey.start)
        return self._survey.at(self._roots.get(size) or math.log(size))

    def excluded(self, name: str) -> Excluded:
        """Return each stretch in which the model's own value is above the limit."""
        survey = self._survey
        start, evaluation = self.case_at()
        limit_at = cache(lambda u: evaluation.undiluted(name, survey.at(u).point))
        first: Limit = limit_at(survey.start)
        scaling = evaluation.scaling(name, start)

        def own_at(u: float, speed: float = first.speed) -> float:
            return survey.own(first.observable, speed, scaling, u)

        @cache
        def bound(u: float) -> float:
            """If the limit's speed moves with the parameter, it is carried to the first speed."""
            limit = limit_at(u)
            if math.isnan(limit.value):
                return HUGE
            if limit.speed == first.speed or math.isinf(limit.value):
                return log_of(limit.value)
            return log_of(limit.value) - own_at(u, limit.speed) + own_at(u)

        compare = where_it_changes if self._is_smooth(name, first) else everywhere
        excess = compare(survey.profile(first.observable, first.speed, scaling), bound)
        with_tips = excess.own.with_tips(excess.above)
        if with_tips is not excess.own:
            excess = compare(with_tips, bound)
        if excess.above.any():
            return self._bands(excess)
        is_blind = all(math.isinf(limit_at(u).value) for u in excess.looked_at)
        highest = excess.own.nodes[-1]
        return Excluded((), first.reason if is_blind else self._none("is excluded", highest))

    def _is_smooth(self, name: str, first: Limit) -> bool:
        """Say whether a coupling moves the limit slowly: one on a rate, on R, or on itself."""
        start, bounded = self.case_at(), first.observable
        is_slow = (
            bounded.of is start.point.process.observable.of
            or isinstance(bounded.of, Ratio)
            or bounded.name == self._name
        )
        return is_slow and start.evaluation.is_a_probe(name) and not self._survey.moves_a_mass

    def _bands(self, excess: Excess) -> Excluded:
        survey, nodes, above, remarks = self._survey, excess.own.nodes, excess.above, []
        changes = np.flatnonzero(np.diff(above)).tolist()
        edges = [self._root(excess.at, nodes[i], nodes[i + 1]) for i in changes]
        if above[0]:
            reaches_the_end = nodes[0] <= max(survey.lowest, survey.start - _TARGET_REACH)
            edges.insert(0, 0.0 if reaches_the_end else survey.size(nodes[0]))
            if not (reaches_the_end and changes):  # Otherwise it is a lower limit.
                remarks.append(f"even the smallest {self._name} is excluded")
            remarks += self._doubts_at_the_bottom(nodes)
        if above[-1]:
            edges.append(math.inf)
        return Excluded(tuple(map(Band, edges[::2], edges[1::2])), "; ".join(remarks))

    def _doubts_at_the_bottom(self, nodes: list[float]) -> list[str]:
        """A band that reaches zero has no edge there, at which a doubt would be noticed."""
        survey, usual = self._survey, validity_problem(self.case_at().model)
        below = [u for u in nodes if u < survey.start]
        for u in reversed(below):
            lines = validity_problem(survey.at(u).model).splitlines()
            if new := [line for line in lines if line not in usual]:
                return [
                    f"at {self._name} = {survey.size(u):.0e} and below, it is doubtful: {new[0]}"
                ]
        return []

    def on_target(self, name: str) -> Excluded:
        """Return the value that meets a target.

        For a coupling, it looks first the way that a rising rate has one. A mass can pass
        thresholds and resonances, and so meet a target several times: the largest is taken.
        """
        survey, direct = self._survey, ConstraintTraits(self._sweep.constraints[name]).excess

        @cache
        def excess(u: float) -> float:
            try:
                case = survey.at(u)
            except ValueError:
                return math.nan
            if direct and case.point.share is None:
                return log_of(direct(case.model))
            limit = case.limit(name)
            return log_of(case.point.value(limit.observable, limit.speed) / limit.value)

        low = max(survey.start - _TARGET_REACH, survey.lowest)
        high = min(survey.start + _TARGET_REACH, survey.highest)
        declared = self._sweep.family.declared
        if declared[self._name].unit == declared["mx"].unit:
            return self._largest_mass(excess, low, high)
        for end in (low, high) if excess(survey.start) > 0 else (high, low):
            here, shortest = survey.start, 0.05
            while here != end:
                # Long enough to pass the solution if the rate is a square, but never a leap.
                step = min(max(0.6 * abs(excess(here)), shortest), DECADE)
                there = min(max(end, here - step), here + step)
                while math.isnan(excess(there)) and abs(there - here) > TOLERANCE:
                    end = there = (here + there) / 2
                if excess(there) * excess(here) <= 0:
                    return Excluded((Band(self._root(excess, here, there)),))
                here, shortest = there, 2 * shortest
        return Excluded((), self._none("meets it", high))

    def _largest_mass(self, excess: Callable[[float], float], low: float, high: float) -> Excluded:
        """The nodes crowd at the dark matter's mass, and at resonances."""
        near = where_defined(
            excess, [u for u in math.log(self._mx) + _NEAR_THE_MASS if low <= u <= high]
        )
        flanks = (u + step for u in self._survey.resonances(0.0) for step in _FLANKS)
        nodes = sorted(
            u for u in {*near, *flanks} if low <= u <= high and not math.isnan(excess(u))
        )
        met = [(a, b) for a, b in pairwise(nodes) if excess(a) * excess(b) <= 0]
        if not met:
            return Excluded((), self._none("meets it", high))
        remark = f"a smaller {self._name} meets it too" if len(met) > 1 else ""
        return Excluded((Band(self._root(excess, *met[-1])),), remark)

    def _root(self, function: Callable[[float], float], first: float, second: float) -> float:
        from scipy.optimize import brentq

        slope = abs((function(second) - function(first)) / (second - first))
        near_enough = TOLERANCE * min(slope, 2.0) / 10

        def rounded(u: float) -> float:
            """A guess that is near enough needs no second one to bracket it."""
            excess = function(u)
            return 0.0 if abs(excess) < near_enough else excess

        root = brentq(rounded, first, second, xtol=TOLERANCE)
        self._roots[self._survey.size(root)] = root  # Its model has been made already.
        return self._survey.size(root)

    def _none(self, outcome: str, highest: float) -> str:
        return f"no {self._name} up to {self._survey.size(highest):.3g} {outcome}"
