"""The commands of `hazma`. Each only parses, calls and prints."""

import click

from hazma_cli._cite import cite
from hazma_cli._describe import describe
from hazma_cli._limit import limit
from hazma_cli._new_plugin import new_plugin
from hazma_cli._options import model_options, output_options, point_options
from hazma_cli._rates import rates
from hazma_cli._saving import saved
from hazma_cli._spectrum import spectrum
from hazma_core import hookimpl

__all__ = ["model_options", "output_options", "point_options", "saved"]


@hookimpl
def hazma_commands() -> dict[str, click.Command]:
    """Register the commands."""
    commands = (limit, spectrum, rates, describe, cite, new_plugin)
    return {str(command.name): command for command in commands}
