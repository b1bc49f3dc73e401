"""The ranges that a table excludes: each constraint's, their union, and how they are written."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from hazma_core.support import Array
from hazma_engine._columns import Cell, Columns
from hazma_engine._search import Band
from hazma_engine._sweep import Sweep

PERTURBATIVE = 4 * math.pi

Bands = tuple[Band, ...]


def highest_edge(sweep: Sweep, on: str | None) -> float:
    """Return the size beyond which a range counts as endless. For a pure number, it is 4 pi."""
    return PERTURBATIVE if on and not sweep.family.declared[on].unit else math.inf


def united(bands: Iterable[Band], highest: float) -> Bands:
    """Return the rising union of some ranges. One that ends above `highest` has no end."""
    union: list[Band] = []
    for low, high in sorted(bands):
        top = high if high < highest else math.inf
        if union and low <= union[-1].high:
            union[-1] = Band(union[-1].low, max(union[-1].high, top))
        else:
            union.append(Band(low, top))
    return tuple(union)


def excluded(sweep: Sweep, on: str | None, columns: Columns) -> list[Bands]:
    """Return for each mass the union of all that counts in the envelope."""
    data = [cells for name, cells in columns.items() if sweep.samples[name].kind == "exclusion"]
    highest = highest_edge(sweep, on)

    def at(row: int) -> Bands:
        counted = (cells[row] for cells in data if not cells[row].elsewhere)
        return united((band for cell in counted for band in cell.ranges), highest)

    return [at(row) for row in range(sweep.size)]


def edges(rows: Sequence[Bands], place: int) -> tuple[Array, Array]:
    """Return the low and the high ends of each row's band at `place`; `inf` if it has fewer."""
    absent = Band(math.inf, math.inf)
    low, high = np.array([bands[place] if place < len(bands) else absent for bands in rows]).T
    return low, high


def further_columns(name: str, cells: list[Cell], highest: float) -> dict[str, Array]:
    """Return the edges of a constraint's ranges after its first, by their headers."""
    rows = [cell.ranges for cell in cells]
    columns = {}
    for place in range(1, max(len(united(bands, highest)) for bands in rows)):
        number = place + 1
        columns[f"{name}:lower{number}"], columns[f"{name}:upper{number}"] = edges(rows, place)
    return columns


def union_columns(rows: Sequence[Bands]) -> dict[str, Array]:
    """Return the edges of a union's ranges, by their headers."""
    columns = {}
    for place in range(max(map(len, rows))):
        number = place + 1
        columns[f"excluded:low{number}"], columns[f"excluded:high{number}"] = edges(rows, place)
    return columns


def as_text(bands: Bands) -> str:
    """Return ranges as one word, such as "6.0e-08..2.8e-06,9.4e-04..inf"; or "none"."""
    ends = [end for band in bands for end in band]
    digits = 1
    while len({f"{end:.{digits}e}" for end in ends}) < len(set(ends)):
        digits += 1  # A narrow band, or a narrow gap, must not look empty.
    return ",".join(f"{low:.{digits}e}..{high:.{digits}e}" for low, high in bands) or "none"
