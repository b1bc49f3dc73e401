"""The laboratories' searches. Values are from a separate implementation of the same fits."""

import math

import numpy as np
import pytest
from scipy.integrate import quad

import hazma
from hazma_core import InputError, NotApplicableError, Spectrum, ValidityWarning
from hazma_kernels.constants import ALPHA, ELECTRON_MASS, ELEMENTARY_CHARGE, FERMI_CONSTANT
from hazma_laboratory import SIGMA_E, SIGMA_N
from hazma_theory import Exchange, ScalarRecord, VectorRecord

pytestmark = pytest.mark.filterwarnings("ignore::hazma_core.ValidityWarning")
COUPLINGS = {"dark-photon": "eps", "b-l": "g", "l-mu-tau": "g", "dark-higgs": "stheta"}
INF = math.inf


def close(expected, tolerance):
    return pytest.approx(expected, rel=tolerance, abs=0)


def own(model, name):
    limit = hazma.limit(model, name)
    return limit.observable.of(model, limit.speed)


@pytest.mark.parametrize(
    ("name", "model", "mass", "low", "high"),
    [
        ("na48", "dark-photon", 30, 9.209e-4, INF),
        ("babar-visible", "b-l", 500, 2.568e-4, INF),
        ("na64", "l-mu-tau", 10, 1.458e-3, INF),
        ("e137", "dark-photon", 100, 5.995e-8, 2.777e-6),
        ("orsay", "b-l", 10, 2.511e-7, 2.159e-5),
        ("e141", "dark-photon", 10, 2.484e-5, 4.514e-4),
        ("na64-visible", "dark-photon", 5, 8.991e-5, 3.245e-3),
        ("nu-cal", "b-l", 200, 7.933e-8, 5.218e-7),
        ("borexino", "b-l", 1, 2.709e-6, INF),
        ("borexino", "l-mu-tau", 10, 6.071e-4, INF),
        ("ccfr", "l-mu-tau", 100, 1.025e-3, INF),
        ("na62", "dark-higgs", 120, 1.514e-3, 0.3816),
        ("na62", "dark-higgs", 240, 1.174e-4, 3.557e-3),
        ("belle-ii", "dark-higgs", 150, 4.633e-3, 0.6561),
        ("higgs-invisible", "dark-higgs", 150, 9.926e-3, INF),
    ],
)
def test_what_each_beam_excludes(name, model, mass, low, high):
    mediator = {"ms" if model == "dark-higgs" else "mv": mass}
    table = hazma.limits(model, mass, name, on=COUPLINGS[model], **mediator)
    assert (*table[name], *table.upper(name)) == close((low, high), 0.01)


@pytest.mark.parametrize(
    ("name", "model", "mx", "others", "on", "expected"),
    [
        ("pandax-4t", "dark-photon", 100, {"mv": 300, "gvxx": 1}, "eps", 2.247e-4),
        ("damic-m", "dark-photon", 100, {"mv": 0.01, "gvxx": 1e-3}, "eps", 2.011e-8),
        ("darkside-50", "dark-higgs", 500, {"ms": 5, "gsxx": 1}, "stheta", 1.967e-6),
        ("xenonnt-absorption", "alp-dec", 0.002, {}, "g_aee", 1.388e-14),
    ],
)
def test_what_each_direct_search_excludes(name, model, mx, others, on, expected):
    assert hazma.limits(model, mx, name, on=on, **others)[name] == close([expected], 0.02)


def test_one_limit_shows_r_and_the_verdict():
    model = hazma.model("dark-photon", mx=100, mv=100, eps=1e-6)
    assert own(model, "e137") == close(6815, 0.01)
    assert "R = 68" in str(hazma.limit(model, "e137"))
    assert "is excluded" in str(hazma.limit(model, "e137"))
    assert own(model, "e141") == 0
    assert "allowed; the mediator's mass is outside" in str(hazma.limit(model, "e141"))


def test_no_dump_sees_a_mediator_that_decays_to_dark_matter():
    dumps = ["e137", "orsay", "e141", "na64-visible", "nu-cal"]
    table = hazma.limits("dark-photon", [1, 4, 30], dumps, on="eps", mv="3*mx")
    assert np.isinf(table.envelope).all()


def test_a_search_on_the_mediators_mass_finds_the_narrow_gaps():
    table = hazma.limits("dark-photon", 2000, "babar-visible", on="mv", eps=0.01)
    assert np.ravel(table.excluded[0]) == close([21, 755, 817, 997, 1060, 3000], 1e-3)


class Bare:
    """A stranger's model that declares nothing but its records."""

    def __init__(self, exchange=None, record=None, mx=100.0):
        self.mx, self.exchange, self.mediator_record = mx, lambda: exchange, lambda: record

    def products(self, particle="photon", speed=1e-3):
        return Spectrum()


def test_a_strangers_exchange():
    model = Bare(Exchange(1, 1e-3, proton=1e-3))
    limit = hazma.limit(model, "darkside-50")
    assert limit.observable == SIGMA_N
    assert (own(model, "darkside-50"), limit.value) == close((1.012e-30, 2.391e-35), 0.02)


def test_a_dark_photons_cross_section_is_the_textbooks():
    model = hazma.model("dark-photon", mx=30, mv=2, gvxx=0.4, eps=1e-4)
    reduced = 30 * ELECTRON_MASS / (30 + ELECTRON_MASS)
    natural = 16 * math.pi * ALPHA * (0.4**2 / 4 / math.pi) * 1e-8 * reduced**2
    expected = natural / (4 + (ALPHA * ELECTRON_MASS) ** 2) ** 2 * 1.9732698e-11**2
    assert SIGMA_E.of(model, 1e-3) == close(expected, 1e-9)


