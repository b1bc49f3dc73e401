"""N_eff, against published values and a slow solver, and as a constraint."""

import itertools
import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from scipy.special import kn

import hazma
from hazma_core import InputError, NotApplicableError, Spectrum
from hazma_cosmology import PLANCK_MASS, n_eff_at
from hazma_cosmology._radiation import Reaction, Species, n_eff_of
from hazma_evaluation import point_of
from helpers import close

pytestmark = pytest.mark.filterwarnings("ignore::hazma_core.ValidityWarning")
PLANCK = hazma.constraint("n-eff")
NODES, WEIGHTS = np.polynomial.legendre.leggauss(80)


def n_eff(name, **parameters):
    return n_eff_at(point_of(hazma.model(name, **parameters)))


def slow_fluid(species, t):
    p, total = 30 * t * (NODES + 1), np.zeros(3)
    for mass, states, is_fermion in species:
        e, sign = np.hypot(p, mass), 1 if is_fermion else -1
        f = np.exp(-e / t) / (1 + sign * np.exp(-e / t))
        integrands = np.array([e * f, p**2 * f / (3 * e), e**2 * f * (1 - sign * f) / t**2])
        total += states * integrands @ (30 * t * WEIGHTS * p**2) / (2 * math.pi**2)
    return total


def slow_ratio(with_photons, with_neutrinos, reactions):
    def carried(t):
        return sum(
            strength * (m * m * t * kn(2, m / t) / (2 * math.pi**2)) ** bodies
            for strength, m, bodies in reactions
        )

    def slopes(_, logs):
        t, nu = np.exp(logs)
        rho, p, c = slow_fluid([(0, 2, False), (0.511, 4, True), *with_photons], t)
        rho_nu, p_nu, c_nu = slow_fluid([(0, 6, True), *with_neutrinos], nu)
        h = math.sqrt(8 * math.pi * (rho + rho_nu) / 3) / PLANCK_MASS
        q = 28.29 * (t**9 - nu**9) + 46.42 * (t * nu) ** 4 * (t - nu)
        q *= 3.362 * 1.16638e-11**2 / math.pi**5
        q += (carried(t) - carried(nu)) / (1 + carried(t) / (1e5 * h * rho))
        return -(3 * (rho + p) + q / h) / (c * t), -(3 * (rho_nu + p_nu) - q / h) / (c_nu * nu)

    end = math.log(2000 / min([0.511] + [one.mass for one in with_photons + with_neutrinos]))
    solution = solve_ivp(slopes, (0, end), np.log([20, 20]), "BDF", rtol=1e-8, atol=1e-8)
    return math.exp(4 * (solution.y[1, -1] - solution.y[0, -1]))


def test_published_values():
    assert n_eff_of(with_photons=[Species(5, 3, False)]) == pytest.approx(2.268, abs=0.01)
    assert n_eff_of(with_neutrinos=[Species(10, 4, True)]) == pytest.approx(3.464, abs=0.01)


def test_a_mediator_that_joins_the_baths():
    row = hazma.check("b-l", mx=10, mv=30, gvxx=1, g=1e-5)["n-eff"]
    assert row.value == pytest.approx(3.118, abs=0.01)
    assert row.chi2 == close(((row.value - 2.99) ** 2 - 0.054**2) / 0.17**2, 1e-6)
    assert row.limit == close(3.3275, 1e-4)


@pytest.mark.parametrize(
    ("bath", "masses"),
    [
        ("with_photons", [3.64, 6.72, 8.39, 6.61, 9.50]),
        ("with_neutrinos", [5.86, 8.75, 10.4, 8.69, 11.5]),
    ],
)
def test_least_masses(bath, masses):
    def excess(mass, *kind):
        return PLANCK.ratio(n_eff_of(**{bath: [Species(mass, *kind)]})) - 1

    kinds = (1, False), (2, False), (3, False), (2, True), (4, True)
    assert [brentq(excess, 1, 30, kind) for kind in kinds] == close(masses, 0.02)


@pytest.mark.parametrize(
    "case",
    [
        ([Species(0.01, 4, True), Species(0.03, 3, False)], [], []),
        ([], [Species(1, 1, False)], []),
        ([], [Species(3, 4, True), Species(9, 3, False)], [Reaction(1e-19, 9, 1)]),
        ([], [Species(2, 4, True)], [Reaction(1e-14, 2, 2), Reaction(1e-5, 6, 1)]),
        ([Species(0.3, 2, False)], [], [Reaction(1e-19, 0.3, 2)]),
    ],
)
def test_against_a_slow_stiff_solver(case):
    assert n_eff_of(*case) == close(3.044 * slow_ratio(*case) / slow_ratio([], [], []), 1e-3)


@pytest.mark.parametrize(("name", "coupling"), [("dark-photon", "eps"), ("b-l", "g")])
def test_it_is_finite_at_any_parameters(name, coupling):
    masses, couplings = (1e-9, 0.02, 2, 59, 300), (1e-70, 1e-9, 1e-3, 1e6)
    for mx, ratio, g in itertools.product(masses, (0.01, 3), couplings):
        value, _ = n_eff(name, mx=mx, mv=max(ratio * mx, 1e-9), gvxx=1, **{coupling: g})
        assert 0.1 < value < 30


def test_heavy_or_feeble_particles_change_nothing():
    assert n_eff("dark-photon", mx=100, mv=300, gvxx=1, eps=1e-4) == (3.044, "")
    assert n_eff("dark-photon", mx=2, mv=6, gvxx=1, eps=1e-14) == (3.044, "")


def test_a_long_lived_mediator_is_a_doubt():
    value, doubt = n_eff("dark-photon", mx=300, mv=100, gvxx=1, eps=1e-14)
    assert value == 3.044
    assert "over a second" in doubt


def test_a_light_thermal_relic_is_excluded():
    report = hazma.check("dark-photon", mx=2, mv=6, gvxx=1, eps=1e-5)
    assert "n-eff" in report.excluded_by
    assert report["n-eff"].limit == close(2.6525, 1e-4)


def test_the_measurement_can_be_replaced():
    future = PLANCK.replace(measured=3.044, error=0.03)
    assert future.chi2(future.ratio(3.134)) == close(9, 1e-6)
    assert future.chi2(1) == close(3.84, 1e-9)
    with pytest.raises(InputError, match="error must be positive"):
        PLANCK.replace(error=0)


def test_a_strangers_model_needs_only_a_thermal_cross_section():
    class Stranger:
        mx, spin_states, self_conjugate = 5.0, 3, True

        def products(self, particle, speed):
            return Spectrum()

        def thermal_cross_section(self, x):
            return 1e-15 + 0 * x

    assert PLANCK.predict(point_of(Stranger())).value == pytest.approx(2.268, abs=0.01)


def test_a_model_that_decays_gets_a_reason():
    with pytest.raises(NotApplicableError, match="annihilates"):
        n_eff("dark-photon-dec", mx=5)
