"""OGIP response files (CAL/GEN/92-002): ARF, RMF, and the two combined as RSP."""

import contextlib
import os
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from hazma_core import Curve, InputError
from hazma_core.support import Array, as_number, as_positive, import_extra
from hazma_files._matrix import MatrixDetector

_MAX_BYTES = 500_000_000
_MAX_CELLS = 50_000_000
_Path = str | os.PathLike[str]


@contextlib.contextmanager
def _opened(path: _Path) -> Iterator[Any]:
    """Yield the file's extensions, and name the file in whatever goes wrong with them."""
    fits = import_extra("astropy.io.fits", "fits", f"Reading the response file {path}")
    try:
        if Path(path).stat().st_size > _MAX_BYTES:
            raise InputError(f"the file is larger than the limit of {_MAX_BYTES // 10**6} MB.")
        with warnings.catch_warnings(action="ignore"), fits.open(Path(path), memmap=False) as file:
            yield file
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except (OSError, ValueError, TypeError, LookupError, EOFError, fits.VerifyError) as error:
        cause = getattr(error, "strerror", None) or f"not a whole OGIP file ({error})"
        raise InputError(f"{path}: {cause}.") from None


def _extension(file: Any, *names: str) -> Any:
    found = [extension for extension in file if extension.name.upper() in names]
    if len(found) != 1:
        raise InputError(f"expected one extension {' or '.join(names)}, but found {len(found)}.")
    return found[0]


def _scale(extension: Any, column: str, standard: str, unit: str) -> float:
    """Return what converts a column to `unit`. One with no unit has the `standard`."""
    stated = (extension.columns[column].unit or "").strip() or standard
    return as_number(f"1 {stated}", unit, f"the unit of {column}")


def _bins(extension: Any, *columns: str) -> Array:
    return np.column_stack(
        [extension.data[c].astype(float) * _scale(extension, c, "keV", "MeV") for c in columns]
    )


def read_arf(path: _Path) -> Curve:
    """Read an effective area. The curve joins the centres of the file's bins."""
    with _opened(path) as file:
        table = _extension(file, "SPECRESP")
        bins = _bins(table, "ENERG_LO", "ENERG_HI")
        areas = table.data["SPECRESP"].astype(float) * _scale(table, "SPECRESP", "cm2", "cm2")
        centres, order = np.unique(bins.mean(axis=1), return_index=True)
        energies = [bins.min() or centres[0] / 2, *centres, bins.max()]
        return Curve(energies, np.pad(areas[order], 1, mode="edge"))


def read_response(path: _Path, area: Any = None) -> MatrixDetector:
    """Read an RSP, or an RMF and its `area`: an ARF's path, a number, or a function of energy."""
    area = read_arf(area) if isinstance(area, os.PathLike) or _names_a_file(area) else area
    with _opened(path) as file:
        table, bounds = _extension(file, "MATRIX", "SPECRESP MATRIX"), _extension(file, "EBOUNDS")
        true_bins, channels = _bins(table, "ENERG_LO", "ENERG_HI"), _bins(bounds, "E_MIN", "E_MAX")
        channels = channels[np.argsort(bounds.data["CHANNEL"])]
        matrix = _expand(table, len(channels), int(np.min(bounds.data["CHANNEL"])))
        if _includes_area(table, matrix):
            if area is not None:
                raise InputError("this response includes the effective area; give no other.")
            matrix *= _scale(table, "MATRIX", "cm2", "cm2")
        elif area is None:
            raise InputError("this matrix only redistributes: give its effective area (ARF) too.")
        elif callable(area):
            matrix *= np.array([area(energy) for energy in true_bins.mean(axis=1)])[:, None]
        else:
            matrix *= as_positive(area, "cm2", "The effective area")
        return MatrixDetector(true_bins, channels, matrix, source=Path(path).name)


def _names_a_file(area: Any) -> bool:
    return isinstance(area, str) and (Path(area).is_file() or not area[:1].isdigit())


def _includes_area(table: Any, matrix: Array) -> bool:
    kind, unit = str(table.header.get("HDUCLAS3", "")).upper(), table.columns["MATRIX"].unit or ""
    if kind == "FULL" or "2" in unit or matrix.sum(axis=1).max() > 1.5:
        return True
    return table.name.upper() == "SPECRESP MATRIX" and kind not in ("REDIST", "DETECTOR")


def _expand(table: Any, channels: int, first_channel: int) -> Array:
    """Return the whole matrix from rows that hold groups of channels."""
    rows = table.header["NAXIS2"]
    if rows * channels > _MAX_CELLS:
        raise InputError(f"the matrix has {rows} x {channels} cells; the limit is {_MAX_CELLS}.")
    position = [name.upper() for name in table.columns.names].index("F_CHAN") + 1
    origin = int(table.header.get(f"TLMIN{position}", first_channel))
    matrix = np.zeros((rows, channels))
    columns = (table.data[name] for name in ("N_GRP", "F_CHAN", "N_CHAN", "MATRIX"))
    for row, (groups, starts, sizes, packed) in enumerate(zip(*columns, strict=True)):
        values = np.ravel(packed)
        for start, size in zip(
            *(np.ravel(c)[:groups].tolist() for c in (starts, sizes)), strict=True
        ):
            if size and not (0 <= start - origin <= channels - size and 0 < size <= len(values)):
                raise InputError(
                    f"row {row + 1} of the matrix runs outside the channels {origin} to "
                    f"{origin + channels - 1}; check TLMIN{position} and N_CHAN."
                )
            matrix[row, start - origin : start - origin + size], values = (
                values[:size],
                values[size:],
            )
    return matrix
