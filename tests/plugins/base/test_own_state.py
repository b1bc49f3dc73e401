"""A table gives what a single limit gives, whatever a user's class keeps or overrides."""

import pickle
import subprocess
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property

import numpy as np
import pytest

import hazma
from hazma_bosons import DecayingAlp
from hazma_core import InputError, Spectrum, ValidityWarning, override
from hazma_engine import ModelFamily, Sweep
from hazma_instruments import Forecast, GaussianDetector, smear
from hazma_particles import Mode, meson, particle_named
from hazma_relic import relic_density, solve_coupling
from hazma_theory import Theory, TheoryDec, parameter, parametrized
from hazma_vector import KineticMixing, VectorMediator, VectorMediatorGeV
from helpers import close


class OnlyAMass(KineticMixing):
    def __init__(self, mx):
        super().__init__(mx, mv=1000.0, gvxx=1.0, eps=1e-3)


class Lines(Theory):
    def __init__(self, mx):
        self.mx, self.share, self._boost = mx, mx / 1e4, 1.0

    @cached_property
    def sigma(self):
        return 1e-10 / self.mx

    def open_cross_sections(self, e_cm):
        return {"e e": self.sigma, "g g": self._boost * 0.01 * self.sigma}


def test_a_parameter_that_init_does_not_list_is_kept():
    model = OnlyAMass(100.0)
    model.mv = 50.0
    assert hazma.limits(model, 100, "egret")["egret"] == hazma.limit(model, "egret").value


def test_what_an_instance_has_cached_is_not_carried_to_other_masses():
    used = Lines(100.0)
    used._cache = used.sigma_v()
    assert ModelFamily(used, {}, {}, ["mx"]).at({"mx": 50.0}).sigma_v() == Lines(50.0).sigma_v()


@pytest.mark.parametrize(("name", "cause"), [("share", "works out its"), ("_boost", "has state")])
def test_state_that_cannot_be_carried_is_refused(name, cause):
    model = Lines(100.0)
    setattr(model, name, 0.0)
    with pytest.raises(InputError, match=cause):
        hazma.limits(model, [100, 101], "egret")


def test_a_function_that_init_makes_is_made_anew_unless_it_was_replaced():
    class Closure(Theory):
        def __init__(self, mx):
            self.mx, self.sigma = mx, lambda: 1e-10 / mx

        def open_cross_sections(self, e_cm):
            return {"e e": self.sigma()}

    model = Closure(100.0)
    assert ModelFamily(model, {}, {}, ["mx"]).at({"mx": 50.0}).sigma() == 1e-10 / 50
    model.sigma = lambda: 1e-20
    with pytest.raises(InputError, match="has state"):
        hazma.limits(model, 50, "egret")


def test_a_coupling_is_solved_for_with_what_init_derives_from_it():
    class Derives(Theory):
        def __init__(self, mx, g):
            self.mx, self.g, self.cube = mx, g, g**3

        def open_cross_sections(self, e_cm):
            return {"e e": self.g * self.cube * 1e-12}

    solved = Derives(100.0, solve_coupling(Derives(100.0, 1.0), "g", 0.12))
    assert relic_density(solved) == close(0.12, 1e-3)


def test_a_coupling_is_solved_for_in_a_model_that_was_changed_by_hand():
    class Named(Theory):
        def __init__(self, mx, g):
            self.mx, self.g, self.title = mx, g, f"g = {g}"

        def open_cross_sections(self, e_cm):
            return {"e e": self.g**2 * 1e-12}

    changed = Named(100.0, 1.0)
    changed.g = 2.0
    assert solve_coupling(changed, "g") == close(solve_coupling(Named(100.0, 1.0), "g"), 1e-4)


@parametrized
class Scaled(VectorMediator):
    k: float = parameter(1.0, "scale", kw_only=True)

    def channel_spectrum(self, *arguments):
        return self.k * super().channel_spectrum(*arguments)

    def spectrum_inputs(self, fractions):
        return self.k, super().spectrum_inputs(fractions)


@parametrized
class BehindABuiltIn(VectorMediatorGeV, Scaled):
    pass


@parametrized
class OwnChannel(DecayingAlp):
    k: float = parameter(1.0, "scale", kw_only=True)

    def channel(self, final_state):
        usual, k = super().channel(final_state), self.k

        class Channel:
            def spectrum(self, *arguments):
                return k * usual.spectrum(*arguments)

        return Channel()


@pytest.mark.parametrize("cls", [BehindABuiltIn, OwnChannel])
def test_a_limit_is_not_reused_past_an_override(cls):
    sweep = Sweep(ModelFamily(cls, {"mx": 100.0}, {}, ["k"]), {"k": [1.0, 10.0]}, "egret")
    first, second = (sweep.evaluate(index).limits["egret"].value for index in (0, 1))
    assert first == close(10 * second, 1e-12)


