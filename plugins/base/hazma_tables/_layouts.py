"""From a file's text to its headers and cells, in each layout that is known."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from hazma_core._errors import InputError
from hazma_tables._cells import Cells, parse_cell, read_cells, split_cells, starts_as_data
from hazma_tables._choice import choose
from hazma_tables._header import Column, find_headers
from hazma_tables._request import Request

ECSV, HEPDATA = "ECSV", "HEPData"
_QUOTED_BREAK = re.compile(r'(?<=[,;\t])"(?:[^"]|""){1,2000}"(?=[,;\t]|$)', re.M)
_NUMBERED_COLUMN = re.compile(r"(?i)col(?:umn)?\.?\s*(\d+)\s*[:=]\s*(.+?)[\s,;]*$")
_HEPDATA_LINE = re.compile(r'^"?#: ', re.M)
_ABOUT_THE_TABLE = re.compile(r'"?#: (table_doi|name|description|data_file|keyword)\b')
_BLACKHAWK = re.compile(r"(?m)^\W*(?:energy/particle|time/energy)\s")
_YIELDS = re.compile(r"(?im)^\W*m?DM\W+Log(?:\[10, ?x\]|10\W?x\W?)(.*)")


class Layout(NamedTuple):
    """The cells of a file, its header's `line`, and the name of its `format` if it has one."""

    line: int
    headers: list[str]
    cells: Cells
    format: str = ""


def read_layout(text: str, request: Request, expected: Sequence[Column]) -> Layout:
    """Return the table in a text. The `expected` columns help to find the header's line."""
    name = request.file
    refuse_blackhawk(text, name)
    if yields := find_yields(text):
        raise InputError(
            f"{name}: this is a table of spectra from {yields[0]}. It can only be a final state, "
            f"as in fs={request.example('mass=5GeV,column=e')}."
        )
    text = _QUOTED_BREAK.sub(_on_one_line, text) if '"' in text else text
    text = re.sub(r"(\0+)(.*)", lambda found: _with_breaks(found[0]), text)
    if text.lstrip().startswith("# %ECSV"):
        return _ecsv(text, name)
    if _HEPDATA_LINE.search(text):
        return _hepdata(text, request, expected)
    cells = read_cells(text, name)
    return _numbered(cells) or Layout(*find_headers(cells, expected), cells)


def refuse_blackhawk(text: str, name: str) -> None:
    """Object to BlackHawk's output, which is neither a curve nor the spectrum of one event."""
    if _BLACKHAWK.search(text[:1000]):
        raise InputError(
            f"{name}: this is BlackHawk's output, the rates at which one black hole radiates, and "
            "not the spectrum of an annihilation or a decay. Use the model black-holes, which "
            "works these out."
        )


def find_yields(text: str) -> tuple[str, list[str]] | None:
    """Return "PPPC4DMID" or "CosmiXs" and the names of the channels, if it is their table."""
    header = _YIELDS.search(text[:5000])
    if not header:
        return None
    if channels := re.findall(r"dNd\w+\s*\[(\w+)\]", header[1]):
        return "CosmiXs", channels
    return "PPPC4DMID", re.findall(r'[^\s,;"]+', header[1])


def _on_one_line(cell: re.Match[str]) -> str:
    """Mark the breaks in a quoted cell with a null, which no text holds."""
    return cell[0].replace("\n", "\0")


def _with_breaks(rest: str) -> str:
    """Move the marked breaks to the row's end, so that later lines keep their numbers."""
    return rest.replace("\0", " ") + "\n" * rest.count("\0")


def _numbered(cells: Cells) -> Layout | None:
    """Read headers that have a comment each, as in "# Column 0: Emin [MeV]"."""
    found = [(_NUMBERED_COLUMN.match(text), line) for line, text, _ in cells.headings]
    names = {int(match[1]): match[2] for match, _ in found if match}
    if len(names) < 2 or sorted(names) != list(range(min(names), min(names) + len(names))):
        return None
    line = min(line for match, line in found if match)
    return Layout(line, [names[number] for number in sorted(names)], cells._replace(headings=[]))


