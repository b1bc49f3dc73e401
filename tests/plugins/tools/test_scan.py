import re
import shutil
import signal
import subprocess
import sys
import time
import tracemalloc
from pathlib import Path

import numpy as np
import pytest
from matplotlib.figure import Figure

import hazma
from hazma_core import InputError, Limit, lookup, override
from hazma_planck import speed_at_recombination
from hazma_scan import Scan, read_results
from helpers import ROOT, close, environment, install, refusal, run

RUN = """model = "kinetic-mixing"
against = ["comptel", "planck"]
[grid]
mx = "1:300:12"
eps = "1e-8:1e-2:12"
[ties]
mv = "3 * mx"
"""


def scanned(text=RUN, options=""):
    Path("run.toml").write_text(text)
    run(f"scan run.toml {options}")
    return Path("run.csv").read_bytes()


def wait_for_rows(process, size):
    deadline = time.monotonic() + 120
    while not Path("run.csv").exists() or Path("run.csv").stat().st_size < size:
        assert process.poll() is None
        assert time.monotonic() < deadline
        time.sleep(0.01)


def start(*options, site=""):
    # Under `nohup ... &` the tests ignore Ctrl-C, and a child would inherit that.
    program = (
        "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "import hazma_launcher; hazma_launcher.run()"
    )
    command = [sys.executable, "-c", program, "scan", "run.toml", *options]
    return subprocess.Popen(command, env=environment(site))


def test_each_point_has_its_rate_at_the_right_speed():
    Scan(
        "higgs-portal",
        {"mx": [20, 200], "gsxx": "0.1:1:3"},
        ["egret", "planck"],
        ties={"ms": "3*mx"},
    ).run("a.csv")
    results, model = read_results("a.csv"), hazma.model("higgs-portal", mx=200, ms=600, gsxx=0.1)
    for name, speed in [("egret", 1e-3), ("planck", speed_at_recombination(200))]:
        rate, limit = model.sigma_v(speed), hazma.limit(model, name).value
        got = [results[f"{name}:{key}"][1, 0] for key in ("rate", "limit", "ratio")]
        assert got == close([rate, limit, rate / limit], 1e-6)
    assert results["ms"].tolist() == [[60] * 3, [600] * 3]


def test_workers_write_what_one_process_does():
    serial = scanned(options="--workers 1 --plot a.svg")
    Path("run.csv").unlink()
    assert scanned(options="--workers 2") == serial
    assert all(said in Path("a.svg").read_text() for said in ("COMPTEL", "Planck", "validity"))


