"""The file of a scan: comment lines of JSON, a header, then one row for each point, in order."""

import contextlib
import csv
import itertools
import json
import re
import sys
import warnings
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import IO, Any

from hazma_core import InputError
from hazma_output import csv_line, naming, replacing, version
from hazma_scan._plan import Plan, cell_of, header_of
from hazma_scan._recheck import Samples
from hazma_scan._summary import Summary, count_row

FORMAT = 1
_TITLE = "# hazma scan, format "
_GUARD = re.compile(r"""^'|(?<=[,;])'(?=['"]*[=+@-])""")  # What `as_text` adds.
_MAX_LINE = 50_000_000  # Bytes. The settings hold every value of the grid.


def encode(rows: Iterable[list[str]]) -> bytes:
    """Return rows as lines of CSV."""
    return "".join(map(csv_line, rows)).encode(errors="replace")


def _preamble(plan: Plan) -> bytes:
    lines = [f"{_TITLE}{FORMAT}"]
    for key, value in {
        "version": version(),
        "settings": plan.settings,
        "about": plan.about,
    }.items():
        # Only inside text does a separator lack a space. Escaped, it starts no spreadsheet cell.
        text = re.sub(r"[,;](?! )", lambda mark: f"\\u{ord(mark[0]):04x}", json.dumps(value))
        lines.append(f"# {key}: {text}")
    return "\n".join([*lines, ""]).encode() + encode([plan.header])


def unguarded(cell: str) -> str:
    """Return a cell's text without the marks that keep it from being a formula."""
    return _GUARD.sub("", cell) if "'" in cell else cell


def _unguarded(cells: Iterable[str]) -> list[str]:
    return list(map(unguarded, cells))


class Reader:
    """Reads a scan's file from its start.

    Attributes:
        settings: what a resumed scan must match. `about` is for readers and plots.
        end: the position in bytes after the last whole row so far.
    """

    def __init__(self, stream: IO[bytes], path: Path) -> None:
        self._stream, self._path, self.line = stream, path, 0
        try:
            title = (self._next() or "").lstrip("\ufeff")
            if int(title.removeprefix(_TITLE)) > FORMAT:
                raise InputError(f"{path} has {title[14:]}; this release reads up to {FORMAT}.")
            comments = {}
            while (text := self._next() or "").startswith("# "):
                key, _, value = text[2:].partition(": ")
                comments[key] = json.loads(value)
            self.settings: dict[str, Any] = comments["settings"]
            self.about: dict[str, Any] = comments["about"]
            self.header = next(csv.reader([text]))
            if self.header[-2:] != ["valid", "error"]:
                raise ValueError
            self._check_header(header_of(self.settings))
        except InputError:
            raise
        except (ValueError, KeyError, TypeError, csv.Error):
            raise InputError(
                f"{path}, line {self.line}: this is not a scan's file as hazma writes it. It may "
                "be another file, or have been saved again by a spreadsheet or an editor."
            ) from None
        self.end = stream.tell()

    def _check_header(self, expected: list[str]) -> None:
        expected, found = _unguarded(expected), _unguarded(self.header)
        if found != expected:
            lost = [name for name in expected if name not in found]
            change = (
                f"lacks the column {lost[0]}" if lost else "has other columns, or another order"
            )
            raise self._damaged(f"the header {change}, so the file has been changed since the scan")

    def _next(self) -> str | None:
        """Return the next line, or None if it is missing or was cut short."""
        self.line += 1
        data = self._stream.readline(_MAX_LINE)
        return data.decode(errors="replace").rstrip("\r\n") if data.endswith(b"\n") else None

    def rows(self) -> Iterator[tuple[list[str], list[float]]]:
        """Yield each row's cells and its results. A half-written last row is left out."""
        axes = self.settings["grid"].values()
        places = itertools.product(*(_unguarded(map(cell_of, values)) for values in axes))
        while (text := self._next()) is not None:
            if not text.strip():
                continue
            cells = next(csv.reader([text[:100_000].replace("\r", " ")]))
            if len(cells) != len(self.header):
                raise self._damaged(f"it has {len(cells)} cells, not {len(self.header)}")
            if tuple(_unguarded(cells[: len(axes)])) != next(places, None):
                raise self._damaged("this is not the next point of the grid")
            try:
                numbers = [float(cell or "nan") for cell in cells[len(axes) : -1]]
            except ValueError as error:
                raise self._damaged(str(error)) from None
            if cells[-2] not in ("", "0", "1"):
                raise self._damaged(f"valid is {cells[-2]!r}, not 0 or 1")
            self.end = self._stream.tell()
            yield cells, numbers

    def _damaged(self, cause: str) -> InputError:
        return InputError(f"{self._path}, line {self.line}: {cause}.")


