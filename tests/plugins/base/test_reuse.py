"""A sweep reuses limits along a coupling. Each must equal the limit of a model made afresh."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hazma
from hazma_core import Limit, Spectrum
from hazma_engine import ModelFamily, Sweep, own_rate
from hazma_instruments import FluxMeasurement, Folding
from hazma_instruments._exposure import exposure
from hazma_relic import relic_density
from hazma_scan import Scan, read_results
from hazma_scan._cells import seven_digits
from hazma_theory import Theory, TheoryDec, parameter, parametrized
from hazma_vector import KineticMixing
from helpers import close

AGAINST = ["paper", "voyager", "leo-t"]


def compare(model, grid, against=AGAINST, **fixed):
    family = ModelFamily.from_settings(model, fixed, grid)
    sweep = Sweep(family, grid, against)
    for index in range(sweep.size):
        outcome, fresh = sweep.evaluate(index), family.at(sweep.point(index))
        for name, found in sweep.constraints.items():
            limit = found.limit(fresh)
            assert outcome.limits[name] == limit, (name, fresh)
            assert own_rate(outcome.model, limit) == own_rate(fresh, limit)


@pytest.mark.parametrize(
    ("model", "grid", "fixed"),
    [
        ("kinetic-mixing", {"mx": [3, 150], "eps": "1e-8:1:9"}, {"mv": "3*mx"}),
        ("kinetic-mixing", {"eps": "1e-5:1:6", "mx": [150, 200]}, {"mv": 120, "gvxx": 1e-2}),
        ("kinetic-mixing", {"mv": [50, 64, 199.9999, 200, 200.0001, 300]}, {"gvxx": 1e-3}),
        ("vector-mediator", {"gvee": "1e-6:1:7"}, {"mx": 200, "mv": 150}),
        ("higgs-portal", {"stheta": "1e-6:1:4", "gsxx": [1e-4, 1]}, {"mx": 200, "ms": 150}),
        ("dark-photon", {"eps": [1e-6, 1e-5, 0.1], "dark_matter": "dirac,majorana"}, {"mx": 400}),
        ("axial", {"ma": [200.001, 210], "gaxx": [1e-3, 1]}, {"gaee": 1e-2}),
        ("single-channel-ann", {"fs": ["e e", "g g"], "self_conjugate": [True, False]}, {}),
        ("single-channel-dec", {"fsr": ["none", "vector"], "width": [1e-50, 1e-40]}, {}),
        ("sterile-neutrino", {"flavor": ["mu", "tau"], "theta": [1e-9, 1e-8]}, {}),
        ("black-holes", {"sigma": [0, 0.5], "f_pbh": [0.1, 1]}, {}),
    ],
)
def test_across_resonances_and_cascades(model, grid, fixed):
    compare(model, grid, **fixed)


def test_the_file_of_a_scan_holds_the_single_limits():
    grid = {"mv": [120, 300.0002, 450], "eps": "1e-6:0.1:5"}
    Scan("kinetic-mixing", grid, ["egret", "planck"], parameters={"mx": 150}).run("a.csv")
    results = read_results("a.csv")
    for place in np.ndindex(3, 5):
        model = KineticMixing(150, results["mv"][place], 1, results["eps"][place])
        for name in ("egret", "planck"):
            limit = hazma.limit(model, name)
            assert results[f"{name}:limit"][place] == close(limit.value, 1e-6)
            assert results[f"{name}:rate"][place] == close(model.sigma_v(limit.speed), 1e-6)


@parametrized
class Plain(Theory):
    mx: float = parameter(50.0, "mass", "MeV")
    g: float = parameter(1.0, "coupling")

    def open_cross_sections(self, e_cm):
        return {"e e": 1e-12 * math.sin(self.g) ** 2, "g g": 1e-15 * math.sin(self.g) ** 2}


@parametrized
class MovingLine(Plain):
    """Its fractions stay as they are, but its spectrum does not."""

    def channel_spectrum(self, final_state, particle, e_cm):
        return Spectrum(lines=[(e_cm / 2 / self.g, 1.0)])


@parametrized
class OwnContinuum(TheoryDec):
    mx: float = parameter(50.0, "mass", "MeV")
    g: float = parameter(1.0, "coupling")

    def decay_widths(self):
        return {"e e": 1e-48}

    def spectrum_funcs(self):
        return {"e e": lambda energies: self.g * np.exp(-energies) * (energies < 25)}


class OwnChannel(KineticMixing):
    def channel(self, final_state):
        return super().channel("g g" if self.eps > 2 else final_state)


@pytest.mark.parametrize("model", [Plain, MovingLine, OwnContinuum])
def test_strangers_models(model):
    compare(model, {"g": [1, 2, 3, 1]}, ["comptel", "egret", "voyager"])


def test_a_subclass_that_changes_the_spectra_is_not_trusted():
    compare(OwnChannel, {"eps": [1, 3]}, ["egret"], mx=50)


def test_a_strangers_plain_model_is_folded_once(monkeypatch):
    calls, usual = [], FluxMeasurement.limit
    monkeypatch.setattr(FluxMeasurement, "limit", lambda *given: calls.append(1) or usual(*given))
    sweep = Sweep(ModelFamily(Plain, {}, {}, ["g"]), {"g": "0.1:3:50"}, "comptel")
    assert len({sweep.evaluate(index).limits["comptel"] for index in range(50)}) == 1
    assert len(calls) <= 3  # The trial, the first point, and at most one other rounding.


class ReadsTheCoupling:
    def limit(self, model):
        model.g *= 2
        return Limit(model.g)


def test_a_strangers_constraint_gets_a_model_of_its_own():
    sweep = Sweep(ModelFamily(Plain, {}, {}, ["g"]), {"g": [1, 2]}, {"own": ReadsTheCoupling()})
    outcome = sweep.evaluate(1)
    assert (outcome.limits["own"].value, outcome.model.g) == (4, 2)


class OneByOne(KineticMixing):
    def visible_widths(self, mass):
        return super().visible_widths(float(mass))


class WrongOnArrays(KineticMixing):
    def visible_widths(self, mass):
        return super().visible_widths(float(np.max(mass)))


@pytest.mark.parametrize("cls", [OneByOne, WrongOnArrays])
def test_a_thermal_average_takes_arrays_only_from_a_model_that_can(cls):
    usual = relic_density(KineticMixing(120, 300, 1, 1e-4))
    assert relic_density(cls(120, 300, 1, 1e-4)) == close(usual, 1e-10)


@pytest.mark.parametrize("name", ["e-astrogam", "amego", "gecco"])
def test_the_short_forms_of_a_response_change_no_count(name, monkeypatch):
    detector = hazma.constraint(name).detector
    short = exposure(detector, *detector.e_range).folding
    monkeypatch.setattr("hazma_instruments._folding.runs_of", lambda *_: None)
    monkeypatch.setattr("hazma_instruments._series.shorten", lambda *_: None)
    true_range = detector.e_range[0] / 20, detector.e_range[1] * 1e6
    plain = Folding(detector.response, short.edges, true_range, detector.breakpoints)
    for end, scale in ((3.0, 1e3), (4.0, 0.1), (150.0, 30.0)):

        def falling(energies, end=end, scale=scale):
            return np.exp(-energies / scale) / energies * (energies <= end)

        spectrum = Spectrum(falling, (), [(end, 0.01)], end, True)
        wanted = plain(spectrum)
        np.testing.assert_allclose(short(spectrum), wanted, 1e-5, 1e-9 * wanted.max())


@given(
    st.floats()
    | st.builds(lambda m, e: float(f"{m}e{e}"), st.integers(0, 10**8), st.integers(-300, 300))
)
def test_seven_digits(number):
    assert seven_digits(number) == f"{number:.7g}"


def test_seven_digits_over_every_decade():
    numbers = (10 ** np.random.default_rng(0).uniform(-300, 300, 50_000)).tolist()
    numbers += (10 ** np.random.default_rng(1).uniform(-6, 9, 20_000)).tolist()
    numbers += [m * 10.0**e for m in (1, 1.5, 9.9999995, 1.0000005, 2) for e in range(-290, 290)]
    assert list(map(seven_digits, numbers)) == [f"{number:.7g}" for number in numbers]
