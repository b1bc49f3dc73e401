"""From text to rows of numbers, whatever separates them."""

import csv
import math
import re
from collections import Counter
from typing import NamedTuple

from hazma_core._errors import InputError
from hazma_tables._marks import check_decimal_marks

_NUMBER = re.compile(r"[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eEdD][-+]?\d+)?(?: ?%)?", re.A)
_STARTS_AS_DATA = re.compile(r"""[\s,;|"']*[-+]?[.,]?\d""", re.A)
# A spreadsheet's error, such as #DIV/0!, is a damaged cell and no comment.
_COMMENT = re.compile(
    r"""(?!["']?#(?:DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!))["']?(?:#|%|!|//)+"""
)
_NUMBERED = re.compile(r"[,;\t]0[,;\t]1(?:[,;\t][2-9])*")  # What pandas heads unnamed columns with.
_MISSING = {"nan", "inf", "na", "n/a", "none", "null"}
_PLAIN = str.maketrans("−–\u00a0\u202f\u2009“”", '--   ""', "\u200b")
_PLAIN |= {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}  # Full-width forms of ASCII.
_MAX_LINE = 10_000
DELIMITERS = (";", "\t", "|", ",", " ")


class Percentage(float):
    """A cell such as 3%, as a spreadsheet formats it."""


class Heading(NamedTuple):
    """A line above the numbers: a title, a header or a comment."""

    line: int
    text: str
    is_comment: bool


Row = list[float | str]
"""A cell that is not a number stays text."""


class Cells(NamedTuple):
    """A table before its columns have a meaning.

    Attributes:
        doubtful: the lines of first rows that might be titles, as they do not start as numbers do.
    """

    headings: list[Heading]
    delimiter: str
    lines: list[int]
    rows: list[Row]
    doubtful: list[int]


def is_note(cell: float | str) -> bool:
    """Say whether a cell is words, rather than a number or a damaged one."""
    return isinstance(cell, str) and not (
        _STARTS_AS_DATA.match(cell) or cell.lower() in _MISSING or cell.startswith("#")
    )


def starts_as_data(line: str) -> bool:
    """Say whether a line starts with a number."""
    return bool(_STARTS_AS_DATA.match(line.translate(_PLAIN)))


def usual_width(rows: list[Row]) -> int:
    """Return how many cells most rows have, notes at their end apart; of two, the smaller."""
    widths = []
    for row in rows:
        width = len(row)
        while width and is_note(row[width - 1]):
            width -= 1
        widths.append(width)
    return Counter(sorted(widths)).most_common(1)[0][0]


