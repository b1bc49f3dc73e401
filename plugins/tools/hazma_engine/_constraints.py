"""The constraints of a table of results, and a model's own value to compare them with."""

import difflib
import os
import warnings
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from hazma_core import (
    Constraint,
    Halo,
    HazmaError,
    InputError,
    Limit,
    Model,
    NotApplicableError,
    PluginWarning,
    UnknownNameError,
    lookup,
    registered,
)
from hazma_core.support import (
    ConstraintTraits,
    ModelTraits,
    PathLike,
    TargetTraits,
    optional,
    unknown_name,
)
from hazma_evaluation import muted
from hazma_theory import adjusted, constraint, names_of, require_use

Wanted = Constraint | PathLike
"""A constraint; the name of one, or of a group; "all"; or the path of a file."""

Against = Wanted | Sequence[Wanted] | Mapping[str, Wanted]
"""One or more. A mapping names their columns."""

Adjustments = Mapping[str, object]
"""Some of "galaxy", "dispersion" and "x_kd", as `hazma.constraint` takes them."""

_DEFAULT_GROUP = "paper"


class _Traits(ConstraintTraits):
    replaces = optional[str]("")
    """The member of a group that is left out when this one is named. "all" lacks this one."""


class Chosen(NamedTuple):
    """A constraint, its limit on a sample model, and the group that brought it, if any did."""

    constraint: Constraint
    sample: Limit
    group: str


class _Request(NamedTuple):
    wanted: Constraint | str
    group: str = ""
    column: str = ""


def choose_constraints(
    names: Against, model: Model, halo: Halo | None = None, also: Against = ()
) -> dict[str, Constraint]:
    """Return constraints by the names of their columns. Each is tried once on `model`.

    No names mean the group "paper", and "all" means every instrument. Of a group, what does not
    apply to the model is left out. A `halo` goes to each target in the Milky Way.
    """
    return {name: found.constraint for name, found in choose(names, model, halo, also).items()}


def choose(
    names: Against,
    model: Model,
    halo: Halo | None,
    also: Against = (),
    among: Container[str] | None = None,
    adjustments: Adjustments | None = None,
) -> dict[str, Chosen]:
    """As `choose_constraints`. If `among` is given, groups bring only the members in it."""
    chosen: dict[str, Chosen] = {}
    for column, (found, group) in requested(names, halo, also, among, adjustments).items():
        try:
            with muted():
                sample = found.limit(model)
        except NotApplicableError as error:
            if group:
                continue
            raise NotApplicableError(f"{column} does not apply: {error}") from None
        if group != "all" or sample.kind != "target":
            chosen[column] = Chosen(found, sample, group)
    if not chosen:
        raise InputError("No constraint applies to this model.")
    for key, value in (adjustments or {}).items():
        require_use(key, value, [one.constraint for one in chosen.values()], ", ".join(chosen))
    return chosen


def requested(
    names: Against,
    halo: Halo | None = None,
    also: Against = (),
    among: Container[str] | None = None,
    adjustments: Adjustments | None = None,
) -> dict[str, tuple[Constraint, str]]:
    """Return each column's constraint, not yet tried, and the group that brought it if one did."""
    requests = [*(_requests(names) or _requests(_DEFAULT_GROUP)), *_requests(also)]
    named = {request.wanted for request in requests if _is_name(request) and not request.group}
    chosen: dict[str, tuple[Constraint, str]] = {}
    seen = set()
    for request in sorted(requests, key=lambda request: request.group != "all"):
        wanted, group, column = request
        if _is_name(request):
            group = "" if wanted in named else group
            if wanted in seen or (group and among is not None and wanted not in among):
                continue
            seen.add(wanted)
        found = _prepared(wanted, group, halo, adjustments or {})
        if found is None or (group == "all" and _Traits(found).replaces):
            continue
        column = column or _column(wanted, found)
        if column in chosen or column == "mx":
            raise InputError(f"Two columns would be called {column!r}: give one another name.")
        chosen[column] = found, group
    by_name = {_Traits(found).replaces for found, group in chosen.values() if not group}
    return {name: one for name, one in chosen.items() if not (one[1] and name in by_name)}


def constraint_names(names: list[str]) -> list[str]:
    """Return the names, with each group as its members."""
    return [str(request.wanted) for request in _requests(names)]


