"""What newcomers type by mistake is named."""

from pathlib import Path

import numpy as np
import pytest

import hazma
from hazma.pbh import PBH
from hazma.rambo import generate_phase_space_point
from hazma_core import InputError, lookup, override
from hazma_instruments import Curve
from hazma_telescope import SensitivityForecast
from hazma_testing import check_model
from hazma_theory import TheoryDec
from helpers import close, refusal, run

CURVE = {"sensitivity": Curve([1, 10], [1e-6, 1e-6]), "curve_time": "1 yr", "telescope": "pair"}
CURVE |= {"energy_resolution": 0.1, "angular_resolution": 2, "target": "galactic-center"}


class Widths(TheoryDec):
    def __init__(self, widths):
        self.mx, self.widths = 10.0, widths

    def decay_widths(self):
        return self.widths


def test_a_time_with_no_unit():
    with pytest.raises(InputError, match="observing_time is 3 seconds"):
        SensitivityForecast(**CURVE, observing_time=3)


@pytest.mark.parametrize(
    ("slip", "cause"),
    [
        ({"angular_resolution": 120}, "120 degrees"),
        ({"sensitivity": Curve([1, 10], [2e-12, 2e-12])}, "in erg"),
    ],
)
def test_a_curve_in_another_unit(slip, cause):
    with pytest.warns(UserWarning, match=cause):
        SensitivityForecast(**CURVE | slip)


def test_a_radius_in_parsecs():
    with pytest.warns(UserWarning, match="20000pc"):
        hazma.constraint("egret", halo="nfw:r_s=20000")


def test_final_states():
    with pytest.raises(AssertionError, match="not neutral"):
        check_model(Widths({"e g": 1e-48}))
    for state, cause in {"e+e-": "put spaces", "gamma gamma": "photon is 'g'"}.items():
        with pytest.raises(InputError, match=cause):
            lookup("channel", state)


def test_a_width_with_no_final_state():
    with pytest.raises(InputError, match="for each final state"):
        hazma.limit(Widths(1e-48), "comptel")


def test_hints_on_the_command_line():
    assert "3 * mx" in refusal("limit dark-photon -p mv=3mx --mx 10")
    assert "'laboratory'" in refusal("limit dark-photon --mx 10 --against lab")


def test_rates_replace_their_own_file():
    for _ in range(2):
        run("rates kinetic-mixing --mx 1:100:3 --out rates.csv")
    assert Path("rates.csv").exists()


def test_a_group_of_groups_is_cited():
    with override("group", "mine", ["paper"]):
        assert run("cite mine").output == run("cite paper").output


def test_the_notes_state_the_level_that_was_used_and_what_is_left_out():
    strict = hazma.constraint("comptel-full").replace(n_sigma=5)
    assert "up to 5 errors" in strict.limit(hazma.model("kinetic-mixing")).convention
    table = hazma.limits("dark-photon", 10, "laboratory", on="eps", dark_matter="majorana")
    assert any("xenon1t" in note and "not for this model" in note for note in table.notes)
    assert "2307.02404" in table.bibtex()


def test_alpha_d_sets_the_dark_coupling():
    given = hazma.limits("dark-photon", 10, "planck", on="eps", alpha_D=4 / (4 * np.pi))
    usual = hazma.limits("dark-photon", 10, "planck", on="eps", gvxx=2)
    assert given["planck"] == close(usual["planck"], 1e-3)


def test_the_published_black_holes_can_do_without_radiation():
    ours, theirs = hazma.model("black-holes", mx="1e15 g"), PBH("1e15 g")
    ours.fsr = theirs.fsr = "none"
    assert theirs.total_spectrum(1.0) == close(ours.total_spectrum(1.0), 1e-12)


def test_large_seeds_differ():
    first, second = (generate_phase_space_point([1, 1, 1], 10, seed=2**60 + k) for k in (0, 1))
    assert not np.array_equal(first, second)
