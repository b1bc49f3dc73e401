import math
import warnings
from pathlib import Path

import attrs
import numpy as np
import pytest
from scipy.integrate import quad, solve_ivp

import hazma
from hazma import parameters
from hazma.pbh import PBH
from hazma_black_holes import GRAM, _hawking
from hazma_core import InputError, ValidityWarning
from hazma_core.constants import ELECTRON_MASS, HBAR
from hazma_cosmology import PLANCK_MASS
from hazma_figures import new_axes
from hazma_kernels.constants import ALPHA
from hazma_particles import decay_spectrum, particle_named
from hazma_scan import Scan, read_results
from hazma_testing import check_model
from helpers import close, read_csv, refusal, run


def holes(grams, **others):
    return hazma.model("black-holes", mx=f"{grams} g", **others)


def transmission(spin, wave, w):
    """Integrate the Regge-Wheeler equation outward from the horizon, in u = ln(r - 1)."""

    def potential(u):
        r = 1 + math.exp(u)
        f = math.exp(u) / r
        if spin == 0.5:
            return wave**2 * f / r**2 + wave * math.sqrt(f) * (3 - 2 * r) / (2 * r**3)
        return f * (wave * (wave + 1) / r**2 + (1 - spin**2) / r**3)

    def slope(u, y):
        return (1 + math.exp(u)) * np.array([y[1], (potential(u) - w * w) * y[0]])

    end = math.log((30 + 10 * wave) / w)
    psi, phi = solve_ivp(slope, (-40, end), [1, -1j * w], "DOP853", rtol=1e-9, atol=1e-12).y[:, -1]
    k = math.sqrt(w * w - potential(end))
    gradient = (potential(end + 1e-4) - potential(end - 1e-4)) / 2e-4 / math.exp(end)
    incoming = (k * abs(psi) ** 2 + abs(phi - gradient * psi / (4 * k * k)) ** 2 / k) / 2
    return 2 * w / (incoming + w)


@pytest.mark.parametrize("spin", [0, 0.5, 1, 2])
@pytest.mark.parametrize("w", [0.07, 0.83])
def test_the_greybody_table_can_be_rebuilt(spin, w):
    waves = range(math.ceil(spin), math.ceil(spin) + int(2.6 * w) + 3)
    total = sum((2 * n + (spin != 0.5)) * transmission(spin, n, w) for n in waves)
    assert _hawking.greybody(spin, np.array(w)) == close(total, 3e-4)


def test_greybody_sums_and_their_limits():
    at = [_hawking.greybody(s, np.array([0.5, 1e-5, 30])) for s in (0, 0.5, 1)]
    middle, soft, hard = np.transpose(at)
    assert middle == pytest.approx([1.4949, 1.7849, 1.4154], abs=2e-4)
    assert soft == close([4e-10, 0.5e-10, 4e-20 / 3], 4e-3)
    assert hard == close([27 * 900 / 4] * 3, 1e-12)


def test_the_power_of_one_state_is_pages():
    for spin, expected in {0: 7.439e-5, 0.5: 4.092e-5, 1: 1.682e-5, 2: 1.918e-6}.items():
        w = np.linspace(1e-6, 3.5, 4000)
        assert HBAR / 4 * (w @ _hawking.emission(spin, w)) * (w[1] - w[0]) == close(expected, 1e-3)


def test_photons_lifetimes_and_limits():
    assert holes(1e16).temperature == close(1.05726, 1e-5)
    assert holes(1e15).total_spectrum([1, 10, 60]) == close([8.14e18, 6.51e17, 1.395e18], 0.01)
    assert holes(1e16).total_spectrum([0.1, 1, 6]) == close([4.01e18, 3.24e17, 1.386e18], 0.01)
    assert [holes(m).lifetime() for m in (1e15, 5.31e14)] == close([3.64e18, 4.35e17], 0.01)
    table = hazma.limits("black-holes", "1e15g:1e17g:3", "comptel")
    assert table["comptel"] == close([2.18e-6, 9.30e-5, 0.658], 0.02)
    assert holes(1e17, sigma=0.5).total_spectrum(1) / 1e17 == close(6.63, 0.01)


def test_the_published_comptel_limits():
    comptel = hazma.constraint("comptel")
    theirs = comptel.replace(target=attrs.evolve(comptel.target, D=4.866e25))
    assert [theirs.limit(holes(m)).value for m in (1e16, 5e16)] == close([7.11e-5, 2.20e-2], 0.03)


def over_parents(grams, name, states, one_parent):
    species, scale = particle_named(name).species, _hawking.temperature(grams * GRAM)
    places, steps = np.polynomial.legendre.leggauss(400)
    t = (1 + places) / 2
    energies = species.mass + 40 * scale * t * t
    rates = _hawking.emission(species.fermion / 2, energies / (4 * math.pi * scale))
    return states * 40 * scale * (rates * t * steps) @ [one_parent(e) for e in energies.tolist()]


