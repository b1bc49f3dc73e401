"""From text to rows of numbers, whatever separates them."""

import csv
import math
import re
from collections import Counter
from typing import NamedTuple

from hazma_core._errors import InputError

_NUMBER = re.compile(r"[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eEdD][-+]?\d+)?(?: ?%)?", re.A)
_MAYBE_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}", re.A)
_STARTS_AS_DATA = re.compile(r"""[\s,;|"']*[-+]?[.,]?\d""", re.A)
# A spreadsheet's error, such as #DIV/0!, is a damaged cell and no comment.
_COMMENT = re.compile(
    r"""(?!["']?#(?:DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!))["']?(?:#|%|!|//)+"""
)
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


class Cells(NamedTuple):
    """A table before its columns have a meaning."""

    headings: list[Heading]
    delimiter: str
    lines: list[int]
    rows: list[list[float | str]]
    """A cell that is not a number stays text."""


def usual_width(rows: list[list[float | str]]) -> int:
    """Return the number of cells that most rows have; of two as common, the smaller."""
    return Counter(sorted(map(len, rows))).most_common(1)[0][0]


def split_cells(text: str, delimiter: str) -> list[str]:
    """Return a line's cells, unquoted, without empty ones at its end."""
    if delimiter == " ":
        text = " ".join(text.split())
    try:
        cells = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        cells = text.split(delimiter)
    cells = [cell.strip().strip("'") for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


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
        elif body or _delimiter_of(_without_comment(line)):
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
    if delimiter == "\t" and any(" " in line.strip() for _, line in body):
        aligned = all(_delimiter_of(" ".join(line.split())) == " " for _, line in body)
        if aligned and len({len(line.split()) for _, line in body}) == 1:
            delimiter = " "
    rows = [split_cells(line, delimiter) for _, line in body]
    _refuse_damaged_rows(headings, delimiter, len(rows[0]), name)
    lines_of_rows = [number for number, _ in body]
    _refuse_unclear_commas(rows, lines_of_rows, delimiter, name)
    return Cells(headings, delimiter, lines_of_rows, [list(map(_parse, row)) for row in rows])


def _without_comment(line: str) -> str:
    return re.split(r"\s#", line, maxsplit=1)[0]


def _delimiter_of(line: str) -> str | None:
    """Return the first delimiter that makes the line mostly numbers, and two at least."""
    for delimiter in DELIMITERS:
        cells = split_cells(line, delimiter) if delimiter in line.replace("\t", "\t ") else []
        numbers = sum(bool(_NUMBER.fullmatch(cell)) for cell in cells)
        words = sum(map(bool, cells)) - numbers
        glued = any(sum(map(_is_number, cell.split())) > 1 for cell in cells)
        if numbers >= 2 and numbers > words and not glued:
            return delimiter
    return None


def _is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def _parse(cell: str) -> float | str:
    if not _is_number(cell):
        return cell
    value = (Percentage if cell.endswith("%") else float)(
        cell.rstrip("%").replace(",", ".").lower().replace("d", "e")
    )
    return value if math.isfinite(value) else cell


def _refuse_damaged_rows(headings: list[Heading], delimiter: str, width: int, name: str) -> None:
    """A first row with a typo or a gap must not pass for a title."""
    for line, text, is_comment in reversed(headings):
        cells = [] if is_comment else split_cells(text, delimiter)
        numbers = list(filter(_is_number, cells))
        if not cells:
            continue
        if not numbers and not all(map(_STARTS_AS_DATA.match, cells)):
            return  # A header: what stands above it is a title.
        starts_as_data = _STARTS_AS_DATA.match(text) or cells[0].lower() in _MISSING or "#" in text
        is_title = len(cells) > width or (delimiter == " " and not starts_as_data)
        if not is_title:
            bad = next((cell for cell in cells if not _is_number(cell)), "")
            cause = f"{bad!r} is not a number" if bad else "a cell is empty"
            raise InputError(f"{name}, line {line}: {cause}. Start a title with '#'.")


def _refuse_unclear_commas(
    rows: list[list[str]], lines: list[int], delimiter: str, name: str
) -> None:
    numbers = [(n, c) for n, row in zip(lines, rows, strict=True) for c in row if _is_number(c)]
    commas = [(line, cell) for line, cell in numbers if "," in cell]
    points = [(line, cell) for line, cell in numbers if "." in cell]
    if commas and points:
        (line, cell), other = min(commas, points, key=len)[0], max(points, commas, key=len)[0]
        raise InputError(
            f"{name}, line {line}: {cell!r} and {other[1]!r} (line {other[0]}) mix a point and "
            "a comma. Use one decimal mark, and no thousands separator."
        )
    if commas and delimiter != ";" and all(_MAYBE_THOUSANDS.fullmatch(c) for _, c in commas):
        line, cell = commas[0]
        raise InputError(
            f"{name}, line {line}: the comma in {cell!r} may mark decimals or thousands. "
            "Use a decimal point, and no thousands separator."
        )
