"""`read_table`: the one reader of tables."""

import os
from collections.abc import Sequence

import attrs
import numpy as np
from numpy.typing import NDArray

from hazma_core._errors import InputError, import_extra
from hazma_core._types import Array, PathLike
from hazma_tables._blocks import check_blocks
from hazma_tables._cells import Cells, Percentage, is_note, read_cells
from hazma_tables._header import Column, find_headers, match_headers, refuse_lost_units
from hazma_tables._text import read_text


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
    """
    sheet = Sheet(path, columns)
    rows = zip(sheet.cells.lines, sheet.cells.rows, strict=True)
    own = {
        line: row for line, row in rows if label and label.lower() in (str(c).lower() for c in row)
    }
    if own:
        sheet.cells = sheet.cells._replace(lines=list(own), rows=list(own.values()))
    return sheet.table(columns)


class Sheet:
    """A file's cells and `headers`. The `expected` columns help to find the header's line."""

    def __init__(self, path: PathLike, expected: Sequence[Column]) -> None:
        self.name, text = os.fspath(path), read_text(path)
        if text.lstrip().startswith("# %ECSV"):
            self._header_line, self.headers, self.cells = _read_ecsv(text, self.name)
        else:
            self.cells = read_cells(text, self.name)
            self._header_line, self.headers = find_headers(self.cells, expected)
        self._notes = " ".join(text.split("\n", self.cells.lines[0] - 1)[:-1])

    def table(self, columns: Sequence[Column]) -> Table:
        """Return these columns."""
        cells, where = self.cells, f"{self.name}, line {self._header_line}"
        placed = match_headers(self.headers, cells.rows, columns, where)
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
        table = Table(self.name, values, np.array(cells.lines), headers, self._notes, units)
        table.refuse(~np.isfinite(values).all(axis=0), "a value is not finite")
        if len(columns) == 2:
            check_blocks(values[0], values[1], table.lines, self.name)
        return table.in_order()

    def _fault(self, line: int, cause: str) -> InputError:
        advice = (
            " If the line is a title, start it with '#'." if line in self.cells.doubtful else ""
        )
        return InputError(f"{self.name}, line {line}: {cause}.{advice}")


def _read_ecsv(text: str, name: str) -> tuple[int, list[str], Cells]:
    reader = import_extra("astropy.table", "fits", f"Reading the ECSV file {name}").Table
    try:
        table = reader.read(text.split("\n"), format="ascii.ecsv")
    except Exception as error:  # astropy raises many kinds for a damaged header.
        raise InputError(f"{name}: not valid ECSV: {' '.join(str(error).split())}") from None
    filled = [n for n, line in enumerate(text.split("\n"), 1) if line.strip()[:1] not in ("", "#")]
    if not len(table):
        raise InputError(f"{name}: the table has no rows.")
    headers = [f"{c.name} [{c.unit}]" if c.unit else c.name for c in table.itercols()]
    rows: list[list[float | str]] = [
        [float(cell) if isinstance(cell, int | float) else str(cell or "") for cell in row]
        for row in zip(*(column.tolist() for column in table.itercols()), strict=True)
    ]
    return filled[0], headers, Cells([], ",", filled[-len(rows) :], rows, [])
