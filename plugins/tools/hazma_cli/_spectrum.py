"""`hazma spectrum`."""

import math
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import click
import numpy as np

from hazma_cli._options import family_options, galaxy_options, output_options
from hazma_cli._quiet import on_a_terminal
from hazma_cli._saving import saved
from hazma_core import Constraint, InputError
from hazma_core.support import Array, ModelTraits, as_positive, process_for
from hazma_engine import ModelFamily, own_rate, parse_grid, validity_problem
from hazma_evaluation import warn_of
from hazma_figures import Axis, plot_sky, plot_spectrum, sky_columns, spectrum_columns
from hazma_output import refuse_inputs, show_table, write_table
from hazma_theory import Parameter, constraint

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
@click.option(
    "--region", metavar="NAME", help="Show the flux that this constraint sees, by signal."
)
@click.option(
    "--rate", metavar="VALUE", help="For --region: a number, or 'own'.  [default: the limit]"
)
@galaxy_options
@output_options
def spectrum(
    family: ModelFamily,
    particle: str,
    energies: str | None,
    detector: str | None,
    region: str | None,
    rate: str | None,
    halo: str | None,
    galaxy: str | None,
    out: Path | None,
    plot: Path | None,
) -> None:
    """Show the spectrum of one annihilation or decay, or the flux from a region."""
    wanted = parse_grid(energies, "--energies", _ENERGY) if energies else None
    if region is None and (rate or halo or galaxy):
        raise InputError("--rate, --halo and --galaxy are for a flux: add --region NAME.")
    if region is None:
        result = _of_one_event(family, particle, wanted, detector)
    elif particle != "photon" or detector:
        raise InputError("--region shows photons as they arrive: drop --particle and --detector.")
    else:
        result = _of_a_region(family, constraint(region, halo=halo, galaxy=galaxy), wanted, rate)
    refuse_inputs(out)

    header, rows = (
        ["energy", *result.columns],
        np.column_stack([result.grid, *result.columns.values()]),
    )
    model = family.at({})
    cautions = [ModelTraits(model).convention, *validity_problem(model).splitlines()]
    notes = [str(family), *result.notes, *filter(None, cautions)]

    def write(path: Path) -> None:
        write_table(path, f"{result.kind}, format 1", notes, header, rows)

    shown = notes
    if on_a_terminal():
        warn_of(validity_problem(model))
        shown = [note for note in notes if note not in validity_problem(model).splitlines()]
    with saved(out, write, plot, result.draw):
        if out and on_a_terminal():
            span = f"from {min(result.grid):.5g} to {max(result.grid):.5g} MeV"
            click.echo(f"{family}\n{result.kind} at {len(rows)} energies {span}")
            click.echo("The file has the table and its notes.")
        else:
            show_table(header, [[f"{value:.5g}" for value in row] for row in rows])
            click.echo("\n" + "\n".join(shown))


class _Result(NamedTuple):
    kind: str
    grid: Array
    columns: dict[str, Array]
    notes: list[str]
    draw: Callable[..., Any]


def _of_one_event(
    family: ModelFamily, particle: str, wanted: list[float] | None, detector: str | None
) -> _Result:
    model = family.at({})
    grid, columns, lines = spectrum_columns(model, particle, wanted, detector)
    process = process_for(model)
    event = process.event or f"one {process.name}"
    notes = [f"{particle}: dN/dE in 1/MeV for {event}, at energies in MeV"]
    notes += [f"smeared: the total and the lines, as {detector} sees them"] if detector else []
    notes += [f"line, not in the total: {n:.6g} at {e:.8g} MeV, from {s}" for s, (e, n) in lines]

    def draw(ax: Any) -> Any:
        return plot_spectrum(model, particle, grid, detector, ax=ax, caption=family.caption())

    return _Result("spectrum", grid, columns, notes, draw)


def _of_a_region(
    family: ModelFamily, observed: Constraint, wanted: list[float] | None, rate: str | None
) -> _Result:
    model = family.at({})
    limit = observed.limit(model)
    if rate == "own":
        value, origin = own_rate(model, limit), "the model's own"
    elif rate:
        value, origin = as_positive(rate, limit.unit, "--rate"), "as given"
    elif math.isinf(limit.value):
        raise InputError(f"There is no limit to scale the flux to ({limit.reason}): give --rate.")
    else:
        value, origin = limit.value, "the limit"
    grid, columns = sky_columns(model, observed, value, wanted)
    scale = f"{limit.observable.name} = {value:.4g} {limit.unit}".strip() + f" ({origin})"
    notes = [f"flux in 1/(MeV cm^2 s sr) at energies in MeV, for {scale}", limit.convention]

    def draw(ax: Any) -> Any:
        axis = Axis(limit.observable.name, limit.unit, limit.observable.symbol)
        caption = f"{family.caption()}\n{axis.label} = {value:.3g} ({origin})"
        return plot_sky(model, observed, value, grid, ax=ax, caption=caption)

    return _Result("flux", grid, columns, list(filter(None, notes)), draw)
