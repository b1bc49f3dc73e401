"""Mesons from their rows of modes, against conservation and a separate Monte Carlo."""

import math
import pickle

import numpy as np
import pytest

import hazma
from hazma import decay, spectra
from hazma_core import InputError, UnknownNameError, lookup, override
from hazma_kernels import two_body_energy
from hazma_kernels.constants import ALPHA, MUON_MASS
from hazma_particles import EnergyDistribution, Mode, decay_spectrum, meson, particle_named
from hazma_particles._dalitz import DalitzPoints
from hazma_particles._modes import _inner_bremsstrahlung
from hazma_particles._pairs import with_a_pair
from hazma_particles._polarised import polarised_muon
from hazma_particles._weights import WEIGHTS
from hazma_phase_space import NBodyChannel, _rhos
from hazma_single_channel import SingleChannelAnn, SingleChannelDec
from hazma_testing import check_channel
from helpers import carried, close, fake_package, refusal, spawn


def mass(name):
    return particle_named(name).species.mass


def moments(distribution):
    mean = distribution.centres @ distribution.probabilities
    return mean, math.sqrt((distribution.centres - mean) ** 2 @ distribution.probabilities)


@pytest.mark.parametrize(
    ("parent", "product", "expected"),
    [
        ("pi", "positron", [3.474e-3, 2.469e-2, 1.901e-2, 5.198e-3, 36.94]),
        ("pi", "nu_e", [5.060e-3, 2.570e-2, 1.909e-2, 6.309e-3, 35.91]),
        ("pi", "nu_mu", [3.479e-3, 2.470e-2, 1.900e-2, 5.193e-3, 36.93]),
        ("pi", "photon", [1.298e-3, 2.115e-4, 1.879e-5, 1.805e-6, 0.415]),
        ("k", "positron", [8.467e-3, 5.527e-3, 8.141e-4, 78.58]),
        ("k", "nu_e", [2.854e-3, 7.133e-3, 1.480e-3, 100.99]),
        ("k", "nu_mu", [8.468e-3, 5.527e-3, 8.138e-4, 78.57]),
        ("k", "photon", [5.837e-4, 2.742e-5, 4.452e-7, 0.889]),
    ],
)
def test_a_left_handed_muon(parent, product, expected):
    spectrum = polarised_muon(product, two_body_energy(mass(parent), MUON_MASS, 0), -1, 96)
    energies = [10, 30, 50, 60] if parent == "pi" else [20, 100, 200]
    assert [*spectrum(energies), spectrum.energy()] == close(expected, 1e-3)


def test_polarisation_conserves_energy_and_vanishes_on_average():
    products = ("positron", "nu_e", "nu_mu")
    assert sum(polarised_muon(p, 300, 0.7, 96).energy() for p in products) == close(300, 1e-5)
    plain = decay_spectrum("mu", "positron", 300)([20, 200])
    assert polarised_muon("positron", 300, 0, 96)([20, 200]) == close(plain, 1e-6)


def test_the_mean_helicity_in_a_semileptonic_decay():
    weight, masses = WEIGHTS["l3"], [mass("pi0"), MUON_MASS, 0]
    aligned, whole = (
        DalitzPoints.integral(w, masses, mass("k")) for w in (weight.times_helicity, weight)
    )
    assert aligned / whole == close(0.69, 0.015)


@pytest.mark.parametrize(
    ("parent", "products", "weight", "expected"),
    [
        ("eta", "pi pi pi0", "eta3pi", (170.0, 19.6)),
        ("eta", "pi pi g", "pipig-eta", (119.4, 37.2)),
        ("etap", "pi pi g", "pipig", (228.7, 65.3)),
        ("omega", "pi pi pi0", "v3pi", (258.8, 44.9)),
        ("phi", "pi pi pi0", "v3pi", (338.3, 63.4)),
        ("kl", "pi pi pi0", "k3pi-long", (157.3, 12.6)),
    ],
)
def test_the_third_products_energy(parent, products, weight, expected):
    masses = list(map(mass, products.split()))
    found = [
        EnergyDistribution.from_dalitz(WEIGHTS[weight], masses, k, mass(parent)) for k in range(3)
    ]
    assert moments(found[2]) == pytest.approx(expected, abs=0.5)
    assert sum(moments(one)[0] for one in found) == close(mass(parent), 1e-4)