def as_begun(plan: Plan, path: Path) -> Plan:
    """Return the plan less any constraints that have joined its groups since the file began."""
    if not plan.about["groups"] or not path.exists() or not path.stat().st_size:
        return plan
    with path.open("rb") as stream:
        stored = Reader(stream, path)
    begun_with = stored.settings["against"]
    newer = [name for name, group in plan.sweep.groups.items() if group and name not in begun_with]
    # A file that does not record its groups had only "all".
    if not newer or stored.about.get("groups", ["all"]) != plan.about["groups"]:
        return plan
    warnings.warn(
        f"{path} began without {', '.join(newer)}, and goes on so. To add them, restart it.",
        stacklevel=1,
    )
    return plan.among(begun_with)


@contextlib.contextmanager
def appending(plan: Plan, path: Path, restart: bool) -> Iterator[tuple[IO[bytes], Summary]]:
    """Yield the file, locked and ready for its next row, and the counts of the rows it has."""
    if not path.exists() or not path.stat().st_size:
        with replacing(path) as scratch:
            scratch.write_bytes(_preamble(plan))
    with _opened(path) as stream:
        _lock(stream, path)
        reader = Reader(stream, path)
        if restart:  # Only now that it has proved to be a scan's file.
            stream.seek(0)
            stream.truncate()
            stream.write(_preamble(plan))
            stream.seek(0)
            reader = Reader(stream, path)
        if change := _difference(reader.settings, _comparable(plan, reader.settings), ""):
            raise InputError(
                f"{path} is a scan with other settings: {change}. Give another --out, or --restart."
            )
        targets = [name for name, limit in plan.sweep.samples.items() if limit.kind == "target"]
        summary = Summary(dict.fromkeys(plan.sweep.constraints, 0), below=dict.fromkeys(targets, 0))
        samples = Samples(plan)
        for index, (cells, _) in enumerate(reader.rows()):
            count_row(summary, cells, plan.data_ratios)
            samples.offer(index, cells)
        summary.resumed = summary.points
        samples.recheck(path, summary)
        stream.seek(reader.end)
        stream.truncate()
        yield stream, summary


@contextlib.contextmanager
def _opened(path: Path) -> Iterator[IO[bytes]]:
    stream = path.open("r+b")
    try:
        yield stream
    finally:
        with naming(path):  # Closing writes what a full disk has refused once.
            stream.close()


def _lock(stream: IO[bytes], path: Path) -> None:
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.lockf(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            raise InputError(f"Another scan is writing {path}.") from None
        except OSError:
            pass  # Some cluster file systems have no locks.


def _comparable(plan: Plan, stored: dict[str, Any]) -> dict[str, Any]:
    """Return the plan's settings, less parameters at their default that the stored scan lacks."""
    settings: dict[str, Any] = json.loads(json.dumps(plan.settings))
    known = {*stored["parameters"], *stored["grid"], *stored["ties"]}
    for name, about in plan.sweep.family.declared.items():
        is_newer = name in settings["parameters"] and name not in known
        if is_newer and settings["parameters"][name] == about.default:
            del settings["parameters"][name]
    return settings


def _difference(old: Any, new: Any, key: str) -> str | None:
    """Name the first setting that differs. The order of keys is that of columns and rows."""
    if isinstance(old, dict) and isinstance(new, dict):
        for name in old | new:
            if change := _difference(old.get(name), new.get(name), f"{key}.{name}".lstrip(".")):
                return change
        reordered = key in ("grid", "against", "ties") and list(old) != list(new)
        return f"the order of {key} has changed" if reordered else None
    return None if old == new else f"{key} was {_brief(old)} and is now {_brief(new)}"


def _brief(value: Any) -> str:
    if isinstance(value, list) and len(value) > 4:
        return f"{len(value)} values from {value[0]} to {value[-1]}"
    return "absent" if value is None else repr(value)
