"""`hazma cite`."""

import click

from hazma_cli._named import everything_named
from hazma_core import InputError
from hazma_engine import ModelFamily, bibtex, choose_constraints, constraint_names
from hazma_theory import constraint, parse_settings


@click.command()
@click.argument("names", nargs=-1, metavar="[NAME]...")
@click.option("--against", multiple=True, metavar="NAME", help="As for `limit`. Repeatable.")
@click.option("--also", multiple=True, metavar="NAME", help="As for `limit`. Repeatable.")
@click.option(
    "-p", "--parameter", "settings", multiple=True, metavar="NAME=VALUE", help="As for `limit`."
)
def cite(
    names: tuple[str, ...],
    against: tuple[str, ...],
    also: tuple[str, ...],
    settings: tuple[str, ...],
) -> None:
    """Print BibTeX entries for models, constraints, groups or anything else by NAME.

    With a model, a group counts only those of its members that apply to it:

    \b
      hazma cite kinetic-mixing --against paper --also relic
    """
    used: list[object] = []
    models, wanted = [], [*(against or (["paper"] if also else [])), *also]
    for name in names:
        found = {"group": name} if name == "all" else everything_named(name)
        if "model" in found:
            models.append(name)
        elif next(iter(found)) == "group":
            wanted.append(name)
        used += [next(iter(found.values()))]
    if settings and not models:
        raise InputError("-p sets a parameter of a model: name the model too.")
    for name in models if wanted or settings else ():
        model = ModelFamily.from_settings(name, parse_settings(settings)).at({})
        used += [model, *(choose_constraints(wanted, model).values() if wanted else ())]
    if not models:
        used += [constraint(member) for member in constraint_names(wanted)]
    click.echo(bibtex(*used), nl=False)
