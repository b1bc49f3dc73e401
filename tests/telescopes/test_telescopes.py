import numpy as np
import pytest

import hazma
import slow
import slow_limits
from hazma_core import lookup, registered
from hazma_planck import efficiency_curve, speed_at_recombination
from hazma_scalar import HiggsPortal
from hazma_single_channel import SingleChannelAnn
from hazma_vector import KineticMixing
from helpers import close

MODELS = [HiggsPortal(200), HiggsPortal(400, 300), KineticMixing(3), KineticMixing(170, 30)]


@pytest.mark.parametrize("model", MODELS, ids=repr)
def test_limits_agree_with_brute_force(model):
    photons = slow.annihilation("photon", model, model.cm_energy())
    for name, resolution, j in [
        ("comptel", 0.05, 3.725e28),
        ("egret", 0.18, 3.79e27),
        ("fermi", 0.075, 4.698e27),
    ]:
        if model.mx > (data := lookup("constraint", name)).e_lows[0]:
            assert model.binned_limit(data) == close(
                slow_limits.binned(photons, model.mx, data, resolution, j), 1e-4
            )
    reach = slow_limits.unbinned(photons, model.mx, lookup("constraint", "e-astrogam"))
    assert model.unbinned_limit() == close(reach, 1e-3)


@pytest.mark.parametrize("model", MODELS, ids=repr)
def test_f_eff_agrees_with_brute_force(model):
    def deposited(particle, table, mass):
        spectrum = slow.annihilation(particle, model, 2 * model.mx * (1 + 1e-13))
        energies, numbers = slow_limits.photons(spectrum, mass or 1e-5, 4e-3)
        return efficiency_curve(table)(energies - mass) @ (energies * numbers) / (2 * model.mx)

    wanted = deposited("photon", "photon", 0), 2 * deposited("positron", "electron", slow.ME)
    assert (model.f_eff_g(), model.f_eff_ep()) == close(wanted, 1e-4)


def test_the_cmb_limit_on_electrons_uses_their_kinetic_energy():
    model = SingleChannelAnn(0.6, "e e", fsr="none")
    limit = hazma.limit(model, "planck")
    assert limit.value == close(3.5e-31 * 0.6 / efficiency_curve("electron")(0.6 - slow.ME), 1e-6)
    assert "no factor for Dirac" in limit.convention
    assert (
        model.cmb_limit(p_ann=7e-31)
        == model.cmb_limit(dirac_factor=True)
        == close(2 * limit.value, 1e-12)
    )
    assert speed_at_recombination(100, 1e-4) == close(4.7e-7, 1e-12)


NOT_FOR_ANNIHILATION_TO_ELECTRONS = {
    *("cosi", "isotropic", "planck-decay", "kamland", "super-k"),
    *(name for name in registered("constraint") if name.endswith("-lines")),
    *lookup("group", "laboratory"),
    *("abundance-all", *lookup("group", "cosmology")),
}


@pytest.mark.parametrize(
    "name", sorted(registered("constraint").keys() - NOT_FOR_ANNIHILATION_TO_ELECTRONS)
)
def test_every_other_constraint_sees_electrons(name):
    assert 1e-32 < hazma.limit(SingleChannelAnn(300, "e e"), name).value < 1e-21


def test_gecco_is_tabulated_as_fwhm():
    assert lookup("detector", "gecco").resolution(0.5) == close(0.01 / 2.3548, 1e-4)


def test_a_limit_fades_smoothly_below_the_band():
    limits = [KineticMixing(mx).binned_limit("fermi") for mx in np.linspace(40, 150, 200)]
    assert limits == sorted(limits, reverse=True)
    assert limits[0] == np.inf
