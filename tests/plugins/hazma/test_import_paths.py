import importlib
import math
import pkgutil

import numpy as np
import pytest

import hazma
import slow
from hazma import (
    decay,
    gamma_ray_parameters,
    parameters,
    phase_space,
    positron_spectra,
    rambo,
    spectra,
    utils,
)
from hazma.gamma_ray_decay import gamma_ray_decay
from hazma_core import InputError
from hazma_particles import decay_spectrum
from helpers import close

ENERGIES = np.geomspace(1, 140, 9)


@pytest.mark.parametrize("name", [m.name for m in pkgutil.walk_packages(hazma.__path__, "hazma.")])
def test_every_published_name_exists(name):
    module = importlib.import_module(name)
    assert all(hasattr(module, public) for public in getattr(module, "__all__", ()))


def test_scalar_calls_with_parents_below_their_mass():
    for function in (decay.muon, decay.charged_pion, positron_spectra.charged_pion):
        table = [
            [function(e, parent) for e in np.geomspace(1e-3, 5e3, 50)]
            for parent in np.geomspace(1e-3, 5e3, 25)
        ]
        assert np.all(np.isfinite(table) & (np.array(table) >= 0))
        assert not np.any(table[0])
        assert np.any(table[-1])
    assert not decay.electron(ENERGIES, 100).any()


def test_two_body_states_are_exact():
    muons = gamma_ray_decay(np.array(["muon", "muon"]), 300, ENERGIES)
    assert muons == close(2 * slow.muon("photon", 150)(ENERGIES), 1e-5)
    pair = positron_spectra.positron_decay(["pi+", "pi-"], 400, ENERGIES)
    assert pair == close(decay_spectrum("pi", "positron", 200)(ENERGIES), 1e-12)
    assert spectra.dnde_positron(ENERGIES, 400, ["pi", "pi"]) == close(2 * pair, 1e-12)
    radiated = spectra.dnde_photon(ENERGIES, 300, ["mu", "mu"]) - muons
    assert radiated == close(2 * spectra.dnde_photon_ap_fermion(ENERGIES, 300**2, slow.MMU), 1e-9)


def test_the_count_may_come_first_or_third():
    masses = np.array([100.0, 100.0, 0.0, 0.0])
    released = rambo.generate_energy_histogram(masses, 1000, 5000, num_bins=20, num_cpus=2, seed=1)
    assert released.shape == (4, 2, 20)
    assert np.array_equal(
        released, rambo.generate_energy_histogram(5000, masses, 1000, None, 20, seed=1)
    )
    assert released[:, 1].sum(axis=1) * np.diff(released[:, 0])[:, 0] == close(np.ones(4), 1e-12)
    assert rambo.generate_phase_space(7, masses, 1000).shape == (7, 17)
    assert rambo.generate_phase_space_point(masses, 1000).shape == (17,)
    value, error = rambo.compute_annihilation_cross_section([0, 0], [0, 0], 10, 50)
    assert value == close(1 / (1600 * np.pi), 1e-12)
    assert error < 1e-12 * value


def test_neutrinos_come_by_flavour():
    rows = spectra.dnde_neutrino_charged_pion(ENERGIES, 200)
    assert rows.shape == (3, 9)
    assert np.array_equal(rows[1], spectra.dnde_neutrino(ENERGIES, 200, "pi", flavor="mu"))
    assert not rows[2].any()
    with pytest.raises(InputError, match="flavor"):
        spectra.dnde_neutrino_muon(ENERGIES, 200, "muon")


def test_a_three_body_matrix_element_takes_s_and_t():
    def muon_decay(s, t):
        return (slow.MMU**2 - t) * np.maximum(t - slow.ME**2, 0)

    energies = np.linspace(10, 50, 5)
    got = spectra.dnde_positron(energies, slow.MMU, ["e", "ve", "vm"], muon_decay, nbins=24)
    assert got == close(positron_spectra.muon(energies, slow.MMU), 1e-3)


def test_the_tables_of_targets():
    assert gamma_ray_parameters.gc_targets["ein"]["5 deg cone"].J == 4.442e30
    assert gamma_ray_parameters.egret_diffuse_targets["nfw"].D == 1.71e25
    assert gamma_ray_parameters.egret_diffuse.target.dOmega == close(6.584844306798711, 1e-14)
    assert gamma_ray_parameters.GeccoBackgroundModel(power_law_index=1).dPhi_dEdOmega(2) == 4e-3


