import math
import pickle

import attrs
import numpy as np
import pytest

import hazma
from hazma import decay, positron_spectra
from hazma_core import InputError, Spectrum
from hazma_scalar import HiggsPortal, ScalarMediator
from hazma_theory import Theory, TheoryDec, parameter, parameters_of, parametrized
from helpers import close, with_papers_pions


class CrossSectionsOnly(Theory):
    fsr = "none"

    def __init__(self, mx):
        self.mx = mx

    def annihilation_cross_section_funcs(self):
        return {"pi0 pi0": lambda q: 1.0, "mu mu": lambda q: 2.0, "g g": lambda q: 0.01}


class AllFiveMethods(CrossSectionsOnly):
    def spectrum_funcs(self):
        return {
            "pi0 pi0": lambda e, q: 2 * decay.neutral_pion(e, q / 2),
            "mu mu": lambda e, q: 2 * decay.muon(float(e), q / 2),
        }

    def gamma_ray_lines(self, e_cm):
        return {"g g": {"energy": e_cm / 2, "bf": 0.01 / 3.01}}

    def positron_spectrum_funcs(self):
        return {"mu mu": lambda e, q: positron_spectra.muon(e, q / 2)}

    def positron_lines(self, e_cm):
        return {}


@pytest.mark.parametrize("mx", [134.977, 200])
@pytest.mark.parametrize("name", ["egret", "e-astrogam", "planck"])
def test_both_ways_of_subclassing_agree(name, mx):
    with with_papers_pions("pi0 pi0"):
        short, long = (hazma.limit(c(mx), name).value for c in (CrossSectionsOnly, AllFiveMethods))
    assert long == close(short, 1e-4)


def test_a_subclass_may_hide_setters_as_the_paper_does():
    class Tied(ScalarMediator):
        def __init__(self, mx, angle):
            super().__init__(mx, 1e3, 1, angle, 3 * angle, -5 * angle / 6)

        @ScalarMediator.gsff.setter
        def gsff(self, value):
            raise AttributeError("fixed")

    assert Tied(150, 1e-3).sigma_v() == close(HiggsPortal(150).sigma_v(), 1e-12)
    with pytest.raises(AttributeError, match="fixed"):
        Tied(150, 1e-3).gsff = 1
    with pytest.raises(AttributeError, match="Cannot set gsff"):
        HiggsPortal().gsff = 1


def test_a_decaying_model_needs_only_widths():
    class Decaying(TheoryDec):
        mx = 300.0

        def decay_widths(self):
            return {"g g": 1e-48, "mu mu": 3e-48}

    model = Decaying()
    assert model.gamma_ray_lines() == {"g g": {"energy": 150, "bf": close(0.25, 1e-12)}}
    assert model.total_positron_spectrum(50) == close(0.75 * positron_spectra.muon(50, 150), 1e-12)
    assert model.decay_rate() == close(4e-48 / 6.582119569e-22, 1e-9)
    assert model.total_conv_spectrum_fn(140, 160, 0.01).integral(140, 160) == close(0.5, 1e-2)


def test_parameters_are_attrs_fields():
    assert attrs.asdict(HiggsPortal(ms="2 GeV"))["ms"] == 2000
    assert [field.name for field in attrs.fields(HiggsPortal)][:4] == ["mx", "ms", "gsxx", "stheta"]


@pytest.mark.parametrize("value", [-1, np.nan, np.inf, "1 cm", None, [1, 2], True])
def test_a_bad_mass_is_named_and_changes_nothing(value):
    model = HiggsPortal()
    with pytest.raises(InputError, match="mx"):
        HiggsPortal(mx=value)
    with pytest.raises(InputError, match="mx"):
        model.mx = value
    assert model == HiggsPortal()


def test_a_negative_cross_section_is_named():
    class Negative(CrossSectionsOnly):
        def annihilation_cross_section_funcs(self):
            return {"e e": lambda q: -1.0}

    with pytest.raises(InputError, match="'e e' is -1"):
        Negative(10).cmb_limit()


def test_a_closed_channel_takes_no_share():
    assert CrossSectionsOnly(50).branching_fractions() == {"pi0 pi0": 0, "mu mu": 0, "g g": 1}


def test_a_speed_in_km_per_s_is_refused():
    with pytest.raises(InputError, match="speed of light"):
        HiggsPortal().sigma_v(220)
    assert HiggsPortal().sigma_v("299.792458 km/s") == close(HiggsPortal().sigma_v(), 1e-9)


