"""Forecasts say if they count an instrumental background, and may have a systematic floor."""

import math
import pickle
from types import SimpleNamespace

import numpy as np
import pytest

import hazma
from hazma_core import InputError, Spectrum, TargetParams, lookup
from hazma_engine import legend_of
from hazma_files import read_constraint
from hazma_instruments import Background, Forecast, GaussianDetector, PowerLaw, read_background
from hazma_instruments._statistics import FisherCounts
from hazma_instruments._window import best_window
from hazma_scan import Scan, read_results
from helpers import close

COUNTED = "an instrumental background is counted"
LEFT_OUT = "no instrumental background is counted"
UNSTATED = "whether an instrumental background is counted is not stated"
TARGET = TargetParams(J=1e28, dOmega=0.1)
DETECTOR = GaussianDetector(500, 0.03, (1, 100))
FLAT = Background((1, 100), lambda e: 1e-4)
SLOPE = PowerLaw(1e-2, 2, (1, 100))


class OneLine:
    mx = 10.0

    def products(self, particle, speed):
        return Spectrum(lines=[(10.0, 1.0)] if particle == "photon" else [])


def clauses(forecast):
    return hazma.limit(OneLine(), forecast).convention.split("; ")


def from_toml(folder, text):
    (folder / "scope.toml").write_text(text)
    return read_constraint(folder / "scope.toml")


@pytest.mark.parametrize("name", lookup("group", "forecasts"))
def test_each_built_in_forecast_says_what_it_counts(name):
    assert (COUNTED if name == "cosi" else LEFT_OUT) in clauses(name)


@pytest.mark.parametrize(
    ("background", "said"),
    [
        ("high-latitude", LEFT_OUT),
        (["high-latitude", "galactic-center"], LEFT_OUT),
        (FLAT, UNSTATED),
        (SimpleNamespace(e_range=(1, 100), dPhi_dEdOmega=np.ones_like), UNSTATED),
        (["galactic-center", SLOPE], UNSTATED),
        ([FLAT, PowerLaw(1, 2, (1, 100), instrumental_background=True)], COUNTED),
    ],
)
def test_it_follows_from_the_background(background, said):
    assert said in clauses(Forecast(DETECTOR, background=background))


def test_a_count_rate_is_all_that_the_instrument_counts(tmp_path):
    (tmp_path / "rate.csv").write_text("E [MeV],rate [counts/s/MeV]\n1,1\n100,0.01\n")
    rate = pickle.loads(pickle.dumps(read_background(tmp_path / "rate.csv")))
    assert COUNTED in clauses(Forecast(DETECTOR, background=rate))
    assert COUNTED in clauses(Forecast(DETECTOR, background=["galactic-center", rate]))


def test_a_statement_holds_until_the_background_changes():
    forecast = Forecast(DETECTOR, background=FLAT, instrumental_background=True)
    assert COUNTED in clauses(forecast.replace(n_sigma=3))
    assert UNSTATED in clauses(forecast.replace(background=SLOPE))
    assert LEFT_OUT in clauses(forecast.replace(background=SLOPE, instrumental_background=False))
    with pytest.raises(InputError, match="true or false"):
        forecast.replace(instrumental_background="no")


def test_legends_say_it_and_names_do_not():
    table = hazma.limits("single-channel-ann", [1, 1.5], ["amego", "cosi", "comptel"], fs="g g")
    legend = "|".join(table.plot().get_legend_handles_labels()[1])
    assert "AMEGO (no instr. background)" in legend
    assert "COSI (with instr. background)" in legend
    assert legend.count("instr.") == 2
    assert hazma.constraint("amego").label == "AMEGO"
    mine = Forecast(DETECTOR, background=FLAT)
    assert legend_of("mine", mine) == "mine (instr. background not stated)"


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.parametrize("floor", [1e-2, 1, 1e3])
def test_the_window_is_the_best_of_all_with_a_floor(seed, floor):
    rng, x = np.random.default_rng(seed), np.linspace(0, 1, 120)
    noise = 10 ** (-rng.uniform(0, 4) * x)
    signal = sum(np.exp(-(((x - rng.random()) / rng.uniform(0.01, 0.5)) ** 2)) for _ in range(3))
    if seed % 2:
        signal, noise = rng.random(120) ** 3, rng.uniform(0.1, 1, 120)

    def merit(first, last):
        b = noise[first:last].sum()
        return signal[first:last].sum() / math.sqrt(b + floor * b**2)

    best = max(merit(first, last) for last in range(121) for first in range(last))
    found, *window = best_window(signal, noise, floor)
    assert found == close(best, 1e-10)
    assert merit(*window) == close(best, 1e-10)


