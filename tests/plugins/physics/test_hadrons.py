"""Hadronic rates from data, and the models that reach a GeV."""

import math
from pathlib import Path

import numpy as np
import pytest
from scipy.special import k1e, kve

import hazma
from hazma.vector_mediator import BLGeV, KineticMixingGeV, VectorMediatorGeV
from hazma_core import PARTICLES, ValidityWarning, lookup, override
from hazma_hadrons import scalar_widths, vector_widths
from hazma_hadrons._channel import HadronChannel, _edges, _numbers
from hazma_hadrons._data import masses_in
from hazma_hadrons._vector import hadrons, three_pion_integral
from hazma_kernels.constants import HIGGS_VEV
from hazma_testing import check_model
from hazma_theory import parameters_of
from helpers import carried, close, read_csv, run

PHOTON = 2 / 3, -1 / 3, -1 / 3
MODELS = ["vector-gev", "dark-photon", "b-l", "scalar-gev", "dark-higgs"]


def ratios(mass, couplings=PHOTON):
    return {s: 12 * math.pi / mass * w for s, w in vector_widths(mass, *couplings).items()}


@pytest.mark.parametrize(
    ("mass", "expected"),
    [
        (500, [0.4887, 5.148e-4, 3.546e-6, 5.235e-4, 2.424e-7, 1.950]),
        (782.66, [19.22, 1.161, 10.77, 48.00, 4.796e-4, 29.75]),
        (1019.461, [50.81, 0.06034, 7.559, 50.23, 449.4, 2.952]),
        (1700, [2.503, 8.670e-6, 0.08705, 1.843, 3.977, 6.915]),
    ],
)
def test_r_matches_a_separate_implementation(mass, expected):
    own = ratios(mass)
    others = [sum(ratios(mass, c).values()) for c in ([1 / 3] * 3, (0, 0, 1), (1, -1, 0))]
    assert len(own) == 36
    assert [sum(own.values()), own["pi0 g"], own["pi pi pi0"], *others] == close(expected, 2e-3)


@pytest.mark.parametrize(("low", "measured"), [(600, 2.630), (1200, 1.036), (1500, 2.223)])
def test_r_is_the_measured_one(low, measured):
    mean = np.mean([sum(ratios(low + step + 0.5).values()) for step in range(100)])
    assert 0.985 < mean / measured < 1.045


def test_the_omega_and_the_phi_decay_as_measured():
    def shares(mass, couplings, *states):
        own = ratios(mass, couplings)
        return [own[state] / sum(own.values()) for state in states]

    assert shares(782.66, (1, 1, 0), "pi pi pi0", "pi0 g") == close([0.892, 0.0833], 0.04)
    assert shares(782.66, (1, 1, 0), "pi pi") == close([0.0153], 0.2)
    found = shares(1019.461, (0, 0, 1), "k k", "k0 k0", "pi pi pi0", "eta g")
    assert found == close([0.501, 0.336, 0.147, 0.0131], 0.04)


def test_form_factors_start_at_the_charges():
    u, d, s = 0.7, -0.2, 0.4
    states = [state for name, state in hadrons().narrow.items() if name != "eta g"]
    found = [state.form_factor(1e-7, [u - d, 3 * (u + d), -3 * s]) for state in states]
    assert found == pytest.approx([u - d, u - s, d - s, 2 * u + d, u + d], abs=1e-9)


def test_the_step_from_leading_order():
    new, old = (hazma.model(name).visible_widths(500) for name in ("dark-photon", "kinetic-mixing"))
    assert [new[s] / old[s] for s in ("pi pi", "pi0 g", "mu mu")] == close([3.42, 2.99, 1], 3e-3)
    off_shell = hazma.model("vector-gev", mv=300, gvuu=1, gvdd=0).visible_widths(700)
    assert off_shell["pi0 v"] == close(10.36, 2e-3)
    assert list(map(three_pion_integral, (782.66, 1500))) == close([6.562e14, 1.4847e17], 2e-3)


