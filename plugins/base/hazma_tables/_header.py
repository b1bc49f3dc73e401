"""Which column is which, and in what unit."""

import re
from collections.abc import Container, Sequence
from typing import NamedTuple

from hazma_core._errors import InputError
from hazma_tables._cells import DELIMITERS, Cells, Heading, Row, is_note, split_cells, usual_width
from hazma_tables._quantities import known_quantity
from hazma_tables._units import in_grams, is_unit, name_and_unit, unit_factor

# A unit other than ours, anywhere in a text, unless it follows a number as in "the 511 keV line".
_FOREIGN_UNIT = re.compile(
    r"(?<!\d)(?<!\d )(?:(?i:[kgt]ev)|(?<![A-Za-z])(?:eV|m?m[\^*]*[2²]))(?![a-z])"
)
_LOGARITHM = re.compile(r"(?i)(?<![a-z])(?:log(?:10)?e?|ln|lg)(?![a-z])")
_NAME_WITH_UNIT = re.compile(r"[^\s\[(][^\[(]*(?:\[[^\]]*\]|\((?:[^()]|\([^()]*\))*\))|[^\[(]+$")
_WORD_WITH_UNIT = re.compile(r"[^\s\[(]+(?:\s*(?:\[[^\]]*\]|\((?:[^()]|\([^()]*\))*\)))?")


_INTRODUCTION = re.compile(r"(?i)^(?:columns?|cols|format|fields|units)(?: are)?\s*[:=]\s*")
_PLAIN_NAMES = ("lower", "upper", "limit")
_INDEX = re.compile(r"(?i)(?:unnamed:? ?0|index|idx|row|no\.?|id|#)?")
_NOTES = re.compile(r"(?i)\b(?:notes?|comments?|remarks?|refs?|references?|sources?|labels?)\b")
_POWER_OF_TEN = r"(?:1e[-+]?\d+|10\s*(?:\^|\*\*)\s*\{?[-+]?\d+\}?|10⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+|10+)"
_SCALED = re.compile(rf"(?i)^\W*{_POWER_OF_TEN}(?![\d.])|(?:[*×/]|\bx)\s*{_POWER_OF_TEN}(?![\d.])")


class Column(NamedTuple):
    """A column that a table must have.

    Attributes:
        name: what messages call it.
        unit: what its values are converted to, and are taken to be in if the file is silent.
        pattern: a regular expression that finds it in a header, whatever the order.
        others: units of other kinds that it may be in. `Table.units` says which one it was.
    """

    name: str
    unit: str
    pattern: str = ""
    others: tuple[str, ...] = ()


class Placed(NamedTuple):
    """Where a `Column` is in a file. `unit` is what `factor` converts to, or None if unstated."""

    position: int
    header: str
    factor: float
    unit: str | None


def match_headers(
    headers: list[str], positions: list[int], columns: Sequence[Column], where: str
) -> list[Placed]:
    """Return the unit of each of the `columns`, which are at these `positions`."""
    stated = [name_and_unit(headers[position])[1] for position in positions]
    placed = []
    for column, position, own in zip(columns, positions, stated, strict=True):
        header = headers[position]
        if _LOGARITHM.search(header):
            raise InputError(f"{where}: give the {column.name} itself, not its logarithm.")
        if _SCALED.search(name_and_unit(header)[0]) or (own != "1" and _SCALED.fullmatch(own)):
            raise InputError(
                f"{where}: {header!r} may mean times or over that number. Put it before a unit, "
                "as in [1e-3 cm2], or give the values themselves."
            )
        # The two edges of a bin, like a flux and its error bar, share a unit that one states.
        alike = (
            text for c, text in zip(columns, stated, strict=True) if c.unit == column.unit != ""
        )
        unit = own or next(filter(None, alike), "")
        placed.append(Placed(position, header, *_conversion(unit, column, where)))
    return placed


def _conversion(unit: str, column: Column, where: str) -> tuple[float, str | None]:
    if not unit:
        return 1.0, None
    for wanted in (column.unit, *column.others):
        if factor := unit_factor(unit, wanted):
            return factor, wanted
    raise InputError(
        f"{where}: the {column.name} is in {unit!r}, which does not convert to "
        f"{column.unit or 'a plain fraction'}."
    )


def find_positions(
    headers: list[str], rows: list[Row], columns: Sequence[Column], where: str
) -> list[int]:
    """Match `columns` to the file's, by name if the header allows, otherwise by order."""
    names = [name_and_unit(header)[0] for header in headers]
    found = [[i for i, text in enumerate(names) if is_named(text, column)] for column in columns]
    # Those that are named clearly keep their place; the rest follow in order.
    single = [hits[0] for hits in found if len(hits) == 1]
    clear = {k: h[0] for k, h in enumerate(found) if len(h) == 1 and single.count(h[0]) == 1}
    data = data_columns(headers, rows, len(columns), keep=clear.values())
    last_headed = max((i for i, header in enumerate(headers) if header), default=len(headers))
    if len(data) > len(columns) and data[-1] > last_headed:
        raise InputError(
            f"{where}: the rows have more numbers than the header has names. Head each column, "
            "and use no thousands separator."
        )
    if len(clear) < len(columns) and len(data) != len(columns):
        wanted = ", ".join(column.name for column in columns)
        raise InputError(
            f"{where}: expected {len(columns)} columns ({wanted}), but found {len(data)}."
        )
    rest = (index for index in data if index not in clear.values())
    return [clear[k] if k in clear else next(rest) for k in range(len(columns))]


