"""`hazma describe`."""

import contextlib
import textwrap
from typing import Any

import click

from hazma_cli._named import everything_named
from hazma_core import HazmaError, registered
from hazma_core.support import ConstraintTraits, Traits
from hazma_engine import choose_constraints, settings_of
from hazma_output import show_table
from hazma_theory import as_words, facts, parameters_of

_GROUPS = "current", "laboratory", "cosmology"


@click.command()
@click.argument("name")
def describe(name: str) -> None:
    """Describe a model, a constraint or anything else by NAME."""
    for position, (kind, value) in enumerate(everything_named(name).items()):
        click.echo("\n" * bool(position) + f"{name} ({kind})")
        _show(kind, value)
        if kind == "model":
            _show_searches(value)


def _show(kind: str, value: Any) -> None:
    about = facts(kind, value)
    about |= {
        "settings": settings_of(value) if kind == "constraint" else "",
        "convention": ConstraintTraits(value).convention if kind == "constraint" else "",
        "validity": Traits(value).validity,
        "source": about.get("source") or Traits(value).source,
        "parameters": None,
    }
    for key, fact in about.items():
        if text := as_words(fact):
            click.echo(f"{key}: {text}")
    if isinstance(value, type):
        rows = [
            (key, "required" if p.default is None else p.show(p.default), p.allowed, p.meaning)
            for key, p in parameters_of(value).items()
        ]
        click.echo()
        show_table(("parameter", "default", "range", "meaning"), rows, wrap=True)


def _show_searches(cls: type) -> None:
    """Each constraint is tried on the model with its default parameters."""
    if any(about.default is None for about in parameters_of(cls).values()):
        return
    click.echo("\nsearches that apply, with the default parameters:")
    for group in (name for name in _GROUPS if name in registered("group")):
        names = ["none"]
        with contextlib.suppress(HazmaError):
            names = list(choose_constraints(group, cls()))
        line = f"{group}: {', '.join(names)}"
        click.echo(textwrap.fill(line, 100, subsequent_indent="  ", break_on_hyphens=False))
