"""The energy that the plasma takes up from a spectrum (Slatyer, arXiv:1506.03811)."""

from functools import cache
from pathlib import Path

import numpy as np

from hazma_core import Spectrum
from hazma_core.constants import ELECTRON_MASS
from hazma_core.support import Array, one_of
from hazma_instruments import Curve, samples
from hazma_tables import Column, read_table

_MASSES = {"photon": 0.0, "electron": ELECTRON_MASS}
_SOFTEST = 1e-6  # Of the endpoint. Softer particles carry about that share of the energy.


@cache
def efficiency_curve(particle: str) -> Curve:
    """Return f_eff for a "photon" or an "electron", against kinetic energy in MeV."""
    path = Path(__file__).with_name(f"f_eff_{one_of('particle', particle, _MASSES)}.csv")
    energies, efficiencies = read_table(
        path, [Column("energy", "MeV"), Column("f_eff", "")]
    ).columns
    return Curve(energies, efficiencies, "log-x", "hold")


@cache
def _grid(particle: str) -> tuple[Array, Array, Array]:
    """Return panel edges in total energy, and the table as (ln kinetic energy, f_eff)."""
    curve, mass = efficiency_curve(particle), _MASSES[particle]
    softer = curve.x[0] * 2.0 ** np.arange(-3 if mass else -40, 0)
    kinetic = np.concatenate([[0.0] if mass else [], softer, curve.x])
    harder = curve.x[-1] * 2.0 ** np.arange(1, 20)
    return np.append(mass + kinetic, harder), np.log(curve.x), curve.y


def deposited(spectrum: Spectrum, particle: str) -> float:
    """Return the sum of E f_eff(E) over the spectrum, in MeV."""
    edges, logs, efficiencies = _grid(particle)
    first = edges.searchsorted(min(spectrum.endpoint, 1e3) * _SOFTEST)
    energies, numbers = samples(spectrum, edges[first:])
    if lines := spectrum.lines:
        sharp, counts = zip(*lines, strict=True)
        energies, numbers = np.concatenate((energies, sharp)), np.concatenate((numbers, counts))
    kinetic = np.maximum(energies - _MASSES[particle], 1e-300)
    return float(np.interp(np.log(kinetic), logs, efficiencies) @ (energies * numbers))
