"""Telling decimal marks from thousands separators."""

import re
import warnings

from hazma_core._errors import InputError

_MAYBE_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}", re.A)
_WHOLE = re.compile(r"[-+]?\d+", re.A)


def check_decimal_marks(numbers: list[tuple[int, int, str]], delimiter: str, name: str) -> None:
    """Object to cells, given as (line, column, text), whose point or comma is unclear."""
    commas = [number for number in numbers if "," in number[2]]
    points = [number for number in numbers if "." in number[2]]
    if commas and points:
        (line, _, cell), other = min(commas, points, key=len)[0], max(points, commas, key=len)[0]
        raise InputError(
            f"{name}, line {line}: {cell!r} and {other[2]!r} (line {other[0]}) mix a point and "
            "a comma. Use one decimal mark, and no thousands separator."
        )
    marked = commas or points
    if not marked or not all(_MAYBE_THOUSANDS.fullmatch(cell) for *_, cell in marked):
        return
    if points and delimiter == ",":
        return
    line, _, cell = marked[0]
    doubt = (
        f"{name}, line {line}: the {'comma' if commas else 'point'} in {cell!r} may mark decimals "
        "or thousands."
    )
    advice = "Drop a thousands separator, or write a decimal with other than three digits."
    is_suspect = _looks_grouped(numbers, marked) and not _order_settles_it(numbers, marked)
    if (commas and delimiter != ";") or (is_suspect and delimiter == ";"):
        raise InputError(f"{doubt} {advice}")
    if points and (is_suspect or delimiter == ";"):
        warnings.warn(f"{doubt} It is read as decimals. {advice}", stacklevel=1)


def _looks_grouped(numbers: list[tuple[int, int, str]], marked: list[tuple[int, int, str]]) -> bool:
    """Say whether a marked cell stands among whole numbers as no decimal fraction would."""
    largest: dict[int, float] = {}
    for _, column, cell in numbers:
        if _WHOLE.fullmatch(cell):
            largest[column] = max(largest.get(column, 0), abs(float(cell)))
    return any(
        column in largest and (largest[column] >= 100 or cell.endswith("0"))
        for _, column, cell in marked
    )


def _order_settles_it(
    numbers: list[tuple[int, int, str]], marked: list[tuple[int, int, str]]
) -> bool:
    """Say whether only the first column is in doubt, and it rises only if the marks are decimal."""
    cells = [cell.replace(",", ".") for _, column, cell in numbers if column == 0]
    if any(column for _, column, _ in marked) or not all(re.fullmatch(r"[\d.]+", c) for c in cells):
        return False
    as_decimals, as_thousands = (
        [float(cell.replace(".", mark)) for cell in cells] for mark in (".", "")
    )
    return as_decimals == sorted(as_decimals) and as_thousands != sorted(as_thousands)
