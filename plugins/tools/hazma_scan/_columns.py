"""The columns of a scan's file, as arrays that are shaped like its grid."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from hazma_core.support import Array

_MOST_BLANKS = 1_000_000  # Numbers that are not reached yet, and are filled in all at once.


class _OnDemand(Mapping[str, Any]):
    """Makes each column on first use. Those of a huge grid take 80 MB each, however few rows."""

    def __init__(self, grid: Mapping[str, list[Any]], reached: Mapping[str, Array]) -> None:
        self._shape = tuple(map(len, grid.values()))
        places = np.meshgrid(*grid.values(), indexing="ij", sparse=True)
        self._places = dict(zip(grid, places, strict=True))
        self._reached = reached
        self._made: dict[str, Any] = {}

    def __getitem__(self, name: str) -> Any:
        if name not in self._made:
            self._made[name] = self._make(name)
        return self._made[name]

    def _make(self, name: str) -> Any:
        if name in self._places:
            return np.broadcast_to(self._places[name], self._shape).copy()
        column = self._reached[name]
        if blanks := math.prod(self._shape) - len(column):
            column = np.pad(column, (0, blanks), constant_values=np.nan)
        return column.reshape(self._shape)

    def __contains__(self, name: object) -> bool:
        return name in self._places or name in self._reached

    def __iter__(self) -> Iterator[str]:
        return iter([*self._places, *self._reached])

    def __len__(self) -> int:
        return len(self._places) + len(self._reached)


def as_columns(grid: Mapping[str, list[Any]], names: list[str], rows: Array) -> Mapping[str, Any]:
    """Return the grid's parameters, and the `rows` so far by name. The rest is NaN."""
    columns = _OnDemand(grid, dict(zip(names, rows.T, strict=True)))
    blanks = (math.prod(map(len, grid.values())) - len(rows)) * len(names)
    return columns if blanks > _MOST_BLANKS else dict(columns)
