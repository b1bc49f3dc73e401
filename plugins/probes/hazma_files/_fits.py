"""Opening an OGIP file (CAL/GEN/92-002), and what its tables have in common."""

import contextlib
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from hazma_core import InputError
from hazma_core.support import Array, PathLike, as_number, import_extra

_MAX_BYTES = 500_000_000
_ROUNDING = 1e-3  # Of the peak. Fitted responses dip this far below zero.


def is_fits(path: Path) -> bool:
    """Say whether a file starts as FITS does, or is compressed, as FITS files often are."""
    try:
        with path.open("rb") as stream:
            return stream.read(9).startswith((b"SIMPLE  =", b"\x1f\x8b"))
    except (OSError, ValueError):
        return False


@contextlib.contextmanager
def located(path: PathLike) -> Iterator[None]:
    """Put the file's name before the message of an `InputError`."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


@contextlib.contextmanager
def opened(path: PathLike) -> Iterator[tuple[list[Any], list[str]]]:
    """Yield the file's tables, and a list for warnings. Errors and warnings name the file."""
    fits = import_extra("astropy.io.fits", "fits", f"Reading the response file {path}")
    remarks: list[str] = []
    try:
        if Path(path).stat().st_size > _MAX_BYTES:
            raise InputError(f"the file is larger than the limit of {_MAX_BYTES // 10**6} MB.")
        with warnings.catch_warnings(action="ignore"), fits.open(Path(path), memmap=False) as file:
            yield (
                [part for part in file if isinstance(part, fits.BinTableHDU | fits.TableHDU)],
                remarks,
            )
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except (OSError, ValueError, TypeError, LookupError, EOFError, fits.VerifyError) as error:
        cause = getattr(error, "strerror", None) or f"not a whole OGIP file ({error})"
        raise InputError(f"{path}: {cause}.") from None
    for remark in dict.fromkeys(remarks):
        warnings.warn(f"{path}: {remark}", stacklevel=1)


def tables_with(tables: list[Any], *columns: str) -> list[Any]:
    """Return the extensions that have these columns, whatever their names; one at least."""
    found = [t for t in tables if {name.upper() for name in t.columns.names} >= set(columns)]
    if not found:
        raise InputError(f"no extension has the columns {', '.join(columns)}.")
    return found


def scale(table: Any, column: str, standard: str, unit: str) -> float:
    """Return what converts a column to `unit`. One with no unit has the `standard`."""
    stated = (table.columns[column].unit or "").strip() or standard
    return as_number(
        f"1 x {stated}" if stated[0].isdigit() else f"1 {stated}", unit, f"the unit of {column}"
    )


def bins_of(table: Any, *columns: str) -> Array:
    """Return rows of a lower and an upper energy, in MeV."""
    return np.column_stack(
        [table.data[c].astype(float) * scale(table, c, "keV", "MeV") for c in columns]
    )


def without_empty_bins(bins: Array, values: Array, remarks: list[str]) -> tuple[Array, Array]:
    """Return the bins that have a width, and their rows of `values`."""
    kept = bins[:, 0] != bins[:, 1]
    if not kept.all():
        remarks.append(f"{np.count_nonzero(~kept)} energy bins have no width, and are dropped.")
    return bins[kept], values[kept]


def without_negatives(values: Array, remarks: list[str]) -> Array:
    """Return `values` with those that are below zero by rounding set to zero."""
    least, peak = values.min(initial=0), values.max(initial=0)
    if not least >= -_ROUNDING * peak * (1 + 1e-6):
        raise InputError(f"it has the value {least:g}, where its peak is {peak:g}.")
    if least < 0:
        remarks.append(f"values down to {least / peak:.1g} of the peak are set to zero.")
    return np.maximum(values, 0)
