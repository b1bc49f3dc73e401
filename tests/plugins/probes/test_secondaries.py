"""Limits from secondary signals, their settings, and their stored weights."""

import math
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import hazma
import hazma_comptel
from hazma_core import Box, InputError, Spectrum, TargetParams
from hazma_instruments import Forecast
from hazma_secondaries import Datum, Galaxy, Response, SecondaryPhotons, _store, milky_way
from hazma_single_channel import SingleChannelAnn, SingleChannelDec
from hazma_telescope import MeasuredSky
from helpers import close, read_csv, refusal, run, with_papers_pions
from store_weights import default_responses


class Dark:
    """The positrons of a model, and none of its photons."""

    def products(self, particle="photon", *speed):
        return super().products(particle, *speed) if particle == "positron" else Spectrum()


class DarkAnn(Dark, SingleChannelAnn):
    pass


class DarkDec(Dark, SingleChannelDec):
    pass


@pytest.fixture(scope="module")
def in_the_papers_box():
    paper, edges = hazma.constraint("comptel"), [0.8, 1.2, 1.8, 2.7, 4.2, 6, 9, 12, 17, 30]
    sky = MeasuredSky(
        hazma_comptel.__file__,
        "old",
        label="",
        source="",
        target=paper.target,
        resolution=0.05,
        true_edges=edges,
    )
    return sky.hazma_constraints()["old-full"]


@pytest.fixture(scope="module")
def still():
    return hazma.constraint("spi-profiles", galaxy="D0=0").replace(reference=None)


@pytest.mark.parametrize(
    ("state", "mx", "expected"),
    [
        ("e e", 1, [9.09e-30, 9.09e-30, 2.61e-30, math.inf, 1.13e-27]),
        ("e e", 10, [9.53e-28, 9.22e-28, 2.81e-28, 3.70e-27, 1.15e-27]),
        ("e e", 30, [1.26e-26, 8.04e-27, 3.24e-27, 1.81e-27, 1.29e-27]),
        ("e e", 100, [3.05e-27, 1.43e-27, 5.73e-26, 1.58e-26, 1.59e-27]),
        ("e e", 1000, [3.65e-26, 1.66e-26, 2.66e-23, 3.97e-24, 9.69e-27]),
        ("mu mu", 150, [2.90e-26, 1.49e-26, 9.33e-26, 4.28e-26, 9.05e-27]),
        ("pi pi", 250, [4.04e-26, 1.69e-26, 2.79e-25, 1.16e-25, 1.66e-26]),
        ("decay", 200, [1 / tau for tau in (1.93e25, 8.20e25, 1.80e24, 1.46e25, 9.27e25)]),
    ],
)
def test_limits_match_a_separate_implementation(still, in_the_papers_box, state, mx, expected):
    model = DarkDec(mx, "e e") if state == "decay" else DarkAnn(mx, state, self_conjugate=True)
    # Those numbers are for the whole signal, and for COMPTEL's table in the paper's box.
    whole = hazma.constraint("spi-profiles").replace(reference=None)
    against = [whole, still, "spi-511", "voyager", in_the_papers_box]
    with with_papers_pions("pi pi"):  # Those numbers are for unpolarised muons.
        assert [hazma.limit(model, one).value for one in against] == close(expected, 0.05)


@pytest.mark.parametrize(
    ("state", "mx", "published"),
    [("e e", 100, 1.52e-27), ("e e", 1000, 1.43e-26), ("mu mu", 300, 1.14e-26)],
)
def test_without_diffusion_it_is_the_limit_of_arxiv_2007_11493(still, state, mx, published):
    assert (
        0.9 < still.limit(SingleChannelAnn(mx, state, self_conjugate=True)).value / published < 1.2
    )


def test_each_component_of_the_inner_galaxy():
    target = milky_way().target(Box(30, 15))
    model = SingleChannelAnn(100, "e e", self_conjugate=True)
    parts = SecondaryPhotons().components(model, target)
    bands = {"inverse Compton": (0.05, 0.1), "positronium": (0.3, 0.6)}
    found = [
        1e-26 * part.number(*bands.get(name, (3, 10))) / target.dOmega
        for name, part in parts.items()
    ]
    assert found == close([0.117, 1.69e-3, 2.08e-4, 3.34e-3], 0.03)
    assert not any(part([101.0, 130.0]).any() for part in parts.values())


def test_the_stored_weights_are_the_solvers():
    responses = {_store.file_name(one.inputs): one for one in default_responses()}
    assert responses.keys() == {path.name for path in _store.SHIPPED.iterdir()}
    for response in responses.values():
        fresh = response.solve()
        floor = 1e-9 * fresh.max(axis=-1, keepdims=True)
        assert np.all(np.abs(response.weights - fresh) <= 1e-7 * fresh + floor)
    assert not Path(".cache").exists()


