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
_MARGIN = 1e3  # Bounds are kept so far past the view.


def ranges_of(layer: Layer) -> Sequence[Sequence[Range]]:
    """Return all that a layer excludes at each position."""
    if layer.bands is not None:
        return layer.bands
    upper = np.full(len(layer.values), np.inf) if layer.upper is None else layer.upper
    pairs = zip(layer.values, upper, strict=True)
    return [[(low, high)] if low < np.inf else [] for low, high in pairs]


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

    def _shown(self, points: Array) -> Array:
        return np.column_stack([points[:, 0], points[:, 1] ** self.power])

    def _trace(
        self, layer: Layer, ranges: Sequence[Sequence[Range]]
    ) -> tuple[list[Array], list[Array]]:
        """Return the edges that may show, and the closed rings."""
        (least, most), edges, rings = self._reach, [], []
        for x, low, high in Regions(self.positions, ranges).strips():
            bottom, top = self._edge(x, low, 1, layer), self._edge(x, high, -1, layer)
            edges += [bottom] if low.max() > least else []
            edges += [top] if high.min() < most else []
            rings.append(np.vstack([bottom, top[::-1], bottom[:1]]))
        return edges, rings

    def _edge(self, x: Array, y: Array, inwards: int, layer: Layer) -> Array:
        """Return rows (x, y) of an edge whose region lies above it, or for -1 below."""
        logs = inwards * np.log10(y)
        if layer.windows is not None and inwards == 1:
            bins = [layer.windows[index] for index in self.positions.searchsorted(x).tolist()]
            logs = without_ripple(np.log10(x), logs, bins)
        x, logs = upright(x, logs, np.log10(self.view[1] / self.view[0]))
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
