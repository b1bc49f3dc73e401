"""Targets with published J and D."""

import copy
import csv
from collections.abc import Iterator
from pathlib import Path

from hazma_core import Box, Cone, TargetParams

_SOURCES = {"m31": "arXiv:1504.05368", "fornax": "arXiv:1009.5988", "draco": "hazma 2.2.0"}
_MILKY_WAY = "arXiv:1906.06133"
_BOX = "10x10 deg box"


def _rows() -> Iterator[tuple[dict[str, str], TargetParams]]:
    lines = Path(__file__).with_name("targets.csv").read_text(encoding="utf-8").splitlines()
    for row in csv.DictReader(line for line in lines if not line.startswith("#")):
        angles = row["shape"].split()
        region = None if not angles else Cone(*angles) if len(angles) == 1 else Box(*angles)
        source = _SOURCES.get(row["table"].partition("_")[0], _MILKY_WAY)
        yield row, TargetParams(row["J"], row["dOmega"], D=row["D"], region=region, source=source)


def named_targets() -> dict[str, TargetParams]:
    """Return the paper's two targets, then those of the table."""
    centre, paper = Box(l_max=10, b_max=10), "arXiv:1907.11846"
    return {
        "galactic-center": TargetParams(
            1.795e29, centre.solid_angle, D=7.167e25, region=centre, source=paper
        ),
        "draco": TargetParams(6.94e27, 1.62e-3, source=paper),
    } | {row["name"]: target for row, target in _rows()}


def target_tables() -> dict[str, dict[str, dict[str, TargetParams]]]:
    """Return the tabulated targets by table, halo and region, as hazma 2.x groups them."""
    tables: dict[str, dict[str, dict[str, TargetParams]]] = {}
    for row, target in _rows():
        tables.setdefault(row["table"], {}).setdefault(row["halo"], {})[row["region"]] = target
    for halo, regions in tables["gc_targets_optimistic"].items():  # It has one box for both.
        tables["gc_targets"][halo][_BOX] = copy.copy(regions[_BOX])
    return tables