def test_each_input_has_its_own_key():
    line = [Datum("line", region=Box(10, 10))]
    changes = ["D0=1e28", "delta=0.3", "eta=0", "L=4", "P_floor=10", "B=3", "gas=2", "light=2"]
    galaxies = [Galaxy(), *(SecondaryPhotons(change).galaxy for change in changes)]
    responses = [Response(galaxy, milky_way(), line) for galaxy in galaxies]
    responses += [
        Response(Galaxy(), hazma.halo(name), line) for name in ("burkert", "nfw:distance=8")
    ]
    responses.append(Response(Galaxy(), milky_way(), [Datum("line", region=Box(10, 5))]))
    assert len({response.inputs for response in responses}) == len(responses)


def test_the_cache_is_used_and_costs_only_time_if_it_fails(monkeypatch):
    calls = []

    def fetch(_=None):
        return _store.stored(b"inputs", (3,), lambda: calls.append(1) or np.arange(3.0)).tolist()

    assert fetch() == fetch() == [0, 1, 2]
    assert len(calls) == 1
    [path] = Path(".cache").iterdir()
    sound = path.read_bytes()
    for damaged in (
        b"",
        sound[:100],
        sound.replace(np.float64(2).tobytes(), np.float64(7).tobytes()),
    ):
        path.write_bytes(damaged)
        with ThreadPoolExecutor(4) as pool:
            assert list(pool.map(fetch, range(4))) == [[0, 1, 2]] * 4
    assert list(Path(".cache").iterdir()) == [path]
    monkeypatch.setattr(_store, "_code", lambda: b"another version")
    calls.clear()
    assert fetch() and calls
    monkeypatch.setenv("HAZMA_CACHE", str(path / "under a file"))
    assert fetch() == [0, 1, 2]


def test_the_galaxy_is_the_same_from_python_toml_and_the_command_line():
    model = hazma.model("kinetic-mixing", mx=20)
    limit = hazma.limit(model, "voyager", halo="burkert", galaxy={"L": 4, "gas": 2})
    assert limit.value != close(hazma.limit(model, "voyager").value, 0.05)
    assert "L = 4 kpc" in limit.convention
    assert "Burkert" in limit.convention
    Path("mine.toml").write_text('based_on = "voyager"\nhalo = "burkert"\ngalaxy = "L=4,gas=2"')
    assert hazma.limit(model, "mine.toml").value == limit.value
    run(
        "limit kinetic-mixing --mx 20 --against voyager "
        + "--halo burkert --galaxy L=4,gas=2 --out a.csv"
    )
    comments, columns = read_csv("a.csv")
    assert columns["voyager"] == close([limit.value], 1e-8)
    assert "gas = 2" in comments


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ("--galaxy gas=-1", "gas"),
        ("--galaxy delta=nan", "delta"),
        ("--galaxy L=0.01", "L"),
        ("--galaxy D0=3", "unit"),
        ("--galaxy wind=3", "'wind'"),
        ("--halo nfw:distance=40", "the Sun"),
    ],
)
def test_a_bad_galaxy_is_named(options, said):
    assert said in refusal(f"limit kinetic-mixing --against spi-511 {options}")


@pytest.mark.parametrize("target", ["draco", TargetParams(J=1e28, dOmega=0.1)])
def test_secondaries_need_the_milky_way(target):
    with pytest.raises(InputError, match="Milky Way"):
        forecast = Forecast("amego", target=target, signals=["prompt", "secondary"])
        forecast.limit(SingleChannelAnn(50, "e e"))


def test_a_forecast_gains_from_secondaries():
    prompt = hazma.constraint("e-astrogam", halo=milky_way())
    full = prompt.replace(signals=["prompt", "secondary"])
    electrons, photons = SingleChannelAnn(50, "e e"), SingleChannelAnn(50, "g g")
    assert full.limit(electrons).value < prompt.limit(electrons).value / 3
    assert full.limit(photons).value == close(prompt.limit(photons).value, 1e-6)


def test_positrons_beyond_the_grid_are_warned_of():
    with pytest.warns(UserWarning, match="too weak"):
        hazma.limit(SingleChannelAnn(2e4, "e e"), "spi-511")


def test_a_regions_photons_by_component():
    run("spectrum kinetic-mixing --mx 9 --region comptel-full --out a.csv --plot a.svg")
    _, columns = read_csv("a.csv")
    total = columns.pop("total")
    assert list(columns)[1:] == [
        "prompt",
        "inverse Compton",
        "bremsstrahlung",
        "in flight",
        "positronium",
    ]
    assert sum(list(columns.values())[1:]) == close(total, 1e-8)
    assert "COMPTEL" in Path("a.svg").read_text()
