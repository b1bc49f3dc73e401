"""A final state whose spectra are tables from another program."""

import os
import re
import warnings
from functools import partial
from pathlib import Path
from typing import Any

import attrs
import numpy as np

from hazma_core import PARTICLES, InputError, Spectrum, SpectrumChannel
from hazma_core.constants import ELECTRON_MASS
from hazma_core.support import Array, PathLike, Quantity, as_positive, one_of
from hazma_instruments import Curve
from hazma_tables import Column, Table, read_table, read_yields

_BY_ENERGY = Column("energy", "MeV", r"^(e|energy)\b"), Column("dN/dE", "MeV-1", r"dn ?de")
_BY_FRACTION = Column("x", "", r"^x\b"), Column("dN/dx", "", r"dn ?dx")
_STATED_ENERGY = re.compile(
    r"(?i)\be_?cm\s*[=:]\s*((?:[\d.]|,\d)+(?:e[-+]?\d+)?)[\s\[(]*([kMGT]?eV)?"
)
_IN_A_NAME = {
    "photon": "(?i)gamma|photon",
    "positron": "(?i)positron",
    "nu": "(?i)neutrino|nu(el?|mu|ta)",
    "antinucleon": "(?i)anti-?(p|d|he)",
}
_MOST_ENERGY = 1.1  # Of e_cm. Radiation is often counted on top of its source.
_FEW_KNOTS = 200
_HEAD_THEM = "head its two columns 'E [MeV],dN/dE [1/MeV]' or 'x,dN/dx'"


