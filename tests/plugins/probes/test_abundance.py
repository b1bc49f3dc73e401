"""The fraction, the asymmetry and freeze-in, and how each kind of constraint follows them."""

import math

import numpy as np
import pytest

import hazma
import slow_relic
from hazma_core import InputError, Limit, Observable, Spectrum, ValidityWarning
from hazma_kernels.constants import ELEMENTARY_CHARGE
from hazma_relic import relic_density, solve_coupling
from hazma_scan import Scan, read_results
from helpers import close, run

pytestmark = pytest.mark.filterwarnings("ignore::hazma_core.ValidityWarning")
POINT = {"mx": 100, "mv": 250, "gvxx": 1.94, "eps": 1.5e-4}


def test_an_asymmetric_point_against_a_separate_implementation():
    report = hazma.check("dark-photon", **POINT, asymmetry=4.3e-9)
    assert report.omega_h2 == close(0.11799, 2e-3)
    assert report.antiparticles == close(1.15e-6, 0.05)
    assert report["planck-dirac"].ratio == close(0.0311, 0.05)
    assert [report[name].ratio for name in ("xenon1t", "na64")] == close([0.311, 0.0507], 0.01)
    weaker = hazma.check("dark-photon", **POINT | {"eps": 5e-5}, asymmetry=4.3e-9)
    assert weaker.omega_h2 == close(0.1656, 3e-3)
    assert weaker.antiparticles == close(0.1678, 0.01)


def test_without_the_asymmetry_it_is_a_seventh_of_the_dark_matter_and_excluded():
    report = hazma.check("dark-photon", **POINT)
    row = report["planck-dirac"]
    assert (report.fraction, row.ratio) == close((0.1430, 148), 0.01)
    assert (report.verdict, report.excluded_by[0]) == ("excluded", "planck-dirac")
    assert row.chi2 == close(3.33 * row.ratio**2 + row.ratio, 1e-3)


@pytest.mark.parametrize(("eps", "tolerance"), [(1.2e-4, 0.005), (4e-4, 0.03)])
def test_asymmetric_freeze_out_against_a_stiff_solver(eps, tolerance):
    model, asymmetry = hazma.model("kinetic-mixing", mx=60, mv=200, eps=eps), 6e-9
    fewer = slow_relic.last_yield(model, asymmetry=asymmetry)
    report = hazma.check(model, "abundance", asymmetry=asymmetry)
    assert report.omega_h2 == relic_density(model, asymmetry=asymmetry)
    assert report.omega_h2 == close(2.7439e5 * 60 * (2 * fewer + asymmetry), 2e-3)
    assert report.antiparticles == close(fewer / (fewer + asymmetry), tolerance)


@pytest.mark.parametrize(("mx", "kappa"), [(0.1, 2.92e-11), (1, 1.79e-11), (10, 2.03e-11)])
def test_freeze_in_against_the_code_of_arxiv_2408_07744(mx, kappa):
    eps = kappa * ELEMENTARY_CHARGE / 1e-6
    report = hazma.check("dark-photon", "abundance", mx=mx, mv=1e-6, gvxx=1e-6, eps=eps)
    assert math.sqrt(0.12 / report.omega_h2) == close(1, 0.02)
    assert report.verdict == "allowed"


def test_the_thermal_resonances_that_planck_allows():
    def planck(detuning):
        model = hazma.model("dark-photon", mx=200, mv=400 * math.sqrt(1 + detuning), gvxx=0.02)
        model.eps = solve_coupling(model, "eps")
        return hazma.check(model, "planck-dirac")["planck-dirac"].ratio

    assert planck(0.00149 / 1.03) > 1 > planck(0.00149 * 1.03)
    assert planck(0.397 * 1.03) > 1 > planck(0.397 / 1.03)


