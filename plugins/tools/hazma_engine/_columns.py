"""A sweep over mass as columns of results, with or without a search at each mass."""

import math
from typing import NamedTuple

import numpy as np

from hazma_core import Limit, Verdict
from hazma_core.support import ModelTraits
from hazma_engine._constraints import each_once, validity_problem
from hazma_engine._search import Band, Search
from hazma_engine._sweep import Sweep
from hazma_evaluation import Point, muted, warn_of
from hazma_output import progress


class Cell(NamedTuple):
    """One constraint at one mass.

    Attributes:
        value, upper: the limit; or the range of the parameter that was searched.
        limit: the limit there; in a search, a sample of it.
        remark: what must be said of this mass, such as why there is no value.
        elsewhere: whether it bounds a rate other than the halo's, because it applies at another
            speed and the model's rate depends on that.
        bands: in a search, every excluded range. The first is that of `value` and `upper`.
        window: the energies of the data's bin that sets `value`, if one does.
        doubt: the part of the mass's problems that concerns this cell, and perhaps no other.
    """

    value: float
    upper: float
    limit: Limit
    remark: str = ""
    elsewhere: bool = False
    bands: tuple[Band, ...] = ()
    window: tuple[float, float] | None = None
    doubt: str = ""

    @property
    def ranges(self) -> tuple[Band, ...]:
        """All that is excluded, also without a search, and in an earlier release's pickle."""
        if self.bands or not self.value < math.inf:
            return self.bands
        return (Band(self.value, self.upper),)


Columns = dict[str, list[Cell]]


def are_lower_limits(columns: Columns) -> bool:
    """Say whether every excluded range starts at zero and ends, as those of a cutoff scale do."""
    cells = (cell for column in columns.values() for cell in column if cell.limit.kind != "target")
    ranges = [cell for cell in cells if cell.value < math.inf]
    return bool(ranges) and all(cell.value == 0 and cell.upper < math.inf for cell in ranges)


def as_reciprocals(columns: Columns) -> Columns:
    """Return lower limits on a parameter as upper limits on one over it."""

    def turned(cell: Cell) -> Cell:
        edge = cell.upper if cell.value == 0 else cell.value
        if edge == math.inf:
            return cell
        further = (Band(1 / high, 1 / low) for low, high in cell.bands[1:])
        return cell._replace(value=1 / edge, upper=math.inf, bands=(Band(1 / edge), *further))

    return {name: list(map(turned, cells)) for name, cells in columns.items()}


def compute(sweep: Sweep, on: str | None) -> tuple[Columns, list[str]]:
    """Return the cells, and for each mass why the model is doubtful there, or nothing."""
    columns: Columns = {name: [] for name in sweep.constraints}
    problems = []
    with muted(), progress("Limits", sweep.size) as advance:
        for index in range(sweep.size):
            try:
                cells, problem = _searched(sweep, index, on) if on else _plain(sweep, index)
            except Exception as error:
                error.add_note(f"It was met at mx = {sweep.shown('mx')[index]:.5g}.")
                raise
            for name, cell in cells.items():
                columns[name].append(cell)
            problems.append(problem)
            advance(1)
    warn_of(each_once(problems))
    return columns, problems


def _plain(sweep: Sweep, index: int) -> tuple[dict[str, Cell], str]:
    outcome = sweep.evaluate(index)
    if isinstance(outcome.model, Exception):
        raise outcome.model
    assert outcome.point
    cells = {}
    for name, verdict in outcome.verdicts.items():
        if isinstance(verdict, Exception):
            raise verdict
        limit, elsewhere = verdict.limit, _is_elsewhere(verdict, outcome.point, sweep.speed)
        cells[name] = Cell(
            limit.value,
            math.inf,
            limit,
            limit.reason,
            elsewhere,
            window=_bin_of(limit),
            doubt=limit.doubt,
        )
    return cells, outcome.problem


def _bin_of(limit: Limit) -> tuple[float, float] | None:
    """A forecast's window is no bin: it moves smoothly."""
    return limit.window if limit.kind == "exclusion" else None


def _is_elsewhere(verdict: Verdict, point: Point, speed: float) -> bool:
    if verdict.limit.speed == speed or math.isnan(verdict.value):
        return False
    in_the_halo = point.value(verdict.limit.observable, speed)
    return not math.isclose(verdict.value, in_the_halo, rel_tol=0.5)


def _searched(sweep: Sweep, index: int, on: str) -> tuple[dict[str, Cell], str]:
    """Return the cells, and what is doubtful about the models at their edges, or the first."""
    search, cells, rates = Search(sweep, sweep.point(index), on), {}, []
    at_an_edge = None
    for name, sample in sweep.samples.items():
        with np.errstate(all="ignore"):  # The far ends of a range overflow and underflow.
            solve = search.on_target if sample.kind == "target" else search.excluded
            bands, remark = solve(name)
        value, upper = bands[0] if bands else (math.inf, math.inf)
        cells[name] = Cell(value, upper, sample, remark, bands=bands)
        if (size := value or upper) < math.inf:
            case = search.case_at(size)
            limit, at_an_edge = case.limit(name), ModelTraits(case.model)
            of_the_speed = case.point.problem_at_speed(limit.speed)
            doubt = each_once([at_an_edge.validity_problem(), limit.doubt, of_the_speed])
            cells[name] = cells[name]._replace(window=_bin_of(limit), doubt=doubt)
            rates += [limit.value] if limit.kind == "exclusion" else []
    if at_an_edge is None:
        return cells, validity_problem(search.case_at().model)
    of_the_rate = at_an_edge.problem_at_rate(min(rates)) if rates else None
    return cells, each_once([*(cell.doubt for cell in cells.values()), of_the_rate])
