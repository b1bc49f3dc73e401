"""`hazma describe`."""

from typing import Any

import click

from hazma_core._cli.facts import as_words, facts, observation_of, source_of
from hazma_core._errors import UnknownNameError, unknown_name
from hazma_core._models.parameters import parameters_of
from hazma_core._output.console import show_table
from hazma_core._plugins.registry import lookup, registered

_KINDS = ("model", "constraint", "detector", "target", "background", "halo", "channel")


@click.command()
@click.argument("name")
def describe(name: str) -> None:
    """Describe a model, a constraint or anything else by NAME."""
    found = {}
    for kind in _KINDS:
        try:
            found[kind] = lookup(kind, name)
        except UnknownNameError:
            if name.lower().endswith(".toml") and kind == "constraint":
                raise  # A misspelt key in the file.
    if not found:
        raise unknown_name("name", name, [known for kind in _KINDS for known in registered(kind)])
    for position, (kind, value) in enumerate(found.items()):
        click.echo("\n" * bool(position) + f"{name} ({kind})")
        _show(kind, value)


def _show(kind: str, value: Any) -> None:
    about = facts(kind, value) | {
        "settings": observation_of(value) if kind == "constraint" else "",
        "validity": getattr(value, "validity", ""),
        "source": source_of(value),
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
