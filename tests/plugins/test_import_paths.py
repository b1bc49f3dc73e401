import importlib
import pkgutil

import numpy as np
import pytest

import hazma
import slow
from hazma import decay, gamma_ray_parameters, positron_spectra, rambo, spectra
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
