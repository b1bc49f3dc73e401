"""A report as data: a CSV file, a data frame, or JSON."""

import json
import math
import numbers
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hazma_check._rows import Row
from hazma_core import Constraint
from hazma_core.support import import_extra
from hazma_engine import settings_of
from hazma_output import version, write_table
from hazma_theory import facts as facts_of

if TYPE_CHECKING:
    import pandas

    from hazma_check._report import Report

_FORMAT = 1


def _facts(report: "Report") -> dict[str, Any]:
    """All but the rows."""
    summary = report._summary
    return {
        "verdict": report.verdict,
        "headline": summary.headline,
        "excluded_by": report.excluded_by,
        "model": summary.title,
        "parameters": dict(report.parameters),
        "abundance": summary.abundance,
        "omega_h2": report.omega_h2,
        "fraction": report.fraction,
        "antiparticles": report.antiparticles,
        "chi2": report.chi2,
        "not_tested": report.not_tested,
    }


def write_csv(report: "Report", path: Path, applied: Mapping[str, Constraint]) -> None:
    """Write a row for each constraint that applies, and then one for each thing not tested."""
    facts = _facts(report)
    notes = [f"{key}: {facts[key]}" for key in ("verdict", "headline", "model", "abundance")]
    notes += [f"{k}: {facts[k]:.12g}" for k in ("omega_h2", "fraction", "antiparticles", "chi2")]
    for name, found in applied.items():
        said = filter(None, [settings_of(found), facts_of("constraint", found)["source"]])
        notes.append(f"{name}: {'; '.join(said)}")
    no_numbers = math.nan, math.nan, math.nan, math.nan
    untested = [
        Row(name, "", "", "", *no_numbers, "", reason, "not tested", "")
        for name, reason in report.not_tested.items()
    ]
    rows = [*(report[name] for name in report), *untested]
    write_table(path, f"check, format {_FORMAT}", notes, Row._fields, rows)


def as_frame(report: "Report") -> "pandas.DataFrame":
    """Return the rows, indexed by name, with the other facts in `attrs`."""
    library = import_extra("pandas", "pandas", "to_pandas")
    rows = [report[name] for name in report]
    frame: pandas.DataFrame = library.DataFrame(rows, columns=Row._fields).set_index("name")
    frame.attrs.update(_facts(report))
    return frame


def as_json(report: "Report") -> str:
    """Return strict JSON, in which a number that is not finite is null."""
    rows = [report[name]._asdict() for name in report]
    document = {"format": _FORMAT, "version": version(), **_facts(report), "rows": rows}
    return json.dumps(_strict(document), indent=2, allow_nan=False)


def _strict(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _strict(one) for key, one in value.items()}
    if isinstance(value, list | tuple):
        return [_strict(one) for one in value]
    if value is None or isinstance(value, int | str):
        return value
    if isinstance(value, numbers.Real):
        return float(value) if math.isfinite(value) else None
    return str(value)