def test_a_scan_cut_anywhere_resumes_to_the_same_file():
    whole = scanned(options="--workers 1")
    first_row = whole.index(b",error\n") + 7
    for size in (0, first_row, first_row + 9, len(whole) // 2, len(whole) - 1, len(whole)):
        Path("run.csv").write_bytes(whole[:size])
        assert scanned(options="--workers 1") == whole


def test_a_killed_scan_resumes_and_a_running_one_is_left_alone():
    text = RUN.replace(":12", ":60")
    whole = scanned(text)
    Path("run.csv").unlink()
    with start("--workers", "2") as process:
        wait_for_rows(process, 10_000)
        process.send_signal(signal.SIGSTOP)
        try:
            assert "Another scan" in refusal("scan run.toml")
        finally:
            process.kill()
    assert read_results("run.csv").done < 3600
    assert scanned(text) == whole


@pytest.mark.parametrize(
    ("old", "new", "key"),
    [
        ("3 * mx", "4 * mx", "ties.mv"),
        ("1:300:12", "1:300:13", "grid.mx"),
        ('"comptel", ', "", "against.comptel"),
        ("[ties]", "[parameters]\ngvxx = 2\n[ties]", "parameters.gvxx"),
    ],
)
def test_a_resume_with_other_settings_names_the_key(old, new, key):
    whole = scanned()
    Path("run.toml").write_text(RUN.replace(old, new))
    assert key in refusal("scan run.toml")
    assert Path("run.csv").read_bytes() == whole


def test_a_resume_notices_a_changed_table():
    Path("area.csv").write_text("1,100\n90,100\n")
    Path("own.toml").write_text('based_on = "amego"\neffective_area = "area.csv"')
    scanned(RUN.replace("comptel", "own.toml"))
    Path("area.csv").write_text("1,100\n90,200\n")
    assert "against.own" in refusal("scan run.toml")


def test_another_file_is_never_overwritten():
    Path("run.toml").write_text(RUN)
    Path("run.csv").write_text("1,2\n")
    assert "not a scan's file" in refusal("scan run.toml")
    assert Path("run.csv").read_text() == "1,2\n"


class Moody:
    def limit(self, model):
        if model.mx > 100:
            raise RuntimeError('=too\n"heavy", really')
        return hazma.limit(model, "comptel")


def test_a_failed_point_is_recorded_and_the_rest_go_on():
    with override("constraint", "moody", Moody()):
        job = Scan(
            "kinetic-mixing", {"mx": [5, 50, 500]}, ["moody", "planck"], ties={"mv": "mx - 10"}
        )
        summary = job.run("a.csv")
    results = read_results("a.csv")
    assert (summary.points, summary.failed) == (3, 2)
    assert results.errors == {
        0: "mv must be positive, not -5 MeV.",
        2: 'moody: RuntimeError in limit: =too "heavy", really',
    }
    assert np.isnan(results["planck:limit"]).tolist() == [True, False, False]


def test_a_decay_scan_over_final_states():
    Scan("single-channel-dec", {"fs": ["e e", "g g"], "mx": [10, 20]}).run("a.csv")
    results = read_results("a.csv")
    assert results["comptel:rate"] == close(np.full((2, 2), 1e-48 / 6.582119569e-22), 1e-6)
    assert "planck" not in results.settings["against"]


def test_a_huge_grid_is_refused_at_once():
    with pytest.raises(InputError, match="10,000,000"):
        Scan("kinetic-mixing", dict.fromkeys(["mx", "mv", "eps"], "1:2:1000"))


def test_the_first_format_still_opens_and_resumes():
    stored = (ROOT / "tests/data/scan-format-1.csv").read_bytes()
    Path("run.csv").write_bytes(stored)
    assert read_results("run.csv").done == 3
    assert scanned().startswith(stored)
    assert read_results("run.csv").done == 144


def test_a_cluster_that_loses_a_worker(tmp_path):
    from distributed import Client, LocalCluster

    site = install(ROOT / "docs/examples/hazma-pions", tmp_path)
    Path("run.toml").write_text(
        'model = "pion-contact"\nagainst = "egret"\n[grid]\nmx = "140:250:80"\nc1 = "1:9:80"'
    )
    assert start("--out", "local.csv", site=site).wait() == 0
    options = {
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "scheduler_kwargs": {"dashboard": False},
    }
    with LocalCluster(n_workers=0, **options) as cluster, Client(cluster) as client:
        command = [sys.executable, "-m", "distributed.cli.dask_worker", cluster.scheduler_address]
        command += ["--host", "127.0.0.1", "--nthreads", "1", "--no-nanny", "--no-dashboard"]
        workers = [subprocess.Popen(command, env=environment(site)) for _ in range(2)]
        try:
            client.wait_for_workers(2, timeout=120)
            process = start("--scheduler", cluster.scheduler_address, site=site)
            wait_for_rows(process, 10_000)
            workers[0].kill()
            assert Path("run.csv").stat().st_size < Path("local.csv").stat().st_size
            assert process.wait(timeout=200) == 0
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()
    assert Path("run.csv").read_bytes() == Path("local.csv").read_bytes()


def test_the_contour_of_a_power_law_is_exact_on_a_coarse_grid():
    Scan("single-channel-dec", {"mx": [40, 50], "width": "1e-52:1e-42:3"}, "egret").run("a.csv")
    results, axes = read_results("a.csv"), Figure().subplots()
    widths = sorted(results["egret:limit"][:, 0] * 6.582119569e-22)
    [line] = results.contours()["egret"]
    assert sorted(line[:, 1]) == close(widths, 1e-5)
    assert results.plot(axes) is axes
    assert sorted(axes.lines[0].get_ydata()[:2]) == close(widths, 1e-5)


def test_restart_discards_only_a_scan():
    scanned()
    assert b"4 * mx" in scanned(RUN.replace("3 * mx", "4 * mx"), "--restart")
    assert "is a scan" in refusal("limit higgs-portal --out run.csv")
    Path("run.csv").write_text("1,2\n")
    assert "not a scan's file" in refusal("scan run.toml --restart")


def test_ctrl_c_stops_a_scan_and_its_workers():
    Path("run.toml").write_text(RUN.replace(":12", ":300"))
    with start("--workers", "2") as process:
        wait_for_rows(process, 30_000)
        process.send_signal(signal.SIGINT)
        assert process.wait(timeout=60) == 130
    assert 0 < read_results("run.csv").done < 90_000


def test_a_file_that_has_lost_a_column_is_refused():
    comments = scanned().decode().partition("\nmx,")[0]
    rows = [line.split(",") for line in Path("run.csv").read_text().splitlines() if line[0] != "#"]
    Path("run.csv").write_text("\n".join([comments, *(",".join(r[:4] + r[5:]) for r in rows), ""]))
    assert "lacks the column comptel:limit" in refusal("scan run.toml")


def test_a_resume_notices_that_the_code_has_changed():
    half = scanned()[:-5000]
    Path("run.csv").write_bytes(half)
    with override("channel", "e e", lookup("channel", "g g")):
        assert "made by other code or data: in row 1, comptel:limit was" in refusal("scan run.toml")
    assert Path("run.csv").read_bytes() == half


def test_a_model_from_a_notebook_runs_in_spawned_processes():
    script = """
import multiprocessing
from hazma_core import override
from hazma_theory import derived, parameter, parametrized
from hazma_scan import Scan
from hazma_vector import KineticMixing

@parametrized
class Own(KineticMixing):
    ratio: float = parameter(3.0, "mv over mx")
    mv = derived(lambda self: self.ratio * self.mx)

multiprocessing.set_start_method("spawn")
override("model", "own", Own)
for workers in (1, 2):
    scan = Scan("own", {"mx": "1:9:70"}, "comptel")
    assert not scan.run(f"{workers}.csv", workers=workers).failed
"""
    subprocess.run([sys.executable, "-c", script], check=True)
    assert Path("1.csv").read_bytes() == Path("2.csv").read_bytes()


@pytest.mark.parametrize(
    "setup",
    [
        "multiprocessing.set_start_method('spawn', force=True)",
        "multiprocessing.set_start_method('forkserver', force=True)",
        # As in Python 3.14, where the fork server itself imports the script.
        "multiprocessing.set_start_method('forkserver', force=True)\n"
        "from multiprocessing import spawn; usual = spawn.get_preparation_data\n"
        "spawn.get_preparation_data = lambda name: usual(name) | {'main_path': __file__}",
    ],
    ids=["spawn", "forkserver", "preloaded"],
)
def test_a_script_with_no_guard_gets_one_line(setup):
    Path("script.py").write_text(
        f"import multiprocessing\nfrom hazma_scan import Scan\n{setup}\n"
        "Scan('higgs-portal', {'mx': '1:9:70'}, 'comptel').run('a.csv', workers=2, restart=True)"
    )
    result = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True)
    [line] = result.stderr.splitlines()
    assert result.returncode == 1
    assert 'if __name__ == "__main__"' in line


