"""The `hazma` program: it finds a command, and turns errors and warnings into single lines."""

import atexit
import gc
import io
import signal
import sys
import warnings
from typing import Any

import click

from hazma_core._errors import HazmaError, UnknownNameError, unknown_name
from hazma_core._plugins.plugin import DISTRIBUTION
from hazma_core._plugins.registry import lookup, registered
from hazma_launcher._listing import LISTS

_MAIN = ("check", "limit", "fit", "scan")
_OF_A_MODEL = ("spectrum", "rates", "relic")
_LOOK_UP = ("describe", "cite", *sorted(LISTS))


class _Program(click.Group):
    """The lists are its own, so that they work whatever is wrong. Plugins give the rest."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted({*LISTS, *registered("command")})

    def get_command(self, ctx: click.Context, cmd_name: str) -> Any:
        if cmd_name in LISTS:
            return LISTS[cmd_name]
        try:
            return lookup("command", cmd_name)
        except UnknownNameError:
            raise unknown_name("command", cmd_name, self.list_commands(ctx)) from None

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        names = self.list_commands(ctx)
        entries = registered("command").items()
        added = [n for n, (_, package) in entries if package != DISTRIBUTION and n not in LISTS]
        own = [name for name in names if name not in added]
        groups = {  # Scripts that read the help look for the heading "Commands".
            "Commands": [name for name in _MAIN if name in own],
            "Commands for a model's predictions": [name for name in _OF_A_MODEL if name in own],
            "Commands that look things up": [name for name in _LOOK_UP if name in own],
            "Other commands": [n for n in own if n not in (*_MAIN, *_OF_A_MODEL, *_LOOK_UP)],
            "Commands from other packages": sorted(added),
        }
        for title, members in groups.items():
            commands = {name: self.get_command(ctx, name) for name in members}
            room = formatter.width - 6 - max(map(len, members), default=0)
            rows = [(n, c.get_short_help_str(room)) for n, c in commands.items() if not c.hidden]
            if rows:
                with formatter.section(title):
                    formatter.write_dl(rows)

    def invoke(self, ctx: click.Context) -> Any:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="backslashreplace")  # A name may not suit the locale.
        shown: set[str] = set()

        def show(message: object, *_: Any) -> None:
            if str(message) not in shown:
                shown.add(str(message))
                click.echo(f"Warning: {message}", err=True)

        try:
            with warnings.catch_warnings():
                warnings.showwarning = show  # type: ignore[assignment]
                return super().invoke(ctx)
        except BrokenPipeError:
            raise
        except (HazmaError, OSError) as error:
            if isinstance(error, OSError) and error.filename and error.strerror:
                raise click.ClickException(f"{error.filename}: {error.strerror}.") from None
            raise click.ClickException(" ".join(str(error).split("\n"))) from None


@click.group(cls=_Program, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name=DISTRIBUTION, message="%(package)s %(version)s")
def main() -> None:
    """Photon and positron spectra of sub-GeV dark matter, and the limits that they give.

    Numbers are in MeV, cm, s and sr, unless you write a unit. Start with:

    \b
      hazma list-models
      hazma limit higgs-portal --mx 1:250:100 --plot limits.png
    """


def run() -> None:
    """Run the program as a process of its own."""
    atexit.register(gc.freeze)  # The last garbage collection would be a tenth of a short run.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))  # So that it tidies up.
    main(prog_name="hazma")
