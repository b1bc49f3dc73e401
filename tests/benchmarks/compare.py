"""Time this project and hazma 2.2.0 on the same work, on one thread, and print the table.

Usage: python compare.py FOLDER [pytest options]. The incumbent is installed in FOLDER.
"""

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
ROUNDS = 8  # The sides take turns, so that a slow spell of the machine does not decide.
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
}


def install_incumbent(folder):
    python = folder / "bin" / "python"
    if not python.exists():
        venv.create(folder, with_pip=True)
    packages = ["hazma==2.2.0", "pytest-benchmark"]
    subprocess.run(
        [python, "-m", "pip", "install", "-q", *packages], check=True, capture_output=True
    )
    return python


def measure(python, options):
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
        command += ["--benchmark-max-time=0.5", "--benchmark-min-rounds=3", HERE / "test_work.py"]
        run = subprocess.run(
            [*command, *options],
            cwd=folder,
            env=os.environ | threads,
            capture_output=True,
            text=True,
        )
        if run.returncode:
            sys.exit(run.stdout + run.stderr)
        found = json.loads(Path(folder, "times.json").read_text())["benchmarks"]
    return {b["param"]: (b["stats"]["median"], b["extra_info"]["result"]) for b in found}


def exact_results():
    import test_work as work

    import hazma
    import slow
    import slow_limits

    results = {
        "pion-photons": slow.pion("photon", 300)(work.ENERGIES),
        "muon-photons": slow.muon("photon", 300)(work.ENERGIES),
        "pion-positrons": slow.pion("positron", 300)(work.ENERGIES),
    }
    for suffix, model in (("", work.direct(1.0)), ("-cascade", work.cascade(1.0))):
        photons = slow.annihilation("photon", model, 2 * model.mx * (1 + 0.5e-6))
        results["spectrum" + suffix] = photons(work.ENERGIES)
        results["binned" + suffix] = slow_limits.binned(
            photons, model.mx, work.EGRET, 0.18, 3.79e27
        )
        if not suffix:
            results["unbinned"] = slow_limits.unbinned(
                photons, model.mx, hazma.constraint("e-astrogam")
            )
    return results


def error(result, exact):
    """The largest relative error, where the spectrum is above 1e-6 of its peak."""
    if exact is None:
        return ""
    result, exact = np.ravel(result), np.ravel(exact)
    counts = exact > 1e-6 * exact.max()
    return f"{np.abs(result[counts] / exact[counts] - 1).max():.0e}"


def main(folder, *options):
    warnings.simplefilter("ignore")
    pythons = install_incumbent(Path(folder).resolve()), sys.executable
    rounds = [[measure(python, options) for python in pythons]]
    later = (*(f"--deselect=test_work.py::test_work[{name}]" for name in SLOW), *options), options
    rounds += [list(map(measure, pythons, later)) for _ in range(ROUNDS - 1)]
    theirs, ours = (
        {name: min(run[name] for run in side if name in run) for name in side[0]}
        for side in zip(*rounds, strict=True)
    )
    exact = exact_results()
    print(f"Python {platform.python_version()}, NumPy {np.__version__}, {platform.machine()}\n")
    print("| work | hazma 2.2.0 [ms] | here [ms] | times faster | target | its error | our error |")
    print("| --- " * 7 + "|")
    for name, (time, result) in ours.items():
        cells = [name, "", f"{time * 1e3:.3g}", "", "", "", error(result, exact.get(name))]
        if name in theirs:
            other, target = theirs[name][0], TARGETS[name]
            missed = " (missed)" * (other / time < target)
            cells[1], cells[3] = f"{other * 1e3:.4g}", f"{other / time:.{int(other < 99 * time)}f}"
            cells[4:6] = f"{target}{missed}", error(theirs[name][1], exact.get(name))
        print(f"| {' | '.join(cells)} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
