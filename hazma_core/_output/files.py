"""Writing files so that a failed run leaves the old ones as they were."""

import contextlib
import csv
import os
import re
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from importlib import metadata
from pathlib import Path
from typing import Any

from hazma_core._errors import InputError
from hazma_core._plugins.plugin import DISTRIBUTION
from hazma_core._tables.text import FILES_READ

TABLE_SUFFIXES = (".csv", ".txt", ".dat")
FIGURE_SUFFIXES = (".png", ".pdf", ".svg")
_TABLE_FORMAT = 1


def writable(path: str | os.PathLike[str], argument: str, suffixes: Sequence[str]) -> Path:
    """Return `path`, having checked that a file of this kind can be written there."""
    target = Path(path).expanduser()
    try:
        if target.is_dir():
            raise OSError("it is a folder")
        if target.suffix.lower() not in suffixes:
            raise OSError(f"its name must end in {' or '.join(suffixes)}")
        if not target.parent.is_dir():
            raise OSError(f"there is no folder {target.parent}")
        if target.exists() and not os.access(target, os.W_OK):
            raise OSError("it is read-only")
        tempfile.TemporaryFile(dir=target.resolve().parent).close()
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{argument}: cannot write {path}: {cause}.") from None
    return target


def refuse_inputs(out: Path | None) -> None:
    """Refuse to put a table in the place of a file that was read, or of hours of scanning."""
    if out is not None and out.is_file():
        with out.open("rb") as stream:
            is_scan = stream.read(12) == b"# hazma scan"
        if is_scan or out.resolve() in FILES_READ:
            raise InputError(
                f"--out: {out} is {'a scan' if is_scan else 'an input'}; choose another name."
            )


@contextlib.contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch path that takes the place of `path` if the block ends well."""
    target = path.resolve()
    with tempfile.TemporaryDirectory(prefix=".hazma-", dir=target.parent) as folder:
        scratch = Path(folder, path.name)
        yield scratch
        if target.exists():
            shutil.copymode(target, scratch)
        scratch.replace(target)


def as_text(cell: str) -> str:
    """Return a cell on one line, in a form that no spreadsheet takes for a formula or comment."""
    line = " ".join(cell.split())
    return f"'{line}" if line.startswith(("=", "+", "-", "@", "#", "'")) else line


def version() -> str:
    """Return this distribution's name and version."""
    return f"{DISTRIBUTION} {metadata.version(DISTRIBUTION)}"


def write_table(
    path: Path, kind: str, notes: Iterable[str], header: Iterable[str], rows: Iterable[Any]
) -> None:
    """Write comment lines, one header row, and rows of numbers, as CSV."""
    with path.open("w", encoding="utf-8", newline="") as stream:
        for note in (f"hazma {kind}, format {_TABLE_FORMAT}", f"version: {version()}", *notes):
            # A space after each separator keeps what follows it from being a formula.
            stream.write("# " + " ".join(re.sub("([,;])", r"\1 ", note).split()) + "\n")
        writer = csv.writer(stream, lineterminator="\n")
        writer.writerow(map(as_text, header))
        writer.writerows([f"{number:.12g}" for number in row] for row in rows)
