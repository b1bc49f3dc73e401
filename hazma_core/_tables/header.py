"""Which column is which, and in what unit."""

import re
from typing import NamedTuple

from hazma_core._errors import InputError
from hazma_core._tables.cells import DELIMITERS, Cells, Heading, split_cells, usual_width
from hazma_core._units import is_unit, unit_factor

_BRACKETS = re.compile(r"\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\)")
# A unit other than ours, anywhere in a text, unless it follows a number as in "the 511 keV line".
_FOREIGN_UNIT = re.compile(
    r"(?<!\d)(?<!\d )(?:(?i:[kgt]ev)|(?<![A-Za-z])(?:eV|m?m[\^*]*[2²]))(?![a-z])"
)
_LOGARITHM = re.compile(r"(?i)(?<![a-z])(?:log(?:10)?e?|ln|lg)(?![a-z])")
_NOT_UNITS = re.compile(
    r"(?i)(?:1\s*)?sigma(?:\s*/\s*e)?|σ(?:/e)?|fwhm(?:\s*/\s*e)?|fraction|^e$|^-$"
)
_NAME_WITH_UNIT = re.compile(r"[^\s\[(][^\[(]*(?:\[[^\]]*\]|\((?:[^()]|\([^()]*\))*\))|[^\[(]+$")
_WORD_WITH_UNIT = re.compile(r"[^\s\[(]+(?:\s*(?:\[[^\]]*\]|\((?:[^()]|\([^()]*\))*\)))?")


class Column(NamedTuple):
    """A column that a table must have.

    Attributes:
        name: what messages call it.
        unit: what its values are converted to, and are taken to be in if the file is silent.
        pattern: a regular expression that finds it in a header, whatever the order.
    """

    name: str
    unit: str
    pattern: str = ""


class Placed(NamedTuple):
    """Where a `Column` is in a file."""

    position: int
    factor: float
    header: str
    unit: str


def place_columns(cells: Cells, columns: list[Column], name: str) -> list[Placed]:
    """Match `columns` to the file's, by name if the header allows, otherwise by order."""
    line, headers = _headers(cells, columns, max(usual_width(cells.rows), 2))
    placed = match_headers(headers, columns, f"{name}, line {line}")
    pairs = zip(columns, placed, strict=True)
    assumed = [column for column, place in pairs if not place.unit]
    for heading in cells.headings:
        _refuse_lost_units(heading, assumed, name)
    return placed


def match_headers(headers: list[str], columns: list[Column], where: str) -> list[Placed]:
    """As `place_columns`, given the text above each of the file's columns."""
    names = [_name_and_unit(header)[0] for header in headers]
    found = [[i for i, text in enumerate(names) if _names(text, column)] for column in columns]
    positions = [hits[0] for hits in found if len(hits) == 1]
    if len(set(positions)) != len(columns):
        if len(headers) != len(columns):
            wanted = ", ".join(column.name for column in columns)
            raise InputError(
                f"{where}: expected {len(columns)} columns ({wanted}), but found {len(headers)}."
            )
        # Those that are named clearly keep their place; the rest follow in order.
        clear = {k: h[0] for k, h in enumerate(found) if len(h) == 1 and positions.count(h[0]) == 1}
        rest = (index for index in range(len(columns)) if index not in clear.values())
        positions = [clear[k] if k in clear else next(rest) for k in range(len(columns))]
    placed = []
    stated = [
        (c.unit, _name_and_unit(headers[k])[1]) for c, k in zip(columns, positions, strict=True)
    ]
    for column, position, (_, own) in zip(columns, positions, stated, strict=True):
        if _LOGARITHM.search(headers[position]):
            raise InputError(f"{where}: give the {column.name} itself, not its logarithm.")
        # The two edges of a bin, like a flux and its error bar, share a unit that one states.
        unit = own or next(
            (other for kind, other in stated if other and kind == column.unit != ""), ""
        )
        factor = unit_factor(unit, column.unit) if unit else 1.0
        if factor is None:
            raise InputError(
                f"{where}: the {column.name} is in {unit!r}, which does not convert to "
                f"{column.unit or 'a plain fraction'}."
            )
        placed.append(Placed(position, factor, headers[position], unit))
    return placed