@pytest.fixture
def before_the_corrections():
    """A scan by the last release, whose model had no parameter `sigmav`."""
    shutil.copytree(ROOT / "tests/data/moved", ".", dirs_exist_ok=True)
    return Path("run.csv").read_bytes()


@pytest.mark.parametrize("lost", [0, 150])
def test_a_resume_names_all_that_a_correction_has_moved(before_the_corrections, lost):
    stored = before_the_corrections[: len(before_the_corrections) - lost]
    Path("run.csv").write_bytes(stored)
    said = refusal("scan run.toml" + (" --plot a.png" if lost else ""))
    assert "moved for comptel-full, integral-full." in said
    assert "--restart" in said
    assert Path("run.csv").read_bytes() == stored


def test_a_finished_scan_is_drawn_though_its_numbers_have_moved(before_the_corrections):
    assert "old numbers" in run("scan run.toml --plot a.svg --contours lines.csv").stderr
    assert "COMPTEL" in Path("a.svg").read_text()
    assert Path("run.csv").read_bytes() == before_the_corrections
    assert read_results("run.csv")["comptel-full:limit"][0, 0] == 1.42195e-27


def test_a_newer_parameter_differs_only_away_from_its_default(before_the_corrections):
    Path("run.toml").write_text(Path("run.toml").read_text() + "sigmav = 1e-26\n")
    assert "parameters.sigmav was absent" in refusal("scan run.toml")


class Window:
    """A limit that has the size `inside` between two masses."""

    def __init__(self, low, high, inside, outside=np.inf):
        self.low, self.high, self.inside, self.outside = low, high, inside, outside

    def limit(self, model):
        return Limit(self.inside if self.low <= model.mx <= self.high else self.outside)


