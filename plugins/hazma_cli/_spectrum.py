"""`hazma spectrum`."""

import contextlib
from pathlib import Path

import click
import numpy as np

from hazma_cli._options import family_options, output_options
from hazma_core.support import Parameter, process_of, show_table
from hazma_engine import ModelFamily, parse_grid, validity_problem
from hazma_figures import new_axes, plot_spectrum, save_axes, spectrum_columns
from hazma_output import refuse_inputs, replacing, write_table

_ENERGY = Parameter(unit="MeV", positive=True)


@click.command()
@family_options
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
    family: ModelFamily,
    particle: str,
    energies: str | None,
    detector: str | None,
    out: Path | None,
    plot: Path | None,
) -> None:
    """Show the spectrum of one annihilation or decay, by channel."""
    model = family.at({})
    wanted = parse_grid(energies, "--energies", _ENERGY) if energies else None
    grid, columns, lines = spectrum_columns(model, particle, wanted, detector)
    refuse_inputs(out)

    event = process_of(model)
    notes = [str(family), f"{particle}: dN/dE in 1/MeV for one {event}, at energies in MeV"]
    notes += [f"smeared: the total and the lines, as {detector} sees them"] if detector else []
    notes += [f"line, not in the total: {n:.6g} at {e:.8g} MeV, from {s}" for s, (e, n) in lines]
    notes += filter(None, [validity_problem(model)])
    header, rows = ["energy", *columns], np.column_stack([grid, *columns.values()])
    with contextlib.ExitStack() as pending:
        if out:
            scratch = pending.enter_context(replacing(out))
            write_table(scratch, "spectrum, format 1", notes, header, rows)
        if plot:
            axes = new_axes()
            plot_spectrum(model, particle, grid, detector, ax=axes, caption=family.caption())
            save_axes(axes, pending.enter_context(replacing(plot)))
    show_table(header, [[f"{value:.5g}" for value in row] for row in rows])
    click.echo("\n" + "\n".join(notes))
