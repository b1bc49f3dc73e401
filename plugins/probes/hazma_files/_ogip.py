"""OGIP response files: ARF, RMF, and the two combined as RSP."""

import os
import warnings
from pathlib import Path
from typing import Any

import numpy as np

from hazma_core import InputError
from hazma_core.support import Array, OfEnergy, PathLike, Vectorized, as_count, as_positive
from hazma_files._fits import (
    bins_of,
    located,
    opened,
    scale,
    tables_with,
    without_empty_bins,
    without_negatives,
)
from hazma_files._matrix import MatrixDetector
from hazma_instruments import Curve

_MAX_CELLS = 50_000_000


def read_arf(path: PathLike) -> Curve:
    """Read an effective area. The curve joins the centres of the file's bins."""
    with opened(path) as (tables, remarks):
        table, *others = tables_with(tables, "ENERG_LO", "ENERG_HI", "SPECRESP")
        if others:
            raise InputError(f"it has {1 + len(others)} effective areas; keep one to a file.")
        areas = table.data["SPECRESP"].astype(float) * scale(table, "SPECRESP", "cm2", "cm2")
        bins, areas = without_empty_bins(bins_of(table, "ENERG_LO", "ENERG_HI"), areas, remarks)
        centres, order = np.unique(bins.mean(axis=1), return_index=True)
        lows, highs = np.sort(bins[order]).T
        for gap in np.flatnonzero(lows[1:] > 1.01 * highs[:-1])[:1]:
            remarks.append(
                f"it has no bin from {highs[gap]:g} to {lows[gap + 1]:g} MeV, so the area is "
                "interpolated there. If it is zero, add that bin."
            )
        energies = [bins.min() or centres[0] / 2, *centres, bins.max()]
        return Curve(energies, np.pad(without_negatives(areas, remarks)[order], 1, mode="edge"))


def read_response(
    path: PathLike, area: PathLike | OfEnergy | None = None, *, time_slice: int | None = None
) -> MatrixDetector:
    """Read an RSP, or an RMF and its `area`: an ARF's path, a number, or a function of energy.

    Several matrices are parts of one response, and are summed. If they start at different
    times they are alternatives, and `time_slice` picks one, counting from 1.
    """
    if isinstance(area, os.PathLike) or (isinstance(area, str) and _names_a_file(area)):
        area = read_arf(area)
    with opened(path) as (tables, remarks):
        parts = tables_with(tables, "ENERG_LO", "ENERG_HI", "N_GRP", "F_CHAN", "N_CHAN", "MATRIX")
        parts = _at_one_time(parts, time_slice)
        channels, first_number = _channels(tables)
        pieces = []
        for part in parts:
            matrix = _expand(
                part, len(channels), _origin(part, len(channels), first_number, remarks)
            )
            bins, matrix = without_empty_bins(
                bins_of(part, "ENERG_LO", "ENERG_HI"), matrix, remarks
            )
            pieces.append((bins, matrix * _area_unit(part)))
        with_area = {_has_area(part, piece) for part, (_, piece) in zip(parts, pieces, strict=True)}
        if len(with_area) > 1:
            raise InputError("some of its matrices include the effective area, and some do not.")
        true_bins, matrix = _summed(pieces)
        matrix = without_negatives(matrix, remarks)
        if True in with_area:
            if area is not None:
                raise InputError("this response includes the effective area; give no other.")
        elif area is None:
            raise InputError("this matrix only redistributes: give its effective area (ARF) too.")
        channels, columns = without_empty_bins(channels, matrix.T, remarks)
    if area is not None:  # A fault in the user's function is no fault of the file.
        columns = columns * _areas(area, true_bins, columns.any(axis=0), path)
    with located(path):
        return MatrixDetector(true_bins, channels, columns.T, source=Path(path).name)


def _names_a_file(area: str) -> bool:
    return Path(area).is_file() or not area[:1].isdigit()


def _at_one_time(parts: list[Any], time_slice: int | None) -> list[Any]:
    starts = list(dict.fromkeys(part.header.get("TSTART") for part in parts))
    if time_slice is None and len(starts) > 1:
        listed = ", ".join(f"{number} from {start}" for number, start in enumerate(starts[:6], 1))
        raise InputError(
            f"it holds {len(starts)} time slices, which cannot be summed. Pick one, as in "
            f"time_slice = 1. By TSTART they are: {listed}{', ...' * (len(starts) > 6)}."
        )
    number = 1 if time_slice is None else as_count(time_slice, "time_slice")
    if number > len(starts):
        raise InputError(f"time_slice is {number}, but it holds {len(starts)}.")
    return [part for part in parts if part.header.get("TSTART") == starts[number - 1]]


