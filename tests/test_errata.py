"""Each difference from the paper, held by the evidence for it."""

import numpy as np

import slow
from hazma import decay, positron_spectra
from hazma.gamma_ray import gamma_ray_fsr
from hazma.gamma_ray_parameters import egret_diffuse
from hazma.parameters import charged_pion_mass as mpi
from hazma.parameters import muon_mass, neutral_pion_mass, qe
from hazma.rambo import batched
from hazma.scalar_mediator import HeavyQuark, HiggsPortal, ScalarMediator
from hazma.vector_mediator import KineticMixing, VectorMediator
from hazma_core import Spectrum
from hazma_instruments import smear
from hazma_particles import charged_pion_photons, decay_spectrum
from hazma_phase_space import minkowski_dot
from helpers import close


def test_the_anomaly_gives_the_measured_neutral_pion_width():
    photon_like = VectorMediator(mv=1000, gvuu=2 / 3 * qe, gvdd=-qe / 3)
    momentum = (1000**2 - neutral_pion_mass**2) / 2000
    vertex_squared = photon_like.partial_widths()["pi0 g"] * 12 * np.pi / momentum**3
    assert 7.7e-6 < vertex_squared * neutral_pion_mass**3 / (64 * np.pi) < 7.8e-6
    assert KineticMixing(250, 1e6, 1, 1e-3).partial_widths()["pi0 g"] == close(2.1039, 1e-4)


def test_smearing_conserves_photons():
    energies = np.linspace(1e-3, 400, 4001)
    smeared = smear(Spectrum(lines=[(100.0, 2.0)]), energies, lambda e: 0.05 + e / 1000)
    assert smeared.sum() * np.diff(energies)[0] == close(2, 1e-8)


def test_the_corrected_example_limits():
    model = ScalarMediator(mx=150, ms=1e4, gsxx=1, gsff=0.1, gsGG=0.5, gsFF=0, lam=1e5)
    assert model.binned_limit(egret_diffuse) == close(8.129e-27, 2e-4)
    assert model.unbinned_limit() == close(5.733e-30, 1e-3)


def test_a_pion_gives_one_positron():
    assert decay_spectrum("pi", "positron", 150).number() == close(1, 1e-6)
    assert positron_spectra.charged_pion(100, 150) == close(2.77779e-5, 1e-4)


def test_the_total_positron_spectrum_is_the_sum():
    model, energies = HiggsPortal(150, 1e3, 0.7, 0.1), [1, 10, 100]
    total = model.positron_spectra(energies, 305)["total"]
    assert model.total_positron_spectrum(energies, 305) == close(total, 1e-12)


def test_the_scalar_couplings_give_the_printed_widths():
    widths = ScalarMediator(120, 280, 1, 0.1, 0.1, 0.1, 2e5).partial_widths()
    printed = {"g g": 1.4726e-13, "pi0 pi0": 3.2617e-9, "pi pi": 1.8665e-9, "mu mu": 5.7929e-9}
    assert {state: widths[state] for state in printed} == close(printed, 2e-3)
    assert ScalarMediator(gsFF=0).partial_widths()["g g"] == 0


def test_the_radiative_pion_decay():
    assert decay.charged_pion(29.78, mpi, "munug") > 0
    assert decay.charged_pion(29.80, mpi, "munug") == 0
    assert charged_pion_photons(mpi, "munug").number(1.0) == close(2.283e-4, 1e-3)


def test_the_pion_example_radiates_as_a_scalar_current():
    @batched
    def radiative(p):
        current = p[0] / minkowski_dot(p[0], p[2]) - p[1] / minkowski_dot(p[1], p[2])
        return -(qe**2) * minkowski_dot(current, current)

    energies, dnde, errors = gamma_ray_fsr(
        [200, 200],
        [mpi, mpi, 0],
        800,
        lambda p: 1.0,
        radiative,
        400_000,
        20,
        seed=3,
        return_errors=True,
    )
    pulls = (dnde - slow.fsr("scalar", "pi pi", 800)(energies)) / errors
    assert np.all(errors < 0.01 * dnde)
    assert 0.3 < np.mean(pulls**2) < 2.2


def test_the_low_energy_theorem_gives_voloshins_ratio():
    def ratio(**options):
        widths = HiggsPortal(ms=400, **options).partial_widths()
        return (widths["pi pi"] + widths["pi0 pi0"]) / widths["mu mu"]

    mass = (mpi + neutral_pion_mass) / 2
    pion, muon = (np.sqrt(1 - (m / 200) ** 2) for m in (mass, muon_mass))
    voloshin = (400 / muon_mass) ** 2 * (1 + 5.5 * (mass / 400) ** 2) ** 2 * pion / (27 * muon**3)
    assert ratio(matching="theorem") == close(voloshin, 0.02)
    assert ratio() == close(9.42, 1e-3)
    assert HeavyQuark(gsQ=0.6, matching="theorem").gsGG == close(0.2, 1e-12)
