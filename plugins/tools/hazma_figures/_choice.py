"""Which of many constraints a figure draws."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from hazma_core.support import one_of
from hazma_figures._canvas import Layer
from hazma_figures._palette import known_topic

Cells = NDArray[np.bool_]
"""Of the frame, by position and then by rising value."""

_FEW_CURVES = 5  # So many are all drawn.
_MOST_BOUNDING, _LEAST_SHARE = 6, 0.06  # The second is of the union's edge.
_MOST_OF_A_TOPIC, _LEAST_OF_A_TOPIC = 2, 0.3
_MOST, _LARGE_AREA = 8, 0.004  # The second is of the frame.
_FEWEST = 3  # If fewer lead, those that exclude the most fill their places.


def chosen(
    layers: Sequence[Layer], covered: Mapping[str, Cells], curves: str | Sequence[str] | None
) -> set[str]:
    """Return the names to draw, given the cells that each layer excludes.

    A user's `curves` are "all", a list, or text with commas. By default, of many exclusions only
    those are drawn that bound their union or lead their topic.
    """
    known = {layer.name: layer for layer in layers}
    if curves is not None and curves != "all":
        names = curves.split(",") if isinstance(curves, str) else curves
        return {one_of("curve", name.strip(), known) for name in names}
    data = [layer for layer in layers if layer.kind == "exclusion"]
    if curves == "all" or len(data) <= _FEW_CURVES:
        return set(known)
    apart = {layer.name for layer in data if layer.aside is not None and layer.aside.any()}
    rivals = {one.name: covered[one.name] for one in data if covered[one.name].any()}
    topics = {name: known_topic(name, known[name].topic) for name in rivals}
    return set(known) - {layer.name for layer in data} | apart | _leading(rivals, topics)


def _leading(covered: Mapping[str, Cells], topics: Mapping[str, str]) -> set[str]:
    if everywhere := {name for name, cells in covered.items() if cells.all()}:
        return everywhere
    names = set(_bounding(covered, _MOST_BOUNDING, _LEAST_SHARE))
    by_area = sorted(covered, key=lambda name: -covered[name].sum())
    for topic in set(topics.values()) - {topics[name] for name in names}:
        rivals = {name: covered[name] for name in by_area if topics[name] == topic}
        leaders = list(_bounding(rivals, _MOST_OF_A_TOPIC, _LEAST_OF_A_TOPIC))
        names.update(leaders or list(rivals)[:1])
    while len(names) < min(_MOST, len(covered)):  # No large area is left without a name.
        named = np.any([covered[name] for name in names], axis=0)
        alone = {name: (covered[name] & ~named).mean() for name in by_area}
        if max(alone.values()) < _LARGE_AREA:
            break
        names.add(max(alone, key=alone.__getitem__))
    for name in by_area:
        if len(names) < _FEWEST:
            names.add(name)
    return names


def _bounding(covered: Mapping[str, Cells], most: int, least_share: float) -> Iterator[str]:
    """Yield those that make the most of their union's edge, in turn."""
    if not covered:
        return
    edge = _edge(np.any(list(covered.values()), axis=0))
    least = least_share * edge.sum()
    for _ in range(most):
        best = max(covered, key=lambda name: (covered[name] & edge).sum())
        if (covered[best] & edge).sum() <= least:
            return
        yield best
        edge &= ~covered[best]


def _edge(union: Cells) -> Cells:
    """Return the excluded cells that have an allowed one just above or below."""
    padded = np.pad(union, [(0, 0), (1, 1)], mode="edge")
    return union & ~(padded[:, :-2] & padded[:, 2:])
