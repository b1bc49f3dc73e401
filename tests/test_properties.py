"""What must hold for any model: seeded, from 0.1 MeV to 10 GeV, with couplings up to 4 pi."""

import copy
import pickle
from concurrent.futures import ThreadPoolExecutor

import attrs
import numpy as np
import pytest

import hazma
from hazma_core import PARTICLES, lookup
from hazma_theory import parameters_of
from helpers import carried, close
from random_models import random_model

CONSTRAINTS = ["comptel", "egret", "fermi", "integral", "e-astrogam", "planck"]


@pytest.mark.parametrize("batch", range(6))
def test_nothing_is_nan_or_negative_at_any_edge(batch):
    for seed in range(50 * batch, 50 * batch + 50):
        model = random_model(seed, edges=True)
        energies = np.append([-1, 0, np.inf], model.mx * np.geomspace(1e-9, 3, 50))
        values = [*model.partial_widths().values(), model.sigma_v(), model.sigma_v(0)]
        for e_cm in model.mx * np.array([0, 1.9, 2, 2 + 1e-15, 2.000001, 2e4]):
            values += model.annihilation_cross_sections(e_cm).values()
            values += [x for p in PARTICLES for x in model.spectrum(p, e_cm)(energies)]
            assert round(sum(model.annihilation_branching_fractions(e_cm).values()), 9) in (0, 1)
        assert np.all(np.isfinite(values) & (np.array(values) >= 0)), model
        for name in CONSTRAINTS:
            limit = hazma.limit(model, name)
            assert limit.value > 0, (model, name)
            assert bool(limit.reason) == (limit.value == np.inf)


def mean_count(model, per_state):
    """The mean of a quantity over final states, followed through cascades by bookkeeping."""
    widths = model.partial_widths()
    each = sum(w * per_state.get(s, 0) for s, w in widths.items()) / (widths["total"] or 1)
    counts = per_state | {"s s": 2 * each, "v v": 2 * each, "pi0 v": each}
    return sum(f * counts.get(s, 0) for s, f in model.branching_fractions().items())


@pytest.mark.parametrize("seed", range(90))
def test_particles_are_conserved_through_boosts_and_cascades(seed):
    model = random_model(seed, edges=seed % 3 == 0)
    positrons = mean_count(model, {"e e": 1, "mu mu": 1, "pi pi": 1})
    muon_neutrinos = mean_count(model, {"mu mu": 2, "pi pi": 4 * 0.999877})
    assert model.products("positron").number() == close(positrons, 2e-5)
    assert model.products("nu_mu").number() == close(muon_neutrinos, 2e-5)


@pytest.mark.parametrize("seed", range(90))
def test_the_products_carry_all_the_energy(seed):
    model = random_model(seed)
    e_cm, widths = model.cm_energy(), model.partial_widths()
    for state, fraction in model.branching_fractions().items():
        if fraction and widths["total"] > 0:
            share = carried(lambda p, s=state: model.channel_spectrum(s, p, e_cm)) / e_cm
            # 1.2% of neutral pions are lost, and radiation takes nothing from its source.
            assert 0.988 < share < 1.004 + 0.0065 * np.log(max(2 * e_cm, 1)), (model, state)


@pytest.mark.parametrize("seed", range(24))
def test_a_changed_model_equals_a_new_one(seed):
    used, new = random_model(seed), random_model(seed + 600)
    for name in CONSTRAINTS:
        hazma.limit(used, name)
    for key in parameters_of(type(new)):
        setattr(used, key, getattr(new, key))
    for twin in (used, copy.copy(used), copy.deepcopy(used), pickle.loads(pickle.dumps(used))):
        assert twin == new
        assert [hazma.limit(twin, n) for n in CONSTRAINTS] == [
            hazma.limit(new, n) for n in CONSTRAINTS
        ]


@pytest.mark.parametrize("seed", range(12))
def test_limits_scale_with_j_and_time(seed):
    model = random_model(seed)
    for name in ("comptel", "e-astrogam"):
        found = lookup("constraint", name)
        brighter = found.replace(target=attrs.evolve(found.target, J=3 * found.target.J))
        assert brighter.limit(model).value == close(found.limit(model).value / 3, 1e-12)
    longer = found.replace(observing_time="4 yr")
    assert longer.limit(model).value == close(found.limit(model).value / 2, 1e-12)


def test_threads_agree_with_a_serial_run():
    def work(seed):
        model = random_model(seed + 1000)
        energies = model.mx * np.geomspace(1e-4, 1, 20_000)
        return [hazma.limit(model, n).value for n in CONSTRAINTS], model.products()(energies).sum()

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(work, range(80))) == list(map(work, range(80)))
