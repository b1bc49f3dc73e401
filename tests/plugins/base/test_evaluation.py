"""One evaluation, with one cache. Whatever it reuses equals the limit of a model made afresh."""

import copy
import math
from types import MethodType

import attrs
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hazma
from hazma_core import (
    Limit,
    NotApplicableError,
    Spectrum,
    lookup,
    override,
    registered,
)
from hazma_core.support import hold, products_key, remembered, see_only_products
from hazma_engine import ModelFamily, Sweep, own_rate
from hazma_evaluation import BaseProbe, Ceilings, Evaluation, UpperLimits, point_of
from hazma_instruments import FluxMeasurement, Folding, PromptPhotons
from hazma_instruments._exposure import exposure
from hazma_kernels import RestFrame
from hazma_relic import relic_density
from hazma_scan import Scan, read_results
from hazma_scan._cells import seven_digits
from hazma_secondaries import Datum
from hazma_telescope import TransportProbe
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


def _scaled(name):
    """Return a dark photon in which one method's result grows with a parameter of its own."""

    def method(self, *arguments):
        usual = getattr(KineticMixing, name)(self, *arguments)
        if name == "decay_at_rest":
            return RestFrame(self.k * usual.spectrum, usual.mass)
        if name == "decay_modes":
            return tuple((channel, share / self.k) for channel, share in usual)
        if name.endswith("funcs"):
            return {state: lambda *a, f=f: self.k * f(*a) for state, f in usual.items()}
        if name.endswith("lines"):
            return {"e e": {"energy": 10.0 * self.k, "bf": 1.0}}
        return self.k * usual

    members = {"k": parameter(1.0, "scale", kw_only=True), name: method}
    return parametrized(type("Scaled", (KineticMixing,), members))


@pytest.mark.parametrize(
    "name",
    [
        *("products", "mix_channels", "channel_spectrum", "decay_at_rest", "decay_modes"),
        *("spectrum_funcs", "gamma_ray_lines", "positron_spectrum_funcs", "positron_lines"),
    ],
)
def test_a_model_that_overrides_any_spectrum_is_right_with_no_declaration(name):
    cls, against = _scaled(name), ["comptel-full", "planck"]
    family = ModelFamily(cls, {"mx": 50, "mv": 30}, {}, ["k"])
    sweep = Sweep(family, {"k": [1, 2]}, against)
    for index in (0, 1):
        model = family.at(sweep.point(index))
        bare = type("Bare", (), {"mx": model.mx, "products": staticmethod(model.products)})()
        for constraint in against:
            found = sweep.evaluate(index).limits[constraint].value
            assert found == close(hazma.limit(bare, constraint).value, 1e-12)
    assert sweep.evaluate(0).limits["planck"] != sweep.evaluate(1).limits["planck"]


def test_a_method_that_is_set_on_an_instance_is_noticed_too():
    model = KineticMixing(50, 300)
    usual = hazma.limit(model, "egret").value
    model.products = MethodType(lambda self, *a: 2 * KineticMixing.products(self, *a), model)
    assert hazma.limit(model, "egret").value == close(usual / 2, 1e-12)


def test_black_holes_with_spectra_of_their_own():
    class Brighter(lookup("model", "black-holes")):
        def products(self, *arguments):
            return self.f_pbh * super().products(*arguments)

    sweep = Sweep(ModelFamily(Brighter, {}, {}, ["f_pbh"]), {"f_pbh": [1, 4]}, "comptel")
    first, second = (sweep.evaluate(index).limits["comptel"].value for index in (0, 1))
    assert first == close(4 * second, 1e-12)


class Wrapper:
    def __init__(self, inner):
        self.inner = inner

    def __getattr__(self, name):
        return getattr(object.__getattribute__(self, "inner"), name)

    def limit(self, model):
        usual = self.inner.limit(model)
        return attrs.evolve(usual, value=usual.value * (1 + model.eps / 1e-5))


class WeakerLeoT(type(hazma.constraint("leo-t"))):
    def limit(self, model):
        usual = super().limit(model)
        return attrs.evolve(usual, value=usual.value * (1 + model.eps / 1e-5))


class Dimmer(PromptPhotons):
    def photons(self, model, target):
        return 1 / (1 + model.eps / 1e-5) * super().photons(model, target)


@pytest.mark.parametrize(
    "mine",
    [
        Wrapper(hazma.constraint("comptel")),
        WeakerLeoT(),
        hazma.constraint("comptel").replace(signals=[Dimmer()]),
        hazma.constraint("e-astrogam").replace(signals=[Dimmer()]),
    ],
)
def test_a_constraint_that_reads_a_coupling_is_right_with_no_declaration(mine):
    [eps] = hazma.limits("kinetic-mixing", [20], {"mine": mine}, mv=60, on="eps")["mine"]
    model = hazma.model("kinetic-mixing", mx=20, mv=60, eps=eps)
    limit = mine.limit(model)
    assert own_rate(model, limit) == close(limit.value, 1e-3)


