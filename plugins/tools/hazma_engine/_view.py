"""`View`: how a table's numbers are shown, in files and figures."""

import math
import re
import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from hazma_core.support import Array, PathLike, process_for
from hazma_engine._bands import highest_edge, united
from hazma_engine._columns import Cell, Columns
from hazma_engine._legend import legend_of, topic_of
from hazma_engine._sweep import Sweep
from hazma_figures import Axis, Layer, Overlay, plain, plot_bounds, read_overlay, warn_if_unseen

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class View:
    """The axes of a table.

    Attributes:
        bounded: the observable, or the parameter that was searched.
        reciprocal: what is shown in its place, as a lifetime is for a rate; or None. If the
            parameter `is_a_scale`, with lower limits, the columns hold one over it.
    """

    def __init__(self, sweep: Sweep, on: str | None, is_a_scale: bool = False) -> None:
        self._sweep, self._on, self.reciprocal = sweep, on, None
        if on:
            self.bounded = sweep.family.axis(on)
            if sweep.axes[on][0] < 0:
                symbol = self.bounded.symbol and f"-{self.bounded.symbol}"
                self.bounded = Axis(f"-{on}", self.bounded.unit, symbol)
            self.reciprocal = self.bounded if is_a_scale else None
        else:
            observable = next(iter(sweep.samples.values())).observable
            self.bounded = Axis(observable.name, observable.unit, observable.symbol)
            self.reciprocal = observable.reciprocal and Axis(*observable.reciprocal)

    def shown(self, values: Array) -> Array:
        """Return the numbers that people read."""
        with np.errstate(divide="ignore"):
            return 1 / values if self.reciprocal else values

    def overlay(self, path: PathLike) -> Overlay:
        """Read a published curve for this plot."""
        family = self._sweep.family
        y = self.reciprocal or self.bounded
        other = None if y is self.bounded else self.bounded
        masses = self._sweep.shown("mx")
        span = float(np.min(masses)), float(np.max(masses))
        return read_overlay(path, family.axis("mx"), y, other, family.declared, span)

    def draw(
        self,
        ax: "Axes | None",
        columns: Columns,
        problems: list[str],
        files: Sequence[PathLike],
        curves: str | Sequence[str] | None = None,
    ) -> "Axes":
        """Draw the columns, and the curves of some files."""
        sweep, overlays = self._sweep, [self.overlay(path) for path in files]
        masses, order = np.unique(sweep.shown("mx"), return_index=True)
        highest = math.inf if self.reciprocal else highest_edge(sweep, self._on)
        ordered = {name: [cells[row] for row in order] for name, cells in columns.items()}
        rows = zip(*ordered.values(), strict=True)
        shared = [_of_all(problems[row], cells) for row, cells in zip(order, rows, strict=True)]
        layers = [self._layer(name, cells, shared, highest) for name, cells in ordered.items()]
        axes = plot_bounds(
            ax,
            self._caption(),
            (sweep.family.axis("mx"), masses),
            self.reciprocal or self.bounded,
            layers,
            np.array([bool(problem) for problem in shared]),
            [*overlays, *(Overlay(text, np.array([mass])) for text, mass in sweep.marks.items())],
            reciprocal=bool(self.reciprocal),
            decades=self._decades(),
            curves=curves,
            highest=min(highest, self._largest()),
            reasons=shared,
        )
        for path, overlay in zip(files, overlays, strict=True):
            warn_if_unseen(axes, path, overlay)
        return axes

    def _layer(self, name: str, cells: list[Cell], shared: list[str], highest: float) -> Layer:
        found, pairs = self._sweep.constraints[name], zip(cells, shared, strict=True)
        return Layer(
            name,
            legend_of(name, found),
            self._sweep.samples[name].kind,
            np.array([cell.value for cell in cells]),
            np.array([cell.upper for cell in cells]),
            np.array([cell.elsewhere for cell in cells]),
            [united(cell.ranges, highest) for cell in cells],
            topic_of(found),
            [cell.window for cell in cells],
            [_less(cell.doubt, said) for cell, said in pairs],
        )

    def _caption(self) -> str:
        sweep = self._sweep
        title = sweep.family.caption(self.bounded.symbol)
        if not sweep.halo:
            return title
        # The LaTeX caption has the halo's parameters.
        kind = textwrap.shorten(re.split(r"[:(]", str(sweep.halo))[0], 40)
        return f"{title}, {plain(kind)} halo"

    def _largest(self) -> float:
        """Return the largest size that the parameter which was searched can have."""
        if not self._on or self.reciprocal:
            return math.inf
        low, high = self._sweep.family.declared[self._on].bounds
        return -low if self._sweep.axes[self._on][0] < 0 else high

    def _decades(self) -> float:
        """A decay's rate rises so steeply with mass that limits on its coupling span many."""
        if self._on and process_for(self._sweep.sample).order == 1:
            return 36
        return 8 if self._on in self._sweep.family.parameters else 12


def _of_all(problem: str, cells: Sequence[Cell]) -> str:
    """Return the lines of a mass's problem that are not of only some of its limits."""
    doubts = [cell.doubt for cell in cells if (cell.value or cell.upper) < math.inf]
    lines = problem.splitlines()
    return "\n".join(one for one in lines if len({one in doubt for doubt in doubts}) <= 1)


def _less(doubt: str, said: str) -> str:
    return "\n".join(line for line in doubt.splitlines() if line not in said)
