"""What many tests use."""

import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from click.testing import CliRunner

from hazma_core import PARTICLES, lookup, override
from hazma_launcher._main import main

ROOT = Path(__file__).resolve().parents[2]


def close(expected, rel):
    """`pytest.approx` with no absolute tolerance, which any cross section would be within."""
    return pytest.approx(expected, rel=rel, abs=0)


def assert_same_spectrum(got, wanted, energies, rel):
    """Compare down to 1e-7 of the peak of E dN/dE."""
    floor = 1e-7 * np.max(wanted * energies) / energies
    assert wanted.any()
    np.testing.assert_array_less(np.abs(got - wanted), rel * wanted + floor)


def carried(products):
    """Return the energy of all products, given the spectrum of each. Electrons match positrons."""
    return sum(products(p).energy() * (2 if p == "positron" else 1) for p in PARTICLES)


def run(command, status=0):
    """Run `hazma` in this process."""
    result = CliRunner().invoke(main, shlex.split(command), catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result


def refusal(command):
    """Return the one line with which `hazma` refuses a command."""
    result = run(command, status=1)
    assert not result.stdout
    [line] = result.stderr.splitlines()
    return line


def environment(*paths, **variables):
    return os.environ | {"PYTHONPATH": os.pathsep.join(map(str, paths)), **variables}


def spawn(command, *paths, status=0, **variables):
    """Run `hazma` in a new process, which also finds the packages in `paths`."""
    arguments = [sys.executable, "-m", "hazma_core", *shlex.split(command)]
    result = subprocess.run(
        arguments, env=environment(*paths, **variables), capture_output=True, text=True
    )
    assert result.returncode == status, result.stderr
    assert "Traceback" not in result.stderr
    return result


def install(source, folder):
    """Build a copy of a package, install it alone under `folder`, and return where."""
    copy, site = shutil.copytree(source, folder / "source"), folder / "site"
    options = ["-q", "--no-deps", "--no-build-isolation", "--no-index", "--target", site]
    subprocess.run([sys.executable, "-m", "pip", "install", *options, copy], check=True)
    return site


def read_csv(path):
    """Return the comments and the columns of a table that `hazma` wrote."""
    lines = Path(path).read_text(encoding="utf-8").splitlines()
    header, *rows = (line.split(",") for line in lines if not line.startswith("#"))
    comments = "\n".join(line for line in lines if line.startswith("#"))
    return comments, dict(zip(header, np.array(rows, dtype=float).T, strict=True))


def fake_package(name, code, *kinds):
    """Put an installed package with one plugin in the folder `site`."""
    info = Path("site", f"{name}-2.0.dist-info")
    info.mkdir(parents=True)
    (info / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {name}\nVersion: 2.0\n")
    groups = ["hazma", *(f"hazma.{kind}" for kind in kinds)]
    (info / "entry_points.txt").write_text(
        "".join(f"[{group}]\n{name} = {name}\n" for group in groups)
    )
    Path("site", f"{name}.py").write_text(code)


def with_papers_pions(state):
    """A context in which a two-body state has the pions of arXiv:1907.11846."""
    return override("channel", state, lookup("channel", state).as_in_the_paper)