@pytest.mark.parametrize(
    ("state", "e_cm", "name", "expected"),
    [
        ("pi pi pi0", 782.66, "pi0", 258.6),
        ("pi pi eta", 1500, "eta", 674.7),
        ("pi k k0", 1700, "pi", 362.5),
    ],
)
def test_mean_energies(state, e_cm, name, expected):
    energies = {}
    for own, numbers in _numbers(HadronChannel(state, True), e_cm).items():
        edges = _edges(*masses_in(own), e_cm)
        energies[own] = numbers @ (edges[1:] + edges[:-1]) / 2
    assert energies[name] == close(expected, 2e-3)
    assert sum(energies.values()) == close(e_cm, 5e-4)


@pytest.mark.parametrize(
    ("quarks", "gluons", "expected"),
    [
        (1, 1, [2.953, 21.06, 467.3, 60.83]),
        (1, 0, [0.8782, 3.964, 277.9, 21.40]),
        (0, 1, [0.6103, 6.751, 24.45, 57.05]),
    ],
)
def test_a_scalars_hadronic_width(quarks, gluons, expected):
    widths = [
        scalar_widths(q, quarks / HIGGS_VEV, gluons / HIGGS_VEV) for q in (300, 500, 980, 1500)
    ]
    assert [1e6 * sum(own.values()) for own in widths] == close(expected, 2e-3)


@pytest.mark.parametrize(("mass", "published"), [(400, 1.12e-5), (600, 3.43e-5)])
def test_the_dark_higgs_of_arxiv_1809_01876(mass, published):
    widths = hazma.model("dark-higgs", ms=mass, stheta=1).partial_widths()
    assert 0.895 < (widths["pi pi"] + widths["pi0 pi0"]) / published < 1.055


@pytest.mark.parametrize("name", MODELS)
def test_the_contract(name):
    check_model(hazma.model(name, mx=700))


def random_model(seed, mx=None):
    """Its mediator cannot decay to dark matter if it is made in a cascade, so nothing escapes."""
    rng, name = np.random.default_rng(seed), MODELS[seed % 5]
    mx = mx or rng.uniform(100, 1000)
    declared = parameters_of(lookup("model", name))
    values = {key: rng.uniform(-1, 1) for key, p in declared.items() if not (p.unit or p.choices)}
    values["ms" if "ms" in declared else "mv"] = mx * rng.choice([0.3, 0.95, 1.2, 3])
    return hazma.model(name, mx=mx, **values)


@pytest.mark.parametrize("seed", range(40))
def test_the_products_carry_the_whole_energy(seed):
    model = random_model(seed)
    radiated = 0.0065 * math.log(2 * model.cm_energy())  # It takes nothing from its source.
    assert 0.998 < carried(model.products) / model.cm_energy() < 1.004 + radiated
    model.fsr = "none"  # What is left is the radiation in decays.
    assert carried(model.products) / model.cm_energy() == close(1.002, 0.004)


@pytest.mark.parametrize("seed", range(5))
def test_the_quick_sum_is_the_sum_of_the_channels(seed):
    model, energies = random_model(seed, 950), np.geomspace(1, 900, 30)
    for particle in ("photon", "positron"):
        parts = model.products_by_channel(particle).values()
        assert model.products(particle)(energies) == close(sum(p(energies) for p in parts), 1e-7)


def test_many_bodies_agree_with_finer_bins():
    energies, state = np.geomspace(3, 500, 20), "pi pi pi0 eta"
    for particle in ("photon", "positron"):
        quick, fine = (
            c.spectrum(particle, 1700)(energies)
            for c in (HadronChannel(state, True), lookup("channel", state))
        )
        assert quick == pytest.approx(fine, rel=0.01, abs=2e-4 * fine.max())


def test_on_and_beside_every_threshold_and_resonance():
    states = vector_widths(0, 0, 0, 0)
    edges = {*(sum(masses_in(state)) for state in states), 782.66, 1019.461, 2000}
    for index, edge in enumerate(sorted(edges)):
        for nudge in (-1e-12, 0, 1e-12, 1e-6):
            model = random_model(index, edge / 2 * (1 + nudge))
            values = [*model.annihilation_cross_sections(2.000001 * model.mx).values()]
            for particle in PARTICLES[:2]:
                values += list(model.spectrum(particle, 2 * model.mx)(np.geomspace(1e-3, 2e3, 30)))
            assert np.all(np.isfinite(values) & (np.array(values) >= 0)), model