def test_a_dalitz_pair():
    found = with_a_pair(mass("pi0"), 0.0, "dalitz-pi0")
    assert moments(found[2]) == pytest.approx((65.3, 5.0), abs=0.5)
    assert sum(moments(one)[0] for one in found) == close(mass("pi0"), 1e-4)
    assert decay_spectrum("pi0", "photon", 200).number() == close(1.988, 1e-3)


def test_a_kaons_radiation():
    photons = _inner_bremsstrahlung(mass("k"), MUON_MASS, np.array([1.0, 10, 100]))
    assert photons == close([3.183e-3, 3.000e-4, 1.669e-5], 1e-3)
    soft = particle_named("pi").species.radiation(250, alone=True)(1e-4) * 1e-4
    beta = math.sqrt(1 - (mass("pi") / 250) ** 2)
    assert soft == close(ALPHA / math.pi * (math.log((1 + beta) / (1 - beta)) / beta - 2), 1e-4)


@pytest.mark.parametrize(
    ("parent", "photons", "others"),
    [
        ("pi0", 0.994, [0.0117, 0.0030, 0, 0, 0, 0]),
        ("pi", 0, [1, 0.2646, 1, 0.2573, 2.000, 0.478]),
        ("k", 0.152, [1.059, 0.158, 1.111, 0.189, 2.120, 0.495]),
        ("kl", 0.235, [0.811, 0.124, 1.605, 0.231, 2.399, 0.286]),
        ("ks", 0.305, [0.700, 0.0927, 1.386, 0.178, 2.771, 0.331]),
        ("eta", 0.801, [0.295, 0.0285, 0.547, 0.0497, 1.094, 0.0923]),
        ("etap", 0.509, [0.948, 0.0664, 1.852, 0.125, 3.703, 0.233]),
        ("rho0", 0.0007, [0.999, 0.132, 1.999, 0.257, 3.997, 0.478]),
        ("rho", 0.496, [1.012, 0.134, 1.000, 0.129, 2.000, 0.239]),
        ("omega", 0.380, [0.927, 0.0830, 1.830, 0.159, 3.659, 0.295]),
        ("phi", 0.228, [1.224, 0.0911, 2.426, 0.190, 4.475, 0.400]),
    ],
)
@pytest.mark.parametrize("gamma", [1, 1.5])
def test_numbers_and_energies_match_a_monte_carlo(parent, photons, others, gamma):
    energy = gamma * mass(parent)
    products = [decay_spectrum(parent, p, energy) for p in ("positron", "nu_e", "nu_mu")]
    found = [value for one in products for value in (one.number(), one.energy() / energy)]
    assert found == pytest.approx(others, rel=0.01, abs=3e-4)
    # The Monte Carlo has no radiation.
    assert -5e-4 < decay_spectrum(parent, "photon", energy).energy() / energy - photons < 0.01
    unradiated = (
        photons + sum(found[1::2]) + decay_spectrum(parent, "electron", energy).energy() / energy
    )
    assert unradiated == close(1, 2e-3)


@pytest.mark.parametrize(
    ("parent", "lines"),
    [("eta", [273.93]), ("etap", [159.11, 478.89]), ("omega", [379.69]), ("phi", [362.52, 500.79])],
)
def test_lines_stay_lines(parent, lines):
    found = decay_spectrum(parent, "photon", mass(parent)).lines
    assert sorted({round(e, 2) for e, number in found if number > 1e-3}) == close(lines, 3e-5)


