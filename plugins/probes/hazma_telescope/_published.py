"""A published curve as a function, which is zero wherever the curve bounds nothing."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import attrs
import numpy as np

from hazma_core import InputError
from hazma_core.support import Array
from hazma_instruments import Curve
from hazma_tables import Column, Published


@attrs.frozen(repr=False)
class PublishedCurve(Curve):
    """A `Curve` from a user's file.

    Attributes:
        gaps: the ranges of x, without their ends, in which it is zero.
        unit: that of y: the column's own, or the one of its `others` that the file has.
    """

    gaps: tuple[tuple[float, float], ...] = ()
    unit: str = ""

    def at(self, energies: Array) -> Array:
        """As calling the curve, for a float array in MeV, unchecked."""
        values = Curve.at(self, energies)
        for low, high in self.gaps:
            values = np.where((energies > low) & (energies < high), 0.0, values)
        return values

    def __reduce__(self) -> tuple[Any, ...]:
        return PublishedCurve, attrs.astuple(self, recurse=False)


def as_curve(published: Published, x: Column, y: Column, outside: str = "zero") -> PublishedCurve:
    """Return a curve that is linear in log-log."""
    pieces = sorted(published.as_function(x, y), key=lambda piece: piece[0, 0])
    nodes, first = np.unique(np.concatenate([[], *(piece[0] for piece in pieces)]), True)
    if len(nodes) < 2:
        raise InputError(f"{published.table.name}: a table needs two or more rows with a bound.")
    values = np.concatenate([piece[1] for piece in pieces])[first]
    gaps = _gaps(pieces, published.table.name)
    unit = published.table.units[1]
    return PublishedCurve(
        nodes, values, "log-log", outside, gaps, unit if unit and unit in y.others else y.unit
    )


def _gaps(pieces: Sequence[Array], file: str) -> tuple[tuple[float, float], ...]:
    ends = [(float(a[0, -1]), float(b[0, 0])) for a, b in pairwise(pieces)]
    if any(high < low for low, high in ends):
        raise InputError(f"{file}: it has several outlines that overlap. Keep one to a file.")
    return tuple(ends)
