import json
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas
import pytest

import hazma
from hazma_core import Limit, lookup, override, registered
from helpers import close, environment, read_csv, refusal, run, spawn


def test_the_main_job():
    result = run("limit higgs-portal --mx 1:250:100 --out limits.csv --plot limits.png")
    comments, columns = read_csv("limits.csv")
    assert list(columns) == ["mx", "comptel", "egret", "fermi", "e-astrogam", "planck"]
    assert columns["mx"] == close(np.geomspace(1, 250, 100), 1e-11)
    model = hazma.model("higgs-portal", mx=250)
    for name in list(columns)[1:]:
        assert columns[name][-1] == close(hazma.limit(model, name).value, 1e-11)
    for said in ("ms = 1000 MeV", "cm^3/s", "no factor for Dirac", "no photons in the band"):
        assert said in comments
        assert said in result.stdout
    assert Path("limits.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("name", registered("model"))
@pytest.mark.parametrize("command", ["describe", "rates", "spectrum", "limit --mx 200"])
def test_every_model_runs_from_its_defaults(command, name):
    if name != "black-holes":
        assert "MeV" in run(f"{command} {name}").stdout
    else:
        assert " g" in run(f"{command.replace('200', '1e16g')} {name}").stdout


@pytest.mark.parametrize(
    "kind",
    [
        "model",
        "channel",
        "detector",
        "background",
        "target",
        "halo",
        "constraint",
        "signal",
        "group",
    ],
)
def test_lists(kind):
    rows = json.loads(run(f"list-{kind}s --json").stdout)
    assert [row["name"] for row in rows] == list(registered(kind))
    assert rows[-1]["name"] in run(f"list-{kind}s").stdout


def test_listing_models_imports_nothing_heavy():
    imported = spawn("list-models", PYTHONPROFILEIMPORTTIME="1").stderr
    assert "hazma_scalar" in imported
    assert not any(name in imported for name in ("scipy", "matplotlib", "astropy", "distributed"))


def test_decays_come_as_lifetimes_against_every_instrument():
    run(
        "limit single-channel-dec -p 'fs=mu mu' --mx 100,300 --against all --out a.csv --plot a.svg"
    )
    comments, columns = read_csv("a.csv")
    others = {"planck", "planck-dirac", "relic", "abundance-all"}
    others |= {*lookup("group", "laboratory"), *lookup("group", "cosmology")}
    assert set(columns) - {"mx"} == set(registered("constraint")) - others
    assert columns["egret"] == close(
        [0, hazma.limit(hazma.model("single-channel-dec", mx=300, fs="mu mu"), "egret").lifetime],
        1e-9,
    )
    assert "no open channel" in comments
    assert "lifetime" in Path("a.svg").read_text()


def test_doubtful_masses_are_marked_and_warned_of_once():
    result = spawn("limit kinetic-mixing -p mv=3*mx --mx 200,300,400 --against egret --plot a.svg")
    assert [line.split()[0] for line in result.stdout.splitlines()[1:4]] == ["200", "300*", "400*"]
    assert result.stderr.count("chiral") == 1
    assert "validity" in Path("a.svg").read_text()


def test_a_halo_changes_j():
    run("limit heavy-quark --mx 50 --halo nfw:r_s=11,rho_local=376,distance=8.122 --out a.csv")
    usual = hazma.limit(hazma.model("heavy-quark", mx=50), "egret").value
    assert read_csv("a.csv")[1]["egret"][0] == close(usual * 3.79 / 6.265, 5e-3)


def test_the_spectrum_by_channel():
    run(
        "spectrum kinetic-mixing --mx 200 --particle positron "
        "--energies 5,50 --out a.csv --plot a.pdf"
    )
    comments, columns = read_csv("a.csv")
    assert columns["total"] == close(columns["mu mu"] + columns["pi pi"], 1e-9)
    assert "at 200.0001 MeV, from e e" in comments


@pytest.mark.parametrize(
    ("command", "said"),
    [
        ("limit higs-portal", "'higgs-portal'"),
        ("limit higgs-portal --against egert", "'egret'"),
        ("limit higgs-portal -p sthta=1", "'stheta'"),
        ("limit higgs-portal -p stheta=2", "stheta"),
        ("limit higgs-portal -p ms", "NAME=VALUE"),
        ("limit higgs-portal -p matching=theory", "'theorem'"),
        ("limit higgs-portal --mx -5", "mx must be positive"),
        ("limit higgs-portal --mx nan", "mx must be finite"),
        ("limit higgs-portal --mx 5 -p mx=6", "twice"),
        ("limit higgs-portal --out nowhere/a.csv", "--out"),
        ("limit higgs-portal --plot a.xyz", "--plot"),
        ("limit higgs-portal --halo nwf", "'nfw'"),
        ("limit single-channel-dec --against planck", "not decay"),
        ("spectrum higgs-portal --particle foton", "'photon'"),
        ("describe kinetic", "'kinetic-mixing'"),
        ("limits", "'limit'"),
    ],
)
def test_a_mistake_gets_one_line(command, said):
    assert said in refusal(command)


def test_a_failed_run_keeps_the_old_files(monkeypatch):
    for name in ("a.csv", "a.png"):
        Path(name).write_text("old")

    def full_disk(_figure, path):
        Path(path).write_text("half")
        raise OSError("No space left on device")

    monkeypatch.setattr("matplotlib.figure.Figure.savefig", full_disk)
    assert "a.png: No space" in refusal("limit higgs-portal --mx 9 --out a.csv --plot a.png")
    assert {path.name: path.read_text() for path in Path().iterdir()} == {
        "a.csv": "old",
        "a.png": "old",
    }


def test_a_run_that_is_killed_while_it_draws_leaves_nothing_behind():
    script = (
        "import os, sys, matplotlib.figure as m, hazma_launcher\n"
        "m.Figure.savefig = lambda *_: os._exit(9)\n"
        "sys.argv += 'limit higgs-portal --mx 9 --out a.csv --plot a.png'.split()\n"
        "hazma_launcher.run()"
    )
    Path("scratch").mkdir()
    variables = environment(TMPDIR=str(Path("scratch").resolve()))
    assert subprocess.run([sys.executable, "-c", script], env=variables).returncode == 9
    assert [path.name for path in Path().iterdir()] == ["scratch"]


def test_ctrl_c_during_start_up_is_quiet():
    Path("numpy.py").write_text("import os, signal; os.kill(os.getpid(), signal.SIGINT)")
    script = "import signal, hazma_launcher; signal.signal(2, signal.default_int_handler)\n"
    script += "hazma_launcher.run()"
    result = subprocess.run([sys.executable, "-c", script], capture_output=True)
    assert (result.returncode, result.stderr) == (-signal.SIGINT, b"")


@pytest.mark.parametrize("name", ["Run #2", "#1", 'a,"b"', "é;ü"])
def test_any_name_survives_the_recipe_for_pandas(name):
    Path("own.toml").write_text(f"name = '{name}'\nbased_on = 'amego'", encoding="utf-8")
    Path("run.toml").write_text('model = "higgs-portal"\nagainst = ["own.toml"]\n[grid]\nmx = [9]')
    run("limit higgs-portal --mx 9 --against own.toml,amego --out a.csv")
    run("scan run.toml")
    run("scan run.toml")
    table, scan = (pandas.read_csv(path, comment="#") for path in ("a.csv", "run.csv"))
    assert list(table) == ["mx", name, "amego"]
    assert scan[f"{name}:limit"][0] == close(table["amego"][0], 1e-6)


def test_users_text_stays_text():
    class Own:
        label = r"_$\nonsense{$"

        def limit(self, model):
            return Limit(1e-26, convention="a,=1+1\nb")

    with override("constraint", "=cmd", Own()):
        run("limit higgs-portal --mx 9 --against =cmd --out a.csv --plot a.png")
    comments, columns = read_csv("a.csv")
    assert list(columns) == ["mx", "'=cmd"]
    assert "a, =1+1 b" in comments


def test_a_missing_extra_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "astropy.io.fits", None)
    monkeypatch.setitem(sys.modules, "distributed", None)
    Path("a.toml").write_text('based_on = "gecco"\nresponse = "a.rsp"')
    Path("run.toml").write_text('model = "higgs-portal"\n[grid]\nmx = 5')
    assert "pip install astropy" in refusal("limit higgs-portal --against a.toml")
    assert "pip install distributed" in refusal("scan run.toml --scheduler tcp://127.0.0.1:1")
    assert not Path("run.csv").exists()


