"""Saying less on a terminal, where warnings and results are read together. A pipe gets all."""

import contextlib
import sys
import warnings
from collections.abc import Iterator

from hazma_engine import LimitJob, LimitTable


def on_a_terminal() -> bool:
    """Say whether the results go to a terminal."""
    return sys.stdout.isatty()


def run_without_repeats(job: LimitJob) -> LimitTable:
    """Compute a table, with no warning that its notes repeat."""
    with _held_back() as held:
        table = job.run()
        notes = "\n".join(table.notes)
        held[:] = [one for one in held if str(one.message) not in notes]
    return table


@contextlib.contextmanager
def _held_back() -> Iterator[list[warnings.WarningMessage]]:
    """Yield the block's warnings, and show those that are still in the list when it ends."""
    held: list[warnings.WarningMessage] = []
    try:
        with warnings.catch_warnings(record=True) as held:
            yield held
    finally:
        for one in held:
            warnings.showwarning(one.message, one.category, one.filename, one.lineno)


def summary(table: LimitTable) -> str:
    """Return a few lines in place of a table that was saved."""
    model, meaning, *_ = table.notes
    count, low, high = len(table.mx), min(table.mx), max(table.mx)
    masses = f"{count} masses from {low:.5g} to {high:.5g}" if count > 1 else f"mx = {low:.5g}"
    names = list(table)
    against = ", ".join(names) if len(names) <= 5 else f"{len(names)} constraints"
    counts = f"something is excluded at {sum(map(bool, table.excluded))} of {count}"
    if not table.valid.all():
        counts += f"; doubtful at {count - table.valid.sum()}"
    lines = [model, meaning, f"{masses}, against {against}", counts]
    return "\n".join([*lines, "The file has the table and its notes."])