@attrs.frozen
class _TableChannel:
    """Holds dN/dx against x = 2 E / e_cm, for each particle that it has."""

    name: str
    curves: dict[str, Curve | None] = attrs.field(repr=False, hash=False)
    threshold: float
    e_cm: float | None
    source: str

    def spectrum(self, particle: str, e_cm: float, fsr: str = "") -> Spectrum:
        if e_cm < self.threshold or e_cm <= 0:
            return Spectrum()
        if self.e_cm and abs(e_cm / self.e_cm - 1) > 0.01:
            self._warn(f"is for e_cm = {self.e_cm:g} MeV; at other energies it is scaled in x")
        if particle in PARTICLES[:2] and particle not in self.curves:
            self._warn(
                f"has no {particle}s, so a limit that counts them is too weak. Give their table, "
                f"or {particle} = false if there are none"
            )
        curve = self.curves.get(particle)
        if curve is None:
            return Spectrum()
        unit, mass = e_cm / 2, ELECTRON_MASS if particle == "positron" else 0.0
        knots = unit * curve.x[:: 1 + len(curve.x) // _FEW_KNOTS]
        density = partial(_density, curve, unit, mass)
        return Spectrum(density, [*knots, mass], (), unit * curve.x[-1], True)

    def _warn(self, problem: str) -> None:
        warnings.warn(f"The channel {self.name} {problem}.", UserWarning, stacklevel=1)


def _density(curve: Curve, unit: float, mass: float, energies: Array) -> Array:
    return np.where(energies > mass, curve.at(energies / unit) / unit, 0.0)


def read_channel(
    photon: PathLike | bool | None = None,
    *,
    e_cm: Quantity | None = None,
    threshold: Quantity = 0.0,
    source: str = "",
    **others: PathLike | bool,
) -> SpectrumChannel:
    """Return a channel from a table for each particle: photon, positron, nu_e, nu_mu, nu_tau.

    A table is headed x and dN/dx, with x = 2 E / e_cm and E the total energy; or E and dN/dE,
    and then needs the `e_cm` that it was made for. False says that there are no such particles.
    """
    paths = others | ({} if photon is None else {"photon": photon})
    tables = {
        one_of("particle", particle, PARTICLES): None if path is False else _read(path, particle)
        for particle, path in paths.items()
    }
    found = [table for table in tables.values() if table]
    if not found:
        raise InputError("A channel needs a table for one particle or more, such as photon.")
    stated = (
        " ".join(parts).strip() for one in found for parts in _STATED_ENERGY.findall(one.notes)
    )
    e_cm = next(stated, None) if e_cm is None else e_cm
    made_at = None if e_cm is None else as_positive(e_cm, "MeV", "e_cm")
    curves = {
        particle: _in_x(table, made_at) if table else None for particle, table in tables.items()
    }

    share = 0.0
    for particle, curve in curves.items():
        spectrum = Spectrum(curve.at, curve.x, (), curve.x[-1], True) if curve else Spectrum()
        share += spectrum.energy() / 2 * (2 if particle == "positron" else 1)
    if share > _MOST_ENERGY:
        raise InputError(
            f"{found[0].name}: the particles carry {share:.3g} times e_cm. Check whether it is "
            "dN/dx or dN/dE, that x is 2 E / e_cm, and that positrons are without electrons."
        )
    opens = as_positive(threshold, "MeV", "threshold", or_zero=True)
    return _TableChannel(found[0].name, curves, opens, made_at, str(source))


def _read(path: Any, particle: str) -> Table:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Expected the name of a table, or false, not {path!r:.60}.")
    if yields := read_yields(path):
        return _from_yields(*yields, particle)
    faults = []
    for columns in (_BY_ENERGY, _BY_FRACTION):
        try:
            table = read_table(path, columns)
        except InputError as error:
            faults.append(error)
            continue
        if re.match(rf"\W*{columns[1].pattern}", re.sub(r"[\W_]+", " ", table.headers[1].lower())):
            _check_headers(table)
            table.refuse((table.columns < 0).any(axis=0), "a value is negative")
            table.refuse(np.append(False, np.diff(table.columns[0]) == 0), "this row comes twice")
            return table
    if faults:
        raise faults[0]
    raise InputError(f"{path}: {_HEAD_THEM}.")


def _from_yields(table: Table, mass: float, particle: str) -> Table:
    """Return a table of PPPC4DMID or CosmiXs in our x, which counts the total energy."""
    named = {kind for kind, words in _IN_A_NAME.items() if re.search(words, Path(table.name).name)}
    if named and not particle.startswith(tuple(named)):
        raise InputError(
            f"{table.name}: by its name it holds {min(named)}s, but it is given for {particle}s. "
            "Name each particle's table in a TOML file."
        )
    table.refuse(table.columns[1] < 0, "a value is negative")
    table.refuse(np.append(False, np.diff(table.columns[0]) == 0), "this row comes twice")
    x, density = table.columns
    total = x + (ELECTRON_MASS / mass if particle == "positron" else 0.0)
    # Without the zeros at its ends it can be joined in log-log, as its steps in log x call for.
    filled = np.flatnonzero(density)
    rows = slice(filled[0], filled[-1] + 1) if len(filled) > 1 else slice(None)
    columns, notes = np.array([total, density])[:, rows], f"e_cm = {2 * mass:.10g} MeV"
    return Table(table.name, columns, table.lines[rows], table.headers, notes)


def _check_headers(table: Table) -> None:
    """Both columns must be in x or both in E, with no weight."""
    first, second = (re.sub(r"[\W_]+", " ", re.sub(r"\[.*", "", h).lower()) for h in table.headers)
    is_in_x = bool(re.match(r" ?x\b", first))
    derivative, weight = re.findall(r"dn ?d([ex])(.*)", second)[0]
    if re.search(r"\b[ex]\d?\b", weight) or is_in_x != (derivative == "x"):
        raise InputError(f"{table.name}: {_HEAD_THEM}, not {','.join(table.headers)!r}.")
    if (
        not is_in_x
        and table.units[1] is None
        and re.search(r"[kgt]ev|\bev", table.headers[0].lower())
    ):
        warnings.warn(
            f"{table.name}: dN/dE has no unit, so it is read per MeV, though the energies are not "
            "in MeV. Put its unit in the header.",
            stacklevel=1,
        )


def _in_x(table: Table, e_cm: float | None) -> Curve:
    x, density = table.columns
    table.refuse(np.maximum(x, density) > 1e100, "a value is above 1e100")
    if not re.match(r"(?i)\W*x", table.headers[0]):
        if e_cm is None:
            raise InputError(
                f"{table.name}: dN/dE holds at one energy. State it, as in a first line "
                "'# e_cm = 200 MeV': twice mx for annihilation, and mx for a decay."
            )
        x, density = x * 2 / e_cm, density * e_cm / 2
    table.refuse((x > 2) & (density > 0), "a particle has more energy than e_cm")
    if len(x) < 2:
        raise InputError(f"{table.name}: a table needs two or more rows.")
    if not density.any():
        raise InputError(f"{table.name}: the spectrum is zero everywhere.")
    is_positive = x.all() and density.all()
    return Curve(np.where(x > 0, x, x[1] * 1e-9), density, "log-log" if is_positive else "linear")
