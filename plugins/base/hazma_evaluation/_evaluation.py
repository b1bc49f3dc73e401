"""`Evaluation`: a job's constraints, and its one cache."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from hazma_core import Constraint, Data, Limit, NotApplicableError, Verdict
from hazma_core.support import Array
from hazma_evaluation._data import UpperLimits
from hazma_evaluation._overrides import is_overridden
from hazma_evaluation._point import Point
from hazma_evaluation._probe import BaseProbe

_Finding = tuple[Limit, Array, Data]
_MOST_NUMBERS = 1_000_000  # In the cache. It bounds the memory.
_OVERHEAD = 250  # Of each entry, in numbers.
_ONE = UpperLimits(1.0)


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
        """Return one constraint's limit."""
        return self._finding(name, point)[0]

    def verdicts(self, point: Point) -> dict[str, Verdict | Exception]:
        """Return each verdict, or why there is none. A model's unknown value is NaN."""
        verdicts: dict[str, Verdict | Exception] = {}
        for name in self._constraints:
            try:
                limit, signal, data = self._finding(name, point)
                try:
                    value = point.value(limit.observable, limit.speed)
                except NotApplicableError:
                    value = math.nan
                verdicts[name] = Verdict(value, limit, signal, data)
            except Exception as error:
                verdicts[name] = error
        return verdicts

    def _finding(self, name: str, point: Point) -> _Finding:
        probe = self._probes.get(name)
        if probe is None:
            return _from_its_limit(self._constraints[name].limit(point.own_model()))
        seen = probe.sees(point)
        latest, findings = self._latest  # Most probes see the same event.
        if seen is not latest:
            findings = self._findings_for(seen)
            self._latest = seen, findings
        if name not in findings:
            signal, data = probe.signal(seen), probe._data_for(seen)
            findings[name] = probe.conclude(seen, signal, data), signal, data
            self._numbers += _OVERHEAD + np.size(signal)
        return findings[name]

    def _findings_for(self, seen: Any) -> dict[str, _Finding]:
        if self._numbers > _MOST_NUMBERS:
            self._cache, self._numbers = {}, 0
        try:
            return self._cache.setdefault(seen, {})
        except TypeError:
            return {}


def _from_its_limit(limit: Limit) -> _Finding:
    """For a constraint that has only `limit`, the signal is in units of that."""
    return limit, np.array([1 / limit.value if limit.value else math.inf]), _ONE
