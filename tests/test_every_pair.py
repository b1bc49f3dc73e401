"""Every model against every constraint, at seeded parameters."""

import copy
import functools
import math
import pickle
import re
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import hazma
from hazma_core import Maxwellian, NotApplicableError, lookup, registered
from hazma_core.support import ModelTraits, process_for
from hazma_testing import check_model
from hazma_theory import adjusted, parameters_of
from helpers import carried, close

MODELS = list(registered("model"))
STATES = ["e e", "g g", "mu mu", "pi pi", "pi0 g", "pi pi pi0", "eta g", "k k", "ve ve"]
MEDIATORS = ("mv", "ms", "mp", "ma")


@functools.cache
def constraints():
    return {name: hazma.constraint(name) for name in registered("constraint")}


def random_model(name, seed):
    """Masses run from 0.03 MeV to 1 GeV, and couplings over six decades, with either sign."""
    rng, values = np.random.default_rng([MODELS.index(name), seed]), {}
    mx = 10 ** rng.uniform(-1.5, 3)
    for key, about in parameters_of(lookup("model", name)).items():
        if about.choices:
            values[key] = rng.choice(about.choices).item()
        elif isinstance(about.default, bool):
            values[key] = bool(rng.integers(2))
        elif key == "fs":
            values[key] = rng.choice(STATES).item()
        elif key == "mx":
            values[key] = f"{10 ** rng.uniform(14, 18)} g" if about.units else mx
        elif key in MEDIATORS:
            values[key] = mx * rng.choice([0.2, 0.99, 1.5, 2, 2.000001, 3, 30])
        else:
            size = (about.default or 1.0) * 10 ** rng.uniform(-6, 0)
            values[key] = (
                -size if about.bounds[0] < 0 and not about.unit and rng.integers(2) else size
            )
    return hazma.model(name, **values)


def every_limit(model, chosen=None):
    found = {}
    for name, constraint in (chosen or constraints()).items():
        try:
            found[name] = constraint.limit(model)
        except NotApplicableError:
            continue
    return found


@pytest.mark.parametrize("name", MODELS)
def test_each_limit_is_positive_or_says_why_there_is_none(name):
    for seed in range(6):
        model = random_model(name, seed)
        limits = every_limit(model)
        assert len(limits) > 20
        for against, limit in limits.items():
            assert limit.value > 0, (model, against)
            why_none = re.sub(r"^R = [^;]*(; )?", "", limit.reason)
            assert bool(why_none) == math.isinf(limit.value), (model, against)
            assert 0 <= limit.observable.of(model, limit.speed) < math.inf, (model, against)


@pytest.mark.parametrize("name", [name for name in MODELS if name != "black-holes"])
def test_the_products_carry_no_more_than_the_energy_and_lose_only_what_escapes(name):
    for seed in range(10, 16):
        model = random_model(name, seed)
        check_model(model)
        model.fsr = "none"
        e_cm, fractions = model.cm_energy(), model.branching_fractions()
        widths = ModelTraits(model).partial_widths()
        is_stable = bool(widths) and widths["total"] == 0
        if any(fractions.values()) and not is_stable:  # The paper's neutral pions lose 1.2%.
            assert 0.987 < carried(model.products) / e_cm < 1.006, model


@pytest.mark.parametrize("name", MODELS)
def test_a_changed_model_equals_a_new_one(name):
    used, new = random_model(name, 20), random_model(name, 21)
    every_limit(used)
    for key in parameters_of(type(new)):
        setattr(used, key, getattr(new, key))
    assert every_limit(used) == every_limit(pickle.loads(pickle.dumps(used))) == every_limit(new)


@pytest.mark.parametrize("name", MODELS)
def test_limits_scale_with_the_halos_density(name):
    model = random_model(name, 30)
    usual, denser = (every_limit(model, in_halo(density)) for density in (300, 600))
    assert len(usual) > 15
    for against, limit in usual.items():
        expected = limit.value / 2 ** process_for(model).order
        assert denser[against].value == close(expected, 1e-5), (model, against)


@functools.cache
def in_halo(density):
    unmoved = ("planck", "relic", "leo-t", "isotropic", *lookup("group", "laboratory"))
    unmoved += tuple(lookup("group", "cosmology"))
    names = [name for name in constraints() if not name.startswith(unmoved)]
    return {name: hazma.constraint(name, halo=f"nfw:rho_local={density}") for name in names}


@pytest.mark.parametrize("name", ["dark-photon", "higgs-portal", "axial", "pseudoscalar"])
def test_averages_and_decoupling_are_finite(name):
    chosen = {key: constraints()[key] for key in ("egret", "leo-t", "planck")}
    for option, value in {"dispersion": Maxwellian(), "x_kd": "model"}.items():
        chosen = {key: adjusted(one, option, value) for key, one in chosen.items()}
    for seed in range(40, 46):
        model = random_model(name, seed)
        for against, limit in every_limit(model, chosen).items():
            assert limit.value > 0, (model, against)
            assert 0 <= model.sigma_v(limit.speed) < math.inf, (model, against)


def test_threads_agree_with_a_serial_run():
    models = [random_model(name, 50) for name in MODELS]
    with warnings.catch_warnings(), ThreadPoolExecutor(6) as pool:
        threaded = list(pool.map(every_limit, map(copy.copy, models)))
    assert threaded == list(map(every_limit, models))
