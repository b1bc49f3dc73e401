"""The sterile neutrino, the axion-like particle, and the dark photon and Higgs as dark matter."""

import math

import numpy as np
import pytest

import hazma
from hazma.rh_neutrino import RHNeutrino
from hazma_bosons._three_photons import three_photon_width
from hazma_core import ValidityWarning
from hazma_core.constants import ELECTRON_MASS, HBAR
from hazma_kernels.constants import ALPHA, FERMI_CONSTANT, HIGGS_VEV, MUON_MASS
from hazma_sterile._modes import leptonic_modes
from hazma_sterile._radiation import pair_mass_spectrum
from hazma_testing import check_model
from helpers import carried, close, refusal


def sterile(mx, flavor="e"):
    return RHNeutrino(mx, math.pi / 2, flavor)


def test_sterile_widths():
    widths = sterile(400).decay_widths()
    states = ["ve e e", "ve mu mu", "vm e mu", "ve pi0", "e pi"]
    expected = [2.7524e-13, 1.4235e-14, 2.8083e-13, 2.3132e-12, 4.3088e-12]
    assert [widths[state] for state in states] == close(expected, 1e-4)
    invisible = sum(widths[f"ve {nu} {nu}"] for nu in ("ve", "vm", "vt"))
    assert invisible == close(FERMI_CONSTANT**2 * 400**5 / (96 * math.pi**3), 1e-12)
    assert widths["ve a"] == widths["ve g"] == close(invisible * 27 * ALPHA / (8 * math.pi), 1e-12)
    muonic = sterile(400, "mu").decay_widths()  # HNLCalc, arXiv:2405.07330.
    assert [muonic["vm mu mu"], muonic["mu pi"]] == close([9.155e-14, 3.227e-12], 5e-3)


def test_the_charged_current_is_that_of_muon_decay():
    r = (MUON_MASS / 400) ** 2
    phase_space = 1 - 8 * r + 8 * r**3 - r**4 - 12 * r * r * math.log(r)
    expected = 2 * FERMI_CONSTANT**2 * 400**5 / (192 * math.pi**3) * phase_space
    assert sterile(400).decay_width("vm e mu") == close(expected, 1e-4)


@pytest.mark.parametrize("state", ["ve e e", "ve mu mu"])
def test_the_pairs_masses_add_up_to_the_width(state):
    z = (np.arange(200_000) + 0.5) / 200_000
    mean = pair_mass_spectrum(leptonic_modes("e")[state], 300.0, z).mean()
    width = mean * FERMI_CONSTANT**2 * 300**5 / (96 * math.pi**3)
    assert sterile(300).decay_width(state) == close(width, 1e-5)


def test_sterile_spectra():
    model = sterile(10)
    assert model.channel_spectrum("ve e e", "positron", 10.0)(3) == close(0.30793, 1e-4)
    assert model.channel_spectrum("ve e e", "photon", 10.0)(2) == close(3.03e-3, 0.01)
    assert model.gamma_ray_lines()["ve g"]["energy"] == 5
    [line] = sterile(300).channel_spectrum("e pi", "positron", 300.0).lines
    assert line.number == 0.5


@pytest.mark.parametrize("flavor", ["e", "mu", "tau"])
@pytest.mark.parametrize("mx", [0.01, 1.03, 30, 106.3, 150, 212, 300, 499])
def test_each_sterile_mode_conserves_energy(flavor, mx):
    model = sterile(mx, flavor)
    check_model(model)
    model.fsr = "none"
    for state, fraction in model.decay_branching_fractions().items():
        if fraction:
            energy = carried(lambda p, s=state: model.channel_spectrum(s, p, float(mx)))
            assert energy == close(mx, 6e-3), state


def test_axion_widths():
    def to_photons(**values):
        return hazma.model("alp-dec", f=1e6, **values).decay_widths()["g g"]

    assert to_photons(mx=10, c_gamma=0, c_e=1) == close(3.0775e-17, 1e-4)
    assert to_photons(mx=100, c_gamma=0, c_u=1, c_d=-1) == close(3.9727e-14, 1e-4)
    for mx in (1e-3, 0.0102, 0.0103):  # On both sides of the switch to a series.
        light = to_photons(mx=mx, c_gamma=-((mx / ELECTRON_MASS) ** 2) / 12)
        assert to_photons(mx=mx, c_gamma=0, c_e=1) == close(light, 2e-4)


