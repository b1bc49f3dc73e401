"""The excluded region of a scan."""

import os
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from hazma_core import InputError
from hazma_core.commands import (
    FIGURE_SUFFIXES,
    INVALID,
    INVALID_LABEL,
    curve_styles,
    new_axes,
    plain,
    replacing,
    save_axes,
    writable,
)
from hazma_scan._results import Results

_DECADES = 6.0  # Ratios are clipped this far from 1, so that zero has a logarithm.


def plotted_axes(grid: Mapping[str, Sequence[Any]]) -> list[str]:
    """Return the one or two parameters that vary; raise an error if a plot cannot show them."""
    varying = [key for key, values in grid.items() if len(set(values)) > 1]
    if len(varying) not in (1, 2) or any(isinstance(grid[k][0], str | bool) for k in varying):
        raise InputError(f"A plot needs one or two numbers that vary, not {varying or 'none'}.")
    return varying


def plot_results(results: Results, path: str | os.PathLike[str]) -> None:
    """Draw where the model's rate equals each limit; with one parameter, draw their ratio."""
    target, grid = writable(path, "plot", FIGURE_SUFFIXES), results.settings["grid"]
    keys, about = plotted_axes(grid), results.about
    picks = {key: np.unique(values, return_index=True) for key, values in grid.items()}
    labels = [plain(f"{k} [{about['units'][k]}]" if about["units"][k] else k) for k in keys]
    axes = new_axes(about["title"], *[*labels, "model's rate / limit"][:2])
    positions = [picks[key][0] for key in keys]
    for axis, values in zip("xy", positions, strict=False):
        evenly = len(values) > 2 and np.allclose(np.diff(values), values[1] - values[0], atol=0)
        axes.set(**{f"{axis}scale": "linear" if evenly or values[0] <= 0 else "log"})
        axes.set(**{f"{axis}lim": values[[0, -1]]})

    def column(name: str) -> Any:
        return results[name][np.ix_(*(order for _, order in picks.values()))].squeeze().T

    names = sorted(about["kinds"], key=about["kinds"].get)
    for name, style in zip(names, curve_styles(about["kinds"][n] for n in names), strict=True):
        ratio, label = column(f"{name}:ratio"), plain(about["labels"][name])
        if len(keys) == 1:
            axes.plot(*positions, np.where(ratio > 0, ratio, np.nan), label=label, **style)
        else:
            _contour(axes, positions, ratio, about["kinds"][name], label, style)
    if len(keys) == 1:
        axes.axhline(1, color="black", linewidth=0.8, label="excluded above")
    _mark_invalid(axes, positions, column("valid") == 0)
    with replacing(target) as scratch:
        save_axes(axes, scratch, "")


def _contour(
    axes: Any, positions: list[Any], ratio: Any, kind: str, label: str, style: dict[str, Any]
) -> None:
    if kind == "target":  # With no solution there is no line, rather than an edge.
        ratio = np.where(ratio > 0, ratio, np.nan)
    level = np.ma.masked_invalid(np.log10(np.clip(ratio, 10**-_DECADES, 10**_DECADES)))
    above, below = np.any(ratio > 1), np.any(ratio < 1)
    if above and kind == "exclusion":
        axes.contourf(*positions, level, [0, 2 * _DECADES], colors=[style["color"]], alpha=0.16)
    if above and below:
        axes.contour(
            *positions, level, [0], colors=[style["color"]], linestyles=[style["linestyle"]]
        )
    where = (
        "" if above and below else " (everywhere)" if above and kind != "target" else " (nowhere)"
    )
    axes.plot([], [], label=label + where, **style)


def _mark_invalid(axes: Any, positions: list[Any], doubtful: Any) -> None:
    if not doubtful.any():
        return
    if len(positions) == 1:
        axes.fill_between(
            *positions, 0, 1, where=doubtful, transform=axes.get_xaxis_transform(), **INVALID
        )
    else:
        region = axes.contourf(
            *positions, doubtful * 1.0, [0.5, 1.5], colors="none", hatches=[INVALID["hatch"]]
        )
        region.set(edgecolor=INVALID["edgecolor"], linewidth=0)
    axes.fill_between([], [], label=INVALID_LABEL, **INVALID)