def group_members(names: Against, also: Against) -> list[str]:
    """Return the members of the groups that are named, apart from "all"."""
    requests = [*_requests(names), *_requests(also)]
    return list(dict.fromkeys(str(one.wanted) for one in requests if one.group not in ("", "all")))


def _is_name(request: _Request) -> bool:
    return isinstance(request.wanted, str) and not request.column


def _requests(against: Against) -> list[_Request]:
    """Return what is asked for, with each group as its members."""
    return _expanded(against, set(names_of("group"))) if against != () else []


def _expanded(against: Against, groups: set[str]) -> list[_Request]:
    if isinstance(against, Mapping):
        return [_Request(_as_text(one), column=str(name)) for name, one in against.items()]
    if isinstance(against, list | tuple):
        return [request for one in against for request in _expanded(one, groups)]
    wanted = _as_text(against)  # type: ignore[arg-type]
    if not isinstance(wanted, str) or not (wanted in groups or wanted == "all" or "," in wanted):
        return [_Request(wanted)]
    known = names_of("constraint")
    if wanted in known or os.path.isfile(wanted):
        return [_Request(wanted)]
    if "," in wanted:
        return _expanded([name.strip() for name in wanted.split(",")], groups)
    if wanted == "all":
        return [_Request(name, wanted) for name in known]
    return [_Request(name, wanted) for name in _members(known, wanted)]


def _members(known: list[str], group: str, *outer: str) -> Iterator[str]:
    """A group may hold other groups."""
    groups = names_of("group")
    for name in lookup("group", group):
        if name in known or name not in groups:
            yield name
        elif name not in (group, *outer):
            yield from _members(known, name, group, *outer)


def _as_text(wanted: Wanted) -> Constraint | str:
    return os.fspath(wanted) if isinstance(wanted, os.PathLike) else wanted


def _column(wanted: Constraint | str, found: Constraint) -> str:
    if not isinstance(wanted, str):
        return label_of(type(found).__name__, found)
    return label_of(wanted, found) if "." in wanted and Path(wanted).suffix else wanted


def _prepared(
    wanted: Constraint | str, group: str, halo: Halo | None, adjustments: Adjustments
) -> Constraint | None:
    """Return a constraint with its halo and adjustments. Only a group's member may be left out."""
    try:
        found: Constraint = constraint(wanted)
    except HazmaError as error:
        if not group:
            raise _with_advice(error, str(wanted)) from None
        warnings.warn(f"{wanted} is left out. {error}", PluginWarning, stacklevel=1)
        return None
    name, traits = _column(wanted, found), ConstraintTraits(found)
    if halo is not None and (traits.with_halo or traits.target is not None):
        if not traits.with_halo and TargetTraits(traits.target).region is None:
            raise InputError(f"A halo cannot apply to {name}: its target has no Galactic region.")
        found = constraint(found, halo=halo)
    for key, value in adjustments.items():
        found = adjusted(found, key, value)
    return found


def _with_advice(error: HazmaError, name: str) -> HazmaError:
    if not isinstance(error, UnknownNameError) or name.lower().endswith(".toml"):
        return error
    if Path(name).suffix:
        return InputError(
            f"{name} is no constraint: name a table in a .toml file, and give that. "
            "To draw a published curve, overlay it."
        )
    groups = [*registered("group"), "all"]
    nearest = difflib.get_close_matches(name.lower(), [*groups, *registered("constraint")], n=1)
    nearest = [group for group in groups if len(name) > 2 and group.startswith(name)] or nearest
    if not nearest:
        return UnknownNameError(f"{error} The groups are {', '.join(map(repr, groups))}.")
    return unknown_name("group", name, groups) if nearest[0] in groups else error


def label_of(name: str, found: Constraint) -> str:
    """Return a constraint's name for a legend."""
    return str(ConstraintTraits(found).label or name)


def own_rate(model: Model, limit: Limit) -> float:
    """Return the model's own value of what `limit` bounds, at the limit's speed."""
    return float(limit.observable.of(model, limit.speed))


def validity_problem(model: Model) -> str:
    """Return why the model's results are doubtful, with a line for each cause; or nothing."""
    return str(ModelTraits(model).validity_problem() or "")


def each_once(problems: Iterable[str | None]) -> str:
    """Return the lines of all these problems, with none repeated."""
    return "\n".join(dict.fromkeys(line for one in problems if one for line in one.splitlines()))
