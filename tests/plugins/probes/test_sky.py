import numpy as np
import pytest
from scipy.special import beta

import hazma
from hazma_core import Box, Cone, InputError, lookup
from hazma_sky import NFW, Burkert, GalacticCenterBackground, GeneralisedNFW, Isothermal
from helpers import close

KPC = 3.0856775814913673e21
SHAPES = ["nfw", "gnfw", "einasto", "isothermal", "burkert"]


def test_the_galactic_centre():
    target = NFW(r_s=24.42, rho_s=184, distance=8.33).target(Box(10, 10))
    assert close((1.798e29, 7.167e25), 5e-3) == (target.J, target.D)


@pytest.mark.parametrize(
    ("name", "j", "d"),
    [
        ("comptel", 9.308e28, 3.746e25),
        ("egret", 6.265e27, 1.552e25),
        ("fermi", 8.475e27, 1.596e25),
        ("integral", 2.086e29, 5.3e25),
    ],
)
def test_the_diffuse_regions(name, j, d):
    assert (
        close(j, 5e-3)
        == hazma.constraint(name, halo="nfw:r_s=11,rho_local=376,distance=8.122").target.J
    )
    assert close(d, 5e-3) == hazma.constraint(name, halo=NFW(r_s=20, distance=8.5)).target.D


def test_a_uniform_sphere():
    distant = Burkert(r_s=1e12, rho_s=50, r_max=2, distance=8e4).target(Cone(1))
    volume = 4 / 3 * np.pi * 2**3 * KPC / 8e4**2
    assert close((2500 * volume / distant.dOmega, 50 * volume / distant.dOmega), 1e-5) == (
        distant.J,
        distant.D,
    )
    around = Burkert(r_s=1e12, rho_s=50, r_max=10, distance=1e-5).target(Box(130, 50, 10))
    assert close(50 * 10 * KPC, 1e-5) == around.D


def test_a_distant_cusp_holds_its_volume_integral():
    halo = GeneralisedNFW(gamma=1.4, r_s=1, rho_s=10, distance=1e4, r_max=1e3)
    target = halo.target(Cone(30))
    assert target.J * target.dOmega == close(4 * np.pi * 100 * beta(0.2, 3) * KPC / 1e8, 1e-3)


def test_one_line_of_sight_through_an_isothermal_halo():
    column = 100 * 4 * (np.pi / 2 + np.arctan(2)) * KPC
    assert (
        close(column, 1e-4) == Isothermal(r_s=4, rho_s=100, distance=8).target(Cone("1 arcmin")).D
    )


@pytest.mark.parametrize("name", SHAPES)
def test_regions_add_up(name):
    def total(region):
        target = hazma.halo(name).target(region)
        return target.J * target.dOmega

    assert total(Box(180, 25)) + total(Box(180, 90, 25)) == close(total(Cone(180)), 1e-5)
    assert total(Box(90, 90)) == close(total(Cone(90)), 1e-5)
    assert hazma.halo(name).density("8.33 kpc") == close(300, 1e-12)


def test_unclear_halos_are_refused():
    with pytest.raises(InputError, match="not both"):
        NFW(rho_s=1, rho_local=1).target(Cone(1))
    with pytest.raises(InputError, match="give its rho_s"):
        NFW(distance=80).target(Cone(1))
    with pytest.raises(InputError, match="region"):
        lookup("target", "draco").with_halo(NFW())


def test_the_fitted_backgrounds_derivatives():
    energies, usual = np.array([0.2, 1.3, 4.0]), GalacticCenterBackground()
    assert usual.dPhi_dEdOmega(1.0) == close(0.013 * np.exp(-0.25) + 0.004135, 1e-12)
    for name, slope in usual.derivatives(energies).items():
        value = getattr(usual, name)
        up, down = (GalacticCenterBackground(**{name: value * f}) for f in (1.00001, 0.99999))
        change = up.dPhi_dEdOmega(energies) - down.dPhi_dEdOmega(energies)
        assert change / (2e-5 * value) == close(slope, 1e-5)
