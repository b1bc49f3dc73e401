"""Scans on a real dask cluster, on this machine's loopback address."""

import contextlib
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest
from distributed import Client, LocalCluster

from hazma_core import HazmaError, lookup, override
from hazma_scan import Scan
from helpers import environment, fake_package, spawn

GRID = {"mx": "1:90:30", "eps": "1e-8:1e-2:30"}
RUN = 'model = "kinetic-mixing"\nagainst = "comptel"\n[grid]\nmx = "1:90:9"'


@pytest.fixture
def client():
    options = {
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "scheduler_kwargs": {"dashboard": False},
    }
    with LocalCluster(n_workers=0, **options) as cluster, Client(cluster) as connected:
        yield connected


@contextlib.contextmanager
def worker(client, *paths, threads=1):
    command = [sys.executable, "-m", "distributed.cli.dask_worker", client.scheduler.address]
    command += ["--host", "127.0.0.1", "--nthreads", str(threads), "--no-nanny", "--no-dashboard"]
    with subprocess.Popen(command, env=environment(*paths)) as process:
        try:
            client.wait_for_workers(1, timeout=120)
            yield process
        finally:
            process.kill()


def test_an_override_holds_in_every_thread_and_does_not_stay(client):
    def files(name):
        scan = Scan("kinetic-mixing", GRID, "comptel")
        scan.run(f"{name}-here.csv", workers=1)
        scan.run(f"{name}-there.csv", scheduler=client.scheduler.address)
        return [Path(f"{name}-{place}.csv").read_bytes() for place in ("here", "there")]

    with worker(client, threads=4):
        with override("channel", "e e", lookup("channel", "g g")):
            changed = files("changed")
        usual = files("usual")
    assert changed[0] == changed[1] != usual[0] == usual[1]


def test_a_worker_without_a_plugin_that_replaces_a_channel_is_named(client):
    code = "from hazma_core import *\nfrom hazma_phase_space import NBodyChannel\n@hookimpl\n"
    fake_package(
        "swapper", code + "def hazma_channels(): return {'e e': Replacement(NBodyChannel('g g'))}"
    )
    Path("run.toml").write_text(RUN)
    with worker(client):
        [address] = client.nthreads()
        [line] = spawn(
            f"scan run.toml --scheduler {client.scheduler.address}", "site", status=1
        ).stderr.splitlines()
    assert address in line
    assert "swapper" in line
    assert not Path("run.csv").exists()


def test_a_worker_without_the_package_is_named(client):
    Path("site").mkdir()
    Path("site/sitecustomize.py").write_text("import sys; sys.modules['hazma_scan'] = None")
    with worker(client, "site"), pytest.raises(HazmaError, match=r"worker tcp.*lacks the package"):
        Scan("kinetic-mixing", GRID, "comptel").run("a.csv", scheduler=client.scheduler.address)


def test_a_scheduler_without_the_package_is_named(client, monkeypatch):
    monkeypatch.setitem(sys.modules, "hazma_scan", None)  # This scheduler runs in this process.
    with pytest.raises(HazmaError, match="scheduler lacks the package"):
        Scan("kinetic-mixing", GRID, "comptel").run("a.csv", scheduler=client.scheduler.address)


def test_losing_the_last_worker_ends_the_scan(client, monkeypatch):
    monkeypatch.setattr("hazma_workers._cluster._PATIENCE", 1)

    def kill_once_there_are_rows(process):
        while process.poll() is None and not (
            Path("a.csv").exists() and Path("a.csv").stat().st_size > 30_000
        ):
            time.sleep(0.01)
        process.kill()

    scan = Scan("kinetic-mixing", {"mx": "1:90:300", "eps": "1e-8:1e-2:300"}, "comptel")
    with worker(client) as process, pytest.raises(HazmaError, match="lost its last worker"):
        threading.Thread(target=kill_once_there_are_rows, args=(process,)).start()
        scan.run("a.csv", scheduler=client.scheduler.address)


def test_the_newer_constraints_give_the_same_bytes_on_a_cluster(client):
    grid = {"mx": [5, 150], "eps": "1e-6:1e-2:40"}
    scan = Scan("dark-photon", grid, ["current", "laboratory", "relic"], ties={"mv": "3*mx"})
    scan.run("here.csv", workers=1)
    with worker(client), worker(client, threads=2):
        summary = scan.run("there.csv", scheduler=client.scheduler.address)
    assert not summary.failed
    assert Path("there.csv").read_bytes() == Path("here.csv").read_bytes()
