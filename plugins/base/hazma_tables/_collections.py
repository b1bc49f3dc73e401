"""The conventions of the public collections of limits, which their files leave unsaid."""

import re
from typing import NamedTuple

import numpy as np

from hazma_tables._quantities import is_a_loose_name
from hazma_tables._table import Sheet
from hazma_tables._units import name_and_unit, unit_factor

_LIGHTEST_IN_GRAMS = 1e9  # A lighter black hole is gone within a second of the Big Bang.
_SOLAR = re.compile(r"(?i)solar mass|m_?\W*(sun|odot|⊙|☉)")


class Conventions(NamedTuple):
    """How to read a curve.

    Attributes:
        x_unit: the unit of mass, where the file states none.
        ceiling: a row whose value reaches this bounds nothing, and breaks the curve.
        is_in_order: whether the rows are always to be joined as they stand.
    """

    name: str = ""
    x_unit: str = ""
    ceiling: float = np.inf
    is_in_order: bool = False


DARKCAST = Conventions("DarkCast", "GeV", 1e5)
AXION_LIMITS = Conventions("AxionLimits", "eV", is_in_order=True)
PBH_BOUNDS = Conventions("PBHbounds", "Msun", 1e3)


def is_darkcast(sheet: Sheet) -> bool:
    """Say whether the file has DarkCast's header, or else its suffix and no header."""
    names = " ".join(name_and_unit(header)[0].strip().lower() for header in sheet.headers).strip()
    is_bare = not names and sheet.request.path.suffix.lower() == ".lmt"
    has_no_unit = not sheet.unit_at(-1)
    return is_bare or (has_no_unit and names in ("mass lower", "mass lower upper"))


def collection_of(sheet: Sheet, places: list[int], x_unit: str, x: str, y: str) -> Conventions:
    """Return the conventions of a file whose quantities `x` and `y` are at these `places`."""
    if is_darkcast(sheet):
        return DARKCAST
    masses, values = (sheet.numbers(place) for place in (places[0], places[-1]))
    if x_unit == "g":
        is_solar = min(masses, default=0) < _LIGHTEST_IN_GRAMS or (
            _SOLAR.search(sheet.notes) and not re.search(r"gram|[\[(]g[\])]", sheet.notes)
        )
        ceiling = PBH_BOUNDS.ceiling if y == "f_pbh" else np.inf
        return PBH_BOUNDS._replace(x_unit="Msun" if is_solar else "", ceiling=ceiling)
    if is_a_loose_name("mass", x) and is_a_loose_name("coupling", y):
        in_ev = unit_factor(name_and_unit(sheet.headers[places[0]])[1], "eV") == 1
        in_a_comment = any(h.is_comment and h.line == sheet.line for h in sheet.cells.headings)
        has_a_lid = bool(values) and max(values[0], values[-1]) >= 1
        if (in_ev and in_a_comment) or (
            has_a_lid and y.startswith("g_a") and not any(sheet.headers)
        ):
            return AXION_LIMITS
    return Conventions()
