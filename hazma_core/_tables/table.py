"""`read_table`: the one reader of tables."""

import os
from collections.abc import Sequence
from typing import Any

import attrs
import numpy as np

from hazma_core._errors import InputError, import_extra
from hazma_core._tables.cells import Percentage, read_cells, usual_width
from hazma_core._tables.header import Column, Placed, match_headers, place_columns
from hazma_core._tables.text import read_text
from hazma_core._types import Array


@attrs.frozen
class Table:
    """Numbers from a file, converted to the columns' units and sorted by the first column.

    Attributes:
        columns: shaped (columns, rows).
        lines: each row's line in the file.
        headers: the text above each column.
        notes: all the text above the numbers.
    """

    name: str
    columns: Array
    lines: Any
    headers: Sequence[str] = ()
    notes: str = ""

    def refuse(self, rows: Any, cause: str) -> None:
        """Raise an error for the first of the `rows` that is true, if any is."""
        if np.any(rows):
            raise InputError(f"{self.name}, line {self.lines[rows].min()}: {cause}.")

    def in_order(self) -> "Table":
        """Return the rows sorted, with exact repeats left out."""
        rows, first = np.unique(self.columns.T, axis=0, return_index=True)
        return attrs.evolve(self, columns=np.ascontiguousarray(rows.T), lines=self.lines[first])


def read_table(path: str | os.PathLike[str], columns: Sequence[Column]) -> Table:
    """Read delimited text or ECSV. What is unclear raises an error with the line and cause."""
    name, text = os.fspath(path), read_text(path)
    if text.lstrip().startswith("# %ECSV"):
        placed, lines, rows = _read_ecsv(text, list(columns), name)
    else:
        cells = read_cells(text, name)
        placed, lines, rows = place_columns(cells, list(columns), name), cells.lines, cells.rows

    width = max(usual_width(rows), len(columns), *(place.position + 1 for place in placed))
    values = np.empty((len(columns), len(rows)))
    for index, (line, row) in enumerate(zip(lines, rows, strict=True)):
        if len(row) > width:
            raise InputError(f"{name}, line {line}: it has {len(row)} cells; others have {width}.")
        for k, (column, (position, factor, *_)) in enumerate(zip(columns, placed, strict=True)):
            cell = row[position] if position < len(row) else ""
            if isinstance(cell, str):
                cause = f"{cell!r:.40} is not a finite number" if cell else "cell is empty"
                raise InputError(f"{name}, line {line}: the {column.name} {cause}.")
            if isinstance(cell, Percentage) and column.unit:
                raise InputError(f"{name}, line {line}: the {column.name} cannot be a percentage.")
            values[k, index] = cell * (0.01 if isinstance(cell, Percentage) else factor)
    notes = " ".join(text.split("\n", lines[0] - 1)[:-1])
    table = Table(name, values, np.array(lines), [place.header for place in placed], notes)
    table.refuse(~np.isfinite(values).all(axis=0), "a value is not finite")
    return table.in_order()


def _read_ecsv(
    text: str, columns: list[Column], name: str
) -> tuple[list[Placed], list[int], list[list[Any]]]:
    reader = import_extra("astropy.table", "fits", f"Reading the ECSV file {name}").Table
    try:
        table = reader.read(text.split("\n"), format="ascii.ecsv")
    except Exception as error:  # astropy raises many kinds for a damaged header.
        raise InputError(f"{name}: not valid ECSV: {' '.join(str(error).split())}") from None
    filled = [n for n, line in enumerate(text.split("\n"), 1) if line.strip()[:1] not in ("", "#")]
    if not len(table):
        raise InputError(f"{name}: the table has no rows.")
    headers = [f"{c.name} [{c.unit}]" if c.unit else c.name for c in table.itercols()]
    cells = zip(*(column.tolist() for column in table.itercols()), strict=True)
    rows = [[c if isinstance(c, int | float) else str(c or "") for c in row] for row in cells]
    return match_headers(headers, columns, f"{name}, line {filled[0]}"), filled[-len(rows) :], rows