@pytest.mark.parametrize(
    ("typed", "meant"), [("m_x", "mx"), ("mX", "mx"), ("epsilon", "eps"), ("gvx", "gvxx")]
)
def test_a_misspelt_parameter_is_refused(typed, meant):
    model = hazma.model("kinetic-mixing")
    with pytest.raises(AttributeError, match=f"Did you mean '{meant}'"):
        setattr(model, typed, 1.0)


def test_any_other_new_attribute_warns_with_the_parameters():
    model = hazma.model("kinetic-mixing")
    with pytest.warns(UserWarning, match="'m_chi'.*are mx, mv, gvxx, eps") as caught:
        model.m_chi = 10
        model.m_chi = 20
    assert (len(caught), model.m_chi) == (1, 20)
    model.spin_states, model.self_conjugate, model._own = 1, True, 1
    with pytest.warns(UserWarning, match="'nsigma'.*n_sigma"):
        hazma.constraint("egret").nsigma = 3


def test_every_change_is_checked():
    model = hazma.model("single-channel-ann")
    with pytest.raises(InputError, match="'muu'"):
        model.fs = "muu muu"
    assert model.fs == "e e"
    with pytest.raises(InputError, match="True or False"):
        HiggsPortal().self_conjugate = "false"
    with pytest.warns(UserWarning, match="fsr is 'vectr'"):
        HiggsPortal().fsr = "vectr"


@pytest.mark.parametrize(
    ("name", "masses"),
    [
        ("single-channel-ann", {"mx": 50}),
        ("single-channel-dec", {"mx": 50}),
        ("higgs-portal", {"mx": 50, "ms": 9}),
    ],
)
def test_a_mass_of_zero_waits_until_it_is_used(name, masses):
    cls = type(hazma.model(name))
    model = cls(**dict.fromkeys(masses, 0.0))
    for key, value in masses.items():
        with pytest.raises(InputError, match=f"{key} must be positive"):
            hazma.limit(model, "egret")
        setattr(model, key, value)
    assert hazma.limit(model, "egret") == hazma.limit(cls(**masses), "egret")


@pytest.mark.parametrize("model", [HiggsPortal(130), CrossSectionsOnly(130)])
def test_cross_sections_take_arrays(model):
    energies = np.array([[250.0, 265.0], [300.0, 400.0]])
    for method in (model.annihilation_cross_sections, model.annihilation_branching_fractions):
        one_by_one = [[method(e)["pi0 pi0"] for e in row] for row in energies.tolist()]
        assert method(energies)["pi0 pi0"].tolist() == one_by_one
        assert one_by_one[0][1] == 0 < one_by_one[1][0]


def test_a_models_functions_can_be_pickled():
    model = HiggsPortal(200)
    for functions, arguments in [
        (model.spectrum_funcs(), (30, 410)),
        (model.positron_spectrum_funcs(), (30, 410)),
        (model.annihilation_cross_section_funcs(), (410,)),
    ]:
        copy = pickle.loads(pickle.dumps(functions))
        assert copy["mu mu"](*arguments) == functions["mu mu"](*arguments) > 0


def arrays_only(e, q):
    return np.ones(len(e)) / {}["missing"]


@pytest.mark.parametrize("constraint", ["egret", "amego", "planck"])
@pytest.mark.parametrize(
    ("function", "error", "said"),
    [
        (lambda e, q: 1 / 0, ZeroDivisionError, "division"),
        (arrays_only, KeyError, "missing"),
        (lambda e, q: math.log(-e), ValueError, "domain|positive"),
        (lambda e, q: e * np.nan, InputError, "'mu mu' is nan"),
    ],
)
def test_a_fault_in_a_users_spectrum_is_its_own(constraint, function, error, said):
    class Faulty(CrossSectionsOnly):
        def spectrum_funcs(self):
            return {"mu mu": function}

    with pytest.raises(error, match=said):
        hazma.limit(Faulty(200), constraint)


@pytest.mark.parametrize("constraint", ["egret", "amego", "planck"])
@pytest.mark.parametrize(
    "parts", [(lambda e: e * np.nan, (), (), 100, True), (None, (), [(50, np.nan)])]
)
def test_nan_is_never_taken_for_no_signal(constraint, parts):
    class Faulty(CrossSectionsOnly):
        def products(self, particle, speed):
            return Spectrum(*parts)

    with pytest.raises(InputError, match="nan"):
        hazma.limit(Faulty(200), constraint)


def test_slips_in_declaring_a_model_are_named():
    class Undecorated(Theory):
        mx: float = parameter(1.0, "mass")

    with pytest.raises(InputError, match="needs @parametrized"):
        parameters_of(Undecorated)
    with pytest.raises(InputError, match="__attrs_post_init__"):
        parametrized(CrossSectionsOnly)
