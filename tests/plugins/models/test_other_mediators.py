"""Pseudoscalar and axial mediators, L_mu - L_tau, and other kinds of dark matter."""

import math

import numpy as np
import pytest
from scipy.integrate import quad

import hazma
from hazma_core import ValidityWarning
from hazma_core.constants import SIGMA_V_TO_CM3_PER_S
from hazma_kernels import pair_speed
from hazma_kernels.constants import ELEMENTARY_CHARGE, MUON_MASS, TAU_MASS
from hazma_mediators import scalars_to_vectors, to_axial_vectors, to_pseudoscalars, to_vectors
from hazma_pseudoscalar._radiation import channel_of
from hazma_relic import relic_density
from hazma_testing import check_model
from hazma_vector._loops import lepton_mixing
from helpers import carried, close, refusal

VECTORS = ["vector-gev", "dark-photon", "b-l", "l-mu-tau"]


def radiated(axial_share, e_cm, energy):
    channel = channel_of("mu mu", axial_share)
    whole, bare = (channel.spectrum("photon", e_cm, fsr)(energy) for fsr in ("exact", "none"))
    return whole - bare


def test_exact_radiation():
    assert [250 * radiated(s, 500.0, 125) for s in (0, 1)] == close([8.01001e-3, 7.68167e-3], 1e-5)


@pytest.mark.parametrize("e_cm", [211.4, 230.0, 2000.0])
def test_soft_photons_do_not_depend_on_the_current(e_cm):
    soft = 1e-7 * (e_cm - 2 * MUON_MASS)
    plain = channel_of("mu mu", 0).plain
    vector = plain.spectrum("photon", e_cm, "vector")(soft) - plain.spectrum(
        "photon", e_cm, "none"
    )(soft)
    assert [radiated(share, e_cm, soft) for share in (0, 1)] == close([vector] * 2, 1e-5)


def test_pairs_of_mediators():
    pairs = to_pseudoscalars, to_axial_vectors, scalars_to_vectors
    assert [f(300.0, 100.0, 50.0) for f in pairs] == close(
        [8.05064e-8, 7.48943e-5, 6.29197e-7], 1e-5
    )
    v, r2 = 2e-4, 0.36
    e_cm = 2 / math.sqrt(1 - v * v / 4)
    at_rest = [
        v * v * (1 - r2) ** 2.5 / (24 * math.pi * (2 - r2) ** 4),
        v * to_vectors(e_cm, 1.0, 0.6),
        math.sqrt(1 - r2) * (1 - r2 + 3 * r2**2 / 8) / (8 * math.pi * (1 - r2 / 2) ** 2),
    ]
    assert [v * f(e_cm, 1.0, 0.6) for f in pairs] == close(at_rest, 1e-5)


def test_cross_sections_to_muons():
    axial = hazma.model("axial", mx=150, ma=500, gaxx=1e-3, gamumu=1e-3)
    assert axial.annihilation_cross_sections(320)["mu mu"] == close(1.83730e-20 + 2.69592e-20, 1e-5)
    for kind in ("majorana", "scalar"):
        model = hazma.model("vector-gev", mx=150, mv=500, gvxx=1e-3, dark_matter=kind)
        assert model.annihilation_cross_sections(320)["mu mu"] == close(3.96851e-20, 1e-5)
        assert model.sigma_v(2e-3) == close(4 * model.sigma_v(1e-3), 1e-4)


def test_the_axial_s_wave_has_no_pole():
    model = hazma.model("axial", mx=150, ma=301, gaxx=1e-2, gaee=0, gamumu=1e-3)
    expected = (1e-5 * MUON_MASS) ** 2 * pair_speed(300, MUON_MASS) / (2 * math.pi * 301**4)
    rate = model.sigma_v(1e-7) * model.branching_fractions(1e-7)["mu mu"]
    assert rate == close(expected * SIGMA_V_TO_CM3_PER_S, 1e-4)


def test_the_axial_radiation_follows_the_speed():
    model = hazma.model("axial", mx=500, ma=1001, gaxx=1e-3)
    for e_cm, share in ((1000 + 1e-9, 0), (1001.0, 1)):
        own = model.channel_spectrum("mu mu", "photon", e_cm)(400)
        assert own == close(channel_of("mu mu", share).spectrum("photon", e_cm, "exact")(400), 1e-4)