@pytest.mark.parametrize(("e_cm", "mean_mass"), [(1019.46, 684), (1500, 769)])
def test_a_rho_beside_a_pion(e_cm, mean_mass):
    *_, (_, partner) = _rhos.with_rhos_decayed(NBodyChannel("rho0 pi0").particles, e_cm)
    masses = np.sqrt(e_cm**2 + mass("pi0") ** 2 - 2 * e_cm * partner.centres)
    assert masses @ partner.probabilities == pytest.approx(mean_mass, abs=1)


@pytest.mark.parametrize(
    "state",
    [
        "eta eta",
        "etap g",
        "omega pi0",
        "phi eta",
        "k0 k0",
        "rho0 g",
        "rho+ pi-",
        "rho rho",
        "rho0 pi pi",
        "eta pi pi pi0",
    ],
)
@pytest.mark.parametrize("above", [0, 1e-6, 20, 900])
def test_a_state_conserves_energy_from_its_threshold(state, above):
    channel = lookup("channel", state)
    e_cm = channel.threshold + above
    assert carried(lambda p: channel.spectrum(p, e_cm, "none")) / e_cm == close(1.002, 0.006)


def test_a_rho_opens_at_two_pions():
    assert lookup("channel", "rho0 pi0").threshold == close(2 * mass("pi") + mass("pi0"), 1e-12)
    check_channel(lookup("channel", "rho0 pi0"))


def test_the_papers_names_keep_its_pions():
    assert decay.neutral_pion(100.0, 200) == close(
        2 * 0.98823 / math.sqrt(200**2 - mass("pi0") ** 2), 1e-9
    )
    paper, best = hazma.model("higgs-portal", mx=200), SingleChannelAnn(200, "pi0 pi0")
    assert paper.channel_spectrum("pi0 pi0", "positron", 400).number() == 0
    assert best.products("positron").number() == close(2 * 0.011735, 1e-3)
    with override("channel", "pi0 pi0", lookup("channel", "mu mu")):
        assert paper.channel_spectrum("pi0 pi0", "positron", 400).number() == close(1, 1e-5)


@pytest.mark.parametrize("name", ["eta", "eta_prime", "omega", "phi", "charged_rho", "neutral_rho"])
def test_the_names_of_hazma_2(name):
    for product in ("photon", "positron"):
        wanted = decay_spectrum(name, product, 1200)(50.0)
        assert getattr(spectra, f"dnde_{product}_{name}")(50.0, 1200) == wanted > 0
    assert getattr(spectra, f"dnde_neutrino_{name}")([50, 90], 1200).shape == (3, 2)


def test_a_bad_final_state_is_named():
    assert "breaks charge" in refusal("limit single-channel-ann -p 'fs=rho+ pi0'")
    with pytest.raises(InputError, match="breaks charge"):
        SingleChannelDec(900, "pi pi pi")
    with pytest.raises(UnknownNameError, match=r"'omeag'.*'omega'"):
        SingleChannelDec(900, "omeag pi0")


@pytest.mark.parametrize(
    ("mode", "said"),
    [
        (Mode("pi+ pi0", 1), "charge"),
        (Mode("phi phi", 1), "too much"),
        (Mode("pi pi", 1, "v3pi"), "3 products"),
    ],
)
def test_a_bad_mode_is_named(mode, said):
    with pytest.raises(InputError, match=f"decay of mine to .*{said}"):
        meson("mine", 980, [mode]).in_flight("photon", 1000)


def test_a_plugin_adds_a_particle():
    code = (
        "from hazma_core import hookimpl\nfrom hazma_particles import Mode, meson\n"
        "@hookimpl\ndef hazma_particles():\n"
        "    return {'f0': meson('f0', 990, [Mode('pi+ pi-', 2), Mode('pi0 pi0', 1)])}\n"
    )
    fake_package("scalars", code, "particles")
    assert "inf" not in spawn("limit single-channel-dec -p 'fs=f0 g' --mx 1200", "site").stdout
    own = meson("f0", 990, [Mode("pi+ pi-", 2), Mode("pi0 pi0", 1)])
    assert own.in_flight("nu_e", 1500).number() == close(4 / 3, 1e-3)
    assert pickle.loads(pickle.dumps(own)) is own
