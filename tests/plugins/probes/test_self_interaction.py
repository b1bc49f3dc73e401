"""The dark matter's scattering on itself, and the two constraints on it."""

import itertools
import math

import pytest
from scipy.integrate import quad

import hazma
from hazma import SelfScattering
from hazma_core import InputError, NotApplicableError
from hazma_testing._records import check_records
from hazma_testing._shared import ContractError
from hazma_theory import Theory
from hazma_universe._born import transfer
from helpers import close

pytestmark = pytest.mark.filterwarnings("ignore::hazma_core.ValidityWarning")
BOTH = ["bullet", "galaxy-groups"]
POINT = {"mx": 20, "mv": 50, "gvxx": 1.94, "eps": 1.5e-4}
IN_GROUPS = 1150 / 299792.458
CM2_PER_GRAM = 2.1843e5
KINDS = [("vector", "dirac"), ("scalar", "dirac"), ("vector", "scalar"), ("vector", "majorana")]


class Strangers(Theory):
    """It declares a record, and nothing else of use."""

    def __init__(self, record, mx=100.0):
        self.record, self.mx = record, mx
        self.self_conjugate = getattr(record, "dark_matter", "") == "majorana"

    @staticmethod
    def list_annihilation_final_states():
        return ["e e"]

    def annihilation_cross_section_funcs(self):
        return {"e e": lambda e_cm: 1e-20}

    def self_scattering(self):
        return self.record


def isotropic(sigma_over_m, mx=100.0, mass=1000.0):
    alpha = mass**2 / mx * math.sqrt(sigma_over_m * mx / CM2_PER_GRAM / (32 * math.pi))
    return Strangers(SelfScattering(mass, 0, math.sqrt(4 * math.pi * alpha), "vector", "majorana"))


def check(model, fraction=1, **options):
    return hazma.check(model, against=BOTH, fraction=fraction, **options)


@pytest.mark.parametrize(
    ("name", "parameters", "expected"),
    [
        ("dark-photon", POINT, [0.3939, 24.45]),
        ("dark-higgs", {"mx": 100, "ms": 0.1, "gsxx": 0.01}, [3.291, 4.790]),
    ],
)
def test_against_a_separate_implementation(name, parameters, expected):
    model = hazma.model(name, **parameters)
    assert transfer(model.self_scattering(), model.mx, IN_GROUPS)[:2] == close(expected, 5e-3)
    assert check(model)["galaxy-groups"].value == close(sum(expected) / 2, 5e-3)


def test_the_bullet_has_the_published_bound():
    below, above = (check(isotropic(1.4 * factor))["bullet"] for factor in (0.96, 1.04))
    assert below.ratio < 1 < above.ratio
    assert below.chi2 < 3.84 < above.chi2
    assert hazma.constraint("bullet").chi2(1.0) == close(3.84, 1e-10)


@pytest.mark.parametrize(("sigma", "f"), [(0.1, 1), (2, 1), (5, 0.5), (1e6, 1)])
def test_the_bullets_likelihood(sigma, f):
    kept = 1 - f * (1 - math.exp(-0.217 * f * sigma))
    row = check(isotropic(sigma), f)["bullet"]
    assert row.value == close(1 - kept, 1e-9)
    assert row.chi2 == close(max(0, 179 - 203 * kept) ** 2 / (121 + (12.3 * kept) ** 2), 1e-9)


def test_a_small_fraction_is_never_excluded():
    report = check(isotropic(1e6), 0.24)
    assert report["bullet"].ratio < 1
    assert "25%" in report.not_tested["galaxy-groups"]
    assert check(isotropic(32), 0.25)["galaxy-groups"].ratio == close(2 / 1.1, 1e-9)


def test_an_asymmetry_leaves_only_like_particles():
    report = check("dark-photon", "relic", **POINT, asymmetry=2.2e-8)
    assert report.antiparticles < 1e-4
    assert report["galaxy-groups"].value == close(0.3939 * report.fraction**2, 5e-3)


