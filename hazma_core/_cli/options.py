"""Options that several commands share."""

import functools
import re
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

import click

from hazma_core._by_name import parse_settings
from hazma_core._models.parameters import parameters_of
from hazma_core._output.files import FIGURE_SUFFIXES, TABLE_SUFFIXES, writable
from hazma_core._plugins.registry import lookup
from hazma_core._sweeps.family import ModelFamily

Command = Callable[..., None]


def model_and_parameters(command: Command) -> Command:
    """Add the argument MODEL and the option -p, passed as `name` and `settings`."""
    text = "Set a parameter, as ms=1GeV, or tie it, as 'ms=3*mx'. Repeatable."
    option = click.option(
        "-p", "--parameter", "settings", multiple=True, metavar="NAME=VALUE", help=text
    )
    return click.argument("name", metavar="MODEL")(option(command))


def family_from(name: str, settings: Iterable[str], free: Iterable[str] = ()) -> ModelFamily:
    """Return the model that the options describe. A value that names a parameter is a tie."""
    given, declared = parse_settings(settings), parameters_of(lookup("model", name))
    ties = {
        key: text
        for key, text in given.items()
        if not isinstance(getattr(declared.get(key), "default", ""), str | bool)
        and not declared.keys().isdisjoint(re.findall(r"[A-Za-z_]\w*", text))
    }
    return ModelFamily(name, {k: v for k, v in given.items() if k not in ties}, ties, free)


def model_options(command: Command) -> Command:
    """Decorator: take MODEL, -p and --mx. The command gets the `model`, and a `title` for it."""

    @model_and_parameters
    @click.option("--mx", metavar="MASS", help="The same as -p mx=MASS.")
    @functools.wraps(command)
    def with_model(name: str, settings: tuple[str, ...], mx: str | None, **others: Any) -> None:
        family = family_from(name, settings if mx is None else [*settings, f"mx={mx}"])
        command(model=family.at({}), title=str(family), **others)

    return with_model


def output_options(command: Command) -> Command:
    """Add --out and --plot, each checked before the work starts."""

    def option(flag: str, what: str, suffixes: Sequence[str]) -> Callable[[Command], Command]:
        def check(_context: Any, _option: Any, path: str | None) -> Path | None:
            return None if path is None else writable(path, flag, suffixes)

        return click.option(flag, metavar="FILE", callback=check, help=f"Save {what}.")

    out = option("--out", "the table as CSV", TABLE_SUFFIXES)
    return out(option("--plot", "a figure as PNG, PDF or SVG", FIGURE_SUFFIXES)(command))
