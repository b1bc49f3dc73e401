"""`LimitTable`: limits against mass, which print, draw, save and cite themselves."""

import html
import io
import math
import os
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, TextIO

import numpy as np
from numpy.typing import NDArray

from hazma_core.support import Array, PathLike, import_extra, one_of
from hazma_engine._bands import (
    Bands,
    as_text,
    excluded,
    further_columns,
    highest_edge,
    union_columns,
    united,
)
from hazma_engine._citations import bibtex
from hazma_engine._columns import Columns, are_lower_limits, as_reciprocals
from hazma_engine._latex import table_caption
from hazma_engine._notes import notes, sources
from hazma_engine._sweep import Sweep
from hazma_engine._view import View
from hazma_output import TABLE_SUFFIXES, refuse_inputs, replacing, show_table, writable, write_table

if TYPE_CHECKING:
    import pandas
    from matplotlib.axes import Axes

_ROWS_IN_A_NOTEBOOK = 12


class LimitTable:
    """What `hazma.limits` returns. `table[name]` is a constraint's limit at each mass.

    Limits are in the unit of `Limit.value`, and are `inf` where there is none. With `on`, they
    are the smallest excluded size of that parameter, or the value that meets a target. For a
    decay, text and figures show the lifetime, which is one over these. For a scale such as a
    cutoff, all small values are excluded: text and figures then show `upper`, the largest.
    Some constraints exclude only a band of values. `excluded` has the union of all the ranges.

    Iterating gives the constraints' names.
    """

    def __init__(self, sweep: Sweep, on: str | None, columns: Columns, problems: list[str]) -> None:
        self._sweep, self._on, self._columns, self._problems = sweep, on, columns, problems
        self._is_a_scale = are_lower_limits(columns)
        self._view = View(sweep, on, self._is_a_scale)
        self._drawn = as_reciprocals(columns) if self._is_a_scale else columns
        self._sources = sources(sweep)  # Now: a stranger's constraint may be changed later.

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        if "_sources" not in state:  # The second release kept none.
            self._sources = sources(self._sweep)

    def __getitem__(self, name: str) -> Array:
        if name == "mx":
            return self.mx
        cells = self._columns[one_of("column", name, self._columns)]
        return np.array([cell.value for cell in cells])

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    @property
    def mx(self) -> Array:
        """The masses, in the order in which they were given: in MeV, or for black holes in g."""
        return np.array(self._sweep.shown("mx"))

    @property
    def unit(self) -> str:
        """The unit of the limits."""
        return self._view.bounded.unit

    @property
    def valid(self) -> NDArray[np.bool_]:
        """Whether each mass is within the model's validity."""
        return np.array([not problem for problem in self._problems])

    @property
    def envelope(self) -> Array:
        """The strongest exclusion at each mass.

        Forecasts and targets are no part of it. Nor is a limit on the rate at another speed than
        the halo's, such as Planck's, if the model's rate depends on the speed.

        It is the smallest excluded value. Under a band that is no upper limit: see `ceiling`.
        """
        strongest = np.full(len(self.mx), np.inf)
        for name, cells in self._columns.items():
            if self._sweep.samples[name].kind == "exclusion":
                counted = [math.inf if cell.elsewhere else cell.value for cell in cells]
                strongest = np.minimum(strongest, counted)
        return strongest

    @property
    def excluded(self) -> list[list[tuple[float, float]]]:
        """For each mass, the rising union of the ranges (low, high) that are in the envelope.

        A range ends at `inf` if it reaches the end of the parameter's own range, or if the
        parameter has no unit and it passes 4 pi. Without `on`, it is (envelope, inf).
        """
        return [[(float(low), float(high)) for low, high in union] for union in self._unions()]

    @property
    def ceiling(self) -> Array:
        """The value above which all is excluded at each mass, or `inf` if there is none."""
        endless = ([low for low, high in union if high == math.inf] for union in self._unions())
        return np.array([min(lows, default=math.inf) for lows in endless])

    @property
    def notes(self) -> list[str]:
        """The model, the units, the conventions, and the reason for each empty limit."""
        return notes(self._sweep, self._on, self._drawn, self._problems, self._is_a_scale)

    def upper(self, name: str | None = None) -> Array:
        """Return where a constraint's excluded range ends, or `inf` where it does not.

        With no name, return the strongest lower limit on a scale, or 0 where there is none.
        """
        if name is not None:
            cells = self._columns[one_of("column", name, self._columns)]
            return np.array([cell.upper for cell in cells])
        data = [name for name in self if self._sweep.samples[name].kind == "exclusion"]
        ends = [np.where(self[name] == 0, self.upper(name), 0.0) for name in data]
        return np.array(np.max([0 * self.mx, *ends], axis=0))

    def plot(
        self,
        ax: "Axes | None" = None,
        overlay: PathLike | Sequence[PathLike] = (),
        *,
        curves: str | Sequence[str] | None = None,
    ) -> "Axes":
        """Draw the limits and shade their envelope. An `overlay` is the CSV file of a curve.

        `curves` is "all", or the names of those to draw. By default, of more than five
        exclusions it draws those that bound the excluded region or lead their kind.
        """
        files = [overlay] if isinstance(overlay, str | os.PathLike) else overlay
        return self._view.draw(ax, self._drawn, self._problems, files, curves)

    def to_pandas(self) -> "pandas.DataFrame":
        """Return `mx` and the limits as columns. The frame's `attrs` has the unit and notes."""
        library = import_extra("pandas", "pandas", "to_pandas")
        columns = {"mx": self.mx} | self._numbers() | self._further()
        if self._shows_the_union():
            columns |= union_columns(self._unions())
        frame: pandas.DataFrame = library.DataFrame(columns)
        said = notes(self._sweep, self._on, self._columns, self._problems, False, as_shown=False)
        frame.attrs = {"unit": self.unit, "notes": said}
        return frame

    def write(self, path: PathLike) -> None:
        """Save the table as `hazma limit --out` does."""
        target = writable(path, "path", TABLE_SUFFIXES)
        refuse_inputs(target, "path")
        shown, version = self._shown(), 2 if self._on else 1
        if self._has_bands():
            shown, version = shown | self._further() | union_columns(self._unions()), 3
        title = f"limit, format {version}"
        rows = zip(self.mx, *shown.values(), strict=True)
        with replacing(target) as scratch:
            write_table(scratch, title, self.notes + self._sources, ["mx", *shown], rows)

    def bibtex(self) -> str:
        """Return BibTeX entries for the model, the constraints and the data that were used."""
        sweep = self._sweep
        models = [sweep.family.at(sweep.point(index)) for index in range(sweep.size)]
        return bibtex(*models, *sweep.constraints.values())

    def caption(self) -> str:
        """Return a LaTeX caption for its figure: the model, the assumptions and all constraints.

        It cites with the keys of `bibtex`.
        """
        bounded, shown = self._view.bounded, self._view.reciprocal or self._view.bounded
        return table_caption(self._sweep, self._columns, bounded, shown, self._problems)

    def show(self, file: TextIO | None = None) -> None:
        """Print the table and its notes. On a terminal, one too wide comes in blocks."""
        header, *rows = self._text()
        show_table(header, rows, file=file)
        print("", *self.notes, sep="\n", file=file)

    @property
    def _highest(self) -> float:
        return highest_edge(self._sweep, self._on)

    def _unions(self) -> list[Bands]:
        return excluded(self._sweep, self._on, self._columns)

    def _is_one_limit(self, bands: Bands) -> bool:
        """Say whether a single number tells all of some ranges."""
        if self._is_a_scale:
            return len(bands) <= 1
        return all(band.high == math.inf for band in bands)

    def _ranges(self, name: str) -> list[Bands]:
        return [united(cell.ranges, self._highest) for cell in self._columns[name]]

    def _has_bands(self) -> bool:
        return not all(self._is_one_limit(bands) for name in self for bands in self._ranges(name))

    def _shows_the_union(self) -> bool:
        """The union of one column would only repeat it."""
        return len(self._columns) > 1 and self._has_bands()

    def _further(self) -> dict[str, Array]:
        """The edges of each constraint's ranges after its first."""
        columns: dict[str, Array] = {}
        for name, cells in self._columns.items():
            columns |= further_columns(name, cells, self._highest)
        return columns

    def _numbers(self) -> dict[str, Array]:
        """The limits, and the upper edges of those that have any worth a column."""
        most = self._highest
        edges = {f"{name}:upper": self.upper(name) for name in self if min(self.upper(name)) < most}
        return {name: self[name] for name in self} | edges

    def _shown(self) -> dict[str, Array]:
        if self._is_a_scale:
            numbers = {name: np.array([c.value for c in self._drawn[name]]) for name in self}
        else:
            numbers = self._numbers()
        return {name: self._view.shown(values) for name, values in numbers.items()}

    def _text(self) -> list[list[str]]:
        shown, masses = self._shown(), zip(self.mx, self._problems, strict=True)
        columns = [["mx", *(f"{mass:.5g}" + ("*" if problem else "") for mass, problem in masses)]]
        for name in self:
            cells = [
                f"{limit:.3e}" if self._is_one_limit(bands) else as_text(bands)
                for limit, bands in zip(shown[name], self._ranges(name), strict=True)
            ]
            columns.append([name, *cells])
        if self._shows_the_union():
            columns.append(["excluded", *map(as_text, self._unions())])
        return [list(row) for row in zip(*columns, strict=True)]

    def __repr__(self) -> str:
        text = io.StringIO()
        self.show(text)
        return text.getvalue().rstrip()

    def _repr_html_(self) -> str:
        def row(cells: list[str], tag: str) -> str:
            return "<tr>" + "".join(f"<{tag}>{html.escape(c)}</{tag}>" for c in cells) + "</tr>"

        (header, *rows), half = self._text(), _ROWS_IN_A_NOTEBOOK // 2
        remarks = self.notes
        if len(rows) > _ROWS_IN_A_NOTEBOOK:
            remarks.append(f"{len(rows)} masses; print the table to see them all")
            rows = [*rows[:half], ["…"] * len(header), *rows[-half:]]
        body = "".join(row(cells, "td") for cells in rows)
        table = f"<table><thead>{row(header, 'th')}</thead><tbody>{body}</tbody></table>"
        return f"{table}<p><small>{'<br>'.join(map(html.escape, remarks))}</small></p>"