def test_the_pseudoscalar_is_s_wave():
    model = hazma.model("pseudoscalar", mx=150, mp=2000, gpxx=1e-2, f=1e4, c_gamma=-1, c_mu=1)
    yukawa, speed = MUON_MASS / 1e4, pair_speed(300, MUON_MASS)
    expected = (1e-2 * yukawa * 150) ** 2 * speed / (2 * math.pi * (2000**2 - 300**2) ** 2)
    rate = model.sigma_v() * model.branching_fractions()["mu mu"]
    assert rate == close(expected * SIGMA_V_TO_CM3_PER_S, 1e-4)


@pytest.mark.parametrize("mediator", [30, 250, 1000])
@pytest.mark.parametrize("mx", [0.3, 80, 300])
def test_contracts_and_energy(mx, mediator):
    models = [
        hazma.model("pseudoscalar", mx=mx, mp=mediator, c_e=1, c_mu=1),
        hazma.model("axial", mx=mx, ma=mediator),
        hazma.model("l-mu-tau", mx=mx, mv=mediator, dark_matter="scalar"),
        hazma.model("b-l", mx=mx, mv=mediator, dark_matter="majorana"),
    ]
    for model in models:
        check_model(model)
        model.fsr = "none"
        assert carried(model.products) == close(2 * mx, 6e-3), model


@pytest.mark.parametrize("energy", [1.0, 100.0, 300.0, 1500.0])
def test_the_loops_mixing_agrees_with_quadrature(energy):
    def integrand(x):
        heavy, light = (m * m - x * (1 - x) * energy**2 for m in (TAU_MASS, MUON_MASS))
        return x * (1 - x) * math.log(abs(heavy / light))

    root = [(1 - pair_speed(energy, MUON_MASS)) / 2] if energy > 2 * MUON_MASS else None
    expected = ELEMENTARY_CHARGE / math.pi**2 * quad(integrand, 0, 0.5, points=root)[0]
    assert lepton_mixing(energy).real == close(expected, 1e-6)


def test_the_mixing_is_taken_at_the_events_energy():
    assert [lepton_mixing(100), lepton_mixing(300)] == close([0.014940, 0.015931 + 0.007116j], 1e-4)
    shares = hazma.model("l-mu-tau", mx=150, mv=5000).branching_fractions()
    expected = 2 * abs(ELEMENTARY_CHARGE * (0.015931 + 0.007116j)) ** 2
    assert shares["e e"] / shares["vm vm"] == close(expected, 2e-4)
    assert (shares["vt vt"], shares["ve ve"]) == (shares["vm vm"], 0)


@pytest.mark.parametrize(
    ("kind", "expected"),
    [
        ("majorana", [6.68e-12, 8.22e-10]),
        ("scalar", [1.33e-11, 1.64e-9]),
    ],
)
def test_thermal_targets(kind, expected):
    coupling = math.sqrt(2 * math.pi)
    table = hazma.limits(
        "dark-photon", [10, 100], "relic", on="y", mv="3*mx", gvxx=coupling, dark_matter=kind
    )
    assert table["relic"] == close(expected, 0.03)
    published = 5.51e-12 if kind == "majorana" else 1.32e-9  # The accelerators' curves lie lower.
    assert 1.03 < table["relic"][int(kind == "scalar")] / published < 1.35


@pytest.mark.parametrize("name", VECTORS)
def test_majorana_dark_matter_is_twice_as_bright(name):
    majorana, scalar = (hazma.model(name, dark_matter=kind) for kind in ("majorana", "scalar"))
    assert hazma.limit(scalar, "egret").value == close(
        2 * hazma.limit(majorana, "egret").value, 1e-9
    )
    assert "Did you mean 'majorana'?" in refusal(f"limit {name} -p dark_matter=mayorana")


def test_limits_of_validity():
    with pytest.warns(ValidityWarning, match="Sommerfeld"):
        hazma.model("dark-higgs", ms=5).sigma_v()
    with pytest.warns(ValidityWarning, match="overlaps their decoupling"):
        relic_density(hazma.model("b-l", mx=5, mv=15, g=1e-5))
    assert hazma.limits("b-l", [5, 20], "relic", mv="3*mx", on="g").valid.tolist() == [False, True]
    assert hazma.limits("axial", [100, 300], "egret", ma=200).valid.tolist() == [True, False]
    assert hazma.limits("pseudoscalar", [200, 210], "egret", c_u=1).valid.tolist() == [True, False]
    assert not hazma.limits("pseudoscalar", 50, "egret", c_u=1, mp=135).valid.any()
    assert np.isfinite(relic_density(hazma.model("pseudoscalar", mx=66, c_u=1, f=1e4)))