def split_cells(text: str, delimiter: str) -> list[str]:
    """Return a line's cells, unquoted, without empty ones at its end."""
    if delimiter == " ":
        text = " ".join(text.split())
    try:
        cells = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        cells = text.split(delimiter)
    cells = [_unquoted(cell.strip()) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _unquoted(cell: str) -> str:
    """A lone apostrophe at the end is a prime, as in m_A'."""
    return cell.strip("'") if cell.startswith("'") else cell


def read_cells(text: str, name: str) -> Cells:
    """Find where the numbers start and what separates them, and parse them."""
    headings: list[Heading] = []
    body: list[tuple[int, str]] = []
    for number, line in enumerate(text.translate(_PLAIN).split("\n"), 1):
        if len(line) > _MAX_LINE:
            raise InputError(f"{name}, line {number}: it has over {_MAX_LINE} characters.")
        if not line.strip(" \t,;|\"'\f"):
            continue
        if comment := _COMMENT.match(line.lstrip()):
            if not body:
                headings.append(Heading(number, line.lstrip()[comment.end() :].strip(), True))
        elif body or (_delimiter_of(_without_comment(line)) and not _NUMBERED.fullmatch(line)):
            body.append((number, _without_comment(line)))
        else:
            headings.append(Heading(number, line, False))
    if not body:
        lines = (heading.line for heading in headings if _STARTS_AS_DATA.match(heading.text))
        where = next((f", line {line}" for line in lines), "")
        raise InputError(f"{name}{where}: found no row with two or more numbers.")

    # The first row may be too plain to show its decimal commas, so the others have a vote.
    votes = [_delimiter_of(line) for _, line in body[:50]]
    delimiter = max(DELIMITERS, key=votes.count)
    by_tabs = (cell for _, line in body for cell in split_cells(line, "\t"))
    if delimiter == "\t" and any(" " in cell and not is_note(cell) for cell in by_tabs):
        aligned = all(_delimiter_of(" ".join(line.split())) == " " for _, line in body)
        if aligned and len({len(line.split()) for _, line in body}) == 1:
            delimiter = " "
    first = _first_data_row(
        headings, delimiter, max(len(_row(line, delimiter)) for _, line in body[:50])
    )
    damaged = [(line, text) for line, text, is_comment in headings[first:] if not is_comment]
    headings = [h for index, h in enumerate(headings) if index < first or h.is_comment]
    lines_of_rows = [number for number, _ in damaged + body]
    rows = [_row(line, delimiter) for _, line in damaged + body]
    numbers = [
        (line, position, cell)
        for line, row in zip(lines_of_rows, rows, strict=True)
        for position, cell in enumerate(row)
        if _is_number(cell)
    ]
    check_decimal_marks(numbers, delimiter, name)
    doubtful = [line for line, text in damaged if is_note(text.strip())]
    return Cells(
        headings, delimiter, lines_of_rows, [list(map(parse_cell, r)) for r in rows], doubtful
    )


def _row(line: str, delimiter: str) -> list[str]:
    """Return a row's cells. Between spaces, a note runs to the end of the line."""
    cells = split_cells(line, delimiter)
    notes = (index for index, cell in enumerate(cells) if index >= 2 and is_note(cell))
    start = next(notes, None) if delimiter == " " else None
    return cells if start is None else [*cells[:start], " ".join(cells[start:])]


def _without_comment(line: str) -> str:
    return re.split(r"\s#", line, maxsplit=1)[0]


def _delimiter_of(line: str) -> str | None:
    """Return the first delimiter that gives two numbers or more, and few words before them."""
    for delimiter in DELIMITERS:
        cells = split_cells(line, delimiter) if delimiter in line.replace("\t", "\t ") else []
        numbers = sum(bool(_NUMBER.fullmatch(cell)) for cell in cells)
        words = sum(map(bool, cells)) - numbers
        as_data = [cell for cell in cells if not is_note(cell)]
        glued = any(sum(map(_is_number, cell.split()[:2])) > 1 for cell in as_data)
        notes_follow = all(map(_is_number, cells[:2]))
        if numbers >= 2 and (numbers > words or notes_follow) and not glued:
            return delimiter
    return None


def _is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def parse_cell(cell: str) -> float | str:
    """Return a cell as a number if it is a finite one, and otherwise as it is."""
    if not _is_number(cell):
        return cell
    value = (Percentage if cell.endswith("%") else float)(
        cell.rstrip("%").replace(",", ".").lower().replace("d", "e")
    )
    return value if math.isfinite(value) else cell


def _first_data_row(headings: list[Heading], delimiter: str, width: int) -> int:
    """Return where the headings end. A first row with a typo or a gap must not pass for a title."""
    first = len(headings)
    for index, (_, text, is_comment) in reversed(list(enumerate(headings))):
        cells = [] if is_comment else split_cells(text, delimiter)
        if not cells:
            continue
        has_numbers = any(map(_is_number, cells)) or all(map(_STARTS_AS_DATA.match, cells))
        if not has_numbers or _NUMBERED.fullmatch(text):
            break  # A header: what stands above it is a title.
        is_prose = delimiter == " " and is_note(cells[0]) and "#" not in text
        is_long = len(cells) > width and any(cell and is_note(cell) for cell in cells[:2])
        if is_prose or is_long:
            break
        first = index
    return first
