"""Tables on standard output, and progress on standard error."""

import contextlib
import shutil
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TextIO

_REFRESH = 0.1  # s
_BARS: list[str] = []


def show_table(
    header: Sequence[str],
    rows: Iterable[Sequence[str]],
    *,
    wrap: bool = False,
    file: TextIO | None = None,
) -> None:
    """Print aligned columns. One too wide for a terminal comes in blocks, or with `wrap` folded."""
    lines = [header, *rows]
    widths = [max(map(len, column)) + 2 for column in zip(*lines, strict=True)]
    room = shutil.get_terminal_size()[0] if (file or sys.stdout).isatty() else sum(widths)
    if wrap and sum(widths) > room:
        _show_folded(lines)
        return
    blocks = [[0]]
    for column, width in enumerate(widths[1:], 1):
        if len(blocks[-1]) > 1 and sum(widths[k] for k in blocks[-1]) + width > room:
            blocks.append([0])
        blocks[-1].append(column)
    for block in blocks:
        text = ("".join(line[k].ljust(widths[k]) for k in block).rstrip() for line in lines)
        print("\n" * (block is not blocks[0]) + "\n".join(text), file=file)


def _show_folded(lines: list[Sequence[str]]) -> None:
    from rich.console import Console
    from rich.table import Table

    table = Table(box=None, pad_edge=False)
    for position, title in enumerate(lines[0]):
        table.add_column(title, overflow="fold", no_wrap=position < 2)
    for row in lines[1:]:
        table.add_row(*row)
    Console(markup=False, emoji=False, highlight=False).print(table)


@contextlib.contextmanager
def progress(description: str, total: int, done: int = 0) -> Iterator[Callable[[int], None]]:
    """Yield a function that advances a bar by some steps. The bar shows only on a terminal."""
    if not sys.stderr.isatty() or _BARS:  # A terminal shows one bar at a time.
        yield lambda _steps: None
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    # It is drawn from this thread, as a second one would make forking workers unsafe.
    columns = *Progress.get_default_columns(), MofNCompleteColumn()
    with Progress(
        *columns,
        console=Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
    ) as bar:
        task, drawn = bar.add_task(description, total=total, completed=done), 0.0

        def advance(steps: int) -> None:
            nonlocal drawn
            bar.advance(task, steps)
            if time.monotonic() > drawn + _REFRESH:
                bar.refresh()
                drawn = time.monotonic()

        _BARS.append(description)
        try:
            yield advance
        finally:
            _BARS.pop()
