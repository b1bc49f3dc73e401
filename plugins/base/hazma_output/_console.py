"""Tables on standard output, and progress on standard error."""

import contextlib
import html
import importlib
import shutil
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TextIO

_REFRESH = 0.1  # s
_REFRESH_IN_A_NOTEBOOK = 0.5  # s. Work that is done sooner shows no bar.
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
def progress(description: str, total: int | None, done: int = 0) -> Iterator[Callable[[int], None]]:
    """Yield a function that advances a bar by some steps, of a `total` that may not be known.

    The bar shows only on a terminal and in a notebook, and goes when the work is done.
    """
    is_a_notebook = _is_a_notebook()
    if _BARS or not (is_a_notebook or sys.stderr.isatty()):  # One bar shows at a time.
        yield lambda _steps: None
        return
    bar = _in_a_notebook if is_a_notebook else _on_a_terminal
    with bar(description, total, done) as advance:
        _BARS.append(description)
        try:
            yield advance
        finally:
            _BARS.pop()


def _is_a_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


@contextlib.contextmanager
def _in_a_notebook(
    description: str, total: int | None, done: int
) -> Iterator[Callable[[int], None]]:
    """It is plain HTML, as widgets are not installed everywhere."""
    display = importlib.import_module("IPython.display")
    handle, drawn = None, time.monotonic()

    def advance(steps: int) -> None:
        nonlocal done, drawn, handle
        done += steps
        if time.monotonic() < drawn + _REFRESH_IN_A_NOTEBOOK:
            return
        filled = "" if total is None else f' value="{done}" max="{total}"'
        count = f"{done}" if total is None else f"{done}/{total}"
        bar = display.HTML(f"{html.escape(description)} <progress{filled}></progress> {count}")
        if handle is None:
            handle = display.display(bar, display_id=True)
        else:
            handle.update(bar)
        drawn = time.monotonic()

    try:
        yield advance
    finally:
        if handle is not None:
            handle.update(display.HTML(""))


@contextlib.contextmanager
def _on_a_terminal(
    description: str, total: int | None, done: int
) -> Iterator[Callable[[int], None]]:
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

        yield advance
