"""`read_published`: the one reader of curves, for overlays, limits and sensitivities."""

import math
import warnings
from collections.abc import Collection
from typing import NamedTuple

import attrs
import numpy as np
from numpy.typing import NDArray

from hazma_core._errors import InputError
from hazma_core._types import Array, PathLike
from hazma_tables._blocks import check_blocks
from hazma_tables._collections import (
    AXION_LIMITS,
    DARKCAST,
    Conventions,
    collection_of,
    is_darkcast,
)
from hazma_tables._header import Column
from hazma_tables._layouts import ECSV
from hazma_tables._meaning import interpret, place_curve, quantities
from hazma_tables._outline import is_outline, lower_edge
from hazma_tables._quantities import UNCHANGED, is_a_loose_name
from hazma_tables._table import Sheet, Table
from hazma_tables._units import unit_factor

_ENERGY_UNITS = ("eV", "keV", "MeV", "GeV", "TeV")
_BEYOND, _FAR_BEYOND = 3, 100  # How far a curve reaches past the range in which it is expected.
_LIMITS = ("eps", "sigma_e", "sigma_n", "sigmav", "rate", "flux", "lifetime")


class Published(NamedTuple):
    """A curve from a file, in the quantities and units that were asked for.

    Attributes:
        table: its rows, sorted unless it `is_outline`. Where nothing is bounded, y is NaN.
            A third column is the upper edge of an excluded band.
    """

    table: Table
    is_outline: bool

    def pieces(self) -> list[Array]:
        """Return the columns of each unbroken run of rows."""
        columns = self.table.columns
        runs = np.split(columns, np.flatnonzero(np.isnan(columns[1])), axis=1)
        return [kept for run in runs if (kept := run[:, ~np.isnan(run[1])]).size]

    def line(self) -> Array:
        """Return x and y to draw, with NaN between pieces. A band is closed at both ends."""
        strokes = []
        for x, y, *upper in self.pieces():
            if upper:
                x, y = np.r_[x, x[::-1], x[0]], np.r_[y, upper[0][::-1], y[0]]
            strokes += [np.array([x, y]), np.full((2, 1), np.nan)]
        return np.hstack(strokes[:-1])

    def as_function(self, x: Column, y: Column) -> list[Array]:
        """Return pieces with one y for each rising x: of a region, the edge that is a limit."""
        table, pieces, quantity = self.table, self.pieces(), quantities(y)[0]
        if not self.is_outline:
            is_repeat = np.diff(table.columns[0], prepend=np.nan) == 0
            are_bounds = np.isfinite([table.columns[1], np.roll(table.columns[1], 1)]).all(axis=0)
            table.refuse(is_repeat & are_bounds, f"this {x.name} comes twice")
        elif quantity not in _LIMITS:
            raise InputError(
                f"{table.name}: its rows trace an outline, but one {y.name} is needed for each "
                f"{x.name}. If they are one curve, sort them."
            )
        sign = -1 if quantity == "lifetime" else 1  # Short lifetimes are the excluded ones.
        if self.is_outline or len(table.columns) > 2:
            edge, side = ("lower", "above") if sign > 0 else ("upper", "below")
            warnings.warn(
                f"{table.name}: it is the outline of a region. Only its {edge} edge is used, so "
                f"all {side} that counts as excluded.",
                stacklevel=1,
            )
        if not self.is_outline:
            return [piece[:2] for piece in pieces]
        wide = (np.log(piece) for piece in pieces if np.ptp(piece[0]))
        edges = (lower_edge(logs[0], sign * logs[1]) for logs in wide)
        ends = table.columns[0][np.isfinite(table.columns[1])]
        return [np.array([_as_written(at, ends), np.exp(sign * low)]) for at, low in edges]


def _as_written(logs: Array, written: Array) -> Array:
    """Undo a logarithm, so that rounding moves neither end of the range."""
    values = np.exp(logs)
    for end in (0, -1):
        values[end] = written[np.abs(written / values[end] - 1).argmin()]
    return values


