"""`read_table`: the one reader of tables."""

from collections.abc import Sequence

import attrs
import numpy as np
from numpy.typing import NDArray

from hazma_core._errors import InputError
from hazma_core._types import Array, PathLike
from hazma_tables._blocks import check_blocks
from hazma_tables._cells import Percentage, is_note
from hazma_tables._choice import choose
from hazma_tables._groups import own_rows
from hazma_tables._header import Column, find_positions, match_headers, refuse_lost_units
from hazma_tables._layouts import HEPDATA, read_layout
from hazma_tables._measured import RELATIVE, check_header, is_in_percent
from hazma_tables._request import as_request
from hazma_tables._text import read_text
from hazma_tables._units import name_and_unit, unit_factor


@attrs.frozen
class Table:
    """Numbers from a file, converted to the columns' units and sorted by the first column.

    Attributes:
        columns: shaped (columns, rows).
        lines: each row's line in the file.
        headers: the text above each column.
        notes: all the text above the numbers.
        units: what each column was converted to; None where the file states no unit.
    """

    name: str
    columns: Array
    lines: NDArray[np.intp]
    headers: Sequence[str] = ()
    notes: str = ""
    units: Sequence[str | None] = ()

    def refuse(self, rows: NDArray[np.bool_] | np.bool_, cause: str) -> None:
        """Raise an error for the first of the `rows` that is true, if any is."""
        if np.any(rows):
            raise InputError(f"{self.name}, line {self.lines[rows].min()}: {cause}.")

    def in_order(self) -> "Table":
        """Return the rows sorted, with exact repeats left out."""
        rows, first = np.unique(self.columns.T, axis=0, return_index=True)
        return attrs.evolve(self, columns=np.ascontiguousarray(rows.T), lines=self.lines[first])


def read_table(path: PathLike, columns: Sequence[Column], label: str = "") -> Table:
    """Read delimited text or ECSV. What is unclear raises an error with the line and cause.

    If some rows have `label` as a cell, as in a table of several experiments, only those count.
    A last column that is called "error" is one sigma of the column before it, and may be headed
    as relative to that. Options may follow the path, as in "flux.txt:x_unit=keV".
    """
    sheet = Sheet(path, columns, label)
    headers = [sheet.headers[place] for place in sheet.places(columns)]
    for header, column in zip(headers, columns, strict=True):
        check_header(header, column, sheet.name)
    if columns[-1].name != "error" or not RELATIVE.search(headers[-1]):
        return sheet.table(columns)
    table = sheet.table([*columns[:-1], columns[-1]._replace(unit="", others=())])
    *rest, values, shares = table.columns
    if table.units[-1] is None and is_in_percent(headers[-1]):
        shares = shares / 100
    return attrs.evolve(table, columns=np.array([*rest, values, shares * np.abs(values)]))