@pytest.mark.parametrize("time", [1e3, 1e6, 1e9])
def test_the_reach_for_a_line_with_a_floor(time):
    forecast = Forecast(DETECTOR, time, TARGET, FLAT, systematic="2%", area_factor=2)
    sigma, exposure = 0.3, 1000 * time * 0.1
    half_widths = np.linspace(1e-3, 3, 3000)
    shares = np.array([math.erf(width / math.sqrt(2)) for width in half_widths])
    s = exposure * shares * 1e28 / (16 * np.pi * 10**2)
    b = exposure * 1e-4 * 2 * half_widths * sigma
    expected = np.min(5 * np.sqrt(b + (0.02 * b) ** 2) / s)
    assert hazma.limit(OneLine(), forecast).value == close(expected, 3e-3)


def test_fisher_has_the_error_of_a_window_for_a_signal_that_is_one():
    noise, signal = np.full(10, 3.0), np.array([0, 0, 2, 2, 2, 2, 0, 0, 0, 0.0])
    counts = FisherCounts(np.arange(11.0), noise, 1.0, 5.0, [], floor=0.1**2)
    assert counts.excluded(signal)[0] == close(5 * math.sqrt(12 + 1.2**2) / 8, 1e-12)


@pytest.mark.parametrize("method", ["window", "fisher"])
@pytest.mark.parametrize("background", [FLAT, SLOPE])
def test_the_limit_stops_improving(method, background):
    def reach(time, systematic):
        forecast = Forecast(
            DETECTOR, time, TARGET, background, method=method, systematic=systematic
        )
        return hazma.limit(OneLine(), forecast).value

    assert reach(1e14, 0.02) == close(reach(1e12, 0.02), 1e-3)
    assert reach(1e14, 0.04) == close(2 * reach(1e14, 0.02), 1e-3)
    assert reach(1e6, 1e-9) == close(reach(1e6, 0), 1e-12)


@pytest.mark.parametrize("value", ["0.02", '"2%"'])
def test_a_file_states_both(tmp_path, value):
    text = f'based_on = "amego"\nsystematic = {value}\ninstrumental_background = true'
    said = clauses(from_toml(tmp_path, text))
    assert said[:2] == [COUNTED, "a systematic error of 2% of the background"]


@pytest.mark.parametrize(
    ("base", "value", "cause"),
    [
        ("amego", "2", "below 1"),
        ("amego", "-0.1", "zero or more"),
        ("amego", "nan", "finite"),
        ("amego", "true", "one real number"),
        ("amego", '"2 MeV"', "must be a number"),
        ("cosi", "0.02", "a sensitivity curve does not give"),
        ("comptel", "0.02", "no meaning for a measurement"),
    ],
)
def test_a_bad_systematic_is_refused(tmp_path, base, value, cause):
    with pytest.raises(InputError, match=cause):
        from_toml(tmp_path, f'based_on = "{base}"\nsystematic = {value}')


def test_a_scan_says_it_in_its_legend_and_not_in_its_columns(tmp_path):
    Scan("kinetic-mixing", {"mx": "5:10:2"}, ["amego"]).run(tmp_path / "scan.csv")
    results = read_results(tmp_path / "scan.csv")
    assert "AMEGO (no instr. background)" in results.plot().get_legend_handles_labels()[1]
    assert "amego:ratio" in results.columns
