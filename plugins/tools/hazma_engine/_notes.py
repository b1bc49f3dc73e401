"""What must be said beside a table of limits."""

import itertools
import math
from collections.abc import Iterable, Iterator

from hazma_core import Constraint
from hazma_core.support import ConstraintTraits, ModelTraits, TargetTraits
from hazma_engine._bands import excluded, highest_edge
from hazma_engine._columns import Cell, Columns
from hazma_engine._constraints import each_once
from hazma_engine._sweep import Sweep
from hazma_theory import as_words, facts


def settings_of(found: Constraint) -> str:
    """Return the settings behind a constraint's numbers, in words."""
    traits = ConstraintTraits(found)
    target = TargetTraits(traits.target)
    parts = [f"method {traits.method}"] if traits.method else []
    for name, value, unit in (
        ("n_sigma", traits.n_sigma, ""),
        ("observing_time", traits.observing_time, "s"),
        ("J", target.J, "MeV2 cm-5"),
        ("D", target.D, "MeV cm-2"),
        ("dOmega", traits.target and traits.target.dOmega, "sr"),
    ):
        if value is not None:
            parts.append(f"{name} = {as_words(value)} {unit}".strip())
    if traits.fingerprint:
        parts.append(f"files: {traits.fingerprint}")
    return ", ".join(parts)


def sources(sweep: Sweep) -> list[str]:
    """Return each constraint's settings and source."""
    return [
        f"{name}: " + "; ".join(filter(None, [settings_of(c), facts("constraint", c)["source"]]))
        for name, c in sweep.constraints.items()
    ]


def notes(
    sweep: Sweep,
    on: str | None,
    columns: Columns,
    problems: list[str],
    is_a_scale: bool,
    as_shown: bool = True,
) -> list[str]:
    """Return the model, the units, the conventions, and the reason for each empty limit.

    If the parameter `is_a_scale`, the columns hold one over it. `as_shown` is for text and files,
    which give a decay's lifetime in place of its rate.
    """
    observable = next(iter(sweep.samples.values())).observable
    is_reciprocal = is_a_scale or bool(as_shown and observable.reciprocal and not on)
    said_of: dict[str, list[str]] = {}
    for name, cells in columns.items():
        for remark in _remarks(sweep, on, cells, is_reciprocal):
            said_of.setdefault(remark, []).append(name)
    return [
        str(sweep.family),
        f"mx in {sweep.family.declared['mx'].shown_unit}; {_meaning(sweep, on, is_reciprocal)}",
        *_conventions(on, columns),
        *(f"{', '.join(names)}: {remark}" for remark, names in said_of.items()),
        *([] if is_a_scale else _of_the_envelope(sweep, on, columns)),
        *([f"{', '.join(sweep.left_out)}: not for this model"] if sweep.left_out else []),
        *(f"{', '.join(names)}: {reason}" for reason, names in sweep.unanswered.items()),
        *_of_the_model(sweep),
        *_doubts(sweep, problems),
        *([f"halo: {sweep.halo}"] if sweep.halo else []),
    ]


def _of_the_envelope(sweep: Sweep, on: str | None, columns: Columns) -> Iterator[str]:
    said = f"the envelope is no upper limit, since some larger {on} is not excluded"
    unions = excluded(sweep, on, columns)
    has_a_gap = [any(band.high < math.inf for band in union) for union in unions]
    for _, masses in _runs(sweep, (said if gap else "" for gap in has_a_gap)):
        yield f"at {masses}: {said}"


def _of_the_model(sweep: Sweep) -> Iterator[str]:
    models = (sweep.family.at(sweep.point(index)) for index in range(sweep.size))
    conventions = [ModelTraits(model).convention for model in models]
    for said, masses in _runs(sweep, conventions):
        yield said if len(set(conventions)) == 1 else f"at {masses}: {said}"


