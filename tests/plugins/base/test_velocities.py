import math
import pickle
from pathlib import Path

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import hazma
from hazma_core import InputError, Maxwellian, ValidityWarning
from hazma_core.constants import SIGMA_V_TO_CM3_PER_S
from hazma_cosmology import PLANCK_MASS, kinetic_decoupling, momentum_exchange, plasma_at
from hazma_cosmology._decoupling import decoupling_temperature
from hazma_kernels.constants import MUON_MASS
from hazma_scan import Scan, read_results
from hazma_theory import Theory
from hazma_vector import KineticMixing
from helpers import close, read_csv, refusal, run

HALO = Maxwellian()


def test_a_p_wave_is_lower_than_at_the_papers_speed():
    model = hazma.model("higgs-portal")
    assert model.sigma_v() / model.sigma_v(HALO) == close(2.462, 1e-3)
    assert model.sigma_v(Maxwellian(1e-9)) == close(model.sigma_v() * 1.5e-18 / 1e-6, 1e-4)
    assert pickle.loads(pickle.dumps(HALO)) == HALO != float(HALO)


@pytest.mark.parametrize("gvxx", [1.0, 1e-2, 1e-3, 1e-6])
@pytest.mark.parametrize("mv", [200.000025, 200.0002, 200.0, 199.9999])
def test_it_is_the_thermal_average_at_the_halos_temperature(gvxx, mv):
    model = KineticMixing(100, mv, gvxx, gvxx / 100)
    thermal = model.thermal_cross_section(HALO.dispersion**-2) * SIGMA_V_TO_CM3_PER_S
    assert model.sigma_v(HALO) == close(thermal, 1e-4)


@pytest.mark.parametrize("eps", [1e-7, 1e-11])
def test_a_pole_at_the_threshold_is_resolved_however_narrow(eps):
    """With sigma v = N / (k^2 + h^2), the mean at a temperature T >> h is N sqrt(2 pi / h T^3)."""
    model = KineticMixing(100, 200, 1e-2, eps)
    half_width, strength = model.partial_widths()["total"] / 200, model.sigma_v(1e-3) * 1e-12
    expected = strength * math.sqrt(2 * math.pi / half_width) / HALO.dispersion**3
    assert model.sigma_v(0) == close(strength / half_width**2, 1e-4)
    assert model.sigma_v(HALO) == close(expected, 1e-3)
    assert model.thermal_cross_section(HALO.dispersion**-2) == close(
        expected / SIGMA_V_TO_CM3_PER_S, 1e-3
    )


def test_a_pole_in_the_halo():
    model = KineticMixing(100, 200.000025, 1e-3, 1e-5)
    assert model.sigma_v(HALO) / SIGMA_V_TO_CM3_PER_S == close(4.5265e-6, 1e-4)
    table = hazma.limits(model, 100, "egret", dispersion="40 km/s", eps=1e-9, gvxx=1e-7)
    assert "escape speed" in " ".join(table.notes)
    assert not table.valid.any()


def test_a_state_that_only_fast_pairs_reach():
    model = KineticMixing(MUON_MASS * (1 - 5e-7), 1000, 1, 1e-3)
    share = model.branching_fractions(HALO)["mu mu"]
    assert model.branching_fractions(float(HALO))["mu mu"] == 0 < share
    assert model.products("nu_mu", HALO).number() == close(2 * share, 1e-4)


class TwoWaves(Theory):
    """The paper's way, with a line that only the p-wave makes."""

    mx = 10.0

    def annihilation_cross_section_funcs(self):
        return {"e e": lambda e: 1e-12 / math.sqrt(e - 20), "g g": lambda e: 1e-2 * (e - 20) ** 1.5}

    def gamma_ray_lines(self, e_cm):
        return {
            "g g": {"energy": e_cm / 2, "bf": self.annihilation_branching_fractions(e_cm)["g g"]}
        }


def test_a_strangers_own_lines_are_averaged():
    ratio = 1e10 * 100 * 15 / 4 * HALO.dispersion**4  # The mean of k^2 is 15/4 sigma^4.
    [line] = TwoWaves().products("photon", HALO).lines
    assert line.number == close(2 * ratio / (1 + ratio), 1e-4)


def test_the_option_reaches_every_constraint():
    against = ["current", "relic", "e-astrogam"]
    one, averaged = (
        hazma.limits("higgs-portal", 100, against, dispersion=d) for d in (None, "156 km/s")
    )
    assert averaged["relic"] == close(one["relic"] / 2.462, 1e-3)
    assert averaged["voyager"] == close(one["voyager"], 1e-5)
    assert "7.099 km/s" in next(note for note in averaged.notes if note.startswith("leo-t: h"))
    one, averaged = (
        hazma.limits(
            "scalar-mediator",
            130,
            against[0],
            on="gsff",
            gsGG=0,
            gsFF=0,
            ms=300,
            gsxx=0.1,
            dispersion=d,
        )
        for d in (None, HALO)
    )
    for name in ("comptel-inner", "spi-profiles", "spi-511", "voyager"):
        assert averaged[name] / one[name] == close([math.sqrt(2.462)], 0.02)


