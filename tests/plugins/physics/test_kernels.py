import pickle

import numpy as np
import pytest

import slow
from hazma_core import InputError, Spectrum, lookup
from hazma_kernels import boost, pair_radiation
from hazma_particles import charged_pion_photons, decay_spectrum
from helpers import assert_same_spectrum, carried, close

MASSES = {
    "mu": slow.MMU,
    "pi": slow.MPI,
    "pi0": slow.MPI0,
    "k": 493.677,
    "kl": 497.611,
    "ks": 497.611,
}


@pytest.mark.parametrize("gamma", [1.0001, 1.07, 2.5, 40, 1e4])
@pytest.mark.parametrize("particle", ["photon", "positron"])
@pytest.mark.parametrize("parent", ["mu", "pi"])
def test_decays_agree_with_direct_integration(parent, particle, gamma):
    energy = gamma * MASSES[parent]
    energies = np.geomspace(1e-3, energy, 150)
    wanted = {"mu": slow.muon, "pi": slow.pion}[parent](particle, energy)(energies)
    found = decay_spectrum(parent, particle, energy, paper=True)
    assert_same_spectrum(found(energies), wanted, energies, 1e-5)


@pytest.mark.parametrize("ratio", [1.02, 1.5, 10, 1e3])
@pytest.mark.parametrize("state", slow.MASSES)
@pytest.mark.parametrize("current", ["scalar", "vector", "altarelli-parisi"])
def test_radiation_agrees_with_the_printed_formulas(current, state, ratio):
    q = 2 * ratio * slow.MASSES[state]
    energies = q * np.geomspace(1e-6, 0.6, 200)
    got = pair_radiation(q, slow.MASSES[state], state != "pi pi", current)(energies)
    assert_same_spectrum(got, slow.fsr(current, state, q)(energies), energies, 1e-8)


@pytest.mark.parametrize("fermion", [True, False])
@pytest.mark.parametrize("current", ["scalar", "vector"])
def test_soft_radiation_from_a_slow_pair_is_the_dipole_formula(current, fermion):
    speed, mass = 1e-5, 100.0
    q = 2 * mass / np.sqrt(1 - speed**2)
    energy = 1e-6 * q * speed**2
    got = pair_radiation(q, mass, fermion, current)(energy)
    assert got * energy == close(8 * slow.ALPHA * speed**2 / (3 * np.pi), 1e-4)


@pytest.mark.parametrize("gamma", [1, 1 + 1e-15, 1 + 1e-9, 1.3, 1e4])
@pytest.mark.parametrize("parent", MASSES)
def test_a_boost_keeps_number_and_scales_energy(parent, gamma):
    rel = 2e-3 if parent[0] == "k" else 1e-5
    for particle in ("photon", "positron", "nu_e", "nu_mu"):
        rest, flight = (
            decay_spectrum(parent, particle, g * MASSES[parent], paper=True) for g in (1, gamma)
        )
        assert flight.energy() == close(gamma * rest.energy(), rel)
        if particle != "photon":
            assert flight.number() == close(rest.number(), rel)


@pytest.mark.parametrize("parent", ["mu", "pi"])
def test_just_above_rest_is_rest(parent):
    energies = np.geomspace(0.6, 50, 40)
    rest, moving = (decay_spectrum(parent, "photon", g * MASSES[parent]) for g in (1, 1 + 4e-16))
    assert moving(energies) == close(rest(energies), 1e-5)


@pytest.mark.parametrize("parent", MASSES)
def test_a_parent_below_its_mass_gives_nothing(parent):
    assert decay_spectrum(parent, "photon", 0.999 * MASSES[parent]).energy() == 0


def test_the_muon_shares_its_energy_as_v_minus_a_says():
    shares = [
        decay_spectrum("mu", p, slow.MMU).energy() / slow.MMU for p in ("positron", "nu_e", "nu_mu")
    ]
    assert shares == close([0.35, 0.30, 0.35], 2e-4)
    assert sum(shares) == close(1, 1e-8)


def test_the_pion_modes_sum_to_the_total():
    energies = np.geomspace(0.1, 150, 50)
    parts = [charged_pion_photons(200, mode)(energies) for mode in ("munu", "munug", "enug")]
    assert sum(parts) == close(charged_pion_photons(200)(energies), 1e-5)
    with pytest.raises(InputError, match=r"'mung'.*'munug'"):
        charged_pion_photons(200, "mung")


@pytest.mark.parametrize(("parent", "share"), [("k", 0.150), ("kl", 0.238), ("ks", 0.306)])
def test_the_photons_share_of_a_kaon(parent, share):
    assert decay_spectrum(parent, "photon", 800).energy() / 800 == close(share, 0.03)


@pytest.mark.parametrize(
    "state", ["g g", "e e", "mu mu", "pi pi", "pi0 pi0", "pi0 g", "k k", "kl ks"]
)
@pytest.mark.parametrize("above", [1e-6, 30, 2000])
def test_a_channel_conserves_energy(state, above):
    channel = lookup("channel", state)
    e_cm = channel.threshold + above
    share = carried(lambda particle: channel.spectrum(particle, e_cm, "none")) / e_cm
    assert share == close(1, 0.012 if "0" in state or "k" in state else 0.004)


def test_kaons_give_a_positron_for_each_positive_charge_and_each_dalitz_pair():
    assert decay_spectrum("k+", "positron", 600).number() == close(1.059, 2e-3)
    assert decay_spectrum("k-", "positron", 600).number() == close(0.0558 + 0.011735 * 0.3261, 3e-3)
    assert decay_spectrum("kl", "positron", 600).number() == close(0.8033 + 0.011735 * 0.7127, 2e-3)


def test_any_function_can_be_boosted():
    rest = Spectrum(lambda e: 1.0 if 2 < e < 5 else 0.0, endpoint=10, lines=[(7, 2)])
    flight = boost(rest, 300, 100)
    assert (flight.number(), flight.energy()) == close((5, 3 * (10.5 + 14)), 1e-5)
    with pytest.raises(InputError, match="endpoint"):
        boost(Spectrum(np.exp), 300, 100)


def test_the_order_of_the_energies_does_not_matter():
    spectrum = pickle.loads(pickle.dumps(decay_spectrum("pi", "positron", 400)))
    energies = np.geomspace(0.1, 500, 3000)
    order = np.random.default_rng(0).permutation(len(energies))
    assert np.array_equal(spectrum(energies[order]), spectrum(energies)[order])
