import numpy as np
import pytest
from scipy.special import kn

import hazma
import slow_relic
from hazma_core import NotApplicableError, ValidityWarning
from hazma_relic import NoSolutionError, relic_density, solve_coupling
from hazma_single_channel import SingleChannelAnn, SingleChannelDec
from hazma_theory import Theory
from hazma_vector import KineticMixing
from helpers import close, run


class Constant(Theory):
    self_conjugate = True

    def __init__(self, mx, rate):
        self.mx, self.rate = mx, rate

    def thermal_cross_section(self, x):
        return np.full(np.shape(x), self.rate / 1.16733e-11)


@pytest.mark.parametrize(
    ("parameters", "average", "abundance"),
    [
        ((200, 1000, 1, 1e-3), 3.4882e-15, 0.265),
        ((100, 300, 1, 1e-4), 1.4733e-15, 0.634),
        ((200, 550, 1e-2, 1e-3), 4.5854e-16, 3.53),
    ],
)
def test_dark_photons(parameters, average, abundance):
    model = KineticMixing(*parameters)
    assert model.thermal_cross_section(20) == close(average, 1e-3)
    for semi_analytic in (True, False):
        assert relic_density(model, semi_analytic=semi_analytic) == close(abundance, 0.02)


@pytest.mark.parametrize(("mx", "rate"), [(100, 4.75e-26), (1e5, 2.2e-26)])
def test_steigman_dasgupta_and_beacom(mx, rate):
    model = Constant(mx, rate)
    assert relic_density(model) == close(0.11, 0.03)
    model.self_conjugate = False
    assert relic_density(model) == close(0.22, 0.03)


@pytest.mark.parametrize("x", [1.0, 20.0, 300.0])
def test_a_constant_cross_section_averages_to_the_mean_relative_speed(x):
    speed = 4 / x * kn(3, 2 * x) / kn(2, x) ** 2
    assert SingleChannelAnn(100, "g g", 1).thermal_cross_section(x) == close(speed, 1e-6)


@pytest.mark.parametrize("coupling", [1e-4, 1e-8])
def test_a_resonance_however_narrow(coupling):
    model, x = KineticMixing(100, 230, coupling, coupling), 20
    widths = model.partial_widths()
    area = 6 * np.pi**2 * widths["x x"] * (1 - widths["x x"] / widths["total"]) / (230**2 - 200**2)
    weight = x / (4 * 100**5 * kn(2, x) ** 2) * (230**2 - 200**2) * 230**2 * kn(1, 2.3 * x)
    assert model.thermal_cross_section(x) == close(area * weight, 1e-4)


def test_solving_for_the_coupling():
    model = KineticMixing(200, 1000, 1, 1e-3)
    solved = KineticMixing(200, 1000, 1, solve_coupling(model, "eps"))
    assert (model.eps, relic_density(solved)) == close((1e-3, 0.120), 1e-4)
    assert hazma.limit(model, "relic:eps").value == close(solved.sigma_v(), 1e-4)
    assert hazma.limit(model, "relic").value == close(solved.sigma_v(), 1e-3)
    assert f"eps = {solved.eps:.4g}" in run("relic kinetic-mixing --mx 200 --solve eps").stdout


def test_what_has_no_answer_says_why():
    with pytest.raises(NoSolutionError, match="gvxx"):
        solve_coupling(KineticMixing(eps=1e-9), "gvxx")
    with pytest.raises(NotApplicableError):
        relic_density(SingleChannelDec())
    with pytest.warns(ValidityWarning, match="relativistic"):
        relic_density(KineticMixing(eps=1e-14))


class OneFloat:
    mx = 1e4

    def thermal_cross_section(self, x):
        return 2.2e-26 / 1.16733e-11


def test_a_thermal_cross_section_need_not_take_arrays():
    assert relic_density(OneFloat()) == close(2 * relic_density(Constant(1e4, 2.2e-26)), 1e-12)


@pytest.mark.parametrize("masses", [(350, 1050), (230, 540)])
def test_freeze_out_through_hadrons_beyond_validity_warns_once(masses):
    with pytest.warns(ValidityWarning, match="chiral") as caught:
        relic_density(KineticMixing(*masses, 1, 3e-4))
    assert len(caught) == 1


@pytest.mark.parametrize(
    ("kind", "mx", "spin_states"), [("dirac", 10, 2), ("majorana", 10, 2), ("scalar", 100, 1)]
)
def test_a_stiff_solver_agrees(kind, mx, spin_states):
    model = hazma.model("dark-photon", mx=mx, mv=3 * mx, gvxx=2.5, eps=3e-6 * mx, dark_matter=kind)
    slow = slow_relic.abundance(model, spin_states, antiparticles=kind != "majorana")
    assert relic_density(model) == close(slow, 2e-3)  # The steps cost about 1e-3.
