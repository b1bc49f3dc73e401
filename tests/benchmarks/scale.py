"""Print the wall time and the peak memory of large jobs, each in a process of its own."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RUN = """model = "kinetic-mixing"
[grid]
mx = "1:250:100"
eps = "1e-8:1e-2:{count}"
[ties]
mv = "3 * mx"
"""
LONG = 30  # Seconds. A shorter job runs three times, and the median counts.
HAZMA = [sys.executable, "-m", "hazma_core"]
RAMBO = "from hazma import rambo; rambo.integrate_over_phase_space([100, 100, 0, 0], 1000, 1e8)"
PLANE = """import hazma
against = ["current", "laboratory", "relic"]
hazma.limits("dark-photon", mx="1:1000:100", against=against, on="eps", mv="3*mx")"""
FIT = """import hazma
priors = {"mx": "1:1000", "mv": "2:6000", "gvxx": "0.01:3.545", "eps": "1e-8:1e-2"}
against = "abundance-all,planck-dirac,n-eff,bullet,na64,babar,sensei,xenon1t"
priors["a"] = "0:1e-6:linear"
hazma.fit("dark-photon", priors, against, asymmetry="a/mx", where="mv > 2*mx", seed=1)"""
JOBS = {
    "`hazma check dark-photon`": [*HAZMA, "check", "dark-photon"],
    "the fit of five parameters": [sys.executable, "-c", FIT],
    "`hazma limit higgs-portal --mx 1:250:100`": [*HAZMA, "limit", "higgs-portal"],
    "the same with `--plot`": [*HAZMA, "limit", "higgs-portal", "--plot", "a.png"],
    "the same `--against current`": [*HAZMA, "limit", "higgs-portal", "--against", "current"],
    "the same with a new Galaxy": [
        *HAZMA,
        "limit",
        "higgs-portal",
        "--against=current",
        "--galaxy=L=4",
    ],
    "`hazma limit dark-photon -p 'mv=3*mx' --against current`": [
        *HAZMA,
        "limit",
        "dark-photon",
        "-p",
        "mv=3*mx",
        "--against",
        "current",
    ],
    "the same in Python, on eps, with `laboratory` and `relic`": [sys.executable, "-c", PLANE],
    "a scan of 1e5 points against the five defaults": [*HAZMA, "scan", "1000.toml"],
    "the same with 1e6 points": [*HAZMA, "scan", "10000.toml"],
    "an integral over 1e8 four-body points": [sys.executable, "-c", RAMBO],
}


def measure(command, folder):
    """Return the seconds and the megabytes of a first run: with no cache, and no rows to resume."""
    for path in Path(folder).glob("*.csv"):
        path.unlink()
    quiet = {"cwd": folder, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    settings = os.environ | {"HAZMA_CACHE": tempfile.mkdtemp(dir=folder)}
    start = time.perf_counter()
    _, status, usage = os.wait4(subprocess.Popen(command, env=settings, **quiet).pid, 0)
    if status:
        sys.exit(f"{command} failed")
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def main():
    print(f"| job, on {os.cpu_count()} cores | time [s] | largest process [MB] |")
    print("| --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        for count in (1000, 10_000):
            Path(folder, f"{count}.toml").write_text(RUN.format(count=count))
        for name, command in JOBS.items():
            runs = [measure(command, folder)]
            if runs[0][0] < LONG:
                runs += [measure(command, folder) for _ in range(2)]
            seconds, megabytes = sorted(runs)[len(runs) // 2]
            print(f"| {name} | {seconds:.1f} | {megabytes:.0f} |", flush=True)


if __name__ == "__main__":
    main()
