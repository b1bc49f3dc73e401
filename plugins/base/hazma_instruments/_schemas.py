"""The tables that describe an observation, each with the checks that its meaning allows."""

import math
import re
import warnings

import numpy as np

from hazma_core._errors import InputError, one_of
from hazma_core._types import PathLike
from hazma_instruments._background import Background
from hazma_instruments._curve import Curve
from hazma_instruments._mixtures import count_rate
from hazma_tables import Column, Table, read_table
from hazma_tables._fluxes import FLUX_NAMES, flux_column, stated_power
from hazma_tables._measured import is_one_sigma
from hazma_tables._powers import power_in_name
from hazma_tables._units import name_and_unit

FWHM_PER_SIGMA = 2 * math.sqrt(2 * math.log(2))

_COUNT_RATE = "MeV-1 s-1"
_COUNTED = re.compile(r"(?i)(?<![a-z])(counts?|cts|rate)(?![a-z])")
_ENERGY = Column("energy", "MeV", r"^(e|en|(photon |true )?energy|energies|e ?(true|gamma))$")


def read_curve(path: PathLike, column: Column) -> Table:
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


def read_area(path: PathLike) -> Curve:
    """Read an effective area: energy (MeV) and area (cm^2). It is zero outside the table."""
    energies, areas = read_curve(path, Column("area", "cm2", r"area|^a ?eff|specresp")).columns
    return Curve(energies, areas)


def read_resolution(path: PathLike, width: str | None = None) -> Curve:
    """Read a resolution: energy (MeV), and a width in a unit of energy or over E. Return sigma/E.

    `width` is "sigma" or "fwhm". By default it is what the header says, or else sigma.
    """
    table = read_curve(
        path, Column("resolution", "", r"res|sigma|f ?w ?h ?m|width|σ|^(d|δ|delta) ?e\b", ("MeV",))
    )
    (energies, widths), header = table.columns, table.headers[1].lower().replace("σ", "sigma")
    header = re.sub(r"f\.w\.h\.m|full.width", "fwhm", header)
    if table.units[1] == "MeV":
        widths = widths / energies
    elif table.units[1] is None and re.fullmatch(r"(sigma|d|δ|delta)[_ ]?\(?e\)?", header):
        advice = "If it is one, head it 'sigma/E'; if not, give its unit."
        warnings.warn(
            f"{table.name}: {table.headers[1]!r} is read as a fraction of E. {advice}", stacklevel=1
        )
    is_another = re.search(
        r"hwhm|half.width|resolving|(?<![a-zδ])e ?/ ?(d|δ|delta|fwhm|sigma)", header
    )
    if is_another or not is_one_sigma(header):
        raise InputError(f"{table.name}: give sigma or the FWHM, not {table.headers[1]!r}.")
    table.refuse(widths == 0, "the resolution must be positive")
    table.refuse(widths > 1, "a resolution is a fraction; head percentages [%], or widths [keV]")
    stated = re.search("fwhm|sigma", header)
    if width is not None and stated and stated[0] != width:
        raise InputError(f"{table.name}: its header says {stated[0]}, but {width} was asked for.")
    if not (width or stated) and "fwhm" in table.notes.lower():
        raise InputError(f"{table.name}: it mentions FWHM. Head the column 'FWHM' or 'sigma'.")
    kind = one_of("kind of width", width or (stated[0] if stated else "sigma"), ("sigma", "fwhm"))
    return Curve(energies, widths / (FWHM_PER_SIGMA if kind == "fwhm" else 1), outside="hold")


def read_background(path: PathLike, source: str = "") -> Background:
    """Read a background: energy (MeV) and flux (1/(MeV cm^2 s sr)), linear in log-log.

    If the header says that the flux is times a power of E, that is divided out. A table in
    counts/s/MeV is the whole count rate, which no area or solid angle multiplies.
    """
    column = flux_column("flux", FLUX_NAMES, 0)
    table = read_curve(path, column._replace(others=(*column.others, _COUNT_RATE)))
    energies, fluxes = table.columns
    table.refuse(fluxes == 0, "the flux must be positive")
    name = name_and_unit(table.headers[1])[0]
    if table.units[1] == _COUNT_RATE and not power_in_name(name):
        return count_rate(Curve(energies, fluxes, "log-log"), source)
    if table.units[1] == _COUNT_RATE or (table.units[1] is None and _COUNTED.search(name)):
        raise InputError(
            f"{table.name}: cannot tell what {table.headers[1]!r} is. Head a count rate "
            "'rate [counts/s/MeV]', and a flux 'flux [1/(MeV cm2 s sr)]'."
        )
    curve = Curve(energies, fluxes / energies ** (stated_power(table, 1) or 0), "log-log")
    return Background(curve.e_range, curve, source)