def data_columns(
    headers: list[str], rows: list[Row], least: int, keep: Container[int] = ()
) -> list[int]:
    """Return the columns that are neither notes nor row numbers, if that leaves `least`."""

    def is_beside_the_point(index: int) -> bool:
        cells = [row[index] for row in rows if index < len(row) and row[index] != ""]
        if _NOTES.search(headers[index]) or all(map(is_note, cells)):
            return True
        if index or not all(isinstance(cell, float) and cell.is_integer() for cell in cells):
            return False
        if any(headers):
            return bool(_INDEX.fullmatch(headers[0]))
        return cells == list(range(len(rows)))

    everything = list(range(len(headers)))
    data = [index for index in everything if index in keep or not is_beside_the_point(index)]
    return data if len(data) >= least else everything


def is_named(text: str, column: Column) -> bool:
    """Say whether a name fits a column's pattern."""
    words = re.sub(r"[\W_]+", " ", text.lower()).strip()
    return bool(column.pattern and re.search(column.pattern, words))


def _is_mere_unit(text: str) -> bool:
    """Say whether it is a unit, and no quantity such as "74 MeV"."""
    return is_unit(text) and not (text.lstrip()[0].isdigit() and not _SCALED.match(text))


def find_headers(cells: Cells, columns: Sequence[Column]) -> tuple[int, list[str]]:
    """Return the header's line and its text for each column, with units from a second row."""
    width = max(usual_width(cells.rows), 2)
    line, headers = cells.lines[0], [""] * width
    for heading in reversed(cells.headings):
        parts = _split_heading(heading, cells.delimiter, width)
        if parts is None:
            continue
        split = [name_and_unit(part) for part in parts]
        named = sum(_is_a_name(text, columns) for text, _ in split)
        # In a comment, "for m = 3 GeV" is prose, and no header in units of 3 GeV.
        is_stated = _is_mere_unit if heading.is_comment else is_unit
        has_units = any(is_stated(unit) or in_grams(unit) for _, unit in split)
        if not any(headers):
            is_indexed = heading.text[0] == cells.delimiter != " " and not heading.is_comment
            if (
                has_units
                or is_indexed
                or named >= (min(width, len(columns)) if heading.is_comment else 1)
            ):
                line, headers = heading.line, parts
            continue
        headers, parts, split = headers[:width], parts[:width], split[:width]
        old = [name_and_unit(header) for header in headers]
        if not any(text.strip() for text, _ in old) and named:  # Names above a row of units.
            headers = [f"{part} [{unit}]" for part, (_, unit) in zip(parts, old, strict=True)]
        elif not any(unit for _, unit in old) and has_units and named in (0, width):
            in_a_comment = all(_is_mere_unit(unit) or not unit for _, unit in split)
            if in_a_comment and "=" not in heading.text:
                headers = [f"{h} [{unit}]" for h, (_, unit) in zip(headers, split, strict=True)]
    return line, headers


def _is_a_name(text: str, columns: Sequence[Column]) -> bool:
    is_usual = known_quantity(text) or text.strip().lower() in _PLAIN_NAMES
    return bool(is_usual) or any(is_named(text, column) for column in columns)


def _split_heading(heading: Heading, delimiter: str, width: int) -> list[str] | None:
    text = _INTRODUCTION.sub("", heading.text)
    ways = [split_cells(text, mark) for mark in (delimiter, *DELIMITERS) if mark != " "]
    if not heading.is_comment and delimiter != " " and 0 < len(ways[0]) < width:
        ways += [ways[0] + [""] * (width - len(ways[0]))] if delimiter in text else []
    ways += [re.split(r"\s{2,}", text.strip())]
    ways += [[part.strip() for part in p.findall(text)] for p in (_WORD_WITH_UNIT, _NAME_WITH_UNIT)]
    ways += [split_cells(text, " ")]
    if delimiter != " " and not heading.is_comment and len(ways[0]) >= width:
        return ways[0]
    for way in ways:
        # Columns of notes come after the numbers, and may be empty in most rows.
        if len(way) >= width and all(map(_NOTES.search, way[width:])):
            return way
    return None


def refuse_lost_units(
    headings: list[Heading], columns: Sequence[Column], placed: list[Placed], name: str
) -> None:
    """A unit that would change a column which states none, but is tied to none, is not ignored."""
    assumed = [column for column, at in zip(columns, placed, strict=True) if at.unit is None]
    tied = [name_and_unit(at.header)[1] for at in placed]
    for heading in headings:
        text = heading.text
        for unit in filter(None, tied):
            text = re.sub(rf"(?<![A-Za-z]){re.escape(unit)}", " ", text, count=tied.count(unit))
        bracketed = re.findall(r"[\[(]([^\[\]()]+)[\])]", text)
        for unit in filter(_is_mere_unit, [*bracketed, *_FOREIGN_UNIT.findall(text)]):
            kinds = [kind for column in assumed for kind in (column.unit, *column.others)]
            if any(unit_factor(unit, kind) not in (None, 1.0) for kind in kinds):
                raise InputError(
                    f"{name}, line {heading.line}: cannot tell which column is in {unit!r}. "
                    "Give each column its own header, such as 'energy [keV]'."
                )