@pytest.mark.parametrize("name", registered("constraint"))
def test_every_built_in_constraint_is_a_signal_and_its_data(name):
    probe, judged = hazma.constraint(name), 0
    assert isinstance(probe, BaseProbe)
    vectors = [KineticMixing(mx, 3 * mx) for mx in (4, 8, 250)]
    axions = [hazma.model("alp-dec", mx=mx) for mx in (0.007, 0.012, 2, 600)]
    others = hazma.model("dark-higgs", ms=200), hazma.model("l-mu-tau", mx=15)
    for model in (*vectors, *axions, *others):
        verdict = Evaluation({name: probe}).verdicts(point_of(model))[name]
        if isinstance(verdict, NotApplicableError) or math.isinf(verdict.limit.value):
            continue
        judged += 1
        limit, signal, data = verdict.limit, verdict.signal, verdict.data
        assert data.excluded(2 * signal)[0] == close(limit.value / 2, 1e-9)
        assert verdict.ratio == close(own_rate(model, limit) / limit.value, 1e-12)
        # Every limit is at a level between 90% and 5 sigma, and in one bin or in many.
        assert data.log_likelihood(0 * signal) == 0
        assert 2.7 < -2 * data.log_likelihood(limit.value * signal) < 26
    assert judged or name in ("spi-lines", "cosi", "planck-decay", "isotropic")


def test_the_likelihood_of_measured_values_and_of_limits():
    measured = Ceilings([10, 5, -1], [2, 1, 1], bands=([1, 2, 3], [2, 3, 4]))
    assert measured.excluded(np.array([1.0, 1.0, 0.0])) == (7, (2, 3))
    assert measured.log_likelihood(np.array([14.0, 4.0, 1.0])) == -(2**2 + 2**2 - 1) / 2
    published = UpperLimits([3, 8], n_sigma=1.645)
    assert published.excluded(np.array([0.0, 0.0])) == (math.inf, None)
    assert -2 * published.log_likelihood(np.array([3.0, 1.0])) == close(2.706, 1e-4)


@pytest.mark.parametrize("name", ["kinetic-mixing", "dark-photon", "dark-higgs-dec"])
def test_nothing_is_written_on_a_model(name):
    model = hazma.model(name, mx=2500)  # It is beyond its validity, and warns.
    before = copy.deepcopy(vars(model))
    for constraint in ("egret-full", "leo-t"):
        hazma.limit(model, constraint, dispersion="156 km/s")
    if name != "dark-higgs-dec":
        relic_density(model)
    assert vars(model) == before


@pytest.mark.parametrize("mx", [0.5111, 0.514, 30, 105.67, 106.5, 139.6, 391, 494, 700])
@pytest.mark.parametrize("name", ["leo-t", "planck-dirac"])
def test_the_halos_spectra_stand_in_at_slower_speeds_only_where_they_are_the_same(name, mx):
    model = hazma.model("dark-photon", mx=mx, mv=3 * mx)
    bare = type("Bare", (), {"mx": model.mx, "products": staticmethod(model.products)})()
    assert hazma.limit(model, name).value == close(hazma.limit(bare, name).value, 2e-4)


def test_events_are_values():
    def event(**parameters):
        return point_of(hazma.model("dark-photon", mx=400, **parameters)).event(1e-3)

    assert len({event(mv=300, gvxx=1, eps=0), event(mv=300, gvxx=2, eps=0)}) == 1
    assert event(mv=300) != event(mv=301)
    assert event() != event(dark_matter="majorana")


def test_a_scan_that_is_run_again_remembers_nothing():
    scan = Scan("kinetic-mixing", {"mx": [20]}, ["comptel"])
    scan.run("first.csv")
    with override("channel", "e e", lookup("channel", "g g")):
        scan.run("second.csv")
        expected = hazma.limit(KineticMixing(20), "comptel").value
    assert read_results("second.csv")["comptel:limit"] == close([expected], 1e-6)


def test_programs_that_use_the_retired_names_still_work():
    @parametrized
    class Declared(Plain):
        spectrum_methods = Plain.spectrum_methods | {"shape"}

        def spectrum_inputs(self, fractions):
            return super().spectrum_inputs(fractions)  # A false promise: g is left out.

        @remembered
        def shape(self):
            return Spectrum(lines=[(self.mx / self.g, 1.0)])

        def channel_spectrum(self, final_state, particle, e_cm):
            return self.shape()

    compare(Declared, {"g": [1, 2, 3]}, ["comptel"])
    model = hold(Declared())
    assert products_key(model)(model, 1e-3) != products_key(model)(Declared(g=2), 1e-3)
    assert not see_only_products([PromptPhotons()])


@attrs.frozen(kw_only=True, slots=False)
class ReleasedProbe(TransportProbe):
    """It is written as the second release allowed, with `data` as a method and its own `limit`."""

    sees_only_products, convention = True, "mine"

    def data(self):
        return [Datum("electrons", 2.7, 4.5)]

    def limit(self, model):
        excess = self.response(model, self.speed) / 0.1
        return self.result(model, excess[0], "no positrons", speed=self.speed)


def test_a_probe_of_the_released_kind_still_works():
    model, voyager = KineticMixing(20), hazma.constraint("voyager")
    assert voyager.data()[0] == ReleasedProbe().data()[0]
    expected = 0.1 / voyager.signal(point_of(model).event(1e-3))[0]
    assert hazma.limits(model, 20, {"mine": ReleasedProbe()})["mine"] == close([expected], 1e-5)


def test_a_strangers_plain_model_is_folded_once(monkeypatch):
    calls, usual = [], FluxMeasurement.signal
    monkeypatch.setattr(FluxMeasurement, "signal", lambda *given: calls.append(1) or usual(*given))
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