def _channels(tables: list[Any]) -> tuple[Array, int]:
    """Return the channels' energies, and the number that the first one has there."""
    first, *others = tables_with(tables, "CHANNEL", "E_MIN", "E_MAX")
    channels, numbers = bins_of(first, "E_MIN", "E_MAX"), first.data["CHANNEL"]
    if not all(np.array_equal(bins_of(other, "E_MIN", "E_MAX"), channels) for other in others):
        raise InputError("its extensions EBOUNDS differ; keep one response to a file.")
    return channels[np.argsort(numbers)], int(np.min(numbers))


def _groups(table: Any) -> list[list[tuple[int, int]]]:
    """Return, for each row, the first channel and the size of each group that is not empty."""
    columns = (table.data[name] for name in ("N_GRP", "F_CHAN", "N_CHAN"))
    found = []
    for count, *row in zip(*columns, strict=True):
        starts, sizes = (np.ravel(cell)[: int(count)].astype(int).tolist() for cell in row)
        found.append([group for group in zip(starts, sizes, strict=True) if group[1]])
    return found


def _limit_keyword(table: Any) -> str:
    return f"TLMIN{[name.upper() for name in table.columns.names].index('F_CHAN') + 1}"


def _origin(table: Any, channels: int, first_number: int, remarks: list[str]) -> int:
    """Return the F_CHAN of the first channel: as stated; or else 1, unless some F_CHAN is 0."""
    keyword = _limit_keyword(table)
    if keyword in table.header:
        return int(table.header[keyword])
    groups = [group for row in _groups(table) for group in row]
    if any(start == 0 for start, _ in groups):
        return 0
    if first_number == 0 and all(start + size <= channels for start, size in groups):
        remarks.append(
            f"it has no {keyword}, so F_CHAN is taken to count from 1, though EBOUNDS counts from "
            f"0. If both count from 0, add {keyword} = 0."
        )
    return 1


def _expand(table: Any, channels: int, origin: int) -> Array:
    """Return the whole matrix from rows that hold groups of channels."""
    matrix = _zeros(table.header["NAXIS2"], channels)
    for row, (groups, packed) in enumerate(zip(_groups(table), table.data["MATRIX"], strict=True)):
        values = np.ravel(packed)
        for start, size in groups:
            if not (0 <= start - origin <= channels - size and 0 < size <= len(values)):
                raise InputError(
                    f"row {row + 1} of the matrix runs outside the channels {origin} to "
                    f"{origin + channels - 1}; check {_limit_keyword(table)} and N_CHAN."
                )
            matrix[row, start - origin : start - origin + size] = values[:size]
            values = values[size:]
    return matrix


def _zeros(rows: int, channels: int) -> Array:
    if rows * channels > _MAX_CELLS:
        raise InputError(f"the matrix has {rows} x {channels} cells; the limit is {_MAX_CELLS}.")
    return np.zeros((rows, channels))


def _summed(pieces: list[tuple[Array, Array]]) -> tuple[Array, Array]:
    """Add matrices, each of which may have bins of true energy of its own."""
    if len(pieces) == 1:
        return pieces[0]
    edges = np.unique(np.concatenate([bins.ravel() for bins, _ in pieces]))
    edges = edges[np.append(True, np.diff(edges) > 1e-6 * edges[1:])]  # Single precision.
    centres = (edges[:-1] + edges[1:]) / 2
    total = _zeros(len(centres), pieces[0][1].shape[1])
    for bins, matrix in pieces:
        for ends, row in zip(bins, matrix, strict=True):
            total[slice(*centres.searchsorted(np.sort(ends)))] += row
    return np.column_stack([edges[:-1], edges[1:]]), total


def _has_unit_of_area(table: Any) -> bool:
    return "2" in (table.columns["MATRIX"].unit or "")


def _area_unit(table: Any) -> float:
    return scale(table, "MATRIX", "cm2", "cm2") if _has_unit_of_area(table) else 1.0


def _has_area(table: Any, matrix: Array) -> bool:
    kind = str(table.header.get("HDUCLAS3", "")).upper()
    if kind == "FULL" or _has_unit_of_area(table) or matrix.sum(axis=1).max() > 1.5:
        return True
    return table.name.upper() == "SPECRESP MATRIX" and kind not in ("REDIST", "DETECTOR")


def _areas(area: OfEnergy, true_bins: Array, used: Any, path: PathLike) -> Array:
    centres = true_bins.mean(axis=1)
    if not callable(area):
        return np.full(len(centres), as_positive(area, "cm2", "The effective area"))
    if isinstance(area, Curve) and area.outside == "zero" and used.any():
        (low, high), needed = area.e_range, true_bins[used]
        if centres[used].min() < low or centres[used].max() > high:
            warnings.warn(
                f"{path}: the matrix covers {needed.min():g} to {needed.max():g} MeV, but the "
                f"effective area only {low:g} to {high:g} MeV, and is zero outside. Is it the "
                "matching ARF?",
                stacklevel=1,
            )
    return Vectorized(area, "The effective area", "cm2")(centres)
