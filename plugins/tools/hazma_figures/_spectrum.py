"""The spectrum of one event, by final state."""

from typing import TYPE_CHECKING

import numpy as np

from hazma_core import Detector, Line, Model, lookup
from hazma_core.constants import HALO_SPEED
from hazma_core.support import Array, ModelTraits, Quantity, as_array, process_for
from hazma_figures._canvas import prepared
from hazma_figures._legend import finish
from hazma_figures._shares import REST, leading
from hazma_figures._style import colour, grey, plain
from hazma_instruments import smear
from hazma_theory import energy_scale

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_SUMS = {"total": (0.0, "solid"), "smeared": (0.55, "dashed")}  # The grey and the line of each.


def spectrum_columns(
    model: Model,
    particle: str = "photon",
    energies: Quantity | None = None,
    detector: Detector | str | None = None,
) -> tuple[Array, dict[str, Array], list[tuple[str, Line]]]:
    """Return rising energies; dN/dE by final state, as "total" and as "smeared"; and the lines.

    The energies are by default the top three decades.
    """
    if energies is None:
        hardest = energy_scale(model)
        energies = [float(f"{e:.12g}") for e in np.geomspace(hardest / 1000, hardest * 1.5, 200)]
    grid = np.unique(as_array(energies, "MeV", "The energies"))
    total = model.products(particle, HALO_SPEED)
    parts = ModelTraits(model).products_by_channel(particle)
    columns = {state: part(grid) for state, part in parts.items()} | {"total": total(grid)}
    if detector is not None:
        instrument = lookup("detector", detector) if isinstance(detector, str) else detector
        columns["smeared"] = smear(total, grid, instrument)
    sources = parts or {"total": total}
    return grid, columns, [(state, line) for state, part in sources.items() for line in part.lines]


def plot_spectrum(
    model: Model,
    particle: str = "photon",
    energies: Quantity | None = None,
    detector: Detector | str | None = None,
    *,
    ax: "Axes | None" = None,
    caption: str = "",
) -> "Axes":
    """Draw E dN/dE of one event by final state, and the total as a `detector` smears it."""
    grid, columns, lines = spectrum_columns(model, particle, energies, detector)
    event = process_for(model).event
    quantity = "$E$ d$N$/d$E$" + f" for {plain(event)}" * bool(event)
    axes = prepared(ax, caption, f"{plain(particle)} energy [MeV]", quantity)
    parts = {state: dnde for state, dnde in columns.items() if state not in _SUMS}
    named, others = leading(parts, {state: (grid**2 * dnde).max() for state, dnde in parts.items()})
    in_order = dict.fromkeys([*named, *(state for state, _ in lines)])
    colours = {state: colour(index) for index, state in enumerate(in_order)}
    for state in named:
        axes.plot(grid, grid * parts[state], label=plain(state), lw=1.8, color=colours[state])
    if others:
        rest = np.sum([parts[state] for state in others], axis=0)
        axes.plot(grid, grid * rest, label=f"{len(others)} others", lw=1.8, **REST)
    for name, (level, line) in _SUMS.items():
        if name in columns and columns[name].any():
            axes.plot(grid, grid * columns[name], label=name, lw=1.0, c=grey(level), ls=line)
    for state, (energy, number) in lines:
        label = f"{plain(state)} line: {number:.2g}"
        axes.axvline(energy, color=colours[state], linestyle="dotted", label=label)
    peak = max((grid * dnde).max() for dnde in columns.values()) or 1
    axes.set_xlim(grid[0], max(grid[-1], grid[0] * 1.01))
    axes.set_ylim(peak * 1e-7, peak * 3)
    return finish(axes, f"no {particle} in this range")
