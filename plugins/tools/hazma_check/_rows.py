"""From the verdicts on one point to its chi^2, and to a row for each constraint."""

import math
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from hazma_core import Constraint, Verdict
from hazma_core.support import ConstraintTraits, ModelTraits, TargetTraits, optional
from hazma_cosmology import share_at
from hazma_engine import each_once, label_of
from hazma_evaluation import Point, muted


class Row(NamedTuple):
    """What one constraint says of one point.

    Attributes:
        quantity: the name of what it compares, which is in `unit`.
        value: the model's prediction.
        limit: the most that is allowed, for the model's share of the dark matter. For a range, it
            is the nearer end. If it is `inf`, the `reason` says why.
        ratio: R, the signal over the allowed one. Above 1 the constraint excludes the point.
        doubt: why this row cannot be trusted, with a line for each cause; or nothing.
        kind: "exclusion". A "forecast" or a "target" enters no verdict and no total.
        family: the name that it shares with the constraints whose data overlap its own.
    """

    name: str
    label: str
    quantity: str
    unit: str
    value: float
    limit: float
    ratio: float
    chi2: float
    doubt: str
    reason: str
    kind: str
    family: str


class _Traits(ConstraintTraits):
    family = optional[str]("")
    """Of the constraints with one family, only the largest chi^2 counts."""

    quantity = optional[str]("")
    scaling = optional[str]("")

    compared = optional[Callable[[Point], tuple[str, float, float, str]] | None](None)
    """Gives a quantity's name, prediction, allowed value and unit, if its limit is on an R."""


def _family_of(found: Constraint) -> str:
    traits = _Traits(found)
    if traits.family or TargetTraits(traits.target).region is None:
        return traits.family
    return "Milky Way"


def _chi2(verdict: Verdict) -> float:
    if not verdict.value or verdict.limit.value == math.inf:
        return 0.0
    return max(-2 * verdict.log_likelihood, 0.0)


class Findings:
    """The verdicts on a point. Those that are errors did not apply."""

    def __init__(
        self,
        point: Point,
        constraints: Mapping[str, Constraint],
        verdicts: Mapping[str, Verdict | Exception],
    ) -> None:
        self.point, self._constraints = point, constraints
        self._judged: dict[str, Verdict] = {}
        self.not_applicable: dict[str, Any] = {}
        for name, verdict in verdicts.items():
            if isinstance(verdict, Exception):
                self.not_applicable[name] = verdict
            elif math.isnan(verdict.value):
                self.not_applicable[name] = f"The model has no {verdict.limit.observable.name}."
            elif verdict.limit.value == math.inf and _Traits(constraints[name]).compared:
                self.not_applicable[name] = verdict.limit.reason
            else:
                self._judged[name] = verdict

    def terms(self) -> dict[str, float]:
        """Return the chi^2 of each constraint that rests on data."""
        judged = self._judged.items()
        return {name: _chi2(one) for name, one in judged if one.limit.kind == "exclusion"}

    def total(self, terms: Mapping[str, float]) -> float:
        """Return their sum, with only the largest of each family."""
        largest: dict[object, float] = {}
        for name, chi2 in terms.items():
            family = chi2 and (_family_of(self._constraints[name]) or (name,))
            largest[family] = max(largest.get(family, 0.0), chi2)
        return sum(largest.values())

    def rows(self) -> list[Row]:
        """Return a row for each constraint that applies, the largest chi^2 first."""
        with muted():
            of_the_model = ModelTraits(self.point.model).validity_problem() or ""
            rows = [self._row(name, one, of_the_model) for name, one in self._judged.items()]
        return sorted(rows, key=lambda row: (row.kind != "exclusion", -row.chi2, -row.ratio))

    def _row(self, name: str, verdict: Verdict, of_the_model: str) -> Row:
        found, limit = self._constraints[name], verdict.limit
        quantity, value, allowed, unit = (
            limit.observable.name,
            verdict.value,
            limit.value,
            limit.unit,
        )
        if compared := _Traits(found).compared:
            quantity, value, allowed, unit = compared(self.point)
        ratio = verdict.ratio ** getattr(verdict.data, "power", 1) if verdict.value else 0.0
        doubt = self._doubt(found, verdict, of_the_model) if limit.value < math.inf else ""
        numbers = value, allowed, ratio, _chi2(verdict) if limit.kind == "exclusion" else 0.0
        words = doubt, limit.reason, limit.kind, _family_of(found)
        return Row(name, label_of(name, found), quantity, unit, *numbers, *words)

    def _doubt(self, found: Constraint, verdict: Verdict, of_the_model: str) -> str:
        """The model's own doubts are of its annihilation or decay, and so of its abundance too."""
        limit, point = verdict.limit, self.point
        doubts: list[str | None] = [limit.doubt]
        if limit.observable.of is point.process.observable.of:
            at_its_rate = ModelTraits(point.model).problem_at_rate(verdict.value)
            doubts += [of_the_model, point.problem_at_speed(limit.speed), at_its_rate]
        elif _Traits(found).quantity == "Omega h^2" or self._follows_the_relic(found):
            doubts.append(of_the_model)
        return each_once(doubts)

    def _follows_the_relic(self, found: Constraint) -> bool:
        is_computed = share_at(self.point).fraction is None
        return (
            _Traits(found).scaling != "none" and is_computed and self.point.abundance.fraction < 1
        )
