"""The CMB's decays, Leo T, SPI's lines, the isotropic sky, sensitivity curves and laboratories."""

import math
from pathlib import Path

import numpy as np
import pytest
from scipy.integrate import quad

import hazma
from hazma_core import InputError, NotApplicableError, ValidityWarning, lookup
from hazma_instruments import Curve, Forecast
from hazma_isotropic import _look_back
from hazma_laboratory import SIGMA_E
from hazma_single_channel import SingleChannelAnn, SingleChannelDec
from hazma_telescope import SensitivityForecast
from helpers import close, refusal, run, with_papers_pions

DARK_COUPLING = math.sqrt(4 * math.pi * 0.5)


def lifetime(name, state, mx, **others):
    return hazma.limit(SingleChannelDec(mx, state, **others), name).lifetime


@pytest.mark.parametrize(
    ("state", "mx", "expected", "lowest"),
    [
        ("g g", 0.1, [3.88e24, 0, 7.46e28, 1.90e25], 0.0316),
        ("g g", 3, [8.61e23, 0, 4.54e27, 1.72e26], 1),
        ("g g", 100, [2.94e24, 0, 0, 3.09e26], 31.6),
        ("e e", 10, [1.05e25, 1.64e26, 0, 3.92e23], 1.47),
        ("e e", 100, [2.64e25, 4.44e25, 0, 1.14e24], 21.5),
        ("mu mu", 300, [8.34e24, 1.45e25, 0, 3.63e23], 21.5),
        ("pi0 pi0", 400, [2.36e24, 0, 0, 3.02e26], 100),
    ],
)
def test_lifetimes_match_a_separate_implementation(state, mx, expected, lowest):
    names = ["planck-decay", "leo-t", "spi-lines", "isotropic"]
    with with_papers_pions("pi0 pi0"):  # Those numbers leave out Dalitz pairs.
        assert [lifetime(name, state, mx) for name in names] == close(expected, 0.02)
    assert hazma.limit(SingleChannelDec(mx, state), "isotropic").window[0] == close(lowest, 0.01)


def test_leo_t_gives_its_authors_numbers():
    found = [lifetime("leo-t", "e e", mx, fsr="none") for mx in (10, 100)]
    assert found == close([1.648e26, 4.557e25], 0.03)
    models = [SingleChannelAnn(mx, "e e", fsr="none", self_conjugate=True) for mx in (10, 300)]
    assert [hazma.limit(one, "leo-t").value for one in models] == close([3.096e-29, 8.22e-27], 0.03)
    assert lifetime("leo-t", "g g", 200e-6) == close(2.34e26, 0.02)


@pytest.mark.parametrize(
    ("name", "mx", "published", "least", "most"),
    [
        ("planck-decay", 0.1, 4.86e24, 0.795, 0.905),
        ("planck-decay", 0.9, 2.71e24, 0.795, 0.905),
        ("spi-lines", 0.3, 5.95e28, 0.715, 1.195),
        ("spi-lines", 3, 3.83e27, 0.715, 1.195),
    ],
)
def test_published_lifetimes_for_two_photons(name, mx, published, least, most):
    assert least < lifetime(name, "g g", mx) / published < most


def test_the_isotropic_limit_is_the_double_integral():
    assert _look_back(np.array([0.1, 1, 10])) == close([1.278e27, 7.525e27, 1.261e28], 1e-3)
    model = SingleChannelDec(300, "mu mu")
    limit, photons = hazma.limit(model, "isotropic"), model.products()
    (low, high), z = limit.window, np.linspace(0, 10, 20001)
    path = 1.3733e28 / np.sqrt(0.3153 * (1 + z) ** 3 + 0.6847)
    total = quad(lambda e: np.mean(path * photons((1 + z) * e)) * 10, low, high, epsrel=1e-4)[0]
    e = math.sqrt(low * high)
    ceiling = 0.094 / ((e / 0.034) ** -0.72 + (e / 0.034) ** 0.87)
    ceiling += 0.0067 / (6.9 / e + (e / 6.9) ** 0.59) + 3.9e-4
    signal = limit.value * 1.2644e-3 / (4 * math.pi * 300) * total
    assert signal == close(ceiling * (1 / low - 1 / high), 3e-3)


def test_a_curve_made_from_a_telescope_gives_its_fisher_limit():
    telescope, model = hazma.constraint("e-astrogam"), SingleChannelDec(300, "pi0 pi0")
    area, target = telescope.detector.area, telescope.target
    e = np.geomspace(1, 500, 600)
    noise = telescope.background.dPhi_dEdOmega(e) * target.dOmega / (area(e) * 1e6 * e)
    from_the_curve = SensitivityForecast(
        sensitivity=Curve(e, 3 * e**2 * np.sqrt(noise), "log-log"),
        curve_time=1e6,
        observing_time=4e6,
        n_sigma=5,
        energy_resolution=telescope.detector.resolution,
        target=target,
        point_like=True,
    )
    fisher = Forecast("e-astrogam", 4e6, method="fisher")
    assert from_the_curve.limit(model).value == close(fisher.limit(model).value, 0.01)


