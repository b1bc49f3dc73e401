"""The tables beside this file, and the masses of final states."""

import csv
from functools import cache
from pathlib import Path

from hazma_particles import particle_named

HIGHEST = 2000.0
"""MeV. The tables end here."""


def rows_of(file: str) -> list[list[str]]:
    """Return a table's header and rows."""
    lines = Path(__file__).with_name(file).read_text(encoding="utf-8").splitlines()
    return list(csv.reader(line for line in lines if not line.startswith("#")))


@cache
def masses_in(state: str) -> tuple[float, ...]:
    """Return the mass in MeV of each particle."""
    return tuple(particle_named(name).species.mass for name in state.split())
