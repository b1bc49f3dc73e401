"""Where lines and regions lie on the page."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from hazma_core.support import Array

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.lines import Line2D

COLUMNS, ROWS = 160, 120
_STEPS_ACROSS = 200  # Points along a line that crosses the axes.
_MOST_IN_A_SEGMENT = 2000


def lay_out(axes: "Axes") -> None:
    """Give the axes the size that they will be drawn at."""
    if engine := axes.figure.get_layout_engine():
        engine.execute(axes.figure)  # type: ignore[arg-type]


def spacing(axes: "Axes") -> float:
    """Return the distance in pixels between the points of `along`."""
    return float(axes.bbox.width / _STEPS_ACROSS)


def along(axes: "Axes", line: "Line2D") -> Array:
    """Return evenly spaced points, in pixels, on the part of a line that is within the frame."""
    with np.errstate(all="ignore"):
        corners = line.get_transform().transform(np.reshape(line.get_xydata(), (-1, 2)))
    is_drawn = np.isfinite(corners).all(axis=1)
    found = [np.empty((0, 2))]
    for stroke in np.split(corners, np.flatnonzero(~is_drawn)):
        stroke = stroke[np.isfinite(stroke).all(axis=1)]
        if len(stroke):
            steps = np.hypot(*np.diff(stroke, axis=0).T) / spacing(axes)
            lengths = np.append(0, np.minimum(steps, _MOST_IN_A_SEGMENT).cumsum())
            places = np.arange(lengths[-1] + 1)
            found.append(np.column_stack([np.interp(places, lengths, one) for one in stroke.T]))
    points: Array = np.vstack(found)
    lowest, highest = axes.bbox.padded(0.01).get_points()
    return points.compress(((lowest <= points) & (points <= highest)).all(axis=1), axis=0)


def inside(axes: "Axes", rings: Iterable[Array]) -> NDArray[np.bool_]:
    """Return which cells of the frame are within some closed rings. A ring in a ring is a hole.

    The cells are shaped (`COLUMNS`, `ROWS`).
    """
    to_fractions = axes.transData + axes.transAxes.inverted()
    middles = (np.arange(COLUMNS) + 0.5) / COLUMNS
    crossings = np.zeros((COLUMNS, ROWS + 1), dtype=int)
    for ring in rings:
        x, y = to_fractions.transform(ring).T
        edge, column = np.nonzero((x[:-1, None] <= middles) != (x[1:, None] <= middles))
        height = y[edge] + np.diff(y)[edge] * (middles[column] - x[edge]) / np.diff(x)[edge]
        np.add.at(crossings, (column, np.clip(height * ROWS + 0.5, 0, ROWS).astype(int)), 1)
    cells: NDArray[np.bool_] = crossings.cumsum(axis=1)[:, :ROWS] % 2 == 1
    return cells


def cells_at(axes: "Axes", cells: NDArray[np.bool_], points: Array) -> NDArray[np.bool_]:
    """Return the cell under each point, which is in pixels."""
    fractions = (points - axes.bbox.p0) / axes.bbox.size
    indices = np.clip(fractions * cells.shape, 0, np.subtract(cells.shape, 1)).astype(int)
    found: NDArray[np.bool_] = cells[indices[..., 0], indices[..., 1]]
    return found