def write_curve(header="sensitivity [MeV/cm2/s]", value=1e-5, more="point_like = true"):
    Path("curve.csv").write_text(f"E [MeV],{header}\n0.1,{value}\n100,{value}\n")
    Path("mission.toml").write_text(
        'sensitivity = "curve.csv"\ncurve_time = "1 yr"\nenergy_resolution = 0.01\n'
        f'target = "galactic-center"\n{more}\n'
    )
    return "mission.toml"


def test_a_line_against_a_flat_curve():
    assert lifetime(write_curve(), "g g", 3) == close(3.672e29, 5e-3)
    in_erg = write_curve("sensitivity [erg/cm2/s]", 1e-5 / 6.2415e5)
    assert lifetime(in_erg, "g g", 3) == close(3.672e29, 5e-3)
    extended = write_curve(more='angular_resolution = 2\ntelescope = "pair"')
    beams = lookup("target", "galactic-center").dOmega / (2.266 * math.radians(2) ** 2)
    assert lifetime(extended, "g g", 3) == close(3.672e29 / math.sqrt(1 + beams), 5e-3)
    assert lifetime("cosi", "g g", 3) == close(6.38e28, 0.01)
    assert lifetime("cosi", "g g", 30) == 0


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"header": "sensitivity"}, "unit"),
        ({"header": "sensitivity [cm2]"}, "cm2"),
        ({"header": "sensitivity [1/cm2/s]"}, "1/cm2/s"),
        ({"more": ""}, "angular_resolution"),
    ],
)
def test_a_curves_fault_is_named(change, said):
    with pytest.raises(InputError, match=said):
        hazma.constraint(write_curve(**change))


def test_laboratories():
    model = hazma.model("kinetic-mixing", mx=10, mv=30, gvxx=DARK_COUPLING, eps=1e-4)
    assert SIGMA_E.of(model, 1e-3) == close(2.084e-37, 1e-3)
    table = hazma.limits("kinetic-mixing", 10, "laboratory", on="eps", mv=30, gvxx=DARK_COUPLING)
    found = [table[name][0] for name in ("na64", "babar", "damic-m", "xenon1t")]
    assert found == close([5.618e-5, 9.70e-4, 2.001e-5, math.inf], 0.01)
    in_y = hazma.limits("kinetic-mixing", 10, "na64", on="y", mv=30, gvxx=DARK_COUPLING)
    assert in_y["na64"] == close(table["na64"] ** 2 * 0.5 / 81, 2e-3)


def test_an_invisible_search_needs_invisible_decays():
    assert hazma.limit(hazma.model("kinetic-mixing", mx=20, mv=30), "na64").value == math.inf
    model = hazma.model("kinetic-mixing", mx=10, mv=30, gvxx=5e-4)
    model.eps = hazma.limit(model, "babar").value
    widths = model.partial_widths()
    assert model.eps > 1.1 * 9.7e-4
    assert model.eps**2 * widths["x x"] / widths["total"] == close(9.7e-4**2, 1e-9)


def test_a_group_leaves_out_what_a_name_refuses():
    shown = run("limit higgs-portal --mx 10 --against current --also laboratory").stdout.split()
    assert "leo-t" in shown
    assert not {"isotropic", "na64"} & set(shown)
    assert "bounds decay" in refusal("limit higgs-portal --against isotropic")
    with pytest.raises(NotApplicableError, match="vector mediator"):
        hazma.limit(hazma.model("higgs-portal"), "na64")


@pytest.mark.parametrize(
    ("name", "key", "table", "expected"),
    [
        ("planck-decay", "table.photon", "energy,lifetime\n1,2e24\n2,2e24", 2e24),
        ("spi-lines", "table", "e_low,e_high,flux\n1,2,1e-3", 1.289e29 * 2 / (4 * math.pi * 3)),
    ],
)
def test_a_table_replaces_a_fit(name, key, table, expected):
    Path("theirs.csv").write_text(table)
    Path("mine.toml").write_text(f'based_on = "{name}"\n{key} = "theirs.csv"')
    limit = hazma.limit(SingleChannelDec(3, "g g"), "mine.toml")
    assert limit.lifetime == close(expected, 1e-6)
    assert "theirs.csv" in limit.convention


@pytest.mark.parametrize("name", [*lookup("group", "current"), *lookup("group", "laboratory")])
def test_each_states_its_convention(name):
    assert "convention" in run(f"describe {name}").stdout.lower()


def test_a_cored_halo_marks_the_search_for_lines_only_where_it_gives_a_limit():
    with pytest.warns(ValidityWarning, match="shape of a cusp"):
        cored = hazma.limits("single-channel-dec", [1, 100], "spi-lines", halo="burkert", fs="g g")
    cusped = hazma.limits("single-channel-dec", [1, 100], "spi-lines", halo="nfw", fs="g g")
    assert cored.valid.tolist() == [False, True]
    assert cusped.valid.all()
