"""Tables of a flux, which may be given times a power of the energy, with errors in any form."""

import os
import re
import warnings

import numpy as np

from hazma_core._errors import InputError
from hazma_core._types import Array, PathLike, Quantity
from hazma_core._units import as_array
from hazma_tables._header import Column, data_columns
from hazma_tables._measured import RELATIVE, is_in_percent, is_one_sigma
from hazma_tables._powers import is_unclear, power_in_name
from hazma_tables._table import Sheet, Table

FLUX_NAMES = r"flux|phi|φ|intensity|d ?[nfij] ?de|\bsed\b|nu ?[fi] ?nu|ν ?[fi] ?ν"

_UNITS = {f"MeV^{power - 1} cm^-2 s^-1 sr^-1": power for power in range(4)}
_LOW, _HIGH = "(lo|low|lower|min|down|minus)", "(hi|high|upper|max|up|plus)"
_EDGE = r"^((e|energy|bin) ?{0}( edge)?|{0} (bin )?(edge|energy))$"
_BAR = r"^(?!(e|energy|bin) ?(lo|hi|up|m))(?!.*(edge|energy)).*\b{0}\b"
_ERROR = r"(err|sigma|σ|unc|delta|std|stat|sys)"
_SIZE = re.compile(rf"(?i)^(?!.*(end|bound|limit|(flux|phi) ?[-+])).*{_ERROR}")
_GIVE_ENDS = (
    "give the bar's upper and lower ends (flux + error, flux - error), not the errors' sizes, "
    "or head the sizes 'error up' and 'error down'"
)
_FAR_TOO_LARGE = 100  # An error, over its flux.


def flux_column(name: str, pattern: str, power: float) -> Column:
    """Return a column of flux times E^`power`, unless its header says otherwise."""
    return Column(name, f"MeV^{power - 1:.0f} cm^-2 s^-1 sr^-1", pattern, tuple(_UNITS))


def stated_power(table: Table, index: int) -> float | None:
    """Return the power of E in a column of flux, if its name or its unit says."""
    header, unit = table.headers[index], table.units[index]
    named, implied = power_in_name(header), _UNITS.get(unit or "")
    if named is not None and implied is not None and named != implied:
        raise InputError(f"{table.name}: the name and the unit of {header!r} do not agree.")
    if unit is None and is_unclear(header):
        warnings.warn(
            f"{table.name}: cannot tell which power of E is in {header!r}, so it is read as if "
            "unheaded. Head it 'dN/dE', 'E dN/dE' or 'E^2 dN/dE', or give its unit.",
            stacklevel=1,
        )
    if unit is None and named != 1 and re.search(r"(?i)[kgt]ev|(?<![a-z])ev", table.headers[0]):
        warnings.warn(
            f"{table.name}: {header!r} has no unit, so it is read in MeV, though the energies are "
            "not. Put its unit in the header.",
            stacklevel=1,
        )
    return implied if named is None else named


def read_flux_table(source: PathLike | Quantity, power: float | None) -> tuple[Array, float]:
    """Return a measurement's edges, flux and the ends of its bars; and the power of E in them."""
    if isinstance(source, str | os.PathLike):
        table, power = _from_file(source, power)
    else:
        rows = as_array(source, "", "The flux table")
        if rows.ndim != 2 or rows.shape[1] != 5 or not rows.size or np.isinf(rows).any():
            raise InputError("A flux table is a file, or an array of rows of five finite numbers.")
        table = Table("The flux table", rows.T, np.arange(1, len(rows) + 1)).in_order()

    low, high, flux, upper, lower = table.columns
    table.refuse((low <= 0) | (high <= low), "a bin's edges must be positive, the lower first")
    # Edges that differ only by rounding, as after a change of unit, are one edge.
    touching = np.isclose(low[1:], high[:-1], rtol=1e-9, atol=0)
    low[1:][touching] = high[:-1][touching]
    table.refuse(np.append(False, low[1:] < high[:-1]), "this bin overlaps another")
    table.refuse(flux < 0, "the flux is negative")
    table.refuse((upper < flux) & (lower > flux), "the error bar's upper end must come first")
    table.refuse(
        (upper <= flux) | (lower > flux), f"the error bar must enclose the flux: {_GIVE_ENDS}"
    )
    return table.columns, 2 if power is None else power


