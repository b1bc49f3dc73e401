"""The tables that describe an observation, each with the checks that its meaning allows."""

import math
import os
import re
import warnings
from typing import Any

import numpy as np

from hazma_core._errors import InputError, one_of
from hazma_core._instruments.background import FLUX_UNIT, Background
from hazma_core._instruments.curve import Curve
from hazma_core._tables.header import Column
from hazma_core._tables.table import Table, read_table
from hazma_core._types import Array
from hazma_core._units import as_array

FWHM_PER_SIGMA = 2 * math.sqrt(2 * math.log(2))

_ENERGY = Column("energy", "MeV", r"^(e|en|(photon |true )?energy|energies|e ?(true|gamma))$")
_LOW, _HIGH = "(lo|low|lower|min|down|minus)", "(hi|high|upper|max|up|plus)"
_EDGE = r"^((e|energy|bin) ?{0}( edge)?|{0} (bin )?(edge|energy))$"
_BAR = r"^(?!(e|energy|bin) ?(lo|hi|up|m))(?!.*(edge|energy)).*\b{0}\b"
_ERROR_SIZE = re.compile(r"(?i)^(?!.*(end|bound|limit|(flux|phi) ?[-+])).*(err|sigma|unc|delta)")
_GIVE_ENDS = (
    "give the bar's upper and lower ends (flux + error, flux - error), not the errors' sizes"
)


def _stated_power(header: str) -> int:
    """Return the power of E that a flux's header multiplies it by."""
    if re.search(r"(?i)(?<![a-z])(e|energy)[\s^*{]*[2²]", header):
        return 2
    return int(bool(re.match(r"(?i)\W*e[\s*·]+(d|flux|phi)", header)))


def read_curve(path: str | os.PathLike[str], column: Column) -> Table:
    """Read energies and one non-negative `column`, with one value for each energy."""
    table = read_table(path, [_ENERGY, column])
    energies, values = table.columns
    table.refuse(energies <= 0, "the energy must be positive")
    table.refuse(values < 0, f"the {column.name} is negative")
    repeated = np.flatnonzero(np.diff(energies) == 0)
    if repeated.size:
        first, second = sorted(table.lines[repeated[0] : repeated[0] + 2])
        raise InputError(
            f"{table.name}, line {second}: the energy of line {first} comes again, "
            f"with another {column.name}."
        )
    if len(energies) < 2:
        raise InputError(f"{table.name}: a table needs two or more energies.")
    return table


def read_area(path: str | os.PathLike[str]) -> Curve:
    """Read an effective area: energy (MeV) and area (cm^2). It is zero outside the table."""
    energies, areas = read_curve(path, Column("area", "cm2", r"area|^a ?eff|specresp")).columns
    return Curve(energies, areas)


def read_resolution(path: str | os.PathLike[str], width: str | None = None) -> Curve:
    """Read a resolution: energy (MeV) and width over energy. Return sigma/E.

    `width` is "sigma" or "fwhm". By default it is what the header says, or else sigma.
    """
    table = read_curve(path, Column("resolution", "", r"res|sigma|fwhm|width|σ"))
    energies, widths = table.columns
    table.refuse(widths == 0, "the resolution must be positive")
    table.refuse(widths > 1, "a resolution is a fraction; for percentages put [%] in the header")
    stated = re.search("fwhm|sigma", table.headers[1].lower().replace("σ", "sigma"))
    if width is not None and stated and stated[0] != width:
        raise InputError(f"{table.name}: its header says {stated[0]}, but {width} was asked for.")
    if not (width or stated) and "fwhm" in table.notes.lower():
        raise InputError(f"{table.name}: it mentions FWHM. Head the column 'FWHM' or 'sigma'.")
    kind = one_of("kind of width", width or (stated[0] if stated else "sigma"), ("sigma", "fwhm"))
    return Curve(energies, widths / (FWHM_PER_SIGMA if kind == "fwhm" else 1), outside="hold")


def read_background(path: str | os.PathLike[str], source: str = "") -> Background:
    """Read a background: energy (MeV) and flux (1/(MeV cm^2 s sr)), linear in log-log."""
    table = read_curve(path, Column("flux", FLUX_UNIT, r"flux|phi|intensity"))
    if power := _stated_power(table.headers[1]):
        raise InputError(f"{table.name}: a background is the flux itself, not E^{power} times it.")
    energies, fluxes = table.columns
    table.refuse(fluxes == 0, "the flux must be positive")
    curve = Curve(energies, fluxes, "log-log")
    return Background(curve.e_range, curve, source)


def read_flux_table(source: Any, power: float) -> Array:
    """Return the five columns of a measured flux, from a file or an array of rows."""
    if isinstance(source, str | os.PathLike):
        unit = f"MeV^{power - 1:.0f} cm^-2 s^-1 sr^-1"
        columns = [
            Column("lower bin edge", "MeV", _EDGE.format(_LOW)),
            Column("upper bin edge", "MeV", _EDGE.format(_HIGH)),
            Column(
                f"flux times E^{power:g} (the setting power)",
                unit,
                rf"^(?!.*\b({_LOW}|{_HIGH}|err\w*)\b).*(flux|phi)",
            ),
            Column("upper end of the error bar", unit, _BAR.format(_HIGH)),
            Column("lower end of the error bar", unit, _BAR.format(_LOW)),
        ]
        table = read_table(source, columns)
        if (stated := _stated_power(table.headers[2])) not in (0, power):
            raise InputError(f"{table.name}: the header has E^{stated}, but power is {power:g}.")
        if power and re.fullmatch(r"(?i)\W*(flux|phi)\W*", table.headers[2]):
            advice = f"If it is not, set power = 0; if it is, head it 'E^{power:g} flux'."
            warnings.warn(
                f"{table.name}: the flux is read as times E^{power:g}. {advice}", stacklevel=1
            )
        if sizes := next(filter(_ERROR_SIZE.search, table.headers[3:]), None):
            raise InputError(f"{table.name}: the column {sizes!r} looks like a size: {_GIVE_ENDS}.")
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
        (upper <= flux) | (lower > flux),
        f"the error bar must enclose the flux: {_GIVE_ENDS}",
    )
    return table.columns
