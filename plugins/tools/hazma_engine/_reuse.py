"""Limits are worked out again only when something that they depend on has changed.

Along a coupling, the branching fractions and the channels' spectra often stay the same, and then
so do the limits. Nothing is assumed about how a model depends on its parameters: each point's
own values are compared. A reused limit equals a new one to the last bit.
"""

import math
from collections.abc import Callable, Hashable, Mapping
from typing import Any

import attrs

from hazma_core import Constraint, Limit, Model
from hazma_core.support import ConstraintTraits, process_for
from hazma_theory import hold, products_key

_MOST_ENTRIES = 4096  # It bounds the memory.


class Findings:
    """Each constraint's limit on one model, or why it failed. Many points may share them.

    Attributes:
        doubts, speeds: those of the limits, each once.
        strongest: the value of the strongest exclusion.
    """

    def __init__(self, limits: Mapping[str, Limit | Exception]) -> None:
        self.limits = limits
        found = [limit for limit in limits.values() if not isinstance(limit, Exception)]
        self.doubts = [limit.doubt for limit in found if limit.doubt]
        self.speeds = list(dict.fromkeys(limit.speed for limit in found))
        exclusions = (limit.value for limit in found if limit.kind == "exclusion")
        self.strongest = min(exclusions, default=math.inf)


@attrs.define
class _Known:
    """What has been met at one mass.

    Attributes:
        speeds: the one at which each constraint looks.
        limits: by the products at one speed.
        findings: by the products at every speed, if all of the constraints see only those.
    """

    speeds: dict[str, float] = attrs.Factory(dict)
    limits: dict[Hashable, dict[str, Limit]] = attrs.Factory(dict)
    findings: dict[Hashable, Findings] = attrs.Factory(dict)
    every_speed: list[float] = attrs.Factory(list)


class Reuse:
    """The limits that a sweep has met so far, on models of the `sample`'s kind."""

    def __init__(self, sample: Model, constraints: Mapping[str, Constraint]) -> None:
        self.constraints, self.key_of = constraints, products_key(sample)
        self.reusable = {
            n for n, c in constraints.items() if ConstraintTraits(c).sees_only_products
        }
        self.entries = 0
        self._known: dict[Hashable, _Known] = {}

    def known_for(self, model: Model) -> _Known:
        """Return what has been met for models of this mass and process."""
        if self.entries > _MOST_ENTRIES:
            self._known, self.entries = {}, 0
        process = process_for(model)
        key = model.mx, process.name, process.factor(model)
        return self._known.get(key) or self._known.setdefault(key, _Known())


class Point:
    """One model, and its limits on demand.

    Attributes:
        model: it remembers its rates, so nobody may change it.
    """

    def __init__(self, build: Callable[[], Any], reuse: Reuse) -> None:
        self._build, self._reuse = build, reuse
        self.model = hold(build())
        self._known: _Known | None = None
        self._keys: dict[float, Hashable] = {}

    def findings(self) -> Findings:
        """Return every constraint's limit."""
        reuse = self._reuse
        known = self._known = reuse.known_for(self.model)
        key_of, model = reuse.key_of, self.model
        if findings := known.findings.get(tuple([key_of(model, v) for v in known.every_speed])):
            return findings
        limits: dict[str, Limit | Exception] = {}
        for name in reuse.constraints:
            try:
                limits[name] = self.limit(name)
            except Exception as error:
                limits[name] = error
        findings = Findings(limits)
        if all(name in reuse.reusable and isinstance(one, Limit) for name, one in limits.items()):
            if findings.speeds != known.every_speed:
                known.every_speed, known.findings = findings.speeds, {}
            known.findings[tuple([key_of(model, v) for v in findings.speeds])] = findings
            reuse.entries += 1
        return findings

    def limit(self, name: str) -> Limit:
        """Return one constraint's limit."""
        reuse = self._reuse
        if name not in reuse.reusable:
            return reuse.constraints[name].limit(self._build())  # It may change what it is given.
        known = self._known = self._known or reuse.known_for(self.model)
        if name in known.speeds:
            limit = known.limits.get(self._key(known.speeds[name]), {}).get(name)
            if limit is not None:
                return limit
        limit = reuse.constraints[name].limit(self.model)
        known.speeds[name] = limit.speed
        known.limits.setdefault(self._key(limit.speed), {})[name] = limit
        reuse.entries += 1
        return limit

    def _key(self, speed: float) -> Hashable:
        key = self._keys.get(speed)
        if key is None:
            key = self._keys[speed] = speed, self._reuse.key_of(self.model, speed)
        return key
