"""Whatever is typed into the newer options and files, only our own errors come out."""

import contextlib
import json
import warnings
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import hazma
from hazma_core import HazmaError, Maxwellian
from hazma_engine import LimitJob
from hazma_figures import Axis, read_overlay
from hazma_files import read_channel
from hazma_scan import Scan
from hazma_secondaries import as_galaxy

many = settings(max_examples=150, suppress_health_check=[HealthCheck.function_scoped_fixture])
NUMBERS = ("1", "2.5", "0", "-", "1e999", "1e-320", "nan", ".", " ", "e", ",")


def soup(*words, size=8):
    pieces = st.sampled_from((*words, *NUMBERS)) | st.text(max_size=2)
    return st.lists(pieces, max_size=size).map("".join)


def values(*words):
    plain = st.one_of(soup(*words), st.floats(), st.integers(), st.booleans())
    return (
        plain
        | st.lists(plain, max_size=2)
        | st.dictionaries(soup(*words, size=2), plain, max_size=2)
    )


def tables(*headers):
    cell = st.sampled_from(["1", "2", "30", "0.5", "1e-5", "0", "-1", "", "nan", "x", "1e308"])
    head = st.sampled_from(headers) | soup(*",".join(headers).split(","))
    width = headers[0].count(",") + 1
    rows = st.lists(st.lists(cell, min_size=width, max_size=width).map(",".join), max_size=5)
    return st.builds(lambda first, others: "\n".join([first, *others]), head, rows)


@contextlib.contextmanager
def only_our_errors():
    with contextlib.suppress(HazmaError), warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)
        yield


def save(name, text):
    Path(name).write_text(text, encoding="utf-8", errors="ignore")


def as_toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{json.dumps(k)} = {as_toml(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(as_toml, value))}]"
    return repr(value) if isinstance(value, float) else json.dumps(value)


@many
@given(values("1e16", "g", "kg", "Msun", "GeV", ":"))
def test_a_black_holes_mass(value):
    with only_our_errors():
        assert hazma.model("black-holes", mx=value).temperature > 0
    with only_our_errors():
        LimitJob("black-holes", value, "isotropic", {})


@many
@given(values("156", "km/s", "c", "%", "model", "1e-4"))
def test_speeds(value):
    with only_our_errors():
        assert 0 < Maxwellian(value) < 0.1
    with only_our_errors():
        assert hazma.limit(hazma.model("kinetic-mixing"), "planck", x_kd=value).value > 0


@many
@given(values("L", "D0", "gas", "=", "4", "kpc"))
def test_a_galaxy(value):
    with only_our_errors():
        assert as_galaxy(value).L > 0


@many
@given(
    soup("eps", "y", "mv", "gvxx", "*", "mx"),
    soup("paper", "relic", ":", "eps", "na64", "@", ".toml"),
)
def test_what_is_bounded_and_by_what(on, against):
    with only_our_errors():
        LimitJob("kinetic-mixing", 10, "egret", {}, on=on)
    with only_our_errors():
        LimitJob("kinetic-mixing", 10, against, {})


@many
@given(tables("mx [MeV],eps", "m,eps^2", "mx [GeV],y"))
def test_an_overlay(text):
    save("curve.csv", text)
    with only_our_errors():
        assert read_overlay("curve.csv", Axis("mx", "MeV"), Axis("eps")).y.min() > 0


@many
@given(tables("x,dN/dx", "E [MeV],dN/dE", "# e_cm = 200 MeV\nE,dN/dE"))
def test_a_channel(text):
    save("photons.csv", text)
    with only_our_errors():
        assert read_channel(photon="photons.csv").spectrum("photon", 200.0, "none").energy() >= 0


@pytest.mark.parametrize(
    ("name", "header"),
    [
        ("na64", "mv [MeV],eps"),
        ("damic-m", "mx,sigma_e"),
        ("spi-lines", "e_low,e_high,flux"),
        ("isotropic", "e_low,e_high,intensity,error"),
    ],
)
@settings(many, max_examples=60)
@given(st.data())
def test_a_published_table(name, header, data):
    save("theirs.csv", data.draw(tables(header)))
    model = hazma.model("kinetic-mixing", mx=2, mv=10)
    if header.startswith("e_"):
        model = hazma.model("single-channel-dec", mx=3, fs="g g")
    with only_our_errors():
        assert hazma.constraint(name).replace(table="theirs.csv").limit(model).value >= 0


CURVE = {"sensitivity": "curve.csv", "curve_time": "1 yr", "energy_resolution": 0.2}
CURVE |= {"angular_resolution": 2, "telescope": "pair", "target": "galactic-center"}
OTHER_KEYS = ["line_sensitivity", "point_like", "curve_band", "n_sigma", "dispersion", "signals"]


@many
@given(
    st.sampled_from([*CURVE, *OTHER_KEYS, "based_on", "table", "halo"]), values("yr", "J", "cosi")
)
def test_a_sensitivity_curves_file(key, value):
    save("curve.csv", "E [MeV],sensitivity [erg/cm2/s]\n1,1e-11\n10,2e-11")
    save("own.toml", "\n".join(f"{k} = {as_toml(v)}" for k, v in (CURVE | {key: value}).items()))
    with only_our_errors():
        hazma.constraint("own.toml")


@many
@given(
    st.sampled_from(["galaxy", "dispersion", "x_kd", "against"]), values("km/s", "model", "paper")
)
def test_a_run_file(key, value):
    keys = {
        "model": "kinetic-mixing",
        "against": ["egret", "planck"],
        "grid": {"mx": [10]},
        key: value,
    }
    save("run.toml", "\n".join(f"{k} = {as_toml(v)}" for k, v in keys.items()))
    with only_our_errors():
        Scan.from_file("run.toml")
