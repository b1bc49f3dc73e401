"""Time this project against hazma 2.2.0 and against its own two releases, on one thread.

Usage: python compare.py FOLDER [pytest options]. The others are installed under FOLDER.
"""

import collections
import json
import os
import platform
import subprocess
import sys
import tempfile
import venv
import warnings
from pathlib import Path

import numpy as np

HERE = Path(__file__).resolve().parent
sys.path[:0] = [str(HERE), str(HERE.parent / "support")]
FIRST, SECOND = "a691ae1", "f815c06"
# The sides take turns, so that other load on the machine does not decide.
ROUNDS = int(os.environ.get("HAZMA_BENCH_ROUNDS", "6"))
SLOW = ("binned-gev", "sterile-spectrum")
TARGETS = {
    "pion-photons": 800,
    "muon-photons": 10,
    "pion-positrons": 80,
    "spectrum": 300,
    "spectrum-cascade": 300,
    "binned": 1000,
    "binned-cascade": 500,
    "unbinned": 500,
    "binned-gev": 3000,
    "sterile-spectrum": 1000,
    "phase-space": 4,
    "start": 4,
    "e-astrogam": 3,
    "relic": 6,
    "scan-paper": 20,
    "scan-relic": 10,
}
# Against the second release these must be faster, and nothing may take over a quarter longer.
FASTER = {"light-points": 3, "heavy-points": 5, "table": 3, "plane": 2, "plane-majorana": 5}
SINCE_THE_SECOND = collections.defaultdict(lambda: 0.8, FASTER)


def install(folder, package):
    """Return the Python of an environment that has this package."""
    python = folder / "bin" / "python"
    if not (folder / "ready").exists():
        venv.create(folder, with_pip=True)
        command = [python, "-m", "pip", "install", "-q", package, "pytest-benchmark"]
        subprocess.run(command, check=True, capture_output=True)
        (folder / "ready").touch()
    return python


def install_release(folder, commit):
    with tempfile.TemporaryDirectory() as scratch:
        archive = Path(scratch, "release.tar.gz")
        command = ["git", "archive", "--prefix=release/", "-o", archive, commit]
        subprocess.run(command, cwd=HERE.parents[1], check=True)
        return install(folder, archive)


def measure(python, file, options):
    """Return each piece of work's median time and its result."""
    threads = dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1")
    with tempfile.TemporaryDirectory() as folder:
        command = [
            python,
            "-m",
            "pytest",
            "-q",
            "-c",
            os.devnull,
            "--noconftest",
            "--rootdir",
            HERE,
        ]
        command += ["-p", "no:cacheprovider", "-W", "ignore", "--benchmark-json=times.json"]
        command += ["--benchmark-max-time=0.5", "--benchmark-min-rounds=3", HERE / file]
        run = subprocess.run(
            [*command, *options],
            cwd=folder,
            env=os.environ | threads,
            capture_output=True,
            text=True,
        )
        if run.returncode == 5:  # The options select nothing in this file.
            return {}
        if run.returncode:
            sys.exit(run.stdout + run.stderr)
        found = json.loads(Path(folder, "times.json").read_text())["benchmarks"]
    return {b["param"]: (b["stats"]["median"], b["extra_info"]["result"]) for b in found}


def compare(baseline, python, file, exact, targets, options):
    """Print the table of one file's work."""
    from exact import error

    once = [f"--deselect={file}::test_work[{name}]" for name in SLOW]
    rounds = [
        (measure(python, file, [*options, *once * bool(n)]), measure(sys.executable, file, options))
        for n in range(ROUNDS)
    ]
    theirs, ours = (
        {name: min(run[name] for run in side if name in run) for name in side[0]}
        for side in zip(*rounds, strict=True)
    )
    print(
        f"\n| work | {baseline} [ms] | here [ms] | times faster | target | its error | our error |"
    )
    print("| --- " * 7 + "|")
    for name, (time, result) in ours.items():
        cells = [name, "", f"{time * 1e3:.3g}", "", "", "", error(result, exact.get(name))]
        if name in theirs:
            other, target = theirs[name][0], targets[name]
            missed = " (missed)" * (other / time < target)
            cells[1], cells[3] = f"{other * 1e3:.4g}", f"{float(f'{other / time:.3g}'):g}"
            cells[4:6] = f"{target}{missed}", error(theirs[name][1], exact.get(name))
        print(f"| {' | '.join(cells)} |", flush=True)


def main(folder, *options):
    import exact

    warnings.simplefilter("ignore")
    folder = Path(folder).resolve()
    first, second = (install_release(folder / commit, commit) for commit in (FIRST, SECOND))
    incumbent = install(folder / "incumbent", "hazma==2.2.0")
    print(f"Python {platform.python_version()}, NumPy {np.__version__}, {platform.machine()}")
    files = {"test_sweeps.py": exact.of_the_sweeps(), "test_work.py": exact.of_the_work()}
    compare(FIRST, first, "test_sweeps.py", files["test_sweeps.py"], TARGETS, options)
    compare("hazma 2.2.0", incumbent, "test_work.py", files["test_work.py"], TARGETS, options)
    for file, results in ({"test_tables.py": {}} | files).items():
        compare(SECOND, second, file, results, SINCE_THE_SECOND, options)


if __name__ == "__main__":
    main(*sys.argv[1:])
