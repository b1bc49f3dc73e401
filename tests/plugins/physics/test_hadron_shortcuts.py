"""The short ways that probes and freeze-out take, against the sums that they stand for."""

import numpy as np
import pytest

import hazma
from hazma_evaluation import point_of
from hazma_hadrons import pion_vector_form_factor, vector_total, vector_widths
from hazma_particles import EnergyDistribution, particle_named

pytestmark = pytest.mark.filterwarnings("ignore::hazma_core.ValidityWarning")


@pytest.mark.parametrize("couplings", [(2 / 3, -1 / 3, -1 / 3), (1, 1, 1), (0.3, -1, 2)])
def test_the_total_is_the_sum_of_the_states(couplings):
    masses = np.random.default_rng(5).uniform(100, 2300, 4000)
    total, form_factor = vector_total(masses, *couplings, 400.0)
    assert total == pytest.approx(sum(vector_widths(masses, *couplings).values()), rel=1e-5, abs=0)
    exact, is_open = pion_vector_form_factor(masses, 400.0), masses > 535
    assert form_factor[is_open] == pytest.approx(exact[is_open], rel=1e-12)


@pytest.mark.parametrize("name", ["dark-photon", "b-l", "l-mu-tau", "vector-gev"])
@pytest.mark.parametrize("mx", [30, 385, 505])
def test_a_thermal_average_does_not_depend_on_the_way(name, mx):
    model = hazma.model(name, mx=mx, mv=2.6 * mx)

    class Slow(type(model)):
        def visible_widths(self, mass):
            return super().visible_widths(mass)

    x = [3, 20, 1e4]
    slow = Slow(mx=mx, mv=2.6 * mx).thermal_cross_section(x)
    assert model.thermal_cross_section(x) == pytest.approx(slow, rel=1e-4, abs=0)


@pytest.mark.parametrize("particle", ["photon", "positron"])
@pytest.mark.parametrize(
    ("name", "mx"), [("dark-photon", 512), ("dark-photon", 930), ("dark-higgs-dec", 1000)]
)
def test_the_spectrum_that_probes_see_has_the_same_integrals(particle, name, mx):
    model = hazma.model(name, mx=mx)
    exact, seen = model.products(particle), point_of(model).event(1e-3).products(particle)
    assert seen.continuum is not exact.continuum
    for band in [(1e-4, 1), (1, 17), (17, 30), (30, 100), (100, 1000)]:
        assert seen.energy(*band) == pytest.approx(exact.energy(*band), rel=3e-4, abs=1e-4)


@pytest.mark.parametrize("particle", ["photon", "positron"])
@pytest.mark.parametrize("order", ["rising", "shuffled"])
def test_the_sum_over_parents_is_that_of_their_single_boosts(particle, order):
    pion = particle_named("pi").species
    frame = pion.at_rest(particle).without_lines
    parents, weights = np.geomspace(140, 900, 24), np.linspace(1, 2, 24)
    energies = np.geomspace(1e-13, 1000, 4003)
    if order == "shuffled":
        np.random.default_rng(1).shuffle(energies)
    pairs = zip(parents, weights, strict=True)
    singly = sum(weight * frame.boosted(energy, pion.mass)(energies) for energy, weight in pairs)
    found = frame.continuum_over(parents, weights, pion.mass)(energies)
    assert found == pytest.approx(singly, rel=1e-10, abs=1e-18)


def test_other_bins_and_groups_keep_the_probability_and_the_mean():
    edges = EnergyDistribution.bin_edges([140, 300], 0, 900, 64)
    spread = EnergyDistribution.from_density(
        lambda energy: (energy - 140) * (edges[-1] - energy), edges
    )
    others = np.linspace(100, 500, 37)
    assert spread.in_bins(others) == pytest.approx(np.diff(spread.below(others)), abs=1e-15)
    energies, weights = spread.grouped(24)
    assert weights.sum() == pytest.approx(1)
    assert weights @ energies == pytest.approx((140 + edges[-1]) / 2)
