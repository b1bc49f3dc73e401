"""Tables on standard output, and progress on standard error."""

import contextlib
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence

_REFRESH = 0.1  # s
_UNLIMITED = 100_000


def show_table(header: Sequence[str], rows: Iterable[Sequence[str]], *, wrap: bool = False) -> None:
    """Print aligned columns. Only with `wrap`, and only on a terminal, are long cells folded."""
    from rich.console import Console
    from rich.table import Table

    table = Table(box=None, pad_edge=False)
    for position, title in enumerate(header):
        table.add_column(title, overflow="fold", no_wrap=position == 0)
    for row in rows:
        table.add_row(*row)
    width = None if wrap and sys.stdout.isatty() else _UNLIMITED
    console = Console(width=width, markup=False, emoji=False, highlight=False)
    with console.capture() as captured:
        console.print(table)
    print("\n".join(line.rstrip() for line in captured.get().splitlines()))


@contextlib.contextmanager
def progress(description: str, total: int, done: int = 0) -> Iterator[Callable[[int], None]]:
    """Yield a function that advances a bar by some steps. The bar shows only on a terminal."""
    if not sys.stderr.isatty():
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

        yield advance
