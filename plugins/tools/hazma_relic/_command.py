"""`hazma relic`."""

from typing import Any

import click

from hazma_cli import model_options
from hazma_cosmology import OMEGA_H2
from hazma_relic._boltzmann import relic_density
from hazma_relic._solve import solve_coupling


@click.command()
@model_options
@click.option("--solve", metavar="COUPLING", help="Find the value that gives Planck's abundance.")
@click.option("--asymmetry", default=0.0, metavar="ETA", help="(n - nbar) / s, as 4e-9.")
def relic(model: Any, title: str, solve: str | None, asymmetry: float) -> None:
    """Compute a model's relic density from freeze-out.

    To draw it on a limit plot, use `hazma limit MODEL --also relic`.
    """
    abundance = relic_density(model, asymmetry=asymmetry)
    coupling = solve_coupling(model, solve, asymmetry=asymmetry) if solve else None
    click.echo(title)
    click.echo(f"<sigma v> at x = 20: {model.thermal_cross_section(20.0):.4g} MeV^-2")
    click.echo(f"Omega h^2: {abundance:.4g}")
    if solve:
        click.echo(f"Omega h^2 = {OMEGA_H2:g} needs {solve} = {coupling:.4g}")