@pytest.mark.parametrize(
    "kind", ["model", "constraint", "detector", "target", "background", "halo"]
)
def test_every_built_in_says_what_to_cite(kind):
    assert [name for name, entry in registered(kind).items() if not entry.value.source] == []


def test_rates_has_no_rows_for_closed_states():
    shown = run("rates dark-photon --mx 120 -p mv=200").stdout
    states = [row.split("  ")[0] for row in shown.splitlines() if "  " in row]
    assert states == [
        *("annihilation to", "e e", "mu mu", "pi0 g", "total"),
        *("mediator to", "e e", "pi0 g", "total"),
    ]


def test_rates_of_a_black_hole():
    shown = run("rates black-holes --mx 1e17g").stdout
    rates = {row.split()[0]: row.split()[-1] for row in shown.splitlines() if "  " in row}
    assert list(rates) == ["particle", "photon", "graviton", "neutrino", "e"]
    light_crossing = 6.6743e-8 * 1e17 / 2.99792458e10**3  # G M / c^3, in s.
    assert float(rates["photon"]) * light_crossing == close(1.48e-4, 2e-3)  # Page's.
    assert "temperature = 0.1057" in shown
    assert "lifetime = " in shown
    assert "give one mass" in refusal("rates black-holes --mx 1e15g:1e17g:3")


def test_each_citation_has_a_key_of_its_own():
    names = [
        "Bär 1999",
        "Bør 1999",
        "Bar 1999",
        "bar, 1999",
        "Иванов 1999",
        "Петров 1999",
        "王",
        "李",
    ]
    Path("own.toml").write_text(f'based_on = "egret"\nsource = "{"; ".join(names)}"', "utf-8")
    entries = run("cite --against own.toml").stdout.split("\n\n")
    keys = [entry.partition("{")[2].partition(",")[0] for entry in entries]
    assert all(any(name in entry for entry in entries) for name in names)
    assert len({key.lower() for key in keys}) == len(keys)
    assert "Bar-1999" in keys
    assert "".join(keys).isascii()
