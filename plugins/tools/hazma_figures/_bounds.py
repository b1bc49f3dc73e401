"""A constraint's bounds at rising positions, as the `Shape` that a figure draws."""

from collections.abc import Sequence

import attrs
import numpy as np

from hazma_core.support import Array
from hazma_figures._canvas import Layer
from hazma_figures._edges import upright, without_ripple
from hazma_figures._regions import Range, Regions
from hazma_figures._summary import Shape

_FEW_POSITIONS = 8  # Fewer than this are drawn as dots too.
_RIBBON, _BAR = 0.03, 0.01  # Half widths, as shares of the frame's height and of its width.
_MARGIN = 1e3  # Bounds are kept so far past the view.


def ranges_of(layer: Layer) -> Sequence[Sequence[Range]]:
    """Return all that a layer excludes at each position."""
    if layer.bands is not None:
        return layer.bands
    upper = np.full(len(layer.values), np.inf) if layer.upper is None else layer.upper
    pairs = zip(layer.values, upper, strict=True)
    return [[(low, high)] if low < np.inf else [] for low, high in pairs]


def first_edges(layer: Layer) -> Array:
    """A range that starts at zero shows only its upper edge."""
    if layer.upper is None:
        return layer.values
    return np.where(layer.values > 0, layer.values, layer.upper)


@attrs.frozen
class Pen:
    """Traces bounds within a `view`, from the strongest to the weakest, and takes a `power`."""

    positions: Array
    view: Range
    power: int

    @property
    def _reach(self) -> Range:
        return self.view[0] / _MARGIN, self.view[1] * _MARGIN

    def shape(self, layer: Layer) -> Shape:
        """Return a layer's regions and curves. A region ends at the last position that has it."""
        least, most = self._reach
        ranges = [
            [(max(low, least), min(high, most)) for low, high in own if low < most and high > least]
            for own in ranges_of(layer)
        ]
        apart = np.zeros(len(ranges), dtype=bool) if layer.aside is None else layer.aside
        counted = [[] if aside else own for own, aside in zip(ranges, apart, strict=True)]
        elsewhere = [own if aside else [] for own, aside in zip(ranges, apart, strict=True)]
        strokes, pieces = self._trace(layer, counted)
        if layer.kind != "target":
            ends = Regions(self.positions, counted).ends()
            strokes += [np.array([(x, low), (x, high)]) for x, (low, high) in ends]
        pieces += self._lone_bars(counted)
        dots = self._dots(counted) + self._dots(elsewhere)
        return Shape(
            layer,
            [
                self._shown(stroke)
                for stroke in strokes or np.reshape(self._dots(counted), (-1, 1, 2))
            ],
            [[self._shown(ring)] for ring in pieces] if layer.kind == "exclusion" else [],
            [self._shown(stroke) for stroke in self._trace(layer, elsewhere)[0]],
            self._shown(np.reshape(dots, (-1, 2))),
        )

    def ribbons(self, layer: Layer) -> list[list[Array]]:
        """Return rings around the stretches of a layer's first edge that it has doubts of."""
        spread = (self.view[1] / self.view[0]) ** _RIBBON
        edges = first_edges(layer).tolist()
        ranges = [
            [(edge / spread, edge * spread)] if doubt and self.view[0] < edge < self.view[1] else []
            for edge, doubt in zip(edges, layer.doubts or [""] * len(edges), strict=True)
        ]
        rings = self._trace(attrs.evolve(layer, windows=None), ranges)[1] + self._lone_bars(ranges)
        return [[self._shown(ring)] for ring in rings]

    def _lone_bars(self, ranges: Sequence[Sequence[Range]]) -> list[Array]:
        """Return narrow rings for the ranges that no neighbour shares, which have no area."""
        width = max(self.positions[-1] / self.positions[0], 1.7) ** _BAR
        return [
            np.column_stack(
                [x * width ** np.array([-1, 1, 1, -1, -1]), [low, low, high, high, low]]
            )
            for x, (low, high) in Regions(self.positions, ranges).alone()
        ]

    def _shown(self, points: Array) -> Array:
        return np.column_stack([points[:, 0], points[:, 1] ** self.power])

    def _trace(
        self, layer: Layer, ranges: Sequence[Sequence[Range]]
    ) -> tuple[list[Array], list[Array]]:
        """Return the edges that may show, and the closed rings."""
        (least, most), edges, rings = self._reach, [], []
        for x, low, high in Regions(self.positions, ranges).strips():
            bottom, top = self._edge(x, low, high, 1, layer), self._edge(x, high, low, -1, layer)
            edges += [bottom] if low.max() > least else []
            edges += [top] if high.min() < most else []
            rings.append(np.vstack([bottom, top[::-1], bottom[:1]]))
        return edges, rings

    def _edge(self, x: Array, y: Array, far: Array, inwards: int, layer: Layer) -> Array:
        """Return rows (x, y) of an edge. Its region lies above it, or for -1 below, to `far`."""
        logs, far = inwards * np.log10([y, far])
        if layer.windows is not None and inwards == 1:
            bins = [layer.windows[index] for index in self.positions.searchsorted(x).tolist()]
            logs = np.minimum(without_ripple(np.log10(x), logs, bins), far)
        x, logs = upright(x, logs, far, *np.sort(inwards * np.log10(self.view)))
        return np.column_stack([x, 10 ** (inwards * logs)])

    def _dots(self, ranges: Sequence[Sequence[Range]]) -> list[tuple[float, float]]:
        """Return the edges at each position that has no neighbour, or at all of a few."""
        present = np.pad([bool(own) for own in ranges], 1)
        marked = present[1:-1] & ~present[:-2] & ~present[2:] | (len(ranges) < _FEW_POSITIONS)
        return [
            (self.positions[index], edge)
            for index in np.flatnonzero(marked).tolist()
            for one in ranges[index]
            for edge in one
            if self._reach[0] < edge < self._reach[1]
        ]
