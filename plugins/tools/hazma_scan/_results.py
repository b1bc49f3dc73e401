"""`Results`: a scan's file, read into arrays."""

import os
from array import array
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import attrs
import numpy as np
from numpy.typing import NDArray

from hazma_core import InputError
from hazma_core.support import Array, PathLike, one_of
from hazma_figures import new_axes, save_axes
from hazma_output import (
    FIGURE_SUFFIXES,
    TABLE_SUFFIXES,
    refuse_inputs,
    replacing,
    writable,
    write_table,
)
from hazma_scan._columns import as_columns
from hazma_scan._file import Reader, unguarded
from hazma_scan._frame import Frame
from hazma_scan._setting import Setting

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_UNION = "(union)"


@attrs.frozen
class Results:
    """The columns of a scan, each shaped like its grid: `results["egret:ratio"]`.

    A point that failed, or has not been reached, is NaN.

    Attributes:
        settings: the resolved settings. `about` has the units, labels and conventions.
        errors: the message of each point that failed, by its position in the flattened grid.
        done: how many points the file holds.
    """

    settings: dict[str, Any]
    about: dict[str, Any]
    columns: Mapping[str, Any] = attrs.field(repr=False)
    errors: dict[int, str] = attrs.field(repr=False)
    done: int

    def __getitem__(self, column: str) -> Any:
        return self.columns[one_of("column", column, self.columns)]

    @property
    def excluded(self) -> NDArray[np.bool_]:
        """Whether any of the data exclude each point. Forecasts and targets do not count."""
        union = np.zeros(self["valid"].shape, dtype=bool)
        for name in self._exclusions():
            union |= self[f"{name}:ratio"] > 1
        return union

    def _exclusions(self) -> list[str]:
        return [name for name, kind in self.about["kinds"].items() if kind == "exclusion"]

    def plot(
        self,
        ax: "Axes | None" = None,
        overlay: PathLike | Sequence[PathLike] = (),
        *,
        curves: str | Sequence[str] | None = None,
    ) -> "Axes":
        """Draw where the model's rate equals each limit; with one parameter, draw their ratio.

        An `overlay` is the CSV file of a curve. `curves` is as for `LimitTable.plot`.
        """
        files = [overlay] if isinstance(overlay, str | os.PathLike) else overlay
        return Frame(self.settings, self.about).draw(ax, self.columns, files, curves)

    def bibtex(self) -> str:
        """Return BibTeX entries for the model, which must be installed, and the constraints."""
        return Setting(self.settings, self.about).bibtex(self["valid"])

    def caption(self) -> str:
        """Return a LaTeX caption for its figure, which cites with the keys of `bibtex`."""
        return Frame(self.settings, self.about).latex_caption(self.columns)

    def contours(self) -> dict[str, list[Array]]:
        """Return the lines on which the model's rate equals each limit. Each has rows (x, y)."""
        return Frame(self.settings, self.about).contours(self.columns)

    def write_contours(self, path: PathLike) -> None:
        """Save the contours as CSV. A row has a constraint, its line's number, and a point.

        If several constraints are data, the edges of all that they exclude follow as "(union)".
        """
        target, lines = writable(path, "path", TABLE_SUFFIXES), self.contours()
        refuse_inputs(target, "path")
        frame, version = Frame(self.settings, self.about), 1
        axes = frame.axes
        notes = [self.about["title"], "on each line, the model's rate equals the limit"]
        if len(data := self._exclusions()) > 1:
            lines[_UNION], version = frame.union(self.columns), 2
            notes.append(f"{_UNION}: the edges of all that is excluded by {', '.join(data)}")
        notes += [f"{axis.name} in {axis.unit}" for axis in axes if axis.unit]
        notes += [f"{name}: no line within the grid" for name in lines if not lines[name]]
        if unfinished := np.isnan(self["valid"]).sum():
            notes.append(f"{unfinished} points failed or were not reached, so lines have gaps")
        if invalid := np.count_nonzero(self["valid"] == 0):
            notes.append(f"{invalid} points are outside the model's validity")
        rows: list[list[float | str]] = [
            [name, number, *point]
            for name, own in lines.items()
            for number, line in enumerate(own, 1)
            for point in line.tolist()
        ]
        header = ["constraint", "line", *(axis.name for axis in axes)]
        with replacing(target) as scratch:
            write_table(scratch, f"contours, format {version}", notes, header, rows)


def plot_results(
    results: Results,
    path: PathLike,
    overlay: PathLike | Sequence[PathLike] = (),
    *,
    curves: str | Sequence[str] | None = None,
) -> None:
    """Save `results.plot()` as PNG, PDF or SVG. It needs no display."""
    target = writable(path, "plot", FIGURE_SUFFIXES)
    with replacing(target) as scratch:
        save_axes(results.plot(new_axes(), overlay, curves=curves), scratch)


def read_results(path: PathLike) -> Results:
    """Read a scan's file, finished or not.

    >>> from hazma_scan import Scan, read_results
    >>> scan = Scan("higgs-portal", {"mx": [50, 100], "stheta": "1e-3:1:4"}, "egret")
    >>> _ = scan.run("portal.csv", workers=1)
    >>> read_results("portal.csv")["egret:ratio"].shape
    (2, 4)
    """
    try:
        stream = Path(path).expanduser().open("rb")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}.") from None
    with stream:
        reader = Reader(stream, Path(path))
        axes = reader.settings["grid"]
        names = [unguarded(name) for name in reader.header[len(axes) : -1]]
        numbers, errors, done = array("d"), {}, 0
        for done, (cells, results) in enumerate(reader.rows(), 1):
            numbers.extend(results)
            if cells[-1]:
                errors[done - 1] = unguarded(cells[-1])
    columns = as_columns(axes, names, np.frombuffer(numbers).reshape(done, len(names)))
    return Results(reader.settings, reader.about, columns, errors, done)
