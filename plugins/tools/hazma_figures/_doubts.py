"""Hatching for doubtful results, and the legend's entry that says why."""

import re
import textwrap
from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from hazma_core.support import Array
from hazma_figures._style import INVALID_LABEL, font_size, hatching
from hazma_figures._symbols import with_symbols
from hazma_figures._wrap import wrapped

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_REASONS, _LONGEST = 2, 160


def distinct_reasons(doubts: Iterable[str]) -> list[str]:
    """Return each line of some doubts once. Those that differ only in a number count as one."""
    lines = (line.strip() for doubt in doubts for line in doubt.splitlines())
    return list({re.sub(r"[-+.\de]*\d", "", line): line for line in lines if line}.values())


def explain(axes: "Axes", doubts: Iterable[str]) -> None:
    """Give the legend its entry for the hatching."""
    axes.fill_between([], [], label=_in_brief(axes, doubts), **hatching())


def _in_brief(axes: "Axes", doubts: Iterable[str]) -> str:
    """Return the first sentence of the first reasons, and a count of the others.

    One panel of several has no room for them.
    """
    firsts = [re.split(r"(?<=\.) (?=[A-Z])", reason)[0] for reason in distinct_reasons(doubts)]
    if not firsts:
        return INVALID_LABEL
    if len(axes.figure.axes) > 1:
        return "Doubtful: the caption says why."
    said = [textwrap.shorten(first, _LONGEST, placeholder="...") for first in firsts]
    if len(said) > _MOST_REASONS:
        said[_MOST_REASONS:] = [f"The caption has {len(said) - _MOST_REASONS} more."]
    return wrapped(axes, with_symbols(" ".join(["Doubtful:", *said])), font_size(0.8), 0.88)


def cell_edges(axes: "Axes", positions: Array) -> Array:
    """Return the edges between the positions, and beyond the ends of a logarithmic axis."""
    if axes.get_xscale() == "log":
        middles = np.sqrt(positions[1:] * positions[:-1])
        return np.concatenate([positions[:1] / 1.3, middles, positions[-1:] * 1.3])
    middles = (positions[1:] + positions[:-1]) / 2
    return np.concatenate([positions[:1], middles, positions[-1:]])


def hatch_stretches(axes: "Axes", positions: Array, doubtful: NDArray[np.bool_]) -> None:
    """Hatch the doubtful positions, from the bottom of the frame to its top."""
    changes = np.flatnonzero(np.diff(np.concatenate([[0], doubtful, [0]])))
    for low, high in cell_edges(axes, positions)[changes].reshape(-1, 2):
        axes.axvspan(low, high, **hatching())