@pytest.mark.parametrize(
    ("model", "name", "factor"),
    [
        ("dark-photon", "planck-dirac", 16),
        ("dark-photon", "leo-t", 16),
        ("dark-photon", "e-astrogam", 16),
        ("dark-photon", "xenon1t", 2),
        ("b-l", "xenon1t", 4),
        ("dark-photon", "na64", 1),
        ("b-l", "na64", 1),
        ("dark-photon-dec", "spi-profiles", 4),
    ],
)
def test_a_quarter_of_the_dark_matter_weakens_each_limit_by_its_own_rule(model, name, factor):
    model = hazma.model(model)
    quarter = hazma.limit(model, name, fraction=0.25)
    assert quarter.value == close(factor * hazma.limit(model, name).value, 1e-12)
    assert "0.25 of the dark matter" in quarter.convention


def test_tables_scans_and_the_command_line_take_the_same_settings():
    model = hazma.model("dark-photon", **POINT)
    expected = hazma.limit(model, "leo-t", asymmetry=4e-9).value
    assert hazma.limits(model, 100, "leo-t", asymmetry="4e-7/mx")["leo-t"] == close(
        [expected], 1e-9
    )
    Scan("dark-photon", {"asymmetry": [0, 4e-9]}, "leo-t", parameters=POINT).run("a.csv", workers=1)
    symmetric = hazma.limit(model, "leo-t", fraction="relic").value
    assert read_results("a.csv")["leo-t:limit"] == close([symmetric, expected], 1e-6)
    shown = run("limit dark-photon --mx 100 --against leo-t --fraction 0.1").stdout
    assert f"{100 * hazma.limit(hazma.model('dark-photon'), 'leo-t').value:.3e}" in shown


def test_the_relic_line_of_a_share_of_the_dark_matter():
    [eps] = hazma.limits("dark-photon", 50, "relic", on="eps", mv=150, fraction=0.1)["relic"]
    assert relic_density(hazma.model("dark-photon", mx=50, mv=150, eps=eps)) == close(0.012, 2e-3)


@pytest.mark.parametrize(
    ("name", "model", "on", "others"),
    [
        ("planck-dirac", "dark-photon", "eps", {"mx": 40, "mv": 100}),
        ("comptel-inner", "dark-photon", "eps", {"mx": 40, "mv": 100, "asymmetry": 1e-8}),
        ("pandax-4t", "dark-photon", "eps", {"mx": 90, "mv": 200, "fraction": 0.3}),
        ("darkside-50", "dark-higgs", "stheta", {"mx": 500, "ms": 5, "gsxx": 0.05}),
        ("na64", "dark-photon", "eps", {"mx": 5, "mv": 20, "gvxx": 1e-4}),
        ("e137", "b-l", "g", {"mx": 40, "mv": 40}),
        ("xmm-lines", "sterile-neutrino", "sin2_2theta", {"mx": 0.007, "fraction": 0.5}),
        ("xenonnt-absorption", "dark-photon-dec", "eps", {"mx": 0.01, "fraction": 0.5}),
        ("abundance", "dark-photon", "eps", {"mx": 40, "mv": 100}),
        ("abundance-all", "dark-photon", "eps", {"mx": 40, "mv": 100}),
        ("n-eff", "dark-photon", "eps", {"mx": 3, "mv": 9}),
        ("bullet", "dark-photon", "gvxx", {"mx": 5, "mv": 20, "fraction": 1}),
        ("galaxy-groups", "dark-photon", "gvxx", {"mx": 5, "mv": 20, "asymmetry": 8e-8}),
    ],
)
def test_the_verdict_flips_at_each_edge_of_a_search(name, model, on, others):
    others = {"fraction": "relic"} | others
    table = hazma.limits(model, against=name, on=on, **others)
    edges = [
        (edge, inwards)
        for band in table.excluded[0]
        for edge, inwards in zip(band, (1.002, 1 / 1.002), strict=True)
        if 0 < edge < 10
    ]
    assert edges

    def excludes(value):
        report = hazma.check(model, name, **others, **{on: value})
        return name in report and report[name].ratio > 1

    for edge, inwards in edges:
        assert (excludes(edge * inwards), excludes(edge / inwards)) == (True, False)