def test_a_constraint_that_has_moved_in_a_few_rows_is_named_too():
    def scan(size):
        with (
            override("constraint", "narrow", Window(333, 333, size)),
            override("constraint", "steady", Window(1, 999, 1e-26)),
            override("constraint", "dented", Window(501, 510, size, 1e-26)),
        ):
            grid, against = {"mx": "1:999:999:linear"}, ["narrow", "steady", "dented"]
            Scan("single-channel-ann", grid, against).run("a.csv", workers=1)

    scan(1e-27)
    with pytest.raises(InputError, match=r"moved for narrow, dented\."):
        scan(2e-27)


def test_a_barely_started_scan_is_read_in_little_memory(monkeypatch):
    monkeypatch.setattr(
        "hazma_scan._scan.compute", lambda plan, *_: (plan.rows([k])[0] for k in range(3))
    )
    Scan("kinetic-mixing", {"mx": "1:99:2000", "eps": "1e-6:1e-2:5000"}).run("a.csv")
    tracemalloc.start()
    try:
        results = read_results("a.csv")
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 20e6
    assert np.flatnonzero(results["valid"] == 1).tolist() == [0, 1, 2]
    assert (results["mx"][-1, 7], results["valid"].shape) == (99, (2000, 5000))


def test_the_summary_counts_the_points_with_too_much_dark_matter():
    Path("run.toml").write_text(
        'model = "kinetic-mixing"\nagainst = ["relic", "comptel"]\n'
        "[grid]\neps = [1e-6, 1e-5, 0.05]\n[parameters]\nmx = 50\nmv = 300\n"
    )
    for _ in ("afresh", "resumed"):
        lines = run("scan run.toml").stdout.splitlines()
        assert lines[1].split() == ["comptel", "1"]
        assert lines[2] == "relic: 2 points with too much dark matter"


def edge_in_eps(values):
    Scan("kinetic-mixing", {"mx": [15, 30], "eps": values}, "comptel", ties={"mv": "4*mx"}).run(
        "a.csv", restart=True
    )
    results = read_results("a.csv")
    results.plot(Figure().subplots()).figure.savefig("a.png")
    return sorted(y for line in results.contours()["comptel"] for x, y in line if x < 15.001)


def test_an_edge_is_the_same_for_either_sign_and_beside_zero():
    [edge] = hazma.limits("kinetic-mixing", 15, "comptel", on="eps", mv=60)["comptel"]
    assert edge_in_eps("-1e-9:-1e-3:3") == close([-edge], 1e-4)
    assert edge_in_eps([0, 1e-9, 1e-6, 1e-3]) == close([edge], 1e-4)
    assert edge_in_eps([-1e-3, -1e-7, 0, 1e-7, 1e-3]) == close([-edge, edge], 1e-4)
    with pytest.warns(UserWarning, match="between 0 and 0.001"):
        edge_in_eps([0, 1e-3, 1e-1])


@pytest.mark.parametrize("name", ["b;+2", "b,@c", 'b;"=2', "-b;;=2", "b;'=2"])
def test_no_cell_is_a_formula_with_either_separator(name):
    own = Window(1, 99, 1e-27)
    with override("constraint", name, own):
        hazma.limits("kinetic-mixing", [9], {name: own}).write("limit.csv")
        for _ in ("afresh", "resumed"):
            Scan("kinetic-mixing", {"mx": [5, 9], "eps": [1e-9, 0.1]}, [name]).run("scan.csv")
    results = read_results("scan.csv")
    results.write_contours("lines.csv")
    assert results[f"{name}:limit"][0, 0] == 1e-27
    assert results.contours()[name]
    for path in ("limit.csv", "scan.csv", "lines.csv"):
        cells = re.split("[,;\n]", Path(path).read_text())
        assert [cell for cell in cells if cell.lstrip('"').startswith(tuple("=+-@"))] == []


def test_a_tie_on_black_holes_says_its_unit():
    grid = {"mx": ["2e15 g", "4e15 g"]}
    Scan("black-holes", grid, "comptel", ties={"f_pbh": "mx / (1e13 * kg)"}).run("a.csv")
    assert read_results("a.csv")["f_pbh"] == close([0.2, 0.4], 1e-9)
    with pytest.warns(UserWarning, match="mx is in MeV.*write mx / g"):
        Scan("black-holes", grid, "comptel", ties={"f_pbh": "1e15 / mx"})
    with pytest.warns(UserWarning, match="mx is in MeV"):
        Scan("black-holes", {"g": [2, 4]}, "comptel", ties={"mx": "g * 5.6096e41"}).run("b.csv")
    assert read_results("b.csv")["mx"] == close([2e15, 4e15], 1e-5)
