"""A search with `on=` against single points, which use no search at all."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hazma
from hazma_core import InputError, Limit, Observable, lookup, override
from hazma_theory import Theory, parameter, parametrized

pytestmark = pytest.mark.filterwarnings("ignore::hazma_core.ValidityWarning")


def is_excluded(name, constraint, **parameters):
    model = hazma.model(name, **parameters)
    limit = hazma.limit(model, constraint)
    return limit.observable.of(model, limit.speed) > limit.value


def check_edges(name, constraint, on, **parameters):
    others = {key: value for key, value in parameters.items() if key != "mx"}
    table = hazma.limits(name, parameters["mx"], constraint, on=on, **others)
    low, high = table[constraint][0], table.upper(constraint)[0]
    for edge, inwards in ((low, 1.003), (high, 1 / 1.003)):
        if 0 < edge < math.inf and high / 1.01 > low:
            assert is_excluded(name, constraint, **parameters | {on: edge * inwards})
            assert not is_excluded(name, constraint, **parameters | {on: edge / inwards})
    return low, high


def decades(low, high):
    return st.floats(low, high).map(lambda power: 10**power)


@settings(max_examples=12, deadline=None, derandomize=True)
@given(
    constraint=st.sampled_from(["comptel", "voyager", "na64", "damic-m", "planck"]),
    on=st.sampled_from(["eps", "gvxx", "mv"]),
    mx=decades(0.5, 2.3),
    ratio=decades(0.35, 1),
    eps=decades(-5, -2),
)
def test_an_edge_agrees_with_single_points_on_both_sides(constraint, on, mx, ratio, eps):
    check_edges("kinetic-mixing", constraint, on, mx=mx, mv=ratio * mx, eps=eps, gvxx=0.5)


@pytest.mark.parametrize("start", [3, 700, 2000, 90_000])
def test_a_limit_that_exists_over_part_of_the_masses_is_found_from_any_start(start):
    edges = check_edges("dark-photon", "babar", "mv", mx=450, mv=start, eps=4e-3)
    assert edges == pytest.approx((900, 5000), rel=2e-3)


def test_a_gap_that_starts_at_a_threshold_is_seen():
    parameters = {"mx": 128, "mv": 400, "gvxx": 0.5, "eps": 1e-4}
    _, high = check_edges("kinetic-mixing", "voyager", "mv", **parameters)
    assert high == pytest.approx(128, rel=0.01)


def test_observables_that_share_a_name_are_searched_apart():
    class Power:
        def __init__(self, power):
            self.observable = Observable("size", "", "s", lambda model, speed: model.eps**power)

        def limit(self, model):
            return Limit(1e-12, observable=self.observable)

    against = {"square": Power(2), "cube": Power(3)}
    table = hazma.limits("dark-photon", 10, against, on="eps", mv=30)
    assert [*table["square"], *table["cube"]] == pytest.approx([1e-6, 1e-4], rel=1e-3)


def test_a_class_that_derives_from_the_mass_without_naming_it_gets_each_mass():
    class Tied(lookup("model", "kinetic-mixing")):
        def __init__(self, share=0.7, **others):
            super().__init__(**others)
            self.mv = share * self.mx

    alone = [hazma.limit(Tied(mx=mx), "comptel").value for mx in (8, 30)]
    assert hazma.limits(Tied, [8, 30], "comptel")["comptel"] == pytest.approx(alone, rel=1e-9)


def test_a_table_keeps_the_target_that_it_was_made_with(tmp_path):
    egret = hazma.constraint("egret")
    table = hazma.limits("kinetic-mixing", [150], egret)
    table.write(tmp_path / "before.csv")
    egret.target.J *= 7
    table.write(tmp_path / "after.csv")
    assert (tmp_path / "after.csv").read_text() == (tmp_path / "before.csv").read_text()


def test_a_unit_at_one_end_may_not_turn_a_range_round():
    with pytest.raises(InputError, match="unit"):
        hazma.limits("alp-dec", "20:900keV:3", "spi-lines")
    assert np.all(np.diff(hazma.limits("alp-dec", "20keV:900keV:3", "spi-lines").mx) > 0)


@parametrized
class Interfering(Theory):
    """Two amplitudes cancel at g = 0.3, and photons take over from electrons around g = 1e-4."""

    mx: float = parameter(10.0, "mass", "MeV", positive=True)
    g: float = parameter(1e-2, "coupling")
    lines: float = parameter(0.0, "the photons' rate over the electrons', at its peak")

    def open_cross_sections(self, e_cm):
        electrons = 1e-6 * (self.g * (self.g - 0.3)) ** 2
        peak = 2 / ((self.g / 1e-4) ** 2 + (1e-4 / self.g) ** 2)
        return {"e e": electrons, "g g": self.lines * peak * electrons}


@pytest.mark.parametrize("lines", [0, 30])
def test_every_edge_of_a_rate_that_is_no_power_agrees_with_single_points(lines):
    bands = hazma.limits(Interfering, 10, "comptel", on="g", lines=lines).excluded[0]
    assert len(bands) == 2
    assert bands[0][1] < 0.3 < bands[1][0] < 0.31
    with override("model", "interfering", Interfering):
        for edge, inwards in ((bands[0][0], 1.0005), (bands[0][1], 1 / 1.0003)):
            at = {"mx": 10, "lines": lines}
            assert is_excluded("interfering", "comptel", g=edge * inwards, **at)
            assert not is_excluded("interfering", "comptel", g=edge / inwards, **at)
