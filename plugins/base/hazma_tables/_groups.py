"""The rows that count, in a table of several experiments or of several blocks."""

import re
from itertools import combinations

from hazma_tables._cells import Cells, is_note
from hazma_tables._choice import choose, matches
from hazma_tables._request import Request

_HEADS_NAMES = re.compile(r"(?i)\W*(exp(eriment|t)?|collab\w*|detector|search|name|curve)s?\W*")
_Groups = dict[str, list[int]]


def own_rows(
    cells: Cells, headers: list[str], request: Request, label: str, *, is_one_curve: bool
) -> Cells:
    """Return the rows of the block that the user asks for, or else those that name `label`.

    If it `is_one_curve`, rows that name several experiments may not all be kept.
    """
    wanted = request.block or label
    if not (wanted or is_one_curve):
        return cells
    columns = _columns_of_words(cells)
    naming = [groups for groups in columns.values() if wanted and matches(wanted, list(groups))]
    several = [
        groups
        for index, groups in columns.items()
        if len(groups) > 1 and _are_curves(groups, cells, "".join(headers[index : index + 1]))
    ]
    # A note beside one row, such as "from NA64", names no curve.
    exact = [g for g in naming if request.block or wanted.lower() in map(str.lower, g)]
    if exact or several:
        groups = (exact or [one for one in naming if one in several] or several)[0]
    elif request.block:
        groups = _parted(cells)
    else:
        return cells
    kept = list(groups.values())[choose("block", wanted, list(groups), request)]
    return cells._replace(lines=[cells.lines[i] for i in kept], rows=[cells.rows[i] for i in kept])


def _columns_of_words(cells: Cells) -> dict[int, _Groups]:
    """Return, for each column that holds words, the rows that have each."""
    columns: dict[int, _Groups] = {}
    spellings: dict[str, str] = {}
    for number, row in enumerate(cells.rows):
        for index, cell in enumerate(row):
            if isinstance(cell, str) and is_note(cell) and cell.strip("-"):
                name = spellings.setdefault(cell.lower(), cell)
                columns.setdefault(index, {}).setdefault(name, []).append(number)
    return columns


def _are_curves(groups: _Groups, cells: Cells, header: str) -> bool:
    """Say whether the words name curves: by their header, or as their rows overlap."""
    if _HEADS_NAMES.fullmatch(header):
        return True
    if sum(map(len, groups.values())) < len(cells.rows) or min(map(len, groups.values())) < 2:
        return False
    if re.search(r"(?i)note|comment|remark", header):
        return False
    firsts = [next((c for c in row if isinstance(c, float)), 0.0) for row in cells.rows]
    spans = [sorted(firsts[row] for row in rows) for rows in list(groups.values())[:20]]
    return any(a[0] < b[-1] and b[0] < a[-1] for a, b in combinations(spans, 2))


def _parted(cells: Cells) -> _Groups:
    """Return the blocks that blank lines or comments keep apart."""
    blocks: list[list[int]] = []
    for number, line in enumerate(cells.lines):
        if not blocks or line > cells.lines[number - 1] + 1:
            blocks.append([])
        blocks[-1].append(number)
    return {f"from line {cells.lines[rows[0]]}": rows for rows in blocks}
