import numpy as np
import pytest

import hazma
import slow
from hazma_core import InputError, NotApplicableError, lookup
from hazma_single_channel import SingleChannelAnn, SingleChannelDec
from helpers import close


@pytest.mark.parametrize("fsr", ["altarelli-parisi", "scalar", "vector"])
def test_the_radiation_is_a_choice(fsr):
    energies = np.geomspace(1, 149, 20)
    wanted = slow.channel("photon", "mu mu", 300, fsr)(energies)
    assert SingleChannelDec(300, "mu mu", 1, fsr=fsr).total_spectrum(energies) == close(
        wanted, 1e-5
    )


@pytest.mark.parametrize("name", ["comptel", "integral", "e-astrogam"])
def test_a_decay_limit_is_an_annihilation_limit_with_d_for_j(name):
    target = lookup("constraint", name).target
    annihilation = hazma.limit(SingleChannelAnn(10, "e e"), name).value
    decay = hazma.limit(SingleChannelDec(20, "e e"), name)
    assert decay.value * target.D / 20 == close(annihilation * target.J / (4 * 10**2), 1e-5)
    assert (decay.unit, decay.lifetime) == ("1/s", 1 / decay.value)


def test_self_conjugate_dark_matter_is_twice_as_bright():
    dirac, majorana = SingleChannelAnn(), SingleChannelAnn(self_conjugate=True)
    assert dirac.binned_limit("egret") == close(2 * majorana.binned_limit("egret"), 1e-12)


def test_lines_and_closed_states():
    assert SingleChannelDec(10, "g g").gamma_ray_lines() == {"g g": {"energy": 5, "bf": 1}}
    assert hazma.limit(SingleChannelAnn(100, "pi pi pi0"), "egret").reason == "no open channel"
    assert hazma.limit(SingleChannelAnn(300, "pi pi pi0"), "egret").value < 1e-25
    assert hazma.limit(SingleChannelDec(1, "g g"), "fermi").reason == "no photons in the band"


def test_what_does_not_apply_says_so():
    with pytest.raises(NotApplicableError, match="not decay"):
        SingleChannelDec().cmb_limit()
    with pytest.raises(InputError, match="'muu'"):
        SingleChannelAnn(fs="mu muu")