def read_published(
    path: PathLike,
    x: Column,
    y: Column,
    *,
    label: str = "",
    others: Collection[str] = ("mx", "mv"),
    expected: tuple[float, float] | None = None,
    needs: str = "the table needs",
) -> Published:
    """Read a curve of any two quantities, which the columns' names give.

    Args:
        label: in a table of several experiments, the one whose rows count.
        others: the names of quantities that a header must not be mistaken for.
        expected: where x should lie. If it has no unit and lies elsewhere, there is a warning.
        needs: the words before the name of a quantity that the file lacks.
    """
    sheet = Sheet(path, [x, y], label, is_one_curve=True)
    is_a_band = is_darkcast(sheet) and len(sheet.headers) == 3 and not sheet.request.column
    places = [0, 1] if is_a_band else place_curve(sheet, x, y)
    kind = collection_of(sheet, places, x.unit, quantities(x)[0], quantities(y)[0])
    if kind is DARKCAST and (y.unit or not is_a_loose_name("coupling", quantities(y)[0])):
        raise InputError(f"{sheet.name}: it has DarkCast's coupling where {needs} {y.name}.")
    sheet.state_units(places[:-1], places[-1:])
    if kind.x_unit and not sheet.unit_at(places[0]):
        _take_the_unit(sheet, places[0], kind, is_another="mv" in others and x.name == "mx")

    is_binned = len(places) == 3
    across, to_x = x, UNCHANGED
    if not is_binned:
        across, to_x = interpret(sheet, places[0], x, others, f"{needs} {x.name}")
    values, to_y = interpret(sheet, places[-1], y, others, f"{needs} {y.name}")
    if is_a_band:
        columns, places = [across, values, values], [0, 1, 2]
    else:
        columns = [*(across for _ in places[:-1]), values]
    if sheet.format == ECSV or kind is AXION_LIMITS:
        sheet.skip_rows(places, "nan")
    table = sheet.as_written(columns, places)
    if is_binned:
        table = _at_centres(table)

    first, second, *upper = table.columns
    is_empty = second >= np.minimum.reduce([np.full(len(second), kind.ceiling), *upper])
    if kind is AXION_LIMITS:
        is_empty |= (first == 0) | (second == 0)  # Some close their regions on an axis.
    table.refuse((table.columns <= 0).any(axis=0) & ~is_empty, "each value must be positive")
    if is_empty.all():
        raise InputError(f"{sheet.name}: none of its rows bounds anything.")
    with np.errstate(all="ignore"):
        converted = np.array([to_x(first), *map(to_y, (second, *upper))])
    table.refuse(~np.isfinite(converted).all(axis=0) & ~is_empty, "a value is out of range")
    converted[1, is_empty] = np.nan
    if expected and table.units[0] is None:
        _doubt_the_unit(sheet, x, converted[0, ~is_empty], expected)
    unit = table.units[1]
    if to_y is not UNCHANGED:
        unit = unit and y.unit
    elif values.unit != y.unit:
        unit = values.unit
    return _arranged(attrs.evolve(table, columns=converted, units=(table.units[0], unit)), kind)


def _arranged(table: Table, kind: Conventions) -> Published:
    """Keep the order of an outline, and sort anything else."""
    is_new = np.append(True, np.any(np.diff(table.columns) != 0, axis=0))
    table = _with_rows(table, np.flatnonzero(is_new))
    bounds = np.isfinite(table.columns[1])
    x, y = table.columns[:2, bounds]
    steps = np.diff(x)
    is_one_way = np.all(steps > 0) or np.all(steps < 0)
    if not is_one_way and (kind.is_in_order or is_outline(np.log(x), np.log(y))):
        return Published(table, True)
    is_falling = np.all(steps <= 0)
    if bounds.all() and len(table.columns) == 2 and not (is_falling or np.all(steps >= 0)):
        check_blocks(x, y, table.lines, table.name)
        return Published(table.in_order(), False)
    # Rows that share a mass, as at a step or beside an empty row, keep their order.
    rows = np.arange(len(bounds))[:: -1 if is_falling else 1]
    return Published(_with_rows(table, rows[table.columns[0, rows].argsort(kind="stable")]), False)


def _with_rows(table: Table, rows: NDArray[np.intp]) -> Table:
    return attrs.evolve(table, columns=table.columns[:, rows], lines=table.lines[rows])


def _at_centres(table: Table) -> Table:
    low, high, values = table.columns
    table.refuse((low <= 0) | (high <= low), "a bin's edges must be positive, the lower first")
    centres = np.array([np.sqrt(low) * np.sqrt(high), values])
    return Table(table.name, centres, table.lines, table.headers[1:], table.notes, table.units[1:])


def _take_the_unit(sheet: Sheet, place: int, kind: Conventions, *, is_another: bool) -> None:
    sheet.give_unit(place, kind.x_unit)
    unit = "solar masses" if kind.x_unit == "Msun" else kind.x_unit
    whose = (
        " They are the mediator's, but stand for mx here."
        if is_another and kind is DARKCAST
        else ""
    )
    warnings.warn(
        f"{sheet.name}: it states no unit of mass. It looks like a file of {kind.name}, so its "
        f"masses are read in {unit}.{whose} To state the unit, write "
        f"{sheet.request.example(f'x_unit={kind.x_unit}')}.",
        stacklevel=1,
    )


def _doubt_the_unit(sheet: Sheet, x: Column, values: Array, expected: tuple[float, float]) -> None:
    """Warn if the values reach well past the expected range, and fit it better in another unit."""
    low, high = expected
    factors = {unit: unit_factor(unit, x.unit) or 0.0 for unit in _ENERGY_UNITS}
    if low <= 0 or not all(factors.values()):
        return
    first, last = float(values.min()), float(values.max())
    offset = (math.log(low) + math.log(high) - math.log(first) - math.log(last)) / 2
    best = min(factors, key=lambda unit: abs(math.log(factors[unit]) - offset))
    if factors[best] == 1 and first * _FAR_BEYOND < low and last * _BEYOND < high:
        best = "GeV"
    is_low, is_high = first * _BEYOND < low, last > high * _BEYOND
    if (factors[best] > 1 and is_low) or (factors[best] < 1 and is_high):
        warnings.warn(
            f"{sheet.name}: {x.name} has no unit, so it is read as {first:g} to {last:g} {x.unit}, "
            f"though {low:g} to {high:g} {x.unit} is expected. If it is in {best}, head it so, "
            f"or write {sheet.request.example(f'x_unit={best}')}.",
            stacklevel=1,
        )
