import numpy as np
import pytest

import slow
from hazma_core import InputError, ValidityWarning
from hazma_scalar import HiggsPortal, ScalarMediator
from hazma_vector import KineticMixing, QuarksOnly, VectorMediator
from helpers import assert_same_spectrum, close
from random_models import random_model

CASCADES = [
    HiggsPortal(400, 300, 1, 1e-3),
    ScalarMediator(200, 20, 1, 0, 0, 1, 1e3),
    KineticMixing(400, 350, 1, 0.1),
    VectorMediator(240, 290, 1, 2, 0.5, 0, 0.3, 0.3),
]


@pytest.mark.parametrize("particle", ["photon", "positron"])
@pytest.mark.parametrize("model", [*CASCADES, *map(random_model, range(12))], ids=repr)
def test_spectra_agree_with_direct_integration(model, particle):
    e_cm = 2.1 * model.mx
    energies = model.mx * np.geomspace(1e-3, 1.1, 60)
    got, wanted = model.spectrum(particle, e_cm), slow.annihilation(particle, model, e_cm)
    assert np.ravel(sorted(got.lines)) == close(np.ravel(sorted(wanted.lines)), 1e-9)
    if wanted(energies).any():
        assert_same_spectrum(got(energies), wanted(energies), energies, 1e-4)
    else:
        assert not got(energies).any()


def pair_cross_section_from_matrices(vector, q, mx, mass):
    """Square the t- and u-channel diagrams with explicit Dirac matrices."""
    pauli = np.array([[[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]]])
    gamma = np.array([np.diag([1, 1, -1, -1]), *(np.kron([[0, 1], [-1, 0]], s) for s in pauli)])
    metric, one, e = np.array([1, -1, -1, -1]), np.eye(4), q / 2
    p, k = np.sqrt(e * e - mx * mx), np.sqrt(e * e - mass * mass)

    def slash(v):
        return np.tensordot(metric * v, gamma, 1)

    def vertices(v):
        x, z = v[1] / k, v[3] / k
        spins = [0, 0, 1, 0], [0, z, 0, -x], np.array([k, e * x, 0, e * z]) / mass
        return [slash(np.array(s)) for s in spins] if vector else [one]

    def propagator(v):
        return (slash(v) + mx * one) / (v @ (metric * v) - mx * mx)

    p1, p2, total = np.array([e, 0, 0, p]), np.array([e, 0, 0, -p]), 0
    for cos, weight in zip(*np.polynomial.legendre.leggauss(40), strict=True):
        k1 = np.array([e, k * np.sqrt(1 - cos * cos), 0, k * cos])
        k2 = p1 + p2 - k1
        for a in vertices(k1):
            for b in vertices(k2):
                m = b @ propagator(p1 - k1) @ a + a @ propagator(p1 - k2) @ b
                conjugate = gamma[0] @ m.conj().T @ gamma[0]
                total += weight * np.trace(
                    (slash(p2) - mx * one) @ m @ (slash(p1) + mx * one) @ conjugate
                )
    return total.real / 4 * k / (p * 32 * np.pi * q * q) / 2


@pytest.mark.parametrize(("q", "mass"), [(201, 30), (300, 140), (450, 90)])
def test_mediator_pairs_agree_with_explicit_matrices(q, mass):
    scalars = ScalarMediator(100, mass, 1).annihilation_cross_sections(q)["s s"]
    vectors = VectorMediator(100, mass, 1).annihilation_cross_sections(q)["v v"]
    assert scalars == close(pair_cross_section_from_matrices(False, q, 100, mass), 1e-7)
    assert vectors == close(pair_cross_section_from_matrices(True, q, 100, mass), 1e-7)


@pytest.mark.parametrize("speed", [1e-4, 1e-7])
def test_mediator_pairs_at_threshold(speed):
    r, unit = 0.6, 1.16733e-11 / (np.pi * 100**2)
    vectors = (1 - r * r) ** 1.5 / (16 * (1 - r * r / 2) ** 2)
    scalars = (
        4 * speed**2 * (9 - 8 * r * r + 2 * r**4) * np.sqrt(1 - r * r) / (24 * (2 - r * r) ** 4)
    )
    assert KineticMixing(100, 60, 1, 0).sigma_v(speed) == close(unit * vectors, 2e-5)
    assert HiggsPortal(100, 60, 1, 0).sigma_v(speed) == close(unit * scalars, 2e-5)


def test_branching_fractions_keep_their_digits_at_rest():
    model = HiggsPortal(150, 100, 1e-4, 0.5)
    moving = model.annihilation_branching_fractions(300 * (1 + 1e-9))
    for e_cm in (300, 300 * (1 + 5e-15)):
        assert model.annihilation_branching_fractions(e_cm) == close(moving, 1e-6)
    assert not any(model.annihilation_branching_fractions(299.999).values())


def test_a_heavy_dark_photon_gives_the_contact_rate():
    rate = 4 * slow.ALPHA * 1e-6 * 50**2 / 1e5**4 * 1.16733e-11
    assert KineticMixing(50, 1e5, 0.1, 1e-2).sigma_v() == close(rate, 1e-4)


def test_a_mediator_with_no_open_mode_escapes():
    model = QuarksOnly(mx=50, mv=20)
    assert model.branching_fractions()["v v"] == 1
    assert model.cmb_limit() == model.binned_limit("comptel") == np.inf


def test_the_parts_of_a_final_state():
    model, energies = HiggsPortal(150, 1e3, 0.7, 0.1), np.array([1.0, 10.0, 100.0])
    radiated, decayed = (model.dnde_pipi(energies, 305, kind) for kind in ("fsr", "decay"))
    assert radiated == close(slow.fsr("scalar", "pi pi", 305)(energies), 1e-9)
    assert radiated + decayed == close(model.dnde_pipi(energies, 305), 1e-12)
    assert not model.dnde_ee(energies, 305, "decay").any()
    with pytest.raises(InputError, match="'FSR'"):
        model.dnde_ee(energies, 305, "FSR")


def test_hadrons_past_the_chiral_limit_warn_once():
    model = HiggsPortal(mx=300)
    with pytest.warns(ValidityWarning) as caught:
        assert model.binned_limit("egret") > 0
        model.cmb_limit()
    assert len(caught) == 1
    assert HiggsPortal(mx=250).validity_problem() is None
    assert HiggsPortal(mx=2000, ms=400).validity_problem() is None
    assert HiggsPortal(mx=2000, ms=600).validity_problem()


@pytest.mark.parametrize("speed", [1e-3, 3e-6, 4.7e-7])
def test_the_rate_with_a_pole_at_threshold(speed):
    model = KineticMixing(mx=100, mv=200, gvxx=1, eps=1e-4)
    width = model.partial_widths()["total"]
    # At threshold, sigma v_rel = 6 g^2 mx Gamma / ((Q^2 - M^2)^2 + M^2 Gamma^2).
    rate = 6 * 100 * width / ((200 * speed) ** 4 + (200 * width) ** 2) * 1.16733e-11
    assert model.sigma_v(speed) == close(rate, 1e-3)