def test_a_limit_is_smooth_in_mass():
    limits = [
        hazma.limit(KineticMixingGeV(mx, 3000), "egret").value for mx in np.linspace(740, 742, 12)
    ]
    assert np.abs(np.diff(np.log(limits), 2)).max() < 5e-4


@pytest.mark.parametrize(("name", "mx"), [("dark-photon", 370), ("b-l", 495), ("dark-higgs", 470)])
def test_the_thermal_average_resolves_the_peaks(name, mx):
    model, x = hazma.model(name, mx=mx, **{"ms" if "higgs" in name else "mv": 5000}), 20
    step = 0.25
    e_cm = 2 * mx + step * (0.5 + np.arange(2400))
    sigma = model.annihilation_cross_sections(e_cm)["total"]
    weight = (e_cm**2 - 4 * mx**2) * e_cm**2 * k1e(e_cm * x / mx) * np.exp(-x * (e_cm / mx - 2))
    summed = sigma @ weight * step * x / (4 * mx**5 * kve(2, x) ** 2)
    assert model.thermal_cross_section(x) == close(summed, 2e-3)


def test_a_replaced_channel_is_honoured():
    model = KineticMixingGeV(391.3, 3000)
    share, before = model.branching_fractions()["pi pi pi0"], model.products("nu_tau").number()
    with override("channel", "pi pi pi0", lookup("channel", "vt vt")):
        assert model.products("nu_tau").number() - before == close(2 * share, 1e-9)


def test_the_names_of_hazma_2():
    model = BLGeV(750, 1400, 1, 1e-3)
    assert model.width_v_to_ve_ve() == close(1e-6 * 1400 / (24 * math.pi), 1e-12)
    assert model.partial_widths()["pi0 gamma"] == model.width_v_to_pi0_gamma() > 0
    model.g = 2e-3
    assert (
        sum(model.partial_widths().values())
        == model.width_v()
        == close(4 * BLGeV(750, 1400).width_v(), 1e-12)
    )
    general = VectorMediatorGeV(750, 1400, 1, *[2e-3 / 3] * 3, *[-2e-3] * 5)
    assert general.sigma_xx_to_k_k(1600) == close(model.sigma_xx_to_k_k(1600), 1e-12)
    photon = KineticMixingGeV(750, 1400, 1, 1e-3)
    widths = photon.partial_widths()
    wanted = widths["pi pi pi0 pi0"] + (0.892 + 0.0834) * widths["pi0 omega"]
    assert photon.width_v_to_pi_pi_pi0_pi0() + photon.width_v_to_pi0_pi0_gamma() == close(
        wanted, 1e-12
    )


@pytest.mark.parametrize(
    ("name", "mx", "said"),
    [
        ("kinetic-mixing", 400, "Use the model dark-photon"),
        ("higgs-portal", 400, "dark-higgs"),
        ("dark-higgs", 600, "estimate"),
        ("b-l", 1100, "2000 MeV"),
    ],
)
def test_validity(name, mx, said):
    with pytest.warns(ValidityWarning, match=said):
        hazma.model(name, mx=mx, **{"ms" if "higgs" in name else "mv": 5000}).products()


def test_the_default_masses_follow_the_model():
    table = hazma.limits("dark-photon", against="planck", mv="3*mx")
    assert table.mx[-1] == 1000
    assert table.valid.all()
    assert np.isfinite(
        hazma.limits("single-channel-dec", against="egret", fs="eta eta")["egret"]
    ).all()


def test_branching_fractions_against_mass():
    run("rates dark-photon -p mv=3*mx --out a.csv --plot a.svg")
    _, columns = read_csv("a.csv")
    assert columns.pop("mx")[-1] == 1000
    assert sum(columns.values()) == close(np.ones(400), 1e-9)
    assert "others" in Path("a.svg").read_text()
