"""The exclusion plot."""

from pathlib import Path

import numpy as np

from hazma_core._cli.limit_table import LimitTable
from hazma_core._output.figures import (
    INVALID,
    INVALID_LABEL,
    limit_styles,
    new_axes,
    plain,
    save_axes,
)
from hazma_core._sweeps.constraints import label_of
from hazma_core._types import Array

_MOST_DECADES = 12


def draw_limits(table: LimitTable, path: Path) -> None:
    """Draw data as shaded regions, forecasts dashed, and doubtful masses hatched."""
    quantity = r"lifetime $\tau$ [s]" if table.decays else r"$\langle\sigma v\rangle$ [cm$^3$/s]"
    axes = new_axes(str(table.family), r"$m_\chi$ [MeV]", quantity)
    masses, order = np.unique(table.masses, return_index=True)
    rates = {
        name: np.array([limit.value for limit in own])[order] for name, own in table.limits.items()
    }
    strongest, weakest = _view(list(rates.values()))
    power = -1 if table.decays else 1

    kinds = {name: limits[0].kind for name, limits in table.limits.items()}
    for name, style in limit_styles(kinds).items():
        kind, label = kinds[name], plain(label_of(name, table.constraints[name]))
        if not np.any(rates[name] < weakest):
            axes.plot([], [], label=f"{label} (none in view)", **style)
            continue
        # Where a limit is lost its curve leaves the frame, so that its region is closed.
        values = np.minimum(rates[name], weakest * 1e3) ** power
        if kind == "target":
            values[np.isinf(rates[name])] = np.nan
        if name in table.elsewhere:
            label, style["linestyle"] = f"{label}\n(at its own speed,\nnot the halo's)", "dotted"
        elif kind == "exclusion":
            edge = (weakest * 1e3) ** power
            axes.fill_between(masses, values, edge, color=style["color"], alpha=0.16, linewidth=0)
        axes.plot(masses, values, label=label, marker="o" if len(masses) < 8 else "", **style)

    doubtful = np.array([bool(problem) for problem in table.problems])[order]
    middles = np.sqrt(masses[1:] * masses[:-1])
    edges = np.concatenate([masses[:1] / 1.3, middles, masses[-1:] * 1.3])
    changes = np.flatnonzero(np.diff(np.concatenate([[0], doubtful, [0]])))
    for run, (low, high) in enumerate(edges[changes].reshape(-1, 2)):
        axes.axvspan(low, high, label="" if run else INVALID_LABEL, **INVALID)
    axes.set_xlim(masses[[0, -1]] if len(masses) >= 8 else edges[[0, -1]])
    if masses[-1] < 5 * masses[0]:
        axes.set_xscale("linear")
    axes.set_ylim(sorted([strongest**power, weakest**power]))
    save_axes(axes, path, "no limit at these masses")


def _view(columns: list[Array]) -> tuple[float, float]:
    """Return the rates to show. Far Gaussian tails give limits too weak to be worth room."""
    finite = [column[column < 1e100] for column in columns if np.any(column < 1e100)]
    if not finite:
        return 1e-30, 1e-24
    best = min(column.min() for column in finite)
    reach = best * 10**_MOST_DECADES
    typical = max(np.median(column[column < reach]) for column in finite if column.min() < reach)
    return best / 4, min(max(typical * 300, best * 100), reach)
