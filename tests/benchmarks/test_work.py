"""The work that is timed. The same file runs against this project and against hazma 2.2.0.

Every call gets new parameters, so that no memoised answer counts.
"""

import importlib.util
import itertools
import subprocess
import sys
from functools import partial
from pathlib import Path

import numpy as np
import pytest

from hazma import gamma_ray_parameters as data
from hazma import spectra
from hazma.rh_neutrino import RHNeutrino
from hazma.scalar_mediator import HiggsPortal
from hazma.single_channel import SingleChannelDec
from hazma.vector_mediator import KineticMixing, KineticMixingGeV

OURS = importlib.util.find_spec("hazma_core") is not None
ENERGIES = np.geomspace(0.6, 400, 1000)
SLOW = ("binned-gev", "sterile-spectrum")  # A call of hazma 2.2.0 takes seconds, so one must do.
MASSES = [100.0, 100.0, 0.0, 0.0]

# Both sides get the same resolution and targets, so that their errors can be compared.
EGRET = data.egret_diffuse
EGRET.target = data.TargetParams(J=3.79e27, D=1.7e25, dOmega=6.584844306798711)
CENTRE = data.TargetParams(J=1.795e29, dOmega=0.12122929761504078)
if not OURS:
    EGRET.energy_res = np.vectorize(lambda _: 0.18)


def direct(k):
    return HiggsPortal(mx=200 * k, ms=1000.0, gsxx=1.0, stheta=1e-3)


def cascade(k):
    return HiggsPortal(mx=400 * k, ms=300 * k, gsxx=1.0, stheta=1e-3)


def spectrum(model):
    return model.total_spectrum(ENERGIES, 2 * model.mx * (1 + 0.5e-6))


def reach(model):
    instrument = data.A_eff_e_astrogam, data.energy_res_e_astrogam, 365 * 86400.0
    return model.unbinned_limit(*instrument, CENTRE, data.gc_bg_model)


def phase_space(k):
    if OURS:
        from hazma.rambo import generate_phase_space

        return generate_phase_space(MASSES, 1000 * k, 100_000, seed=1)[:, -1].mean()
    from hazma.phase_space import Rambo

    return Rambo(1000 * k, np.array(MASSES)).generate(100_000, seed=1)[1].mean()


def start(_):
    imports = [sys.executable, "-c", "import hazma.scalar_mediator, hazma.vector_mediator"]
    command = [Path(sys.executable).with_name("hazma"), "list-models"] if OURS else imports
    return subprocess.run(command, check=True, capture_output=True).returncode


# The constraints that hazma 2.2.0 lacks, each with a model that it applies to.
GALACTIC = ["comptel-full", "egret-full", "fermi-full", "integral-full", "spi-profiles", "spi-511"]
NEWER = {
    **dict.fromkeys([*GALACTIC, "voyager", "leo-t"], direct),
    **dict.fromkeys(
        ["planck-decay", "isotropic"], lambda k: SingleChannelDec(400 * k, "pi pi", 1.0)
    ),
    **dict.fromkeys(["spi-lines", "cosi"], lambda k: SingleChannelDec(3 * k, "g g", 1.0)),
    **dict.fromkeys(["na64", "damic-m"], lambda k: KineticMixing(50 * k, 550.0, 1.0, 1e-3)),
}


# The newer models, each against EGRET's bins: a name, a mass, and other parameters.
FAMILIES = {
    "kinetic-mixing": (200.0, {}),
    "black-holes": (5.7e41, {}),
    "black-holes log-normal": (5.7e43, {"sigma": 1.0}),
    "sterile-neutrino": (400.0, {}),
    "alp-dec": (300.0, {"c_e": 1.0, "c_mu": 1.0}),
    "dark-photon-dec": (400.0, {}),
    "dark-higgs-dec": (400.0, {}),
    "pseudoscalar": (200.0, {"c_e": 1.0, "c_mu": 1.0}),
    "axial": (200.0, {}),
    "l-mu-tau": (200.0, {}),
    "dark-photon Majorana": (200.0, {"dark_matter": "majorana"}),
}


def binned(cls, mx, others, k):
    return cls(mx=mx * k, **others).binned_limit(EGRET)


def against(constraint, model, k):
    return constraint.limit(model(k)).value


WORK = {
    "pion-photons": lambda k: spectra.dnde_photon_charged_pion(ENERGIES, 300 * k),
    "muon-photons": lambda k: spectra.dnde_photon_muon(ENERGIES, 300 * k),
    "pion-positrons": lambda k: spectra.dnde_positron_charged_pion(ENERGIES, 300 * k),
    "spectrum": lambda k: spectrum(direct(k)),
    "spectrum-cascade": lambda k: spectrum(cascade(k)),
    "binned": lambda k: direct(k).binned_limit(EGRET),
    "binned-cascade": lambda k: cascade(k).binned_limit(EGRET),
    "unbinned": lambda k: reach(direct(k)),
    "binned-gev": lambda k: KineticMixingGeV(750 * k, 3000.0, 1.0, 1e-3).binned_limit(EGRET),
    "sterile-spectrum": lambda k: RHNeutrino(400 * k, 1e-3, "e").total_spectrum(ENERGIES[::10]),
    "phase-space": phase_space,
    "start": start,
}
if OURS:
    import hazma
    from hazma_core import lookup

    WORK["cmb"] = lambda k: direct(k).cmb_limit()
    WORK |= {name: partial(against, hazma.constraint(name), NEWER[name]) for name in NEWER}
    for name, (mx, others) in FAMILIES.items():
        WORK[name] = partial(binned, lookup("model", name.split()[0]), mx, others)


@pytest.mark.parametrize("name", WORK)
def test_work(benchmark, name):
    if name in SLOW and not OURS:
        benchmark.extra_info["result"] = [benchmark.pedantic(WORK[name], (1.0,))]
        return
    first, calls = WORK[name](1.0), itertools.count(1)
    benchmark.extra_info["result"] = np.ravel(first).tolist()
    last = benchmark(lambda: WORK[name](1 + 0.01 * (next(calls) * 0.6180339887 % 1)))
    assert np.isfinite(last).all()
