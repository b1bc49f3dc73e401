"""The file of a fit: comment lines of JSON, a header, then a row for each point that worked."""

import csv
import json
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from hazma_core import InputError
from hazma_core.support import Array
from hazma_output import as_text, replacing, write_table

_FORMAT = 1
_TITLE = "# hazma fit, format "
_RECORD: dict[str, Any] = {
    "title": str,
    "log_evidence": float,
    "evaluations": int,
    "failed": int,
    "first_error": str,
    "points": int,
    "columns": list,
    "terms": list,
    "priors": dict,
    "units": dict,
    "best": dict,
    "settings": dict,
    "request": dict | None,
}


def write_samples(path: Path, samples: Mapping[str, Array], record: Mapping[str, Any]) -> None:
    """Write the samples, under all else that is known of the fit."""
    facts = {**record, "points": len(samples["weight"]), "columns": list(samples)}
    notes = [f"{key}: {_as_json(facts[key])}" for key in _RECORD]
    rows = np.column_stack(list(samples.values())).tolist()
    with replacing(path) as scratch:
        write_table(scratch, f"fit, format {_FORMAT}", notes, samples, rows)


def _as_json(value: object) -> str:
    """A comment's spaces and separators are tidied, so those within text are escaped."""
    return re.sub(r"[,;](?! )| (?= )", lambda mark: f"\\u{ord(mark[0]):04x}", json.dumps(value))


def is_a_fit(path: Path) -> bool:
    """Say whether a file starts as a fit's does."""
    with path.open(encoding="utf-8-sig", errors="replace") as stream:
        return stream.read(len(_TITLE)) == _TITLE


def read_samples(path: Path) -> tuple[dict[str, Array], dict[str, Any]]:
    """Return what `write_samples` was given."""
    try:
        text = path.read_text(encoding="utf-8-sig", errors="replace")
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    lines = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    record = _record([line for _, line in lines if line.startswith("#")], path)
    columns, points = record.pop("columns"), record.pop("points")
    table = [(number, line) for number, line in lines if not line.startswith("#")]
    header = next(csv.reader([table[0][1][:100_000]])) if table else []
    if [name.strip().lstrip("'") for name in header] != [as_text(c).lstrip("'") for c in columns]:
        raise InputError(f"{path}: the header has been changed since the fit.")
    rows = [_row(line, len(columns), f"{path}, line {number}") for number, line in table[1:]]
    if len(rows) != points or not rows:
        raise InputError(f"{path} has {len(rows)} rows, but the fit wrote {points}.")
    return dict(zip(columns, np.array(rows).T.copy(), strict=True)), record


def _record(comments: list[str], path: Path) -> dict[str, Any]:
    try:
        if (stated := int(comments[0].removeprefix(_TITLE))) > _FORMAT:
            raise InputError(f"{path} has format {stated}; this release reads up to {_FORMAT}.")
        texts = dict(line[2:].partition(": ")[::2] for line in comments)
        record = {key: json.loads(texts[key]) for key in _RECORD}
        needed = {"weight", "chi2", *record["priors"], *record["terms"]}
        is_typed = all(isinstance(record[key], kind) for key, kind in _RECORD.items())
        if not is_typed or not needed <= set(map(str.strip, record["columns"])):
            raise ValueError
        for low, high, _is_log in record["priors"].values():
            if not float(low) < float(high):
                raise ValueError
    except InputError:
        raise
    except (ValueError, LookupError, TypeError):
        raise InputError(
            f"{path} is not a fit's file as hazma writes it. It may be another file, or have been "
            "saved again by a spreadsheet or an editor."
        ) from None
    return record


def _row(line: str, count: int, place: str) -> list[float]:
    cells = line.split(",")
    if len(cells) != count:
        raise InputError(f"{place}: it has {len(cells)} cells, not {count}.")
    try:
        return list(map(float, cells))
    except ValueError as error:
        raise InputError(f"{place}: {error}.") from None
