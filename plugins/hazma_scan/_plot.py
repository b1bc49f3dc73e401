"""The excluded region of a scan."""

import os
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from hazma_core import InputError
from hazma_core.commands import (
    FIGURE_SUFFIXES,
    INVALID,
    INVALID_LABEL,
    limit_styles,
    new_axes,
    plain,
    replacing,
    save_axes,
    writable,
)
from hazma_scan._results import Results

_DECADES = 20.0  # Ratios are clipped this far from 1, so that zero has a logarithm.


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
    labels = [_label(key, about["units"][key]) for key in keys]
    axes = new_axes(about["title"], *[*labels, "model's rate / limit"][:2])
    positions = [picks[key][0] for key in keys]
    for axis, values in zip("xy", positions, strict=False):
        evenly = len(values) > 2 and np.allclose(np.diff(values), values[1] - values[0], atol=0)
        axes.set(**{f"{axis}scale": "linear" if evenly or values[0] <= 0 else "log"})
        axes.set(**{f"{axis}lim": values[[0, -1]]})

    def column(name: str) -> Any:
        return results[name][np.ix_(*(order for _, order in picks.values()))].squeeze().T

    styles = limit_styles(about["kinds"])
    curves = [
        _Curve(column(f"{name}:ratio"), about["kinds"][name], plain(about["labels"][name]), style)
        for name, style in styles.items()
    ]
    (_draw_ratios if len(keys) == 1 else _draw_regions)(
        axes, positions, curves, column("valid") == 0
    )
    missing = np.isnan([curve.ratio for curve in curves]).any(axis=0)
    if missing.any():
        places = [*(axis[missing] for axis in np.meshgrid(*positions)), np.ones(missing.sum())]
        axes.plot(*places[:2], "x", color="0.3", clip_on=False, label="failed, or not yet run")
    with replacing(target) as scratch:
        save_axes(axes, scratch, "")


class _Curve(NamedTuple):
    ratio: Any
    kind: str
    label: str
    style: dict[str, Any]


def _label(key: str, unit: str) -> str:
    return (r"$m_\chi$" if key == "mx" else plain(key)) + (f" [{plain(unit)}]" if unit else "")


def _draw_ratios(axes: Any, positions: list[Any], curves: list[_Curve], doubtful: Any) -> None:
    typical = [1.0]
    for ratio, _, label, style in curves:
        axes.plot(*positions, np.where(ratio > 0, ratio, np.nan), label=label, **style)
        typical += [np.median(ratio[ratio > 0])] if np.any(ratio > 0) else []
    axes.axhline(1, color="black", linewidth=0.8, label="rate = limit")
    axes.set_ylim(bottom=max(axes.get_ylim()[0], min(typical) / 100))
    if doubtful.any():
        band = {"where": doubtful, "transform": axes.get_xaxis_transform()}
        axes.fill_between(*positions, 0, 1, label=INVALID_LABEL, **band, **INVALID)


def _draw_regions(axes: Any, positions: list[Any], curves: list[_Curve], doubtful: Any) -> None:
    # Contours are found on the axes' own scales, where a power law is a plane, and so is exact.
    x, y = (
        a.get_transform().transform(p)
        for a, p in zip((axes.xaxis, axes.yaxis), positions, strict=True)
    )
    scaled = {"transform": axes.transLimits + axes.transAxes}
    for ratio, kind, label, style in curves:
        level = np.log10(np.clip(ratio, 10**-_DECADES, 10**_DECADES))
        # Where a target has no solution there is no line, rather than an edge.
        level = np.ma.masked_where(np.isnan(level) | ((ratio == 0) & (kind == "target")), level)
        above, below = (bool((sign * level > 0).filled(False).any()) for sign in (1, -1))
        colour = {"colors": [style["color"]], **scaled}
        if above and kind == "exclusion":
            axes.contourf(x, y, level, [0, 2 * _DECADES], alpha=0.16, **colour)
        if above and below:
            axes.contour(x, y, level, [0], linestyles=[style["linestyle"]], **colour)
        else:
            label += " (everywhere)" if above and kind != "target" else " (nowhere)"
        axes.plot([], [], label=label, **style)
    if doubtful.any():
        hatched = {"colors": "none", "hatches": [INVALID["hatch"]], **scaled}
        region = axes.contourf(x, y, doubtful * 1.0, [0.5, 1.5], **hatched)
        region.set(edgecolor=INVALID["edgecolor"], linewidth=0)
        axes.fill_between([], [], label=INVALID_LABEL, **INVALID)