def _names(text: str, column: Column) -> bool:
    words = re.sub(r"[\W_]+", " ", text.lower()).strip()
    return bool(column.pattern and re.search(column.pattern, words))


def _name_and_unit(header: str) -> tuple[str, str]:
    """Split "Energy [keV]", "Aeff (m^2)", "E / keV", "energy_keV" or "area in m2"."""
    for brackets in reversed(list(_BRACKETS.finditer(header))):
        unit = _NOT_UNITS.sub("", (brackets[1] or brackets[2] or "").strip()).strip(" ,;")
        if is_unit(unit) or not re.search(r"\w", header[brackets.end() :]):
            return header[: brackets.start()], unit
    for gap in re.finditer(r"\s+in\s+|[\s_/]+|(?=%)", header):
        rest = header[gap.end() :].replace("_", " ").rstrip(".")
        if gap.start() and is_unit(rest) and rest.lower() not in ("min", "y", "1"):
            return header[: gap.start()], rest
    return ("", header) if _is_bare_unit(header) else (header, "")


def _is_bare_unit(text: str) -> bool:
    return is_unit(text) and (len(text) > 1 or text == "%") and text.lower() != "min"


def _headers(cells: Cells, columns: list[Column], width: int) -> tuple[int, list[str]]:
    """Return the header's line and its text for each column, with units from a second row."""
    line, headers = cells.lines[0], [""] * width
    for heading in reversed(cells.headings):
        parts = _split_heading(heading, cells.delimiter, width)
        if parts is None:
            continue
        split = [_name_and_unit(part) for part in parts]
        named = sum(any(_names(text, column) for column in columns) for text, _ in split)
        has_units = any(is_unit(unit) for _, unit in split)
        if not any(headers):
            if has_units or named >= (width if heading.is_comment else 1):
                line, headers = heading.line, parts
            continue
        old = [_name_and_unit(header) for header in headers]
        if not any(text.strip() for text, _ in old) and named:  # Names above a row of units.
            headers = [f"{part} [{unit}]" for part, (_, unit) in zip(parts, old, strict=True)]
        elif not any(unit for _, unit in old) and has_units and named in (0, width):
            in_a_comment = all(is_unit(unit) or not unit for _, unit in split)
            if in_a_comment:
                headers = [f"{h} [{unit}]" for h, (_, unit) in zip(headers, split, strict=True)]
    return line, headers


def _split_heading(heading: Heading, delimiter: str, width: int) -> list[str] | None:
    text = heading.text
    ways = [split_cells(text, mark) for mark in (delimiter, *DELIMITERS) if mark != " "]
    if not heading.is_comment and delimiter != " " and 0 < len(ways[0]) < width:
        ways += [ways[0] + [""] * (width - len(ways[0]))] if delimiter in text else []
    ways += [re.split(r"\s{2,}", text.strip())]
    ways += [[part.strip() for part in p.findall(text)] for p in (_WORD_WITH_UNIT, _NAME_WITH_UNIT)]
    ways += [split_cells(text, " ")]
    return next((way for way in ways if len(way) == width), None)


def _refuse_lost_units(heading: Heading, columns: list[Column], name: str) -> None:
    """A unit that would change one of `columns`, but is tied to none, must not be ignored."""
    bracketed = re.findall(r"[\[(]([^\[\]()]+)[\])]", heading.text)
    for unit in filter(is_unit, [*bracketed, *_FOREIGN_UNIT.findall(heading.text)]):
        if any(unit_factor(unit, column.unit) not in (None, 1.0) for column in columns):
            raise InputError(
                f"{name}, line {heading.line}: cannot tell which column is in {unit!r}. "
                "Give each column its own header, such as 'energy [keV]'."
            )
