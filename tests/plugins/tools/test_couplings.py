"""Limits on a parameter, against closed forms and against a fine scan."""

import math

import numpy as np
import pytest

import hazma
from hazma_engine import own_rate
from hazma_relic import relic_density
from hazma_theory import Theory, parameter, parametrized
from helpers import close


def ratio(name, model):
    limit = hazma.limit(model, name)
    return own_rate(model, limit) / limit.value


@pytest.mark.parametrize(
    ("name", "on", "fixed"),
    [
        ("kinetic-mixing", "eps", {"mv": 500.0}),
        ("kinetic-mixing", "eps", {"mv": 170.0, "gvxx": 1e-4}),  # The width follows eps.
        ("kinetic-mixing", "gvxx", {"mv": 40.0, "eps": 0.3}),  # From e e to a cascade.
        ("vector-mediator", "gvuu", {"mv": 700.0, "gvee": 1e-5, "gvmumu": 0, "gvdd": 0}),
        ("higgs-portal", "gsxx", {"ms": 30.0}),
    ],
)
def test_the_value_is_the_first_that_is_excluded(name, on, fixed):
    table = hazma.limits(name, [90, 150], ["egret", "planck"], on=on, **fixed)
    for constraint in table:
        for mx, value in zip(table.mx, table[constraint], strict=True):

            def at(coupling, mx=mx, constraint=constraint):
                return ratio(constraint, hazma.model(name, mx=mx, **fixed, **{on: coupling}))

            assert at(value * 1.001) > 1
            assert max(map(at, value * np.geomspace(1e-6, 0.999, 25))) < 1


@parametrized
class Peaked(Theory):
    """Its rate is proportional to g^2 / (1 + g^2)^2."""

    mx: float = parameter(10.0, "mass", "MeV", positive=True)
    g: float = parameter(1e-3, "coupling", bounds=(-100, 100))
    peak: float = parameter(2.0, "the highest rate, over COMPTEL's limit")

    def open_cross_sections(self, e_cm):
        limit = hazma.limit(hazma.model("single-channel-ann", mx=self.mx), "comptel").value
        shape = 4 * self.g**2 / (1 + self.g**2) ** 2
        return {"e e": self.peak * shape * limit / (2e-3 * 1.16733e-11)}


@pytest.mark.parametrize("peak", [1.01, 5.0])
@pytest.mark.parametrize("start", [1.3e-3, -7.0])
def test_an_excluded_range_with_an_upper_edge_however_narrow(peak, start):
    table = hazma.limits(Peaked, 10, "comptel", on="g", peak=peak, g=start)
    edges = [math.sqrt(peak) + sign * math.sqrt(peak - 1) for sign in (-1, 1)]
    assert [table["comptel"][0], table.upper("comptel")[0]] == close(edges, 1e-3)
    assert "upper edge" in str(table)
    assert list(table.to_pandas()) == ["mx", "comptel", "comptel:upper"]


def test_no_solution_in_range_is_said():
    table = hazma.limits("higgs-portal", 10, ["comptel", "fermi", "relic"], on="stheta")
    assert [table[name][0] for name in table] == [np.inf] * 3
    for said in ("no stheta up to 1 is excluded", "no photons in the band", "up to 1 meets it"):
        assert said in str(table)


def test_a_model_that_is_excluded_at_any_value():
    table = hazma.limits("kinetic-mixing", 50, "planck", on="eps", mv=10)
    assert table["planck"][0] == 0
    assert "even the smallest eps is excluded" in str(table)


def test_a_resonance_in_the_mediators_mass():
    fixed = {"gvxx": 1e-3, "eps": 1e-3}
    table = hazma.limits("kinetic-mixing", 37, "comptel", on="mv", **fixed)
    low, high = table["comptel"][0], table.upper("comptel")[0]
    assert 70 < low < 74 < high < 78
    inside, outside = [low * 1.001, high / 1.001], [low / 1.001, high * 1.001]
    ratios = [
        ratio("comptel", hazma.model("kinetic-mixing", mx=37, mv=mv, **fixed))
        for mv in inside + outside
    ]
    assert [value > 1 for value in ratios] == [True, True, False, False]


def test_a_width_far_from_its_default():
    rates = hazma.limits("single-channel-dec", [5, 50], "comptel")["comptel"]
    widths = hazma.limits("single-channel-dec", [5, 50], "comptel", on="width", width=1e-20)
    assert widths["comptel"] == close(rates * 6.582119569e-22, 1e-3)


@pytest.mark.parametrize("mv", [300.0, 205.0])
def test_the_relic_line_gives_the_abundance(mv):
    [eps] = hazma.limits("kinetic-mixing", 100, "relic", on="eps", mv=mv)["relic"]
    model = hazma.model("kinetic-mixing", mx=100, mv=mv, eps=eps)
    assert relic_density(model) == close(0.120, 1e-3)


def test_a_helper_variable_can_be_bounded():
    options = {"mx": [5, 50], "against": ["planck", "relic"], "mv": "3*mx", "gvxx": 2.5}
    in_y = hazma.limits("kinetic-mixing", on="y", eps="sqrt(y * 81 / alpha)", alpha=0.5, **options)
    in_eps = hazma.limits("kinetic-mixing", on="eps", **options)
    for name in in_y:
        assert in_y[name] == close(in_eps[name] ** 2 * 0.5 / 81, 1e-3)


def test_a_mass_that_meets_the_target_twice_gives_the_larger_from_any_start():
    tables = [
        hazma.limits("kinetic-mixing", 100, "relic", on="mv", eps=1e-5, mv=start)
        for start in (160, 1000)
    ]
    [mv] = tables[0]["relic"]
    assert tables[1]["relic"] == close([mv], 1e-3)
    assert mv > 200
    assert relic_density(hazma.model("kinetic-mixing", mx=100, eps=1e-5, mv=mv)) == close(
        0.12, 0.02
    )
    assert "a smaller mv meets it too" in str(tables[0])
