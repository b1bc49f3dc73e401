"""`hazma check`."""

from pathlib import Path

import click

from hazma_check._checker import Checker
from hazma_check._files import as_json
from hazma_cli import output_options, point_options, saved
from hazma_engine import ModelFamily
from hazma_output import refuse_inputs


@click.command()
@point_options
@click.option(
    "--against",
    multiple=True,
    metavar="NAME",
    help="A constraint, a group, a TOML file, or 'all'. Repeatable.  "
    "[default: current, laboratory and cosmology]",
)
@click.option("--also", multiple=True, metavar="NAME", help="One more, such as gecco. Repeatable.")
@output_options
@click.option("--json", "wants_json", is_flag=True, help="Print JSON in place of the text.")
def check(
    family: ModelFamily,
    against: tuple[str, ...],
    also: tuple[str, ...],
    halo: str | None,
    out: Path | None,
    plot: Path | None,
    wants_json: bool,
    **adjustments: str | None,
) -> None:
    """Say whether one point of a model is excluded, by what, and by how much.

    Its share of the dark matter follows from its relic density, unless --fraction gives it.
    The exit status is 0 whatever the verdict.
    """
    checker = Checker(family, against, also=also, halo=halo, adjustments=adjustments)
    refuse_inputs(out)
    report = checker({})
    with saved(out, report.write, plot, report.plot):
        click.echo(as_json(report) if wants_json else report)
