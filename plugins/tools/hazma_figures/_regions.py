"""Ranges at rising positions, joined into regions."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from hazma_core.support import Array

Range = tuple[float, float]


class Regions:
    """What one constraint's ranges cover. Their ends must be positive and finite.

    A region stops at the last position that has its range, so nothing is drawn beyond that.
    """

    def __init__(self, positions: Array, ranges: Sequence[Sequence[Range]]) -> None:
        self._positions, self._ranges = positions, ranges

    def strips(self) -> list[Array]:
        """Return the pieces of the regions, each as three rows: position, low end, high end."""
        strips: list[list[tuple[float, float, float]]] = []
        steps = zip(pairwise(self._positions), pairwise(self._ranges), strict=True)
        for (here, there), (left, right) in steps:
            for start, end in _joined(left, right):
                begun = [strip for strip in strips if strip[-1] == (here, *start)]
                if begun:
                    begun[0].append((there, *end))
                else:
                    strips.append([(here, *start), (there, *end)])
        return [np.array(strip).T for strip in strips]

    def ends(self) -> Iterator[tuple[float, Range]]:
        """Yield the ranges at which a region stops. Past the ends of the axis it may go on."""
        return ((x, one) for x, one, goes_on in self._each() if not (goes_on and all(goes_on)))

    def alone(self) -> Iterator[tuple[float, Range]]:
        """Yield the ranges that go on to neither side."""
        return ((x, one) for x, one, goes_on in self._each() if not any(goes_on))

    def _each(self) -> Iterator[tuple[float, Range, list[bool]]]:
        """Yield each range with its position, and whether it goes on to each neighbour."""
        for index, own in enumerate(self._ranges):
            beside = [self._ranges[i] for i in (index - 1, index + 1) if 0 <= i < len(self._ranges)]
            for one in own:
                goes_on = [bool(_partners(one, own, others)) for others in beside]
                yield self._positions[index], one, goes_on


def _partners(one: Range, own: Sequence[Range], others: Sequence[Range]) -> list[Range]:
    """Return what one of a position's `own` ranges goes on as, among the `others` beside it."""
    if len(own) == len(others):  # A narrow band can move by more than its width.
        return [others[own.index(one)]]
    return [other for other in others if other[0] <= one[1] and one[0] <= other[1]]


def _joined(left: Sequence[Range], right: Sequence[Range]) -> Iterator[tuple[Range, Range]]:
    """Yield the two sides of each piece between neighbouring positions."""
    for start in left:
        ends = _partners(start, left, right)
        for end in ends:
            yield _share(start, end, ends), _share(end, start, _partners(end, right, left))


def _share(whole: Range, partner: Range, partners: list[Range]) -> Range:
    """Return the part of a range that goes on as one partner. It forks amid each gap."""
    forks = [math.sqrt(below[1]) * math.sqrt(above[0]) for below, above in pairwise(partners)]
    cuts, place = [whole[0], *forks, whole[1]], partners.index(partner)
    return cuts[place], cuts[place + 1]
