"""`Sweep`: the one engine. Tables of limits and scans are both made of its points."""

import contextlib
import copy
import math
from collections.abc import Container, Mapping
from functools import cached_property
from types import MappingProxyType
from typing import Any, NamedTuple

import attrs

import hazma_theory
from hazma_core import Constraint, Halo, InputError, Limit, Maxwellian, Model, Verdict
from hazma_core.constants import HALO_SPEED
from hazma_core.support import ConstraintTraits, ModelTraits, Quantity
from hazma_engine._constraints import Adjustments, Against, choose, each_once, group_members
from hazma_engine._family import ModelFamily
from hazma_engine._grid import parse_grid
from hazma_evaluation import BaseProbe, Evaluation, Point, muted

MAX_POINTS = 10_000_000
_TRIES = 200  # Points at which to look for a model that works.


@attrs.define
class Outcome:
    """What one point gave. A failure is kept in place of its result.

    Attributes:
        values: the parameters, as far as they could be worked out.
        model: the model, or why there is none.
        problem: why its results are doubtful, or nothing.
        verdicts: that of each constraint.
    """

    values: dict[str, Any]
    model: Model | Exception
    problem: str = ""
    verdicts: Mapping[str, Verdict | Exception] = attrs.Factory(dict)
    point: Point | None = attrs.field(default=None, repr=False, eq=False)

    @property
    def limits(self) -> dict[str, Limit | Exception]:
        """The limit of each verdict."""
        return {k: v if isinstance(v, Exception) else v.limit for k, v in self.verdicts.items()}


class Case(NamedTuple):
    """One model of a sweep, which gives its limits on demand."""

    point: Point
    evaluation: Evaluation

    @property
    def model(self) -> Any:
        """Nobody may change it."""
        return self.point.model

    def limit(self, name: str) -> Limit:
        """Return one constraint's limit."""
        return self.evaluation.limit(name, self.point)


