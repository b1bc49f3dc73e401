"""The photons from a region of the sky, by signal, over its data."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from hazma_core import Constraint, InputError, Model, Spectrum
from hazma_core.support import Array, ConstraintTraits, Quantity, as_array
from hazma_figures._canvas import prepared
from hazma_figures._legend import finish
from hazma_figures._style import colour, grey, plain
from hazma_instruments import FluxMeasurement, SignalTraits, smear
from hazma_theory import energy_scale

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_USUAL_RESOLUTION = 0.05


def sky_columns(
    model: Model, observed: Constraint, rate: float, energies: Quantity | None = None
) -> tuple[Array, dict[str, Array]]:
    """Return rising energies, and each part of the flux and their "total" in 1/(MeV cm^2 s sr).

    `rate` is the value of the model's observable. Prompt lines are smeared, so that they show.
    """
    traits = ConstraintTraits(observed)
    if traits.target is None or not traits.signals or traits.e_range is None:
        raise InputError("A region is a measured flux or a forecast, such as comptel-full.")
    if energies is None:
        top = energy_scale(model)
        energies = np.geomspace(min(traits.e_range[0], top) / 30, max(2 * top, 1.0), 300)
    grid, columns = np.unique(as_array(energies, "MeV", "The energies")), {}
    resolution = observed.energy_res if isinstance(observed, FluxMeasurement) else _USUAL_RESOLUTION
    for signal in traits.signals:
        split = SignalTraits(signal).components
        if split is None:
            parts: Mapping[str, Spectrum] = {
                type(signal).__name__: signal.photons(model, traits.target)
            }
        else:
            parts = split(model, traits.target)
        for name, flux in parts.items():
            values = flux(grid) + smear(Spectrum(lines=flux.lines), grid, resolution)
            columns[name] = rate / traits.target.dOmega * values
    return grid, columns | {"total": np.sum(list(columns.values()), axis=0)}


def plot_sky(
    model: Model,
    observed: Constraint,
    rate: float,
    energies: Quantity | None = None,
    *,
    ax: "Axes | None" = None,
    caption: str = "",
) -> "Axes":
    """Draw E^2 times each part of the flux that `sky_columns` gives, and the measured one."""
    grid, columns = sky_columns(model, observed, rate, energies)
    axes = prepared(ax, caption, "photon energy [MeV]", r"$E^2$ d$\Phi$/d$E$ [MeV/(cm$^2$ s sr)]")
    for index, (name, flux) in enumerate(columns.items()):
        look: dict[str, Any] = {"color": colour(index), "linewidth": 2}
        if name == "total":
            look = {"color": grey(0), "linewidth": 1}
        if flux.any():
            axes.plot(grid, grid**2 * flux, label=plain(name), **look)
    peak, top = (grid**2 * columns["total"]).max(), grid[-1]
    if isinstance(observed, FluxMeasurement):
        centres = (observed.e_lows + observed.e_highs) / 2
        bars = centres**2 * np.array([observed.lower_errors, observed.upper_errors])
        points, label = centres**2 * observed.fluxes, plain(observed.label or "data")
        axes.errorbar(
            centres, points, bars, centres - observed.e_lows, "o", ms=3, c=grey(0.35), label=label
        )
        peak, top = max(peak, points.max()), max(top, observed.e_highs[0])
    axes.set_xlim(grid[0], max(top, grid[0] * 1.01))
    axes.set_ylim((peak or 1) * 1e-5, (peak or 1) * 5)
    return finish(axes, "no photons in this range")