def test_three_photons():
    for mx, enhancement in {0.1: 1.01820, 0.55: 1.8469, 0.9: 9.7885}.items():
        plain = 17 * ALPHA**4 * mx**9 / (11664000 * math.pi**3 * ELECTRON_MASS**8)
        assert three_photon_width(mx) / plain == close(enhancement, 2e-4)
        photons = hazma.model("dark-photon-dec", mx=mx).products()
        assert [photons.number(), photons.energy()] == close([3, mx], 2e-4)
    series = 1 + 335 / 714 * (0.07 / ELECTRON_MASS) ** 2
    assert three_photon_width(0.07) / three_photon_width(7e-4) / 1e18 == close(series, 1e-4)


@pytest.mark.parametrize("mx", [2, 400, 782])
def test_above_two_electrons_the_dark_photon_decays_as_the_mediator(mx):
    alone = hazma.model("dark-photon-dec", mx=mx, eps=1e-3)
    mediator = hazma.model("dark-photon", mx=1e4, mv=mx, eps=1e-3)
    assert alone.decay_widths()["total"] == close(mediator.width_v(), 1e-12)
    assert alone.products().energy() == close(
        mediator.decay_at_rest("photon").spectrum.energy(), 1e-3
    )


def test_the_dark_higgs_has_its_light_loops():
    def to_photons(mx):
        return hazma.model("dark-higgs-dec", mx=mx, stheta=1).decay_widths()["g g"]

    assert [to_photons(0.1), to_photons(10)] == close([3.8072e-22, 2.2596e-17], 1e-4)
    theorem = (ALPHA * 50 / 27 / HIGGS_VEV) ** 2 * 1e-9 / (256 * math.pi**3)
    assert to_photons(1e-3) == close(theorem, 1e-5)


@pytest.mark.parametrize(
    ("name", "on", "mx", "power"),
    [
        ("sterile-neutrino", "theta", 3, 2),
        ("dark-photon-dec", "eps", 0.5, 2),
        ("dark-higgs-dec", "stheta", 5, 2),
        ("alp-dec", "c_gamma", 3, 2),
    ],
)
def test_the_limit_on_a_coupling_follows_from_that_on_the_rate(name, on, mx, power):
    model = hazma.model(name, mx=mx, **{on: 1e-9})
    expected = 1e-9 * (hazma.limit(model, "isotropic").value / model.decay_rate()) ** (1 / power)
    assert hazma.limits(name, mx, "isotropic", on=on)["isotropic"] == close([expected], 1e-3)


def test_couplings_as_their_papers_plot_them():
    def bound(name, on):
        return hazma.limits(name, 0.5, "spi-lines", on=on)["spi-lines"][0]

    theta = bound("sterile-neutrino", "theta")
    assert bound("sterile-neutrino", "sin2_theta") == close(theta**2, 1e-3)
    assert bound("sterile-neutrino", "sin2_2theta") == close(4 * theta**2, 1e-3)
    rate = hazma.limit(hazma.model("alp-dec", mx=0.5), "spi-lines").value
    per_gev = 1e3 * math.sqrt(64 * math.pi * rate * HBAR / 0.5**3)
    assert bound("alp-dec", "g_agg") == close(per_gev, 1e-3)
    assert 1e-20 < bound("alp-dec", "g_aee") < 1e-16


def test_limits_of_validity_are_marked():
    table = hazma.limits("sterile-neutrino", [0.055, 1, 600], "isotropic", on="sin2_2theta")
    assert table.valid.tolist() == [False, True, False]
    assert hazma.limits("alp-dec", [100, 135, 300, 420], "egret", c_u=1).valid.tolist() == [
        *(True, False, True, False)
    ]
    assert hazma.limits("dark-higgs-dec", [100, 200, 400], "egret").valid.tolist() == [
        *(True, False, True)
    ]


@pytest.mark.parametrize("on", [None, "theta"])
def test_a_limit_that_no_relic_could_meet_is_marked(on):
    """COMPTEL sees only the far tail of a line below its band."""
    table = hazma.limits("sterile-neutrino", [1.1, 3], "comptel", on=on)
    assert table.valid.tolist() == [False, True]
    with pytest.warns(ValidityWarning, match="age of the universe"):
        hazma.limit(sterile(1.1), "comptel")


def test_an_unknown_flavour_is_named():
    assert "'muon'. Did you mean 'mu'?" in refusal("limit sterile-neutrino -p flavor=muon")
