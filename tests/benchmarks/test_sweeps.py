"""The work of a plane. The same file runs against this project and against its first release."""

import itertools
import tempfile
from pathlib import Path

import numpy as np
import pytest

import hazma
from hazma.relic_density import relic_density
from hazma.vector_mediator import KineticMixing
from hazma_scan import Scan, read_results

ASTROGAM = hazma.constraint("e-astrogam")


def for_a_forecast(k):
    return KineticMixing(200 * k, 1000.0, 1.0, 1e-3)


def for_a_relic(k):
    return KineticMixing(200 * k, 550.0, 1e-2, 1e-3)


def grid(k, masses, mixings):
    return {"mx": np.geomspace(1, 247, masses) * k, "eps": np.geomspace(1e-7, 1e-2, mixings)}


def scan(axes, against, keep=False):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "scan.csv")
        lists = {name: values.tolist() for name, values in axes.items()}
        Scan("kinetic-mixing", lists, against, ties={"mv": "3 * mx"}).run(path, workers=1)
        if keep:
            columns = read_results(path).columns
            return [values for name, values in columns.items() if name.endswith(":limit")]
    return 0.0


SCANS = {"scan-paper": (10, 200, []), "scan-relic": (2, 40, ["relic"])}
WORK = {
    "e-astrogam": lambda k, keep=False: ASTROGAM.limit(for_a_forecast(k)).value,
    "relic": lambda k, keep=False: relic_density(for_a_relic(k)),
    **{
        name: lambda k, keep=False, job=job: scan(grid(k, *job[:2]), job[2], keep)
        for name, job in SCANS.items()
    },
}


@pytest.mark.parametrize("name", WORK)
def test_work(benchmark, name):
    first, calls = WORK[name](1.0, keep=True), itertools.count(1)
    benchmark.extra_info["result"] = np.ravel(first).tolist()
    last = benchmark(lambda: WORK[name](1 + 0.01 * (next(calls) * 0.6180339887 % 1)))
    assert np.isfinite(last)
