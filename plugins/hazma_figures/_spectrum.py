"""The spectrum of one event, by final state."""

from typing import TYPE_CHECKING, Any

import numpy as np

from hazma_core import Detector, Line, Model, lookup, smear
from hazma_core.constants import HALO_SPEED
from hazma_core.support import Array, ModelTraits, Quantity, as_array, process_for
from hazma_figures._canvas import finish, prepared
from hazma_figures._style import colour, marker, plain

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_SUMS = {"total": {"color": "black"}, "smeared": {"color": "0.55", "linestyle": "dashed"}}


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
        hardest = model.mx * process_for(model).order / 2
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
    axes = prepared(ax, caption, f"{particle} energy [MeV]", "$E$ d$N$/d$E$")
    colours = [colour(index) for index in range(len(columns))]
    styles: dict[str, dict[str, Any]] = {
        state: {"color": colours[index]} | marker(colours[:index].count(colours[index]))
        for index, state in enumerate(columns)
    }
    styles |= _SUMS
    for state, dnde in columns.items():
        if dnde.any():
            width = 1.0 if state in _SUMS else 2.2
            axes.plot(grid, grid * dnde, label=plain(state), linewidth=width, **styles[state])
    for state, (energy, number) in lines:
        label = f"{plain(state)} line: {number:.2g}"
        axes.axvline(energy, color=styles[state]["color"], linestyle="dotted", label=label)
    peak = max((grid * dnde).max() for dnde in columns.values()) or 1
    axes.set_xlim(grid[0], max(grid[-1], grid[0] * 1.01))
    axes.set_ylim(peak * 1e-7, peak * 3)
    return finish(axes, f"no {particle} in this range")