@pytest.mark.parametrize(
    ("kind", "factors"), list(zip(KINDS, [(1, 14), (1, 2), (4, 2), (16, 16)], strict=True))
)
def test_the_contact_limit(kind, factors):
    unit = 2 * math.pi * (1 / (4 * math.pi) / 1e6**2) ** 2 * CM2_PER_GRAM
    found = transfer(SelfScattering(1e6, 0, 1, *kind), 1.0, IN_GROUPS)
    assert found[:2] == close([unit * factor for factor in factors], 1e-10)


@pytest.mark.parametrize("kind", KINDS[:3])
@pytest.mark.parametrize("mass", [1e-6, 1e-2, 0.4, 3, 199, 201, 1e4])
def test_against_adaptive_quadrature(kind, mass):
    mx, width, strength = 100, 0.02 * mass, 100 * 0.3**2 / (4 * math.pi)
    s = strength / (mass**2 - 4 * mx**2 - 1j * mass * width)

    def integrand(log_y, which):
        y = math.exp(log_y)
        t, u = (strength / (mass**2 + (mx * IN_GROUPS) ** 2 * z) for z in (y, 1 - y))
        like = (t + u) ** 2 if kind[1] == "scalar" else t * t + u * u - t * u
        annihilation = 3 * (t + u) * s.real + 6 * abs(s) ** 2 if kind == KINDS[0] else 0
        return y * y * (like, t * t + u * u + annihilation)[which]

    ends = -60, math.log(0.5)
    integrals = [quad(integrand, *ends, (i,), epsabs=0, epsrel=1e-11, limit=200)[0] for i in (0, 1)]
    expected = [16 * math.pi * integral / mx * CM2_PER_GRAM for integral in integrals]
    assert transfer(SelfScattering(mass, width, 0.3, *kind), mx, IN_GROUPS)[:2] == close(
        expected, 1e-9
    )


@pytest.mark.parametrize("kind", KINDS)
def test_it_is_finite_everywhere(kind):
    masses = 1e-9, 1e-3, 1, 1e12
    for mx, coupling in itertools.product(masses, (0, 1e-70, 1, 1e6)):
        for mass in (*masses, 2 * mx):
            like, unlike, _ = transfer(SelfScattering(mass, 0, coupling, *kind), mx, IN_GROUPS)
            assert 0 <= like < math.inf
            assert 0 <= unlike < math.inf


@pytest.mark.parametrize(
    ("record", "words"),
    [
        (SelfScattering(1, 0, 1), "Born"),
        (SelfScattering(1, 0, 0.01, dark_matter="majorana"), "contact"),
        (SelfScattering(200, 0, 0.1), "spread of speeds"),
    ],
)
def test_doubts(record, words):
    report = check(Strangers(record))
    assert all(words in report[name].doubt for name in BOTH)


def test_a_doubt_that_cannot_matter_is_dropped():
    assert check(Strangers(SelfScattering(200, 0, 1e-8))).verdict == "allowed"
    assert not check(Strangers(SelfScattering(1, 0, 1)), 1e-5)["bullet"].doubt


@pytest.mark.parametrize("name", BOTH)
def test_the_verdict_flips_at_the_limit(name):
    edge = hazma.limits("dark-photon", mx=[20], mv=50, eps=1.5e-4, against=name, on="gvxx")[name][0]
    ratios = [check("dark-photon", **POINT | {"gvxx": edge * k})[name].ratio for k in (0.99, 1.01)]
    assert ratios[0] < 1 < ratios[1]


def test_other_models_get_a_reason():
    assert "self_scattering" in check(Strangers(None)).not_tested["bullet"]
    with pytest.raises(NotApplicableError, match="through a scalar"):
        transfer(SelfScattering(1, 0, 1, "scalar", "majorana"), 1, IN_GROUPS)


@pytest.mark.parametrize(
    "fields", [(0, 0, 1), (1, -1, 1), (1, 0, math.nan), (1, 0, 1, "axial"), (1, 0, 1, "vector", "")]
)
def test_a_bad_record_is_refused(fields):
    with pytest.raises(InputError):
        SelfScattering(*fields)


def test_the_contract():
    model = isotropic(1)
    check_records(model)
    model.self_conjugate = False
    with pytest.raises(ContractError, match="self_conjugate"):
        check_records(model)
    with pytest.raises(ContractError, match="must return SelfScattering"):
        check_records(Strangers(1.0))
