import functools

import numpy as np
import pytest

from hazma_core import Spectrum, lookup, registered
from hazma_instruments import Background
from hazma_single_channel import SingleChannelAnn as Single
from hazma_testing import (
    ContractError,
    check_background,
    check_channel,
    check_detector,
    check_model,
)

CHECKS = {"channel": check_channel, "detector": check_detector, "background": check_background}


@pytest.mark.parametrize(("kind", "name"), [(k, n) for k in CHECKS for n in registered(k)])
def test_built_ins_keep_their_contract(kind, name):
    CHECKS[kind](lookup(kind, name))


@pytest.mark.parametrize("mx", [0.3, 150, 3000])
@pytest.mark.parametrize("name", registered("model"))
def test_built_in_models_keep_their_contract(name, mx):
    check_model(lookup("model", name)(mx=f"{mx}e14 g" if name == "black-holes" else mx))


class HalfTheEvents(Single):
    def annihilation_branching_fractions(self, e_cm):
        return {"e e": 0.5}


class MuonsFromNothing(Single):
    def open_cross_sections(self, e_cm):
        return {"mu mu": 1.0}


class OpenBelowThreshold(Single):
    def annihilation_cross_sections(self, e_cm):
        return {"e e": 1.0}


class Negative(Single):
    def spectrum_funcs(self):
        return {"e e": lambda e, q: -1 / e}


class TooBright(Single):
    def channel_spectrum(self, *arguments):
        return 2 * super().channel_spectrum(*arguments)


class WrongShape(Single):
    def products(self, *_):
        return Spectrum(lambda e: np.ones(3), endpoint=1, smooth=True)


class Stale(Single):
    @functools.cached_property
    def remembered(self):
        return self.mx

    def cm_energy(self, speed=0):
        return 2.000001 * self.remembered


class Unpicklable(Single):
    def __attrs_post_init__(self):
        self.helper = lambda: None


class Misspelt(Single):
    self_conjugat = True


class ClosedAndMisspelt(Single):
    def open_cross_sections(self, e_cm):
        return {"e e": 1.0, "k kk": 0.0}


class PerUnitX:
    """A faint spectrum as dN/dx."""

    threshold = 1.0

    def spectrum(self, particle, e_cm, fsr):
        is_open = particle == "photon" and e_cm >= 1
        return Spectrum(lambda e: 0.01 * e_cm / e, endpoint=e_cm / 2) if is_open else Spectrum()


class Channel:
    threshold = 10.0

    def __init__(self, opens=10, number=2):
        self.opens, self.number = opens, number

    def spectrum(self, particle, e_cm, fsr):
        return Spectrum(
            lines=[(e_cm / 2, self.number)] * (particle == "photon" and e_cm >= self.opens)
        )


class Detector:
    e_range = (1, 10)

    def __init__(self, distort):
        self.distort = distort

    def response(self, edges, e_true):
        return self.distort(np.outer(np.diff(edges), e_true))


@pytest.mark.parametrize(
    ("check", "subject", "cause"),
    [
        (check_model, HalfTheEvents(), "sum to 0.5"),
        (check_model, MuonsFromNothing(), "below its threshold"),
        (check_model, OpenBelowThreshold(), "2 mx"),
        (check_model, Negative(), "negative"),
        (check_model, TooBright(), "times e_cm"),
        (check_model, WrongShape(), "shape"),
        (check_model, Stale(), "stale after mx"),
        (check_model, Unpicklable(), "pickled"),
        (check_model, Misspelt(), "'self_conjugat'.*'self_conjugate'"),
        (check_model, ClosedAndMisspelt(), "'k kk'"),
        (check_channel, PerUnitX(), "too much energy"),
        (check_model, object(), "lacks products"),
        (check_channel, Channel(opens=5), "below its threshold"),
        (check_channel, Channel(number=3), "1.500 times"),
        (check_channel, Channel(number=-1), "negative"),
        (check_detector, Detector(np.transpose), "shape"),
        (check_detector, Detector(np.negative), "negative"),
        (check_detector, Detector(np.sqrt), "add up"),
        (check_detector, Detector(lambda r: r), "pickled"),
        (check_background, Background((1, 9), np.cos), "negative"),
        (check_background, Background((1, 9), np.log), "zero"),
        (check_background, Background((1, 9), lambda e: e), "pickled"),
    ],
    ids=range(22),
)
@pytest.mark.filterwarnings("ignore:.*is negative at some energies")
def test_each_check_catches_a_broken_subject(check, subject, cause):
    with pytest.raises(ContractError, match=cause):
        check(subject)


def test_a_negative_spectrum_is_warned_of_in_use():
    with pytest.warns(UserWarning, match="'e e' is negative"):
        Negative().binned_limit("egret")
