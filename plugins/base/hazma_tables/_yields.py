"""The spectra that PPPC4DMID and CosmiXs tabulate, for many masses and channels."""

import re

import attrs
import numpy as np

from hazma_core._errors import InputError
from hazma_core._types import PathLike
from hazma_core._units import as_positive
from hazma_tables._cells import read_cells
from hazma_tables._choice import choose
from hazma_tables._layouts import find_yields, refuse_blackhawk
from hazma_tables._request import Request, as_request
from hazma_tables._table import Table
from hazma_tables._text import read_text

_MOST_BYTES = 20_000_000  # The whole tables are larger than any that is typed.


def read_yields(path: PathLike) -> tuple[Table, float] | None:
    """Read one spectrum of PPPC4DMID or CosmiXs, as in "gammas.dat:mass=5GeV,column=e".

    Return dN/dx of one annihilation against x = kinetic energy / mass, and the mass in MeV. A file
    of another format gives None.
    """
    request = as_request(path)
    text = read_text(request.file, most_bytes=_MOST_BYTES)
    refuse_blackhawk(text, request.file)
    found = find_yields(text)
    if not found:
        return None
    source, channels = found
    if request.x_unit or request.y_unit or request.block:
        raise InputError(f"{request.file}: a table of {source} takes only a mass and a column.")
    cells = read_cells(text, request.file)
    for line, row in zip(cells.lines, cells.rows, strict=True):
        if len(row) != 2 + len(channels) or any(isinstance(cell, str) for cell in row):
            raise InputError(
                f"{request.file}, line {line}: this table of {source} needs "
                f"{2 + len(channels)} numbers in each row."
            )
    in_gev, logs, *columns = np.array(cells.rows, dtype=float).T
    masses = np.unique(in_gev)
    if (len(masses) > 1 and not request.mass) or (len(channels) > 1 and not request.column):
        raise InputError(
            f"{request.file}: this table of {source} has masses from {masses[0]:g} to "
            f"{masses[-1]:g} GeV, and the channels {', '.join(map(_plain, channels))}. Choose, as "
            f"in {request.example(f'mass={masses[0]:g}GeV,column={_plain(channels[0])}')}."
        )
    wanted = as_positive(request.mass, "MeV", "mass") / 1e3 if request.mass else masses[0]
    rows = np.isclose(in_gev, wanted, rtol=1e-6, atol=0)
    if not rows.any():
        nearest = masses[np.abs(masses - wanted).argmin()]
        raise InputError(
            f"{request.file}: this table of {source} has no mass of {wanted:g} GeV. The nearest "
            f"is {request.example(f'mass={nearest:g}GeV')}."
        )
    per_decade = columns[_channel(request, channels)][rows]
    lines = np.array(cells.lines)[rows]
    table = Table(request.file, np.array([logs[rows], per_decade]), lines, ("x", "dN/dx"))
    table.refuse((logs[rows] > 0) | (logs[rows] < -30), "log10 x must be from -30 to 0")
    x = 10 ** logs[rows]
    per_x = attrs.evolve(table, columns=np.array([x, per_decade / (x * np.log(10))]))
    return per_x.in_order(), 1e3 * wanted


def _plain(channel: str) -> str:
    r"""Return "mu" for Mathematica's "\[Mu]", which a shell would mangle."""
    return re.sub(r"\\?\[(\w+)\]", lambda letter: letter[1].lower(), channel)


def _channel(request: Request, channels: list[str]) -> int:
    names = list(map(_plain, channels))
    return choose("column", _plain(request.column), names, request) if request.column else 0