@pytest.mark.parametrize("name", ["total_spectrum", "branching_fractions"])
def test_an_override_that_no_limit_reads_is_warned_of(name):
    with pytest.warns(UserWarning, match=f"Mine.{name} changes no limit"):
        type("Mine", (Lines,), {name: lambda *_: 0})


def test_a_built_in_particle_cannot_be_overridden():
    with pytest.raises(InputError, match="another name"):
        override("particle", "pi0", meson("dark", 135, [Mode("ve ve", 1)]))


def test_a_particle_with_a_built_ins_name_keeps_its_modes_in_another_process():
    eta = particle_named("eta").species
    packed = pickle.dumps(meson(eta.name, eta.mass, [Mode("g g", 1)]))
    code = "import pickle, sys; print(pickle.load(sys.stdin.buffer).decay('positron').energy())"
    done = subprocess.run([sys.executable, "-c", code], input=packed, capture_output=True)
    assert float(done.stdout) == 0
    assert pickle.loads(pickle.dumps(eta)) is eta


def test_two_detectors_of_a_subclass_are_told_apart():
    class Inefficient(GaussianDetector):
        def __init__(self, efficiency):
            super().__init__(100.0, 0.1, (1, 200))
            object.__setattr__(self, "efficiency", efficiency)

        def response(self, edges, energies):
            return self.efficiency * super().response(edges, energies)

    whole, tenth = (Forecast(Inefficient(k)).limit(Lines(100.0)).value for k in (1.0, 0.1))
    assert tenth > 3 * whole


def test_a_response_of_the_wrong_shape_is_refused():
    class OwnBins:
        e_range = 1.0, 1.1

        def response(self, edges, energies):
            return np.ones((2000, len(energies)))

    with pytest.raises(InputError, match="shaped"):
        smear(Spectrum(lambda e: 1 / e, endpoint=5.0), [1.05], OwnBins())


def test_a_targets_halo_cannot_be_changed_in_place():
    with pytest.raises(AttributeError, match="another halo"):
        hazma.constraint("comptel-full").target.halo.rho_s = 368


def test_a_model_warns_of_each_new_cause():
    model = hazma.model("dark-photon", mx=500, mv=10)
    with pytest.warns(ValidityWarning, match="Sommerfeld"):
        model.sigma_v()
    model.mx, model.mv = 3000, 9000
    with pytest.warns(ValidityWarning, match="above 2000 MeV"):
        model.sigma_v()


def test_tables_in_threads_leave_the_warnings_on():
    hazma.limits("kinetic-mixing", 10, "egret")
    before = list(warnings.filters), warnings.showwarning
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(lambda n: hazma.limits("kinetic-mixing", f"1:100:{n}", "egret"), [200, 600]))
    assert (warnings.filters, warnings.showwarning) == before


@parametrized
class Dipole(TheoryDec):
    mx: float = parameter(1.0, "mass", "MeV", positive=True)
    lam: float = parameter(1e20, "scale", "MeV", positive=True)
    hidden: float = parameter(0.0, "width to neutrinos", "MeV")

    def decay_widths(self):
        return {"g g": self.mx**3 / self.lam**2, "ve ve": self.hidden}


def test_any_decay_is_marked_if_it_would_be_over_by_now():
    assert hazma.limits(Dipole, 10, "comptel", hidden=1e-20).valid.tolist() == [False]
    assert hazma.limits(Dipole, 10, "comptel").valid.tolist() == [True]


def test_a_scale_gets_lower_limits():
    masses, names = np.array([0.1, 10.0]), ["comptel", "integral"]
    rates = hazma.limits(Dipole, masses, names)
    table = hazma.limits(Dipole, masses, names, on="lam")
    expected = np.sqrt(masses**3 / (rates.envelope * 6.582119569e-22))
    assert table.upper() == close(expected, 1e-3)
    assert "the largest excluded lam in MeV" in table.notes[1]
    assert f"0.000e+00 {table.upper()[0]:.3e}" in " ".join(repr(table).split())
    drawn = {line.get_label(): line.get_xydata() for line in table.plot().lines}
    for name, mass, scale in zip(["INTEGRAL", "COMPTEL"], masses, expected, strict=True):
        x, y = drawn[name].T
        assert y[x == mass].max() == close(scale, 1e-3)


@pytest.mark.parametrize("kinds", [["majorana", "dirac"], ["dirac", "majorana"]])
def test_a_group_keeps_what_applies_to_any_kind_on_the_grid(kinds):
    family = ModelFamily("dark-photon", {"mx": 10}, {}, ["dark_matter"])
    assert "sensei" in Sweep(family, {"dark_matter": kinds}, "laboratory").constraints
