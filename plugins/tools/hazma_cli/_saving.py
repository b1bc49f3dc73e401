"""Saving a command's table and figure."""

import contextlib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from hazma_core import HazmaError
from hazma_figures import new_axes, save_axes
from hazma_output import replacing

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@contextlib.contextmanager
def saved(
    out: Path | None,
    write: Callable[[Path], None],
    plot: Path | None,
    draw: Callable[["Axes"], "Axes"],
) -> Iterator[None]:
    """Save the files that are wanted, let the block show the results, and say what was written.

    A figure that cannot be drawn costs only itself: its error comes last.
    """
    failure = None
    with contextlib.ExitStack() as pending:
        if out:
            write(pending.enter_context(replacing(out)))
        if plot:
            try:
                with replacing(plot) as scratch:
                    save_axes(draw(new_axes()), scratch)
            except HazmaError as error:
                failure, plot = error, None
            except (ArithmeticError, RuntimeError, ValueError) as error:
                failure, plot = HazmaError(f"Cannot draw {plot.name}: {error}"), None
    yield
    for written in filter(None, [out, plot]):
        click.echo(f"Wrote {written}", err=True)
    if failure:
        raise failure
