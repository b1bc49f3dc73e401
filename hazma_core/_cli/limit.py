"""`hazma limit`: the main job."""

import contextlib
from pathlib import Path

import click

from hazma_core._by_name import halo as halo_named
from hazma_core._by_name import parse_settings
from hazma_core._cli.limit_plot import draw_limits
from hazma_core._cli.limit_table import LimitTable
from hazma_core._cli.options import family_from, model_and_parameters, output_options
from hazma_core._output.console import show_table
from hazma_core._output.files import refuse_inputs, replacing, write_table
from hazma_core._sweeps.constraints import DEFAULT_CONSTRAINTS, choose_constraints
from hazma_core._sweeps.grid import parse_grid

_MASSES = "1:250:100"


@click.command()
@model_and_parameters
@click.option(
    "--mx",
    metavar="FROM:TO:COUNT",
    help=f"Log-spaced masses, one mass, or a list such as 10,20,1GeV.  [default: {_MASSES}]",
)
@click.option(
    "--against",
    multiple=True,
    metavar="NAME",
    help="A constraint, a TOML file, or 'all'. Repeatable.  "
    f"[default: {', '.join(DEFAULT_CONSTRAINTS)}]",
)
@click.option("--also", multiple=True, metavar="NAME", help="One more, such as relic. Repeatable.")
@click.option("--halo", metavar="NAME", help="Recompute J and D, as einasto or nfw:r_s=20.")
@output_options
def limit(
    name: str,
    settings: tuple[str, ...],
    mx: str | None,
    against: tuple[str, ...],
    also: tuple[str, ...],
    halo: str | None,
    out: Path | None,
    plot: Path | None,
) -> None:
    """Compute limits on <sigma v>, or on the lifetime, against mass."""
    given = parse_settings(settings if mx is None else [*settings, f"mx={mx}"])
    written = given.pop("mx", _MASSES)
    family = family_from(name, [f"{key}={value}" for key, value in given.items()], free=["mx"])
    masses = parse_grid(written, "mx", family.declared["mx"])
    profile, first = halo and halo_named(halo), family.at({"mx": masses[0]})
    constraints = choose_constraints(_split(against), first, profile, also=_split(also))
    refuse_inputs(out)

    table = LimitTable(family, masses, constraints)
    notes = table.notes() + ([f"halo: {profile}"] if profile else [])
    with contextlib.ExitStack() as pending:
        if out:
            scratch = pending.enter_context(replacing(out))
            write_table(scratch, "limit", notes + table.sources(), table.header, table.rows())
        if plot:
            draw_limits(table, pending.enter_context(replacing(plot)))
    cells = [
        [f"{mass:.5g}" + "*" * bool(problem), *(f"{value:.3e}" for value in values)]
        for (mass, *values), problem in zip(table.rows(), table.problems, strict=True)
    ]
    show_table(table.header, cells)
    click.echo("\n" + "\n".join(notes))
    for path in filter(None, [out, plot]):
        click.echo(f"Wrote {path}", err=True)


def _split(names: tuple[str, ...]) -> list[str]:
    """Take "egret,fermi" as two names."""
    return [
        p.strip() for name in names for p in ([name] if Path(name).is_file() else name.split(","))
    ]
