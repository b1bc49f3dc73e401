"""`hazma limit`: the main job."""

from pathlib import Path

import click

from hazma_cli._options import (
    abundance_options,
    galaxy_options,
    model_and_parameters,
    output_options,
    settings_with,
    velocity_options,
)
from hazma_cli._quiet import on_a_terminal, run_without_repeats, summary
from hazma_cli._saving import saved
from hazma_core import InputError
from hazma_engine import LimitJob
from hazma_output import refuse_inputs


@click.command()
@model_and_parameters
@click.option(
    "--mx",
    metavar="FROM:TO:COUNT",
    help="Log-spaced masses, one mass, or a list such as 10,20,1GeV.  Default: the model's range.",
)
@click.option(
    "--against",
    multiple=True,
    metavar="NAME",
    help="A constraint, a group, a TOML file, or 'all'. Repeatable.  [default: paper]",
)
@click.option("--also", multiple=True, metavar="NAME", help="One more, such as relic. Repeatable.")
@click.option("--on", metavar="PARAMETER", help="Bound this coupling in place of the rate.")
@galaxy_options
@velocity_options
@abundance_options
@click.option(
    "--overlay",
    multiple=True,
    metavar="FILE",
    help="Draw this curve, as FILE or FILE:x_unit=GeV. Repeatable.",
)
@click.option("--curves", metavar="NAMES", help="Draw 'all' curves, or these, with commas.")
@output_options
def limit(
    name: str,
    settings: tuple[str, ...],
    mx: str | None,
    against: tuple[str, ...],
    also: tuple[str, ...],
    on: str | None,
    halo: str | None,
    overlay: tuple[str, ...],
    curves: str | None,
    out: Path | None,
    plot: Path | None,
    **adjustments: str | None,
) -> None:
    """Compute limits on <sigma v>, a lifetime or a coupling, against mass."""
    given = settings_with(settings, mx)
    masses = given.pop("mx", None)
    job = LimitJob(
        name, masses, against, given, on=on, also=also, halo=halo, adjustments=adjustments
    )
    if overlay and not plot:
        raise InputError("--overlay draws on a figure: add --plot FILE.")
    if curves and not plot:
        raise InputError("--curves picks a figure's curves: add --plot FILE.")
    for path in overlay:
        job.check_overlay(path)
    refuse_inputs(out)

    table = run_without_repeats(job) if on_a_terminal() and not out else job.run()
    with saved(out, table.write, plot, lambda axes: table.plot(axes, overlay, curves=curves)):
        if out and on_a_terminal():
            click.echo(summary(table))
        else:
            table.show()