def _ecsv(text: str, name: str) -> Layout:
    """Only names and units are taken from the YAML, as published files often break the rest."""
    lines = list(enumerate(text.split("\n"), 1))
    about = "\n".join(line.lstrip()[1:] for _, line in lines if line.lstrip().startswith("#"))
    body = [(number, line) for number, line in lines if line.strip()[:1] not in ("", "#")]
    declared = re.search(r"(?ms)^ ?datatype ?:(.*?)(?=^ ?\w|\Z)", about)
    entries = re.split(r"(?m)^\s*- ", declared[1])[1:] if declared else []
    units = {_yaml_value("name", entry): _yaml_value("unit", entry) for entry in entries}
    if len(body) < 2:
        raise InputError(f"{name}: not valid ECSV: the table has no rows.")
    delimiter = "," if "," in body[0][1] else " "
    names = split_cells(body[0][1], delimiter)
    if names != list(units):
        raise InputError(
            f"{name}, line {body[0][0]}: not valid ECSV: the columns are {', '.join(names)}, but "
            f"its datatype lists {', '.join(units) or 'none'}."
        )
    headers = [f"{column} [{unit}]" if unit else column for column, unit in units.items()]
    rows = [list(map(parse_cell, split_cells(line, delimiter))) for _, line in body[1:]]
    cells = Cells([], delimiter, [number for number, _ in body[1:]], rows, [])
    return Layout(body[0][0], headers, cells, ECSV)


def _yaml_value(key: str, entry: str) -> str:
    found = re.search(rf"""(?:^|[{{,\n])\s*{key} *: *("[^"]*"|'[^']*'|[^,}}\n]*)""", entry)
    return found[1].strip().strip("\"'") if found else ""


def _hepdata(text: str, request: Request, expected: Sequence[Column]) -> Layout:
    """Each block has its own qualifiers and header. Lines of the others are left blank."""
    lines = text.split("\n")
    blocks: list[list[int]] = [[]]
    after_numbers = False
    for index, line in enumerate(lines):
        if not line.strip(' \t,;"'):
            continue
        is_a_row = starts_as_data(line) or line.startswith("-")
        if after_numbers and not is_a_row:
            blocks.append([])
        blocks[-1].append(index)
        after_numbers = is_a_row
    if len(blocks) > 1 and not after_numbers:
        blocks.pop()  # A closing remark.
    titles = [_title([lines[index] for index in block]) for block in blocks]
    kept = set(blocks[_block(titles, request)])
    own = "\n".join(line if index in kept else "" for index, line in enumerate(lines))
    cells = read_cells(own, request.file)
    headings = [heading for heading in cells.headings if not heading.is_comment]
    if not headings:
        return Layout(*find_headers(cells, expected), cells, HEPDATA)
    headers = split_cells(headings[-1].text, cells.delimiter)
    if cells.delimiter == " ":
        headers = find_headers(cells._replace(headings=headings), expected)[1]
    return Layout(headings[-1].line, headers, cells._replace(headings=[]), HEPDATA)


def _title(block: list[str]) -> str:
    """Return a block's qualifiers and its header."""
    own = (line for line in block if not (starts_as_data(line) or _ABOUT_THE_TABLE.match(line)))
    return "; ".join(filter(None, (line.strip('#:,; \t"') for line in own)))


def _block(titles: list[str], request: Request) -> int:
    if request.block:
        return choose("block", request.block, titles, request)
    observed = [i for i, title in enumerate(titles) if re.search(r"(?i)\bobs(erved|\b|_)", title)]
    unexpected = [i for i, title in enumerate(titles) if not re.search(r"(?i)expected", title)]
    for candidates in (range(len(titles)), observed, observed or unexpected):
        if len(candidates) == 1:
            return candidates[0]
    return choose("block", "", titles, request)
