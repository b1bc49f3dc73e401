"""The CSV files of results: comment lines, of which the first is a title, then one header row."""

import re
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

from hazma_core import InputError
from hazma_tables import was_read

_DISTRIBUTION = "hazma-toolkit"
_TITLE = re.compile(rb"# hazma (\w+)")
_NEEDS_QUOTES = re.compile(r'[,"#\n\r]')
# A spreadsheet that splits at the other separator ignores our quotes, and starts a cell here.
_INNER_FORMULA = re.compile(r"""(?<=[,;])(?=['"]*[=+@-])""")
_QUICKLY_MADE = (b"limit", b"spectrum", b"flux", b"rates", b"contours", b"check")


def as_text(cell: str) -> str:
    """Return a cell on one line, in a form that no spreadsheet takes for a formula or comment."""
    line = _INNER_FORMULA.sub("'", " ".join(cell.split()))
    return f"'{line}" if line.startswith(("=", "+", "-", "@", "#", "'")) else line


def version() -> str:
    """Return this distribution's name and version."""
    return f"{_DISTRIBUTION} {metadata.version(_DISTRIBUTION)}"


def refuse_inputs(out: Path | None, argument: str = "--out") -> None:
    """Refuse to put a table in the place of a file that was read, or of hours of work."""
    if out is None or not out.is_file():
        return
    if was_read(out):
        raise InputError(f"{argument}: {out} is an input; choose another name.")
    with out.open("rb") as stream:
        title = _TITLE.match(stream.read(100))
    if title and title[1] not in _QUICKLY_MADE:
        raise InputError(f"{argument}: {out} is a {title[1].decode()}; choose another name.")


def write_table(
    path: Path,
    title: str,
    notes: Iterable[str],
    header: Iterable[str],
    rows: Iterable[Iterable[float | str]],
) -> None:
    """Write a table. Its `title` gives its kind and version, as "limit, format 1"."""
    with path.open("w", encoding="utf-8", newline="") as stream:
        for note in (f"hazma {title}", f"version: {version()}", *notes):
            # A space after each separator keeps what follows it from being a formula.
            stream.write("# " + " ".join(re.sub("([,;])", r"\1 ", note).split()) + "\n")
        stream.write(csv_line(map(as_text, header)))
        for row in rows:
            stream.write(csv_line(as_text(c) if isinstance(c, str) else f"{c:.12g}" for c in row))


def csv_line(cells: Iterable[str]) -> str:
    """Return a row of CSV. A cell with a # is quoted, or a reader would take it for a comment."""
    listed = list(cells)
    line = ",".join(listed)
    if line.count(",") >= len(listed) or '"' in line or "#" in line or "\n" in line or "\r" in line:
        line = ",".join(map(_quoted, listed))
    return line + "\n"


def _quoted(cell: str) -> str:
    if not _NEEDS_QUOTES.search(cell):
        return cell
    if cell.startswith("'#"):  # The quotes now guard it.
        cell = cell[1:]
    return '"' + cell.replace('"', '""') + '"'