def test_files_and_the_command_line():
    model = hazma.model("dark-photon", mx=100, mv=300, eps=1e-4)
    Path("halo.toml").write_text('based_on = "egret"\ndispersion = "200 km/s"')
    target = '{ J = 3.79e27, dOmega = 6.585, dispersion = "200 km/s" }'
    Path("own.toml").write_text(f'based_on = "egret"\ntarget = {target}')
    Path("cmb.toml").write_text('based_on = "planck"\nx_kd = "model"')
    speeds = Maxwellian("200 km/s")
    assert hazma.limit(model, "halo.toml").speed == hazma.limit(model, "own.toml").speed == speeds
    cmb = hazma.limit(model, "cmb.toml")
    assert cmb.value == model.cmb_limit(x_kd="model")

    settings = "dark-photon --mx 100 -p mv=300 --against planck,egret"
    run(f"limit {settings} --on eps --x-kd model --dispersion 200km/s --out a.csv")
    comments, columns = read_csv("a.csv")
    assert "x_kd from the model" in comments
    for name, speed in (("egret", speeds), ("planck", None)):
        model.eps = columns[name][0]
        limit = hazma.limit(model, name, **{"dispersion": speed} if speed else {"x_kd": "model"})
        assert model.sigma_v(limit.speed) == close(limit.value, 2e-3)

    Path("run.toml").write_text(
        'model = "higgs-portal"\nagainst = ["egret", "planck"]\ndispersion = "156 km/s"\n'
        'x_kd = "model"\n[grid]\nmx = [100]'
    )
    Scan.from_file("run.toml").run("b.csv")
    results = read_results("b.csv")
    assert results["egret:rate"] == close([hazma.model("higgs-portal").sigma_v(HALO)], 1e-6)
    assert results["valid"] == [0]  # It is out of kinetic equilibrium at freeze-out.


def test_bad_input():
    assert "x_kd cannot apply" in refusal("limit higgs-portal --against egret --x-kd model")
    assert "Did you mean 'model'?" in refusal("limit higgs-portal --x-kd modle")
    assert "'220 km/s'" in refusal("limit higgs-portal --dispersion 156")
    with pytest.raises(InputError, match="how it scatters"):
        hazma.model("single-channel-ann").cmb_limit(x_kd="model")


def test_the_exchange_rate_has_its_closed_form():
    temperatures, mx, mv = np.array([1e-3, 1e-2]), 1e4, 3e4
    rate = momentum_exchange(
        temperatures, mx, 0.0, mv, lambda t, y: 8 * (2 * y * (y + t) + t * t + 2 * t * mx**2)
    )
    assert rate / 2 == close(62 * math.pi**3 * temperatures**6 / (189 * mx * mv**4), 1e-3)


def test_decoupling_has_its_closed_form():
    temperatures = np.geomspace(1e-3, 50, 150)
    found = decoupling_temperature(temperatures, 1 / temperatures, temperatures**4)
    assert found == close(math.sqrt(2) / math.gamma(3 / 4), 1e-3)


@pytest.mark.parametrize("name", ["kinetic-mixing", "b-l", "axial"])
def test_decoupling_agrees_with_a_stiff_solver(name):
    couplings = {"kinetic-mixing": {"mv": 300, "eps": 1e-4}, "b-l": {"g": 3e-4}, "axial": {}}
    model = hazma.model(name, mx=100, **couplings[name])
    temperatures = np.geomspace(5, 1e-3, 2000)
    _, h_eff, g_eff = plasma_at(temperatures)
    log_scale = -np.log(temperatures * (h_eff / h_eff[-1]) ** (1 / 3))
    hubble = np.sqrt(8 * math.pi**3 * g_eff / 90) * temperatures**2 / PLANCK_MASS
    logs = np.log([model.momentum_exchange_rate(temperatures) / hubble, temperatures])

    def slope(at, dark):
        rate, plasma = (math.exp(np.interp(at, log_scale, row)) for row in logs)
        return rate * (plasma - dark) - 2 * dark

    end = solve_ivp(slope, log_scale[[0, -1]], [5.0], "Radau", rtol=1e-6, atol=1e-14).y[0, -1]
    assert kinetic_decoupling(model).temperature == close(1e-6 / end, 3e-3)


def test_the_cmb_with_the_models_own_decoupling():
    assert kinetic_decoupling(KineticMixing(100, 300, 1, 1e-4)).temperature == close(0.931, 0.01)
    model = hazma.model("dark-photon", mx=100, mv=300, eps=1e-4, dark_matter="majorana")
    own = hazma.limit(model, "planck", x_kd="model")
    papers = hazma.limit(model, "planck", x_kd=kinetic_decoupling(model).x_kd)
    assert model.sigma_v(papers.speed) / model.sigma_v(own.speed) == close(8 / 3, 1e-4)
    with pytest.warns(ValidityWarning) as caught:
        hazma.model("higgs-portal").cmb_limit(x_kd="model")
    assert "kinetic equilibrium" in str(caught[0].message)
