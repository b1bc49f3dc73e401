"""`Results`: a scan's file, read into arrays."""

import math
import os
from array import array
from pathlib import Path
from typing import Any

import attrs
import numpy as np

from hazma_core import InputError
from hazma_core.support import one_of
from hazma_scan._file import Reader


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
    columns: dict[str, Any] = attrs.field(repr=False)
    errors: dict[int, str] = attrs.field(repr=False)
    done: int

    def __getitem__(self, column: str) -> Any:
        return self.columns[one_of("column", column, self.columns)]


def read_results(path: str | os.PathLike[str]) -> Results:
    """Read a scan's file, finished or not."""
    try:
        stream = Path(path).expanduser().open("rb")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}.") from None
    with stream:
        reader = Reader(stream, Path(path))
        axes = reader.settings["grid"]
        shape = tuple(map(len, axes.values()))
        names = [name.removeprefix("'") for name in reader.header[len(axes) : -1]]
        numbers, errors, done = array("d"), {}, 0
        for done, (cells, results) in enumerate(reader.rows(), 1):
            numbers.extend(results)
            if cells[-1]:
                errors[done - 1] = cells[-1].removeprefix("'")
    table = np.full((math.prod(shape), len(names)), np.nan)
    table[:done] = np.reshape(numbers, (done, len(names)))
    columns = dict(zip(axes, np.meshgrid(*axes.values(), indexing="ij"), strict=True))
    columns |= {name: column.reshape(shape) for name, column in zip(names, table.T, strict=True)}
    return Results(reader.settings, reader.about, columns, errors, done)
