"""`hazma spectrum`."""

import contextlib
from pathlib import Path
from typing import Any

import click
import numpy as np

from hazma_core._cli.options import model_options, output_options
from hazma_core._instruments.smearing import as_detected
from hazma_core._limits.signal import process_of
from hazma_core._models.parameters import Parameter
from hazma_core._output.console import show_table
from hazma_core._output.figures import colour, new_axes, plain, save_axes
from hazma_core._output.files import refuse_inputs, replacing, write_table
from hazma_core._plugins.registry import lookup
from hazma_core._spectra.line import Line
from hazma_core._spectra.spectrum import Spectrum
from hazma_core._sweeps.constraints import validity_problem
from hazma_core._sweeps.grid import parse_grid
from hazma_core._types import Array
from hazma_core.constants import HALO_SPEED

_SUMS = {"total": {"color": "black"}, "smeared": {"color": "0.55", "linestyle": "dashed"}}


@click.command()
@model_options
@click.option(
    "--particle",
    default="photon",
    show_default=True,
    metavar="NAME",
    help="Or positron, neutrino, nu_e, nu_mu, nu_tau.",
)
@click.option("--energies", metavar="FROM:TO:COUNT", help="Default: the top three decades.")
@click.option("--detector", metavar="NAME", help="Add the total as this detector smears it.")
@output_options
def spectrum(
    model: Any,
    title: str,
    particle: str,
    energies: str | None,
    detector: str | None,
    out: Path | None,
    plot: Path | None,
) -> None:
    """Show the spectrum of one annihilation or decay, by channel."""
    hardest = model.mx / (2 if process_of(model) == "decay" else 1)
    written = energies or f"{hardest / 1000}:{hardest * 1.5}:200"
    grid = np.unique(parse_grid(written, "--energies", Parameter(unit="MeV", positive=True)))
    instrument = detector and lookup("detector", detector)
    refuse_inputs(out)

    total = model.products(particle, HALO_SPEED)
    parts: dict[str, Spectrum] = getattr(model, "products_by_channel", lambda _: {})(particle)
    columns = {state: part(grid) for state, part in parts.items()} | {"total": total(grid)}
    if instrument:
        columns["smeared"] = as_detected(total, grid, instrument)
    lines = [
        (state, line) for state, part in (parts or {"total": total}).items() for line in part.lines
    ]

    notes = [title, f"{particle}: dN/dE in 1/MeV for one {process_of(model)}, at energies in MeV"]
    notes += [f"smeared: the total and the lines, as {detector} sees them"] if instrument else []
    notes += [f"line, not in the total: {n:.6g} at {e:.8g} MeV, from {s}" for s, (e, n) in lines]
    notes += filter(None, [validity_problem(model)])
    rows = np.column_stack([grid, *columns.values()])
    with contextlib.ExitStack() as pending:
        if out:
            scratch = pending.enter_context(replacing(out))
            write_table(scratch, "spectrum", notes, ["energy", *columns], rows)
        if plot:
            _draw(pending.enter_context(replacing(plot)), title, particle, grid, columns, lines)
    show_table(["energy", *columns], [[f"{value:.5g}" for value in row] for row in rows])
    click.echo("\n" + "\n".join(notes))


def _draw(
    path: Path,
    title: str,
    particle: str,
    grid: Array,
    columns: dict[str, Array],
    lines: list[tuple[str, Line]],
) -> None:
    axes = new_axes(title, f"{particle} energy [MeV]", "$E$ d$N$/d$E$")
    styles = {state: {"color": colour(i)} for i, state in enumerate(columns)} | _SUMS
    peak = max((grid * dnde).max() for dnde in columns.values())
    for state, dnde in columns.items():
        if dnde.any():
            width = 1.0 if state in _SUMS else 2.2
            axes.plot(grid, grid * dnde, label=plain(state), linewidth=width, **styles[state])
    for state, (energy, number) in lines:
        label = f"{plain(state)} line: {number:.2g}"
        axes.axvline(energy, color=styles[state]["color"], linestyle="dotted", label=label)
    axes.set_xlim(grid[0], max(grid[-1], grid[0] * 1.01))
    axes.set_ylim((peak or 1) * 1e-7, (peak or 1) * 3)
    save_axes(axes, path, f"no {particle} in this range")
