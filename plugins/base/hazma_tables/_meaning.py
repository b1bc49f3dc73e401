"""Which columns of a file hold a curve's two quantities, and in what form."""

import re
import warnings
from collections.abc import Collection

import numpy as np

from hazma_core._errors import InputError
from hazma_tables._choice import choose
from hazma_tables._header import Column, data_columns, is_named
from hazma_tables._layouts import HEPDATA
from hazma_tables._powers import power_in_name
from hazma_tables._quantities import (
    KINDS,
    UNCHANGED,
    USUAL_UNITS,
    Conversion,
    conversion,
    is_a_loose_name,
    is_known,
    quantity_of,
    quantity_within,
    words_of,
)
from hazma_tables._table import Sheet
from hazma_tables._units import name_and_unit, unit_factor

_EDGE = r"(?i)\W*(?:(?:e|energ[y]?|bin)[ _]?(?:{0})|(?:{0})[ _](?:bin[ _])?(?:edge|energy))\W*"
_EDGES = _EDGE.format("lo|low|lower|min"), _EDGE.format("hi|high|upper|max")
_BESIDE = re.compile(r"(?i)(?<![a-z])(err|unc|stat|sys)|\d[ _-]?(sigma|σ)|[-+±]\s*$| (low|high)$")
_EXPECTED = re.compile(r"(?i)(?<![a-z])(exp(ected)?|median)(?![a-z])")
_RECIPROCALS = {"lifetime": "rate", "rate": "lifetime"}


def quantities(column: Column) -> list[str]:
    """Return what a column may hold. Its name may offer a choice, as "rate or flux" does."""
    return [quantity_of(name) for name in column.name.split(" or ")]


def place_curve(sheet: Sheet, x: Column, y: Column) -> list[int]:
    """Return the column of x, or those of its bins' two edges; and then the column of y."""
    names = [name_and_unit(header)[0].strip() for header in sheet.headers]
    data = data_columns(sheet.headers, sheet.cells.rows, 2)
    if not any(names) and not sheet.request.column:
        return sheet.places([x, y])
    edges = [i for edge in _EDGES for i in data if re.fullmatch(edge, names[i])]
    across = _holding(x, names, data)[:1]
    if len(edges) == 2 and quantities(x) == ["energy"] and set(across) <= set(edges):
        across, data = edges, [index for index in data if index not in edges]
    rest = [index for index in data if index not in (*across, *edges)]
    if sheet.request.column:
        found = [choose("column", sheet.request.column, sheet.headers, sheet.request)]
    else:
        values = [index for index in rest if not _BESIDE.search(names[index])]
        found = _holding(y, names, values)
        found = [index for index in found if not _EXPECTED.search(sheet.headers[index])] or found
        if not found and (len(data) <= 2 or len(across) == 2 or sheet.format == HEPDATA):
            found = (values if len(data) > 2 else rest)[0 if across else 1 :]
    across = across or [index for index in data if index not in found][:1]
    if len(found) != 1 or not across or found[0] in across:
        if len(data) <= 2 or not all(sheet.headers):
            return sheet.places([x, y])
        choose("column", "", sheet.headers, sheet.request)
    return [*across, *found]


def _holding(column: Column, names: list[str], places: list[int]) -> list[int]:
    """Return the places whose names fit a column best, if any fit."""
    wanted = quantities(column)
    found = {index: quantity_of(names[index]) for index in places if words_of(names[index])}
    ranks = (
        [i for i, one in found.items() if one in wanted],
        [i for i, one in found.items() if any(conversion(one, own) for own in wanted)],
        [i for i, one in found.items() if any(is_a_loose_name(one, own) for own in wanted)],
        [i for i in found if is_named(names[i], column) or quantity_within(names[i]) in wanted],
    )
    return next(filter(None, ranks), [])


def interpret(
    sheet: Sheet, place: int, column: Column, others: Collection[str], where: str
) -> tuple[Column, Conversion]:
    """Return the column that the file has at `place`, and what turns it into `column`.

    Args:
        others: quantities that are near at hand, and so must not be taken for this one.
        where: how a refusal goes on, after "it has this header where".
    """
    header, wanted = sheet.headers[place], quantities(column)
    name, unit = name_and_unit(header)
    found = quantity_within(name) or quantity_of(name)
    if found in wanted[1:] and column.others and not unit:
        return Column(found, column.others[wanted.index(found) - 1]), UNCHANGED
    if found in wanted:
        return column, UNCHANGED

    own = wanted[0]
    is_vague = found == "width" or not is_known(found)
    if is_vague and own in _RECIPROCALS and unit_factor(unit, USUAL_UNITS[_RECIPROCALS[own]]):
        found = _RECIPROCALS[own]
    if convert := conversion(found, own):
        its_unit = f"{column.unit} {column.unit}".strip() if convert is np.sqrt else column.unit
        return Column(name.strip() or found, USUAL_UNITS.get(found, its_unit)), convert

    if [name_and_unit(one)[0].strip().lower() for one in sheet.headers[:2]] == ["x", "y"]:
        return column, UNCHANGED
    if found and _is_another(name, unit, column, others):
        fits = not unit or any(unit_factor(unit, kind) for kind in (column.unit, *column.others))
        why = f" It is in {unit!r}, which does not convert to {column.unit or 'a plain number'}."
        raise InputError(f"{sheet.name}: it has {header!r} where {where}.{'' if fits else why}")
    is_unknown = not is_known(found) and (bool(found) or sheet.format == HEPDATA)
    if is_unknown and not (unit and column.unit) and not is_named(name, column):
        _say_how_it_is_read(sheet, header, column)
    return column, UNCHANGED


def _is_another(name: str, unit: str, column: Column, others: Collection[str]) -> bool:
    """Say whether a name that is not the column's own cannot stand for it either."""
    found, wanted = quantity_within(name) or quantity_of(name), quantities(column)
    rivals = {"mx", *("".join(words_of(other)) for other in others)}
    is_a_rival = found in rivals or "".join(words_of(name)) in rivals
    # Where the dark matter is itself the dark photon, no other mass is near at hand.
    kind = "mass" if found == "mv" else found
    if any(is_a_loose_name(kind, one) for one in wanted) and (found in KINDS or not is_a_rival):
        return False
    if is_a_rival:
        return True
    if unit and column.unit and unit_factor(unit, column.unit):
        # A unit that fits the column, and not the name, shows that the name is meant loosely.
        if found in USUAL_UNITS:
            return bool(unit_factor(unit, USUAL_UNITS[found]))
        return is_known(found) and is_known(wanted[0])
    is_a_product = len(words := words_of(name)) > 1 and quantity_of(words[0]) in wanted
    is_a_formula = is_a_product or re.search(r"[\^*/]", found) or power_in_name(name) is not None
    return bool(is_a_formula) or is_known(found)


def _say_how_it_is_read(sheet: Sheet, header: str, column: Column) -> None:
    warnings.warn(
        f"{sheet.name}: cannot tell which quantity {header!r} is, so it is read as {column.name}. "
        f"If it is that, head it {column.name!r}.",
        stacklevel=1,
    )
