"""Which of many constraints a figure draws."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from hazma_core.support import one_of
from hazma_figures._canvas import Layer

FEW_CURVES = 5  # So many are all drawn, with a legend.
_MOST_BOUNDING = 6
_FEWEST = 4  # If fewer lead, those that exclude the most fill their places.
_LEAST_SHARE = 0.03  # Of the union's edge, for which a constraint earns a curve.


def picked(layers: Sequence[Layer], curves: str | Sequence[str]) -> set[str]:
    """Return the names that a user asks for: "all", a list, or text with commas."""
    known = {layer.name: layer for layer in layers}
    if curves == "all":
        return set(known)
    names = curves.split(",") if isinstance(curves, str) else curves
    return {one_of("curve", name.strip(), known) for name in names}


def leading(covered: Mapping[str, NDArray[np.bool_]], topics: Mapping[str, str]) -> set[str]:
    """Return those that bound the union or lead their topic, given the cells that each excludes.

    Cells are indexed by position, and then by rising value.
    """
    edge = _edge(np.any(list(covered.values()), axis=0))
    least, names = _LEAST_SHARE * edge.sum(), set[str]()
    for _ in range(_MOST_BOUNDING):
        best = max(covered, key=lambda name: (covered[name] & edge).sum())
        if (covered[best] & edge).sum() <= least:
            break
        names.add(best)
        edge &= ~covered[best]
    for topic in set(topics.values()):
        rivals = [name for name in covered if topics[name] == topic and covered[name].any()]
        if rivals:
            names.add(max(rivals, key=lambda name: covered[name].sum()))
    for name in sorted(covered, key=lambda name: -covered[name].sum()):
        if len(names) < _FEWEST:
            names.add(name)
    return names


def _edge(union: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Return the excluded cells that have an allowed one just above or below."""
    padded = np.pad(union, [(0, 0), (1, 1)], mode="edge")
    return union & ~(padded[:, :-2] & padded[:, 2:])