@pytest.mark.parametrize("grams", [3e14, 1e15, 2e16])
def test_secondaries_agree_with_a_direct_integral(grams):
    grid = _hawking.temperature(grams * GRAM) * np.array([0.03, 0.3, 1, 2])

    def radiated(energy):
        x = np.minimum(grid / energy, 1 - 1e-15)
        logarithm = np.maximum(np.log(4 * energy**2 * (1 - x) / ELECTRON_MASS**2) - 1, 0)
        return ALPHA / (2 * math.pi * energy) * (1 + (1 - x) ** 2) / x * logarithm

    photons, positrons = (holes(grams).products_by_channel(p) for p in ("photon", "positron"))
    if grams > 1e16:  # The kernel ends earlier than this formula, which slow electrons feel.
        grid = grid[:2]
    assert photons["e"](grid) == close(over_parents(grams, "e", 4, radiated), 0.02)
    if grams < 1e16:
        from_muons = over_parents(
            grams, "mu", 2, lambda e: decay_spectrum("mu", "positron", e)(grid)
        )
        assert positrons["mu"](grid) == close(from_muons, 0.01)
        scale, mass = _hawking.temperature(grams * GRAM), particle_named("pi0").species.mass

        def box(parent):
            rate = _hawking.emission(0, np.array(parent / (4 * math.pi * scale)))
            return 2 * rate / math.sqrt(parent**2 - mass**2)

        for energy in (60.0, 90.0, 150.0):  # Dalitz decays take 0.6% of these photons.
            wanted = quad(box, energy + mass**2 / (4 * energy), 45 * scale)[0]
            assert photons["pi0"](energy) == close(0.994 * wanted, 0.01)


@pytest.mark.parametrize("grams", [2e14, 1e15, 1e16, 3e17])
def test_the_products_carry_the_lost_mass_but_for_gravitons(grams):
    model = holes(grams)
    model.fsr = "none"
    carried = sum(
        model.products(p).energy() for p in ("photon", "positron", "positron", "neutrino")
    )
    gravitons = 2 * 1.918e-6 * PLANCK_MASS**4 / (HBAR * model.mx**2)
    assert carried + gravitons == close(_hawking.power(model.mx), 3e-3)


@pytest.mark.parametrize(("centre", "sigma"), [(3e15, 1.0), (1e18, 0.7), (1e17, 0.004)])
def test_a_log_normal_is_the_sum_of_its_holes(centre, sigma):
    def term(u, particle, energy):
        one = holes(centre * math.exp(u)).products(particle)(energy)
        return one * math.exp(-u - u * u / (2 * sigma**2)) / (math.sqrt(2 * math.pi) * sigma)

    low = max(math.log(1e15 / centre), -6 * sigma - 3 * sigma**2)
    for particle, energy in (("photon", 0.2), ("photon", 1.0), ("positron", 1.0)):
        wanted = quad(term, low, 6 * sigma, args=(particle, energy), epsrel=1e-3, full_output=1)[0]
        assert holes(centre, sigma=sigma).products(particle)(energy) == close(wanted, 0.01)
    assert "cut at 1e15 g" in hazma.limit(holes(centre, sigma=sigma), "comptel").convention


def test_every_constraint_on_decays_applies_and_all_is_in_grams():
    table = hazma.limits("black-holes", "1e15g:1e17g:3", "current")
    assert list(table) == list(hazma.limits("single-channel-dec", 10, "current"))
    assert table.mx.tolist() == [1e15, 1e16, 1e17]
    assert all(np.isfinite(table[name]).all() for name in ("spi-511", "isotropic", "leo-t"))
    assert "mx in g; upper limits on f_PBH" in table.notes
    Path("theirs.csv").write_text("mass [g],f_PBH\n1e15,1e-6\n1e17,1\n")
    axes = table.plot(new_axes(), overlay="theirs.csv")
    assert "[g]" in axes.get_xlabel()
    assert axes.get_xlim()[0] == close(1e15, 1e-9)
    assert next(n for n in axes.lines if n.get_label() == "theirs").get_xdata()[1] == 1e17
    run("limit black-holes --mx 1e13kg,1e-17Msun --out a.csv")
    assert read_csv("a.csv")[1]["mx"].tolist() == [1e16, 1.988e16]
    on = hazma.limits("black-holes", "1e15g:1e17g:3", "voyager", on="f_pbh")
    assert on["voyager"][:2] == close(table["voyager"][:2], 1e-3)


def test_a_scan_is_in_grams_and_resumes():
    scan = Scan("black-holes", {"mx": "1e15g:1e17g:3", "sigma": [0, 0.5]}, ["comptel"])
    scan.run("a.csv", workers=1)
    assert scan.run("a.csv", workers=1).resumed == 6
    results = read_results("a.csv")
    assert (results["mx"][1, 0], results.about["units"]["mx"]) == (1e16, "g")
    assert results["comptel:limit"][1, 0] == close(9.30e-5, 0.02)


def test_a_mass_in_the_wrong_unit_is_named():
    assert "'1e+16 g'" in refusal("limit black-holes --mx 1e16")
    assert "mx must be" in refusal("limit black-holes --mx 100GeV")
    with pytest.raises(InputError, match="bare number is in MeV"):
        PBH(1e16)


def test_each_limit_of_validity_warns_once_and_is_marked():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ValidityWarning)
        table = hazma.limits("black-holes", "1e14g,2e14g,7e14g,1e15g", "egret")
    assert [str(one.message)[:12] for one in caught] == ["Below 1e15 g", "Below 5e14 g"]
    assert table.valid.tolist() == [False, False, False, True]


def test_the_published_class():
    old = PBH(1e16 * parameters.g_to_MeV)
    check_model(old)
    assert old.list_decay_final_states() == ["all"]
    old.mx = 2e16 * parameters.g_to_MeV
    assert old.binned_limit("comptel") == close(holes(2e16).binned_limit("comptel"), 1e-12)
    primary = PBH(old.mx, spectrum_kind="primary").total_spectrum(0.1)
    assert primary == holes(2e16).products_by_channel()["primary"](0.1) < old.total_spectrum(0.1)
    with pytest.raises(InputError, match="BlackHawk"):
        PBH(old.mx, bh_secondary=True)


def test_the_caption_names_the_halo_and_not_the_share_that_is_bounded():
    axes = hazma.limits("black-holes", "1e15g,1e16g", "comptel", halo="burkert").plot()
    caption = axes.get_title("left")
    assert "black holes" in caption and "Burkert" in caption
    assert "PBH" not in caption