def _from_file(path: PathLike, power: float | None) -> tuple[Table, float | None]:
    usual = 2 if power is None else power
    measured = [
        Column("lower bin edge", "MeV", _EDGE.format(_LOW)),
        Column("upper bin edge", "MeV", _EDGE.format(_HIGH)),
        flux_column("flux", rf"^(?!.*(\b({_LOW}|{_HIGH})\b|{_ERROR})).*({FLUX_NAMES})", usual),
    ]
    bars = [
        flux_column("upper end of the error bar", _BAR.format(_HIGH), usual),
        flux_column("lower end of the error bar", _BAR.format(_LOW), usual),
    ]
    error = flux_column("error", _ERROR, usual)
    sheet = Sheet(path, measured + bars)
    headers = [sheet.headers[i] for i in data_columns(sheet.headers, sheet.cells.rows, 4)]
    sizes = list(filter(_SIZE.search, headers))
    is_one_sided = any(re.search(rf"\b({_LOW}|{_HIGH})\b", _words(size)) for size in sizes)
    has_ends = any(re.search(bars[0].pattern, _words(header)) for header in headers)
    if any(map(RELATIVE.search, sizes)):
        error, *bars = (column._replace(unit="", others=()) for column in (error, *bars))
    if len(sizes) == 1 and not (is_one_sided or has_ends):
        table = _with_ends(sheet.table([*measured, error]))
    else:
        table = sheet.table(measured + bars)
        if any(map(_SIZE.search, table.headers[3:])):
            table = _with_ends(table)

    stated = stated_power(table, 2)
    if stated == 1 and power is None and power_in_name(table.headers[2]) is None:
        raise InputError(
            f"{table.name}: {table.headers[2]!r} may be E times the flux, or the flux summed over "
            "the bin. If it is the first, set power = 1; if not, divide it by the bin's width."
        )
    if stated is not None and power is not None and stated != power:
        raise InputError(f"{table.name}: the header has E^{stated:g}, but power is {power:g}.")
    is_bare = re.search(FLUX_NAMES, _words(table.headers[2])) and not is_unclear(table.headers[2])
    if stated is None and power is None and is_bare:
        advice = "If it is not, set power = 0; if it is, head it 'E^2 flux'."
        warnings.warn(f"{table.name}: the flux is read as times E^2. {advice}", stacklevel=1)
    return table, power if stated is None else stated


def _words(header: str) -> str:
    return re.sub(r"[\W_]+", " ", re.sub(r"\[.*", "", header).lower()).strip()


def _with_ends(table: Table) -> Table:
    """Return the table with the sizes of its errors, one column or two, as the bars' ends."""
    low, high, flux, *errors = table.columns
    names = [_words(header) for header in table.headers[3:]]
    if len(errors) == 2:
        sides = zip(names, (_HIGH, _LOW), strict=True)
        are_sided = all(
            _SIZE.search(name) and re.search(rf"\b{side}\b", name) for name, side in sides
        )
        are_like_ends = np.all((errors[0] > flux) & (errors[1] <= flux))
        if are_like_ends or not are_sided:
            size = next(filter(_SIZE.search, table.headers[3:]))
            raise InputError(
                f"{table.name}: the column {size!r} looks like a size, but may be an end of the "
                "error bar or one part of its size. Head the ends 'upper' and 'lower', or give "
                "one column 'error'."
            )
    table.refuse(errors[0] <= 0, "the error must be positive")
    above, below = _one_sigma(table, 3), _one_sigma(table, -1)
    if flux.all() and np.all(above > _FAR_TOO_LARGE * flux):
        warnings.warn(
            f"{table.name}: every error is over {_FAR_TOO_LARGE} times its flux. If they are "
            "relative, head them 'relative error' or 'error [%]'.",
            stacklevel=1,
        )
    columns = np.array([low, high, flux, flux + above, flux - below])
    return Table(table.name, columns, table.lines, table.headers, table.notes, table.units)


def _one_sigma(table: Table, index: int) -> Array:
    """Return a column of errors as one standard deviation of the flux."""
    header = table.headers[index]
    sizes: Array = np.abs(table.columns[index])
    if not is_one_sigma(header):
        raise InputError(f"{table.name}: give errors of one sigma, not {header!r}.")
    if table.units[index] is None and is_in_percent(header):
        sizes /= 100
    return sizes * table.columns[2] if RELATIVE.search(header) else sizes
