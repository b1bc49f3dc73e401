"""Inputs for which a plausible but wrong number is easy to give."""

import math

import numpy as np
import pytest

import hazma
from hazma.relic_density import relic_density, solve_coupling
from hazma_core import InputError, ValidityWarning
from hazma_theory import derived, parameter, parametrized
from hazma_vector import KineticMixingGeV


def test_recoils_follow_the_halos_density():
    model = hazma.model("dark-photon", mx=40, mv=120)
    denser = hazma.limit(model, "damic-m", halo="nfw:rho_local=1200")
    assert denser.value == pytest.approx(hazma.limit(model, "damic-m").value / 2, rel=1e-6)


def test_a_constant_sigma_v_keeps_planck_in_the_envelope():
    table = hazma.limits("single-channel-ann", 25, "current", fs="e e", sigmav=1e-27)
    assert table.envelope == table["planck-dirac"]
    model = hazma.model("single-channel-ann", mx=25, fs="e e", sigmav=1e-27)
    assert [model.sigma_v(v) for v in (1e-4, 1e-2)] == pytest.approx([1e-27] * 2, rel=1e-6, abs=0)


def test_a_relic_near_a_narrow_pole_warns_of_kinetic_equilibrium():
    with pytest.warns(ValidityWarning, match="kinetic equilibrium"):
        solve_coupling(hazma.model("dark-photon", mx=150, mv=301.5, gvxx=0.02), "eps")


def test_a_relic_whose_mediator_is_cut_off_from_the_plasma_warns():
    with pytest.warns(ValidityWarning, match="not in equilibrium"):
        relic_density(hazma.model("dark-photon", mx=200, mv=50, gvxx=0.02, eps=1e-14))


def test_a_subclass_with_rates_of_its_own_is_no_plain_dark_photon():
    class Split(KineticMixingGeV):
        def scatterers(self):
            return []

    class Tied(KineticMixingGeV):
        def __init__(self, mx):
            super().__init__(mx=mx, mv=3 * mx)

    with pytest.warns(ValidityWarning, match="Split overrides scatterers"):
        hazma.limit(Split(mx=50, mv=150), "damic-m")
    assert not hazma.limit(Tied(50), "damic-m").doubt


def test_a_mixing_that_follows_from_another_parameter_is_bounded():
    @parametrized
    class Halved(KineticMixingGeV):
        twice: float = parameter(2e-4, "twice eps")
        eps = derived(lambda self: self.twice / 2)

    class Fixed(KineticMixingGeV):
        eps = property(lambda self: 1e-4, lambda self, value: None)

    values = {"mx": 20, "mv": 70, "gvxx": 1e-3}
    expected = hazma.limit(KineticMixingGeV(**values), "na64").value
    found = [hazma.limit(cls(**values), "na64").value for cls in (Halved, Fixed)]
    assert math.isfinite(expected)
    assert found == pytest.approx([expected] * 2, rel=1e-9)


def test_an_override_that_changes_nothing_is_named():
    with pytest.warns(Warning, match="width_v_to_mu_mu"):

        class NoMuons(KineticMixingGeV):
            def width_v_to_mu_mu(self):
                return 0.0

        NoMuons(mx=400, mv=300).partial_widths()


def test_one_limit_says_that_a_group_is_for_tables():
    with pytest.raises(InputError, match=r"group.*hazma\.limits"):
        hazma.limit(hazma.model("dark-photon"), "laboratory")


def test_a_model_takes_the_variables_that_a_table_takes():
    assert hazma.model("dark-photon", alpha_D=0.1).gvxx == pytest.approx(math.sqrt(0.4 * math.pi))


def test_the_last_dispersion_wins():
    model = hazma.model("dark-higgs", mx=30, ms=90)
    slow = hazma.constraint("comptel", dispersion="50 km/s")
    fast = hazma.limit(model, "comptel", dispersion="300 km/s")
    assert hazma.limit(model, slow, dispersion="300 km/s").speed == fast.speed


def test_a_frames_notes_describe_its_own_numbers():
    pytest.importorskip("pandas")
    table = hazma.limits("single-channel-dec", [5], "comptel", fs="g g")
    frame = table.to_pandas()
    assert np.all(frame["comptel"] < 1e-20)
    assert not any("lower limits on the lifetime" in note for note in frame.attrs["notes"])
