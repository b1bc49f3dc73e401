"""Pickle what a release offers, with what each object gave there.

Usage, with the Python of an environment that has the release: python store_pickles.py FILE.xz
The file maps "KIND NAME" to the object's pickle and the numbers of `exercise`.
"""

import lzma
import pickle
import sys
import tempfile
import warnings
from pathlib import Path

import attrs
import numpy as np

import hazma
import hazma_core
from hazma_scan import Scan, read_results

ENERGIES = np.array([0.4, 3.0, 20.0, 70.0])
REGISTERED = [
    "model",
    "particle",
    "channel",
    "signal",
    "detector",
    "background",
    "target",
    "halo",
    "constraint",
]


def _limits(constraint):
    found = []
    for model in (
        hazma.model("kinetic-mixing", mx=120, mv=300),
        hazma.model("single-channel-dec", mx=3, fs="g g"),
    ):
        try:
            found.append(constraint.limit(model).value)
        except hazma_core.NotApplicableError:
            found.append(-1.0)
    return found


def _scanned(scan):
    with tempfile.TemporaryDirectory() as folder:
        scan.run(Path(folder, "scan.csv"), workers=1)
        return read_results(Path(folder, "scan.csv"))


def _flux(signal):
    target = hazma.constraint("egret-full").target
    return signal.photons(hazma.model("kinetic-mixing"), target)(ENERGIES)


def _table(table):
    assert table.notes and repr(table) and table.bibtex()
    return table.envelope


USES = {
    "model": lambda one: [hazma.limit(one, name).value for name in ("comptel", "egret")],
    "particle": lambda one: one.in_flight("photon", 2 * one.mass + 1)(ENERGIES),
    "channel": lambda one: one.spectrum("photon", one.threshold + 200, "vector")(ENERGIES),
    "signal": _flux,
    "detector": lambda one: one.response(np.array(one.e_range), np.geomspace(*one.e_range, 5)),
    "background": lambda one: one.dPhi_dEdOmega(np.geomspace(*one.e_range, 5)[1:-1]),
    "target": lambda one: attrs.astuple(attrs.evolve(one, J=one.J or 1e29, D=one.D or 1e25))[:4],
    "halo": lambda one: one.target(hazma_core.Cone(10)).J,
    "constraint": _limits,
    "limit": lambda one: [one.value, len(one.unit), len(str(one))],
    "spectrum": lambda one: [*one(ENERGIES), one.energy()],
    "scan": lambda one: _scanned(one)["egret:limit"],
    "results": lambda one: one["egret:ratio"],
    "table": _table,
}


def exercise(kind, value):
    """Use an object as a program would, and return the numbers."""
    return np.ravel(USES[kind](value)).astype(float).tolist()


def _objects():
    for kind in REGISTERED:
        try:
            entries = hazma_core.registered(kind)
        except hazma_core.HazmaError:  # The release has no such kind.
            continue
        for name, entry in entries.items():
            yield kind, name, entry.value() if isinstance(entry.value, type) else entry.value
    cascade = hazma.model("higgs-portal", mx=400, ms=300)
    yield "model", "that was used", cascade
    yield "limit", "on a rate", hazma.limit(cascade, "egret")
    yield "limit", "on a decay", hazma.limit(hazma.model("single-channel-dec"), "egret")
    for particle in ("photon", "positron"):
        yield "spectrum", f"{particle} of a cascade", cascade.products(particle, 1e-3)
        direct = hazma.model("kinetic-mixing", mx=200)
        yield "spectrum", f"{particle} of mesons", direct.products(particle, 1e-3)
    scan = Scan("kinetic-mixing", {"mx": [50, 150]}, ["egret", "planck"], ties={"mv": "3 * mx"})
    yield "scan", "with a tie", scan
    yield "results", "of that scan", _scanned(scan)
    if hasattr(hazma, "limits"):
        yield "table", "of rates", hazma.limits("kinetic-mixing", [50, 150], "current")
        on_eps = {"on": "eps", "mv": "3*mx", "also": ["relic", "na64"]}
        yield "table", "on eps", hazma.limits("kinetic-mixing", [50, 150], "egret", **on_eps)
        yield "constraint", "averaged", hazma.constraint("voyager", dispersion="156 km/s")
        yield "constraint", "in a halo", hazma.constraint("egret-full", halo="einasto")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    stored, here = {}, sys.prefix.encode()  # A table keeps the path that it was read from.
    for kind, name, value in _objects():
        numbers = exercise(kind, value)  # First, so that the pickle has whatever use leaves in it.
        try:
            stored[f"{kind} {name}"] = pickle.dumps(value).replace(here, b"." * len(here)), numbers
        except (pickle.PicklingError, AttributeError, TypeError) as error:
            print(f"The release cannot pickle the {kind} {name}: {error}")
    Path(sys.argv[1]).write_bytes(lzma.compress(pickle.dumps(stored)))
    print(f"Stored {len(stored)} objects.")
