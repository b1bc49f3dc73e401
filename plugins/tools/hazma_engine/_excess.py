"""Where a model's own value is above a bound, along one parameter. All are logarithms."""

from bisect import bisect
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hazma_engine._nodes import where_it_matters
from hazma_engine._survey import Profile

_Function = Callable[[float], float]


class Excess(NamedTuple):
    """The nodes at which the `own` value is `above` the `bound`, which was `looked_at` in some."""

    own: Profile
    bound: _Function
    above: NDArray[np.bool_]
    looked_at: list[float]

    def at(self, u: float) -> float:
        """Return the own value less the bound."""
        return self.own.at(u) - self.bound(u)


def everywhere(own: Profile, bound: _Function) -> Excess:
    """Compare the two at every node."""
    return Excess(own, bound, np.array([own.at(u) > bound(u) for u in own.nodes]), own.nodes)


def where_it_changes(own: Profile, exact: _Function) -> Excess:
    """Compare them for a bound that is smooth and dear. Both sides of each edge are confirmed."""
    nodes, values = own.nodes, own.values.copy()
    looked_at = [nodes[i] for i in sorted(where_it_matters(exact, nodes, values))]
    bound, confirmed = partial(_unless_constant, exact, looked_at), set[int]()
    while True:
        places = sorted({*looked_at, *(nodes[i] for i in confirmed)})
        above = values > np.interp(nodes, places, [bound(u) for u in places])
        edges = np.flatnonzero(above[1:] != above[:-1]).tolist()
        beside_an_edge = {i + side for i in edges for side in (0, 1)}
        if beside_an_edge <= confirmed:
            return Excess(own, bound, above, looked_at)
        confirmed |= beside_an_edge
        for i in beside_an_edge:
            values[i] = own.at(nodes[i])


def _unless_constant(bound: _Function, looked_at: list[float], u: float) -> float:
    """A smooth bound that is the same to the last bit on both sides does not depend on u."""
    after = bisect(looked_at, u)
    if 0 < after < len(looked_at) and bound(looked_at[after - 1]) == bound(looked_at[after]):
        return bound(looked_at[after])
    return bound(u)