def _doubts(sweep: Sweep, problems: list[str]) -> Iterator[str]:
    for cause in each_once(problems).splitlines():
        for _, masses in _runs(sweep, (cause if cause in one else "" for one in problems)):
            yield f"* {masses}: {cause}"


def _meaning(sweep: Sweep, on: str | None, is_reciprocal: bool) -> str:
    observable = next(iter(sweep.samples.values())).observable
    if on:
        size = f"-{on}" if sweep.axes[on][0] < 0 else on
        end = "largest" if is_reciprocal else "smallest"
        what, unit = f"the {end} excluded {size}", sweep.family.declared[on].unit
    elif is_reciprocal and observable.reciprocal:
        what, unit = f"lower limits on {observable.reciprocal[0]}", observable.reciprocal[1]
    else:
        what, unit = f"upper limits on {observable.name}", observable.unit
    return f"{what} in {unit}" if unit else what


def _conventions(on: str | None, columns: Columns) -> Iterator[str]:
    """Yield each clause once, after the names of all the constraints that it holds for."""
    holders: dict[str, dict[str, None]] = {}
    for name, cells in columns.items():
        for text in dict.fromkeys(filter(None, (cell.limit.convention for cell in cells))):
            is_solved = on and cells[0].limit.kind == "target"
            said = f"the {on} that gives {text.partition(',')[0]}" if is_solved else text
            for clause in said.split("; "):
                holders.setdefault(clause, {})[name] = None
    clauses: dict[str, list[str]] = {}
    for clause, names in holders.items():
        clauses.setdefault(", ".join(names), []).append(clause)
    return (f"{names}: {'; '.join(shared)}" for names, shared in clauses.items())


def _remarks(sweep: Sweep, on: str | None, cells: list[Cell], is_reciprocal: bool) -> Iterator[str]:
    first = cells[0].limit
    if first.kind != "exclusion":
        yield f"{first.kind}, not an exclusion"
    if len(cells) == 1 and first.window and not on:
        yield "set by {:.4g} to {:.4g} MeV".format(*first.window)
    if elsewhere := [cell.limit.speed for cell in cells if cell.elsewhere]:
        name = first.observable.name
        yield (
            f"bounds {name} at speeds near {elsewhere[len(elsewhere) // 2]:.0e}, which for this "
            f"model differs from {name} in the halo; the envelope leaves it out"
        )
    nothing = "0" if is_reciprocal else "inf"
    empty = [cell.remark if math.isinf(cell.value) else "" for cell in cells]
    for reason, masses in _runs(sweep, empty):
        yield f"{nothing} at {masses}: {reason}"
    for remark, masses in _runs(sweep, (c.remark if c.value < math.inf else "" for c in cells)):
        yield f"at {masses}: {remark}"
    if on and not is_reciprocal:
        yield from _remarks_on_ranges(sweep, on, cells)


def _remarks_on_ranges(sweep: Sweep, on: str, cells: list[Cell]) -> Iterator[str]:
    most = highest_edge(sweep, on)
    edged = ["the excluded range has an upper edge" if c.upper < most else "" for c in cells]
    strong = [
        f"{on} is above 4 pi, so not perturbative" if most < c.value < math.inf else ""
        for c in cells
    ]
    for remark, masses in (*_runs(sweep, edged), *_runs(sweep, strong)):
        yield f"at {masses}: {remark}"
    if any(most <= cell.upper < math.inf for cell in cells):
        yield f"the excluded range has an upper edge, but only where {on} is above 4 pi"


def _runs(sweep: Sweep, remarks: Iterable[str]) -> list[tuple[str, str]]:
    """Return each remark with the stretch of masses that it holds for."""
    runs = []
    pairs = zip(remarks, sweep.shown("mx"), strict=True)
    for remark, group in itertools.groupby(pairs, lambda pair: pair[0]):
        first, *others = (f"{mass:.5g}" for mass in sorted(mass for _, mass in group))
        if remark:
            runs.append((remark, f"mx = {' to '.join([first, *others[-1:]])}"))
    return runs
