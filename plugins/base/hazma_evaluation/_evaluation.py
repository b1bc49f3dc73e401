"""`Evaluation`: a job's constraints, and its one cache."""

import math
from collections.abc import Mapping
from typing import Any

import attrs
import numpy as np

from hazma_core import Constraint, Data, Limit, NotApplicableError, Verdict
from hazma_core.support import Array, ConstraintTraits, optional
from hazma_evaluation._abundance import Scaling, scaling_of
from hazma_evaluation._data import UpperLimits
from hazma_evaluation._overrides import is_overridden
from hazma_evaluation._point import Point
from hazma_evaluation._probe import BaseProbe

_Finding = tuple[Limit, Array, Data]
_MOST_NUMBERS = 1_000_000  # In the cache. It bounds the memory.
_OVERHEAD = 250  # Of each entry, in numbers.
_ONE = UpperLimits(1.0)
_AT_A_LEVEL = {90: UpperLimits(1.0, 1.645), 95: UpperLimits(1.0, 1.96)}


class _Traits(ConstraintTraits):
    level = optional[Any](None)
    """The confidence level of its limit: 90 or 95. Otherwise it counts as two errors."""


class Evaluation:
    """Judges points by some constraints, which must not change meanwhile.

    A probe's finding is kept under what the probe sees, and nothing else is kept. Along a
    coupling that often stays the same. What cannot be hashed is no value, and is not kept.
    """

    def __init__(self, constraints: Mapping[str, Constraint]) -> None:
        self._constraints = constraints
        self._probes = {
            name: found
            for name, found in constraints.items()
            if isinstance(found, BaseProbe) and not is_overridden(found.limit)
        }
        self._cache: dict[Any, dict[str, _Finding]] = {}
        self._numbers = 0
        self._latest: tuple[Any, dict[str, _Finding]] = None, {}

    def is_a_probe(self, name: str) -> bool:
        """Say whether a constraint is a signal and its data, and has no `limit` of its own."""
        return name in self._probes

    def limit(self, name: str, point: Point) -> Limit:
        """Return one constraint's limit, for the point's share of the dark matter."""
        return self._scaled(name, point)[0]

    def undiluted(self, name: str, point: Point) -> Limit:
        """Return the limit before its `scaling`."""
        return self._finding(name, point)[0]

    def scaling(self, name: str, point: Point) -> Scaling:
        """Return how a constraint's signal follows the point's share of the dark matter."""
        if point.share is None:
            return Scaling()
        limit, _, data = self._finding(name, point)
        return scaling_of(self._constraints[name], limit, data, point)

    def verdicts(self, point: Point) -> dict[str, Verdict | Exception]:
        """Return each verdict, or why there is none. A model's unknown value is NaN."""
        verdicts: dict[str, Verdict | Exception] = {}
        find = self._finding if point.share is None else self._scaled
        for name in self._constraints:
            try:
                limit, signal, data = find(name, point)
                try:
                    value = point.value(limit.observable, limit.speed)
                except NotApplicableError:
                    value = math.nan
                verdicts[name] = Verdict(value, limit, signal, data)
            except Exception as error:
                verdicts[name] = error
        return verdicts

    def _scaled(self, name: str, point: Point) -> _Finding:
        limit, signal, data = finding = self._finding(name, point)
        if point.share is None or limit.value == math.inf:
            return finding
        scaling = scaling_of(self._constraints[name], limit, data, point)
        weight, doubt = scaling.weight(point), scaling.doubt(point)
        if weight == 1 and not doubt:
            return finding
        value = limit.value / weight if weight else math.inf
        reason = limit.reason if value < math.inf else "too little of the model is left today"
        doubt = "\n".join(filter(None, [limit.doubt, doubt]))
        return attrs.evolve(limit, value=value, reason=reason, doubt=doubt), signal * weight, data

    def _finding(self, name: str, point: Point) -> _Finding:
        probe = self._probes.get(name)
        if probe is None:
            constraint = self._constraints[name]
            return _from_its_limit(constraint.limit(point.own_model()), _Traits(constraint).level)
        seen = probe.sees(point)
        latest, findings = self._latest  # Most probes see the same event.
        if seen is not latest:
            findings = self._findings_for(seen)
            self._latest = seen, findings
        if name not in findings:
            signal, data = probe.signal(seen), probe._data_for(seen)
            findings[name] = probe.conclude(seen, signal, data), signal, data
            self._numbers += _OVERHEAD + getattr(signal, "size", 1)
        return findings[name]

    def _findings_for(self, seen: Any) -> dict[str, _Finding]:
        if self._numbers > _MOST_NUMBERS:
            self._cache, self._numbers = {}, 0
        try:
            return self._cache.setdefault(seen, {})
        except TypeError:
            return {}


def _from_its_limit(limit: Limit, level: object) -> _Finding:
    """For a constraint that has only `limit`, the signal is in units of that."""
    data = _AT_A_LEVEL.get(level, _ONE) if isinstance(level, int) else _ONE
    return limit, np.array([1 / limit.value if limit.value else math.inf]), data
