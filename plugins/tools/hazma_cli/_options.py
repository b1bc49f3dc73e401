"""Options that several commands share."""

import functools
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import click

from hazma_engine import ModelFamily
from hazma_output import FIGURE_SUFFIXES, TABLE_SUFFIXES, writable
from hazma_theory import parse_settings

Command = Callable[..., None]


def model_and_parameters(command: Command) -> Command:
    """Add the argument MODEL and the option -p, passed as `name` and `settings`."""
    text = "Set a parameter, as ms=1GeV, or tie it, as 'ms=3*mx'. Repeatable."
    option = click.option(
        "-p", "--parameter", "settings", multiple=True, metavar="NAME=VALUE", help=text
    )
    return click.argument("name", metavar="MODEL")(option(command))


def galaxy_options(command: Command) -> Command:
    """Add --halo and --galaxy."""
    halo = click.option("--halo", metavar="NAME", help="The Milky Way's, as einasto or nfw:r_s=20.")
    text = "Change D0, delta, eta, L, P_floor, B, gas or light, as L=4,D0=5e28."
    return halo(click.option("--galaxy", metavar="SETTINGS", help=text)(command))


def velocity_options(command: Command) -> Command:
    """Add --dispersion and --x-kd."""
    text = "Average the rates over a Maxwellian halo, as with 156km/s."
    dispersion = click.option("--dispersion", metavar="SPEED", help=text)
    text = "For the CMB, T / mx at kinetic decoupling; or 'model'.  [default: 1e-4]"
    return dispersion(click.option("--x-kd", metavar="VALUE", help=text)(command))


def abundance_options(command: Command) -> Command:
    """Add --fraction and --asymmetry, which are passed on among the `settings` of -p."""

    @click.option("--fraction", metavar="F", help="Its share of the dark matter, or 'relic'.")
    @click.option("--asymmetry", metavar="ETA", help="(n - nbar) / s, as 4e-9 or '4e-7/mx'.")
    @functools.wraps(command)
    def with_shares(
        settings: tuple[str, ...], fraction: str | None, asymmetry: str | None, **others: Any
    ) -> None:
        given = {"fraction": fraction, "asymmetry": asymmetry}
        more = [f"{name}={value}" for name, value in given.items() if value is not None]
        command(settings=(*settings, *more), **others)

    return with_shares


def settings_with(settings: Sequence[str], mx: str | None) -> dict[str, str]:
    """Return the parameters of -p and --mx."""
    return parse_settings(settings if mx is None else [*settings, f"mx={mx}"])


def family_options(command: Command) -> Command:
    """Decorator: take MODEL, -p and --mx. The command gets their `family`, of one model."""

    @model_and_parameters
    @click.option("--mx", metavar="MASS", help="The same as -p mx=MASS.")
    @functools.wraps(command)
    def with_family(name: str, settings: tuple[str, ...], mx: str | None, **others: Any) -> None:
        command(family=ModelFamily.from_settings(name, settings_with(settings, mx)), **others)

    return with_family


def point_options(command: Command) -> Command:
    """Decorator: take all that sets one point of a model, and the conditions of its signals.

    The command gets its `family`, and `halo`, `galaxy`, `dispersion` and `x_kd` as they were typed.
    """
    return abundance_options(family_options(galaxy_options(velocity_options(command))))


def model_options(command: Command) -> Command:
    """Decorator: take MODEL, -p and --mx. The command gets the `model`, and a `title` for it."""

    @family_options
    @functools.wraps(command)
    def with_model(family: ModelFamily, **others: Any) -> None:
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