def test_phase_space_as_hazma_2_lays_it_out():
    masses, element = [100.0, 200.0, 0.0], lambda p: utils.lnorm_sqr(p[:, 1] + p[:, 2])
    exact = phase_space.ThreeBody(1000, masses, lambda s, t: s)
    sampled = phase_space.Rambo(1000, masses, element)
    value, error = sampled.integrate(50_000, seed=1)
    assert abs(value - exact.integrate()[0]) < 4 * error
    assert phase_space.ThreeBody(1000, masses, element, "momenta").integrate()[0] == close(
        exact.integrate()[0], 1e-12
    )
    assert phase_space.ThreeBody(1, [0, 0, 0]).integrate()[0] == close(1 / (256 * np.pi**3), 1e-9)
    momenta, weights = sampled.generate(7, seed=1)
    assert momenta.sum(axis=1)[:, 3] == pytest.approx([1000, 0, 0, 0], abs=1e-9)
    assert [len(w) for _, w in sampled.generator(25, 10)] == [10, 10, 5] != [len(weights)]
    pairs = [
        (exact.energy_distributions(6)[1], sampled.energy_distributions(50_000, 5, seed=2)[1]),
        (
            exact.invariant_mass_distributions(6)[0, 2],
            sampled.invariant_mass_distributions(50_000, 5, seed=2)[0, 2],
        ),
    ]
    for first, second in pairs:
        assert first.bins == close(second.bins, 1e-12)
        assert first.probabilities == close(second.probabilities, 0.08)
    assert sum(one.expect(lambda e: e) for one in exact.energy_distributions(200)) == close(
        1000, 1e-4
    )


def test_boosts_of_a_function_and_of_an_array():
    """In flight, E exp(-E) has a closed form."""
    energies, gamma, beta = np.array([0.1, 1, 3, 8]), 1.25, 0.6
    wanted = (np.exp(-energies / 2) - np.exp(-2 * energies)) / (2 * gamma * beta)
    at_rest = lambda e, scale: e * math.exp(-e / scale)  # noqa: E731
    assert spectra.dnde_boost(at_rest, energies, beta, args=(1,)) == close(wanted, 1e-5)
    grid = np.geomspace(1e-3, 40, 600)
    boosted = spectra.dnde_boost_array(grid * np.exp(-grid), grid, beta)
    assert np.interp(energies, grid, boosted) == close(wanted, 2e-3)


def test_more_names_of_hazma_2():
    assert utils.kallen_lambda(9, 1, 4) == 0
    assert utils.ldot([[2, 1, 0, 0]], [[3, 1, 1, 0]], axis=1) == [5]
    assert parameters.Msun_to_g * parameters.g_to_MeV == close(1.115e60, 1e-3)
    assert parameters.standard_model_masses["etap"] == parameters.eta_prime_mass == 957.78
    assert gamma_ray_parameters.solid_angle_cone(90) == close(2 * np.pi, 1e-12)
    assert gamma_ray_parameters.gc_targets["nfw"]["10x10 deg box"].dOmega == 0.03042
    assert set(gamma_ray_parameters.integral_diffuse_targets_optimistic) == {"nfw", "ein"}
    assert spectra.altarelli_parisi.dnde_photon_ap_scalar is spectra.dnde_photon_ap_scalar


@pytest.mark.parametrize(
    "line",
    [
        "import hazma.form_factors.vector",
        "from hazma import form_factors",
        "from hazma.decay_helper_functions import *",
        "from hazma.parameters import b0",
        "from hazma.spectra import dnde_photon_fsr",
        "import hazma; hazma.utils.RealArray",
        "import hazma; hazma.model('higgs-portal').width_s_to_gg()",
    ],
)
def test_a_missing_name_points_to_the_migration_page(line):
    with pytest.raises((ImportError, AttributeError), match=r"docs/migration\.md"):
        exec(line, {})
    assert not hasattr(parameters, "b0")


def test_the_masses_that_scripts_for_hazma_2_read():
    grams = hazma.pbh.PBH(2e16 * parameters.g_to_MeV)._mxs * parameters.MeV_to_g
    assert np.log10(grams) == close(15 + 0.05 * np.arange(61), 1e-12)
    assert parameters.pion_mass_chiral_limit == close(137.2736, 1e-5)


@pytest.mark.parametrize("flavor", ["e", "mu"])
def test_the_neutrinos_of_each_state_add_up(flavor):
    model = hazma.model("dark-photon", mx=300, mv=2000)
    functions, shares = (
        model.neutrino_spectrum_funcs(flavor),
        model.annihilation_branching_fractions(700),
    )
    total = sum(shares[state] * dnde(ENERGIES, 700) for state, dnde in functions.items())
    assert total == close(model.total_neutrino_spectrum(ENERGIES, 700, flavor), 1e-9)
    pair = spectra.dnde_neutrino(ENERGIES, 700, ["mu", "mu"], flavor=flavor)
    assert functions["mu mu"](ENERGIES, 700) == close(pair, 1e-9)


@pytest.mark.parametrize(
    ("line", "instead"),
    [
        ("import hazma.form_factors.vector", "partial_widths"),
        ("hazma.form_factors", "partial_widths"),
        ("hazma.model('dark-photon').form_factor_pi_pi", "partial_widths"),
        ("hazma.model('higgs-portal').constraints()", "hazma.limits"),
    ],
)
def test_a_missing_name_says_what_replaces_it(line, instead):
    with pytest.raises((ImportError, AttributeError), match=instead):
        exec(line, {"hazma": hazma})