class Sheet:
    """A file's cells and `headers`. The `expected` columns help to find the header's `line`.

    Attributes:
        format: "ECSV", "HEPData", or nothing.
        notes: all the text above the numbers.
    """

    def __init__(
        self,
        path: PathLike,
        expected: Sequence[Column],
        label: str = "",
        *,
        is_one_curve: bool = False,
    ) -> None:
        self.request = request = as_request(path)
        self.name, text = request.file, read_text(request.file)
        self.line, self.headers, cells, self.format = read_layout(text, request, expected)
        if request.mass:
            raise InputError(f"{self.name}: only a table of spectra has a mass to choose.")
        self.notes = " ".join(text.split("\n", cells.lines[0] - 1)[:-1])
        if self.format == HEPDATA:
            request = request._replace(block="")  # The layout has chosen it.
        self.cells = own_rows(cells, self.headers, request, label, is_one_curve=is_one_curve)

    @property
    def _where(self) -> str:
        return f"{self.name}, line {self.line}"

    def places(self, columns: Sequence[Column]) -> list[int]:
        """Return the position of each of the columns in the file."""
        if not self.request.column:
            return find_positions(self.headers, self.cells.rows, columns, self._where)
        if len(columns) != 2:
            raise InputError(f"{self.name}: only a table of two quantities has a column to choose.")
        return [0, choose("column", self.request.column, self.headers, self.request)]

    def numbers(self, place: int) -> list[float]:
        """Return the numbers in a column, as they are written."""
        cells = (cell for row in self.cells.rows for cell in row[place : place + 1])
        return [cell for cell in cells if isinstance(cell, float)]

    def unit_at(self, place: int) -> str:
        """Return the unit that a column's header states, if any."""
        return name_and_unit(self.headers[place])[1]

    def give_unit(self, place: int, unit: str) -> None:
        """Put a unit in a header. One that is there already must be the same."""
        header, own = self.headers[place], self.unit_at(place)
        if not own:
            self.headers[place] = f"{name_and_unit(header)[0].strip()} [{unit}]".lstrip()
        elif not np.isclose(unit_factor(own, unit) or 0, 1):
            raise InputError(f"{self._where}: the header {header!r} contradicts the unit {unit}.")

    def state_units(self, x: Sequence[int], y: Sequence[int]) -> None:
        """Give the columns at these places the units that follow the file's name."""
        for places, unit in ((x, self.request.x_unit), (y, self.request.y_unit)):
            for place in places if unit else ():
                self.give_unit(place, unit)

    def skip_rows(self, places: Sequence[int], mark: str) -> None:
        """Leave out the rows that have `mark`, for no value, at any of the places."""
        kept = {
            line: row
            for line, row in zip(self.cells.lines, self.cells.rows, strict=True)
            if not any(str(row[place]).lower() == mark for place in places if place < len(row))
        }
        if not kept:
            raise InputError(f"{self.name}: every row has {mark!r} in place of a value.")
        self.cells = self.cells._replace(lines=list(kept), rows=list(kept.values()))

    def table(self, columns: Sequence[Column]) -> Table:
        """Return these columns, sorted."""
        places = self.places(columns)
        units = dict(zip(places, (column.unit for column in columns), strict=True))
        # A relative error has no unit, and the value before it is then the last quantity.
        last = columns[-2 if len(columns) > 2 and not columns[-1].unit else -1].unit
        self.state_units(
            [place for place in places[:-1] or places if units[place] == columns[0].unit],
            [place for place in places[1:] if units[place] == last],
        )
        table = self.as_written(columns, places)
        if len(columns) == 2:
            check_blocks(table.columns[0], table.columns[1], table.lines, self.name)
        return table.in_order()

    def as_written(self, columns: Sequence[Column], places: list[int]) -> Table:
        """Return the columns at these places, in the file's order."""
        if self.format == HEPDATA:
            self.skip_rows(places, "-")
        cells, placed = self.cells, match_headers(self.headers, places, columns, self._where)
        refuse_lost_units(cells.headings, columns, placed, self.name)
        values = np.empty((len(columns), len(cells.rows)))
        for index, (line, row) in enumerate(zip(cells.lines, cells.rows, strict=True)):
            if not all(map(is_note, row[len(self.headers) :])):
                raise self._fault(line, f"it has {len(row)} cells; others have {len(self.headers)}")
            for k, (column, at) in enumerate(zip(columns, placed, strict=True)):
                cell = row[at.position] if at.position < len(row) else ""
                if isinstance(cell, str):
                    cause = f"{cell!r:.40} is not a finite number" if cell else "cell is empty"
                    raise self._fault(line, f"the {column.name} {cause}")
                if isinstance(cell, Percentage) and (at.unit or column.unit):
                    raise self._fault(line, f"the {column.name} cannot be a percentage")
                values[k, index] = cell * (0.01 if isinstance(cell, Percentage) else at.factor)
        headers, units = [at.header for at in placed], [at.unit for at in placed]
        table = Table(self.name, values, np.array(cells.lines), headers, self.notes, units)
        table.refuse(~np.isfinite(values).all(axis=0), "a value is not finite")
        return table

    def _fault(self, line: int, cause: str) -> InputError:
        advice = (
            " If the line is a title, start it with '#'." if line in self.cells.doubtful else ""
        )
        return InputError(f"{self.name}, line {line}: {cause}.{advice}")