def test_overlapping_constraints_are_not_added():
    names = ["integral-full", "spi-profiles", "voyager", "planck", "planck-dirac", "leo-t", "relic"]
    report = hazma.check("dark-photon", names, **POINT)
    terms = report.terms
    galaxy, cmb = (max(terms[name] for name in group) for group in (names[:3], names[3:5]))
    assert min(terms.values()) > 0
    assert report.chi2 == close(galaxy + cmb + terms["leo-t"], 1e-12)
    assert terms["voyager"] == close(4 * report["voyager"].ratio ** 2, 1e-9)


def test_the_abundances_chi2_and_the_one_that_replaces_it():
    report = hazma.check("dark-photon", ["cosmology", "abundance-all"], **POINT)
    expected = math.log(report.omega_h2 / 0.12) ** 2 / (0.0083**2 + 0.1**2)
    assert report["abundance-all"].chi2 == close(expected, 1e-9)
    assert "abundance" not in report
    assert hazma.check("dark-photon", "abundance", **POINT).chi2 == 0
    assert "is given" in hazma.check("dark-photon", fraction=0.5).not_tested["abundance"]


def test_a_model_that_was_never_thermal_is_taken_as_all_of_the_dark_matter():
    feeble = POINT | {"eps": 1e-13, "mv": 5000}
    report = hazma.check("dark-photon", **feeble)
    assert (report.fraction, math.isnan(report.omega_h2)) == (1, True)
    assert "never thermal" in report.not_tested["abundance"]
    assert (
        "never thermal"
        in hazma.check("dark-photon", "abundance-all", **feeble)["abundance-all"].doubt
    )


class OnlyALimit:
    def __init__(self, observable=None, **declared):
        self.observable = observable
        vars(self).update(declared)

    def limit(self, model):
        return Limit(1e-26, observable=self.observable)


def test_a_strangers_limit_gets_a_chi2_and_a_scaling():
    model = hazma.model("dark-photon", **POINT)
    ratio = model.sigma_v() / 1e-26 / 100
    for declared, q in [({}, 4), ({"level": 90}, 2.706), ({"level": 95}, 3.842)]:
        assert hazma.check(model, OnlyALimit(**declared), fraction=0.1).chi2 == close(
            q * ratio**2, 1e-3
        )
    own = Observable("x", "", "x", lambda model, speed: 1e-27)
    assert hazma.limit(model, OnlyALimit(own, scaling="density"), fraction=0.1).value == close(
        1e-25, 1e-9
    )
    with pytest.warns(ValidityWarning, match="Set its scaling"):
        assert hazma.limit(model, OnlyALimit(own), fraction=0.1).value == 1e-26


def test_a_models_own_fraction_wins():
    class Mine:
        process = "decay"

        def __init__(self, mx=10.0, fraction=1.0):
            self.mx, self.fraction = mx, fraction

        def products(self, particle="photon", speed=1e-3):
            return Spectrum(lines=[(self.mx / 2, 2)] if particle == "photon" else [])

        def decay_rate(self):
            return 1e-28 * self.fraction

    report = hazma.check(Mine, "comptel", fraction=3.0)
    assert (report.fraction, report["comptel"].value) == close((1, 3e-28), 1e-12)
    assert np.isfinite(report.chi2)


@pytest.mark.parametrize(
    ("model", "settings", "cause"),
    [
        ("dark-photon", {"fraction": 1.5}, "at most 1"),
        ("dark-photon", {"fraction": 0}, "positive"),
        ("dark-photon", {"fraction": "relics"}, "'relic'"),
        ("dark-photon", {"asymmetry": -1e-9}, "asymmetry must be"),
        ("dark-photon", {"asymmetry": 1e-9, "dark_matter": "majorana"}, "own antiparticle"),
        ("dark-photon", {"asymmetry": 1e-9, "fraction": 0.5}, "fraction or an asymmetry"),
        ("dark-photon", {"asymetry": 1e-9}, "Did you mean 'asymmetry'"),
        ("alp-dec", {"asymmetry": 1e-9}, "antiparticle|annihilates"),
        ("black-holes", {"fraction": 0.5}, "f_pbh"),
    ],
)
def test_bad_settings_are_refused(model, settings, cause):
    for job in (hazma.check, hazma.limits):
        with pytest.raises(InputError, match=cause):
            job(model, **settings)