class Sweep:
    """A family's models on a grid, each against the same constraints. It can be pickled.

    Making it checks all its input and tries each constraint once, so mistakes show at once.

    Args:
        grid: the values of each free parameter, as `parse_grid` takes them.
        adjustments: of the constraints. A value of None changes nothing.
        among: if given, groups bring only these members.

    Attributes:
        axes: the checked grid. `size` is the number of its points.
        speed: that of the dark matter in the Milky Way.
        sample: a model that works.
        constraints, samples, groups: by column, each constraint, its limit on `sample`, and the
            group that brought it, if one did.
        left_out: the members of groups that do not apply.
        unanswered: by reason, the members of groups that apply but were dropped.
    """

    unanswered: Mapping[str, list[str]] = MappingProxyType({})

    def __init__(
        self,
        family: ModelFamily,
        grid: Mapping[str, Quantity],
        against: Against = (),
        *,
        also: Against = (),
        halo: Halo | str | None = None,
        adjustments: Adjustments | None = None,
        among: Container[str] | None = None,
    ) -> None:
        self.family = family
        self.axes = {key: parse_grid(v, key, family.declared[key]) for key, v in grid.items()}
        self.size = math.prod(map(len, self.axes.values()))
        if self.size > MAX_POINTS:
            raise InputError(f"The grid has {self.size:,} points; the limit is {MAX_POINTS:,}.")
        # Copies of the halo and the probes, so that a later change to one cannot reach the results.
        self.halo: Halo | None = (
            hazma_theory.halo(halo) if isinstance(halo, str) else copy.copy(halo)
        )
        self.adjustments = {k: v for k, v in (adjustments or {}).items() if v is not None}
        dispersion = self.adjustments.get("dispersion")
        self.speed = HALO_SPEED if dispersion is None else Maxwellian(dispersion)
        # A member of a group may apply to only one kind of dark matter, so each kind is tried.
        self.sample, *others = self._samples()
        chosen = choose(against, self.sample, self.halo, also, among, self.adjustments)
        for other in others:
            with contextlib.suppress(InputError):
                more = choose(against, other, self.halo, also, among, self.adjustments)
                if more.keys() > chosen.keys():
                    self.sample, chosen = other, more
        self.constraints = {name: _snapshot(found.constraint) for name, found in chosen.items()}
        self.samples = {name: found.sample for name, found in chosen.items()}
        self.groups = {name: found.group for name, found in chosen.items()}
        self.left_out = [name for name in group_members(against, also) if name not in chosen]

    @cached_property
    def _evaluation(self) -> Evaluation:
        return Evaluation(self.constraints)

    def __getstate__(self) -> dict[str, Any]:
        """A copy starts with an empty cache."""
        return {key: value for key, value in vars(self).items() if key != "_evaluation"}

    def at(self, point: Mapping[str, Any]) -> Case:
        """Return the model with these free parameters, ready to give its limits."""
        return Case(self.family.point(self.family.values(point)), self._evaluation)

    def _samples(self) -> list[Model]:
        """Return the first model that works, and the same with each other choice of its words."""
        point, first = self._first_that_works()
        found = [first]
        for key, values in self.axes.items():
            if self.family.declared[key].choices:
                for value in (one for one in values if one != point[key]):
                    with contextlib.suppress(InputError):
                        found.append(self.family.at(point | {key: value}))
        return found

    def _first_that_works(self) -> tuple[dict[str, Any], Model]:
        errors = []
        for index in dict.fromkeys(step * (self.size - 1) // _TRIES for step in range(_TRIES + 1)):
            try:
                model: Model = self.family.point(self.family.values(self.point(index))).model
                with muted():
                    model.products("photon", HALO_SPEED)
                return self.point(index), model
            except Exception as error:
                errors.append(error)
        raise errors[0]

    @property
    def marks(self) -> dict[str, float]:
        """The masses at which the constraints ask for a line in a figure, by label."""
        every = (ConstraintTraits(found).marks for found in self.constraints.values())
        return {label: mass for marks in every for label, mass in marks.items()}

    def shown(self, name: str) -> list[Any]:
        """Return the values of one axis, in the unit of tables and figures."""
        return list(map(self.family.declared[name].shown, self.axes[name]))

    def drop(self, name: str, reason: str = "") -> None:
        """Leave a column out. A `reason` goes into the notes."""
        if reason:
            self.unanswered = {**self.unanswered, reason: [*self.unanswered.get(reason, []), name]}
        del self.constraints[name], self.samples[name], self.groups[name]

    def point(self, index: int) -> dict[str, Any]:
        """Return the free parameters of a point. The last one varies fastest."""
        point = {}
        for key, values in reversed(self.axes.items()):
            index, position = divmod(index, len(values))
            point[key] = values[position]
        return point

    def evaluate(self, index: int) -> Outcome:
        """Return each verdict at a point. Its doubts are in the outcome, and give no warning."""
        values = self.point(index)
        try:
            values = self.family.values(values)
            with muted():
                point = self.family.point(values)
                verdicts = self._evaluation.verdicts(point)
                return Outcome(values, point.model, _problems(point, verdicts), verdicts, point)
        except Exception as error:
            return Outcome(values, error)


def _snapshot(found: Constraint) -> Constraint:
    return copy.copy(found) if isinstance(found, BaseProbe) else found


def _problems(point: Point, verdicts: Mapping[str, Verdict | Exception]) -> str:
    """Return what is doubtful about the model, or about its limits, with a line for each cause."""
    traits = ModelTraits(point.model)
    found, speeds, strongest = [traits.validity_problem()], [], math.inf
    for verdict in verdicts.values():
        if type(verdict) is Verdict:
            limit = verdict.limit
            found.append(limit.doubt)
            if limit.speed not in speeds:
                speeds.append(limit.speed)
            if limit.value < strongest and limit.kind == "exclusion":
                strongest = limit.value
    found += map(point.problem_at_speed, speeds)
    found.append(traits.problem_at_rate(strongest))
    return each_once(found) if any(found) else ""