@pytest.mark.parametrize("name", ["damic-m", "cresst-iii", "na64"])
def test_a_limit_on_the_mixing_is_where_the_plain_limit_is_reached(name):
    model = hazma.model("dark-photon", mx=200, mv=500, gvxx=2e-3)
    model.eps = hazma.limit(model, name).value
    plain = hazma.constraint(name).replace(as_mixing=False)
    assert own(model, plain) == close(hazma.limit(model, plain).value, 1e-9)


def test_a_massless_mediator_gets_the_published_curve_for_one():
    limit = hazma.limit(Bare(Exchange(0, 1, electron=1), mx=20), "damic-m")
    assert limit.value == close(4.44e-39 * 20 * math.exp((11.08 / 20) ** 1.103), 1e-9)


def test_a_nucleus_whose_couplings_cancel_sees_nothing():
    model = Bare(Exchange(10, 1, proton=1, neutron=-1), mx=300)
    assert hazma.limit(model, "cresst-iii").value == INF
    assert hazma.limit(model, "darkside-50").value < INF


def test_a_share_of_the_dark_matter_weakens_a_recoil():
    model, usual = hazma.model("b-l", mx=50), hazma.constraint("xenon1t")
    assert usual.replace(fraction=0.1).limit(model).value == close(
        10 * usual.limit(model).value, 1e-9
    )
    with pytest.raises(InputError, match="at most 1"):
        usual.replace(fraction=2)


def test_borexino_against_an_adaptive_integral():
    mass, product, energy = 3.0, 4e-11, 0.862

    def events(product):
        def rate(recoil, shift):
            propagator = math.sqrt(8) * FERMI_CONSTANT * (mass**2 + 2 * ELECTRON_MASS * recoil)
            right = 0.2387 + product / propagator
            left, y = right + shift, recoil / energy
            return left**2 + right**2 * (1 - y) ** 2 - left * right * ELECTRON_MASS * y / energy

        return sum(p * quad(rate, 0.27, 0.665, (w,))[0] for p, w in [(0.54, 0.5), (0.46, -0.5)])

    model = Bare(record=VectorRecord(mass, 0, g_e=1e-5, g_nu=[product / 1e-5] * 3))
    assert own(model, "borexino") == close((events(product) / events(0) - 1) / 0.31, 1e-6)


def test_the_muons_loop_screens_l_mu_tau():
    model = hazma.model("l-mu-tau", mv=1, g=1.0)
    assert (model.gvee, model.exchange().electron) == close((-0.00437, -0.00437), 2e-3)
    assert model.exchange().proton == close(-model.exchange().electron, 1e-12)


def test_b_l_decays_to_electrons_two_times_in_five():
    record = hazma.model("b-l", mx=100, mv=100).mediator_record()
    assert (record.to_ee, record.to_invisible) == close((0.4, 0.6), 1e-6)
    assert hazma.model("dark-photon", eps=1.0).mediator_record().g_e == ELEMENTARY_CHARGE


@pytest.mark.parametrize(
    ("name", "model", "others"),
    [
        ("damic-m", "dark-photon", {"dark_matter": "majorana"}),
        ("cresst-iii", "axial", {}),
        ("e137", "dark-higgs", {}),
        ("na62", "b-l", {}),
        ("na62", "heavy-quark", {}),
        ("xenonnt-absorption", "sterile-neutrino", {}),
    ],
)
def test_a_model_without_the_record_is_refused(name, model, others):
    with pytest.raises(NotApplicableError, match=r"\(\) gives no"):
        hazma.limit(hazma.model(model, **others), name)


def test_a_subclass_with_other_rates_must_say_how_it_scatters():
    class Split(type(hazma.model("b-l"))):
        def scatterers(self):
            return []

    class Inelastic(Split):
        def exchange(self):
            return None

    with pytest.warns(ValidityWarning, match="Split overrides scatterers"):
        hazma.limit(Split(), "damic-m")
    with pytest.raises(NotApplicableError):
        hazma.limit(Inelastic(), "damic-m")


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: VectorRecord(0, 1), "positive"),
        (lambda: VectorRecord(1, -1), "negative"),
        (lambda: VectorRecord(1, 1, g_e=math.nan), "finite"),
        (lambda: VectorRecord(1, 1, g_nu=0.1), "three"),
        (lambda: VectorRecord(1, 1, to_ee=0.6, to_invisible=0.5), "more than 1"),
        (lambda: ScalarRecord(1, 1, 0.1, higgs_width=-1), "negative"),
        (lambda: Exchange(-1, 1), "negative"),
        (lambda: hazma.limit(Bare(record={"mass": 1}), "e137"), "must return VectorRecord"),
    ],
)
def test_a_bad_record_is_refused(make, cause):
    with pytest.raises(InputError, match=cause):
        make()


def test_a_table_of_rates_leaves_out_what_it_cannot_hold():
    table = hazma.limits("b-l", 50, ["current", "laboratory"], mv=150)
    assert "planck-dirac" in table
    assert not {"e137", "damic-m"} & set(table)
    assert any("e137" in note and "--on" in note for note in table.notes)
    assert {"na64", "cresst-iii"} < set(hazma.limits("dark-photon", 200, "laboratory", mv=600))
    for against in ("laboratory", "e137"):
        with pytest.raises(InputError, match="--on"):
            hazma.limits("b-l", 50, against)
