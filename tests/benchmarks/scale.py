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
HAZMA = [sys.executable, "-m", "hazma_core"]
RAMBO = "from hazma import rambo; rambo.integrate_over_phase_space([100, 100, 0, 0], 1000, 1e8)"
PLANE = """import hazma
against = ["current", "laboratory", "relic"]
hazma.limits("dark-photon", mx="1:1000:100", against=against, on="eps", mv="3*mx")"""
JOBS = {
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


def main():
    print(
        f"| job, on {os.cpu_count()} cores | time [s] | largest process [MB] |\n| --- | --- | --- |"
    )
    with tempfile.TemporaryDirectory() as folder:
        for count in (1000, 10_000):
            Path(folder, f"{count}.toml").write_text(RUN.format(count=count))
        os.environ["HAZMA_CACHE"] = folder
        quiet = {"cwd": folder, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        subprocess.run([*HAZMA, "limit", "higgs-portal", "--plot", "a.png"], check=True, **quiet)
        for name, command in JOBS.items():
            start = time.perf_counter()
            _, status, usage = os.wait4(subprocess.Popen(command, **quiet).pid, 0)
            if status:
                sys.exit(f"{name} failed")
            megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
            print(f"| {name} | {time.perf_counter() - start:.1f} | {megabytes:.0f} |", flush=True)


if __name__ == "__main__":
    main()
