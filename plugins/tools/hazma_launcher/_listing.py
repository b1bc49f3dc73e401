"""`hazma list-...`."""

import json
import warnings
from collections.abc import Callable
from typing import Any

import click
import numpy as np

from hazma_core._errors import PluginWarning
from hazma_core._plugins.registry import plugins, registered
from hazma_output import show_table
from hazma_theory import as_words, facts

_Rows = list[dict[str, Any]]


def _command(plural: str, text: str, rows_of: Callable[[], _Rows]) -> click.Command:
    @click.command(f"list-{plural}", help=text)
    @click.option("--json", "as_json", is_flag=True, help="Print JSON.")
    def command(as_json: bool) -> None:
        rows = rows_of()
        if as_json:
            click.echo(json.dumps(rows, indent=2, default=lambda value: np.asarray(value).tolist()))
        elif rows:
            for row in rows:
                row.pop("source", None)  # Too long for a list; `describe` has it.
            show_table(
                list(rows[0]), [list(map(as_words, row.values())) for row in rows], wrap=True
            )

    return command


def _lister(kind: str, text: str) -> click.Command:
    def rows() -> _Rows:
        entries = registered(kind)
        for plugin in plugins(call_hooks=False):
            broken = [
                f"The plugin {plugin.name!r} of {plugin.package} is broken: {f}"
                for f in plugin.faults
            ]
            for problem in broken + plugin.clashes:
                warnings.warn(problem, PluginWarning, stacklevel=1)
        return [
            {"name": name, "package": package} | facts(kind, value)
            for name, (value, package) in entries.items()
        ]

    return _command(f"{kind}s", text, rows)


def _plugin_rows() -> _Rows:
    with warnings.catch_warnings(action="ignore", category=PluginWarning):
        return [
            {key: getattr(plugin, key) for key in ("name", "package", "version", "status")}
            | {"cause": " ".join(plugin.faults + plugin.clashes)}
            for plugin in plugins()
        ]


_COMMANDS = (
    _lister("model", "List the models and their parameters."),
    _lister("particle", "List the particles of which final states are made."),
    _lister("channel", "List final states. Any list of particles is one too."),
    _lister("signal", "List what a constraint can count, such as prompt photons."),
    _lister("detector", "List the detectors."),
    _lister("background", "List the diffuse backgrounds."),
    _lister("target", "List the targets, with their J and D."),
    _lister("halo", "List the halo profiles and their parameters."),
    _lister("constraint", "List the constraints that `limit --against` takes."),
    _lister("group", "List the groups of constraints that `limit --against` takes."),
    _command("plugins", "List the plugins, and what is wrong with any.", _plugin_rows),
)
LISTS = {str(command.name): command for command in _COMMANDS}
