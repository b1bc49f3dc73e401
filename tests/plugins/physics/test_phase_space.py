import math
import tracemalloc

import numpy as np
import pytest
from scipy.integrate import quad

import slow
from hazma.parameters import GF
from hazma_core import InputError, lookup
from hazma_particles import decay_spectrum
from hazma_phase_space import NBodyChannel, PhaseSpace, batched, minkowski_dot
from helpers import carried, close


def two_body_volume(q, a, b):
    return np.sqrt((q * q - (a + b) ** 2) * (q * q - (a - b) ** 2)) / (8 * np.pi * q * q)


def muon_decay(p):
    return 64 * GF**2 * minkowski_dot(p[0], p[2]) * minkowski_dot(sum(p), p[1])


@pytest.mark.parametrize("n", [2, 3, 4, 8])
def test_the_massless_volume(n):
    volume = (2 * np.pi) ** (4 - 3 * n) * (np.pi / 2) ** (n - 1) * 100.0 ** (2 * n - 4)
    value, error = PhaseSpace([0] * n, 100).integrate(100, 0)
    assert value == close(volume / math.factorial(n - 1) / math.factorial(n - 2), 1e-12)
    assert error < 1e-12 * value


@pytest.mark.parametrize("q", [130.001, 200, 1e5])
def test_the_two_body_volume(q):
    assert PhaseSpace([100, 30], q).integrate(100, 0).value == close(
        two_body_volume(q, 100, 30), 1e-8
    )


def test_the_three_body_volume_and_its_error_bars():
    def slice_of(s):
        return two_body_volume(400, np.sqrt(s), 140) * two_body_volume(np.sqrt(s), 100, 30)

    volume = quad(slice_of, 130**2, 260**2)[0] / (2 * np.pi)
    runs = np.array([PhaseSpace([100, 30, 140], 400).integrate(3000, seed) for seed in range(300)])
    pulls = (runs[:, 0] - volume) / runs[:, 1]
    assert abs(pulls.mean()) < 0.2
    assert pulls.std() == close(1, 0.12)


def test_the_muons_width_one_event_or_a_batch_at_a_time():
    slowly, fast = (
        PhaseSpace([slow.ME, 0, 0], slow.MMU, m).decay_width(20_000, 1)
        for m in (muon_decay, batched(muon_decay))
    )
    assert slowly == close(fast, 1e-12)
    assert (
        abs(fast.value - GF**2 * slow.MMU**5 / (192 * np.pi**3))
        < 3 * fast.error
        < 0.02 * fast.value
    )


def test_the_cross_section_for_electrons_to_muons():
    @batched
    def qed(p):
        return (4 * np.pi * slow.ALPHA) ** 2 * (1 + (p[0, 3] / p[0, 0]) ** 2)

    value, error = PhaseSpace([0, 0], 1000, qed).cross_section([0, 0], 50_000, 2)
    assert abs(value - 4 * np.pi * slow.ALPHA**2 / 3e6) < 3 * error < 0.005 * value


@pytest.mark.parametrize("q", [240.0001, 500, 1e6])
def test_events_are_on_shell_conserve_momentum_and_repeat(q):
    masses = np.array([100, 140, 0, 0])
    rows = PhaseSpace(masses, q).generate(5000, seed=5)
    p = rows[:, :-1].reshape(-1, 4, 4)
    assert np.abs(p.sum(axis=1) - [q, 0, 0, 0]).max() < 1e-10 * q
    assert np.abs(minkowski_dot(p.T, p.T).T - masses**2).max() < 1e-10 * q * q
    assert np.array_equal(rows, PhaseSpace(masses, q).generate(5000, seed=5))
    assert not np.array_equal(rows, PhaseSpace(masses, q).generate(5000, seed=6))


def test_memory_stays_flat():
    tracemalloc.start()
    PhaseSpace([1, 1, 0, 0], 10).integrate(1_000_000, 0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2e6


def test_a_marked_method_gets_a_batch_even_of_four_events():
    class Process:
        @batched
        def squared(self, p):
            assert p.shape == (4, 4, 4)
            return p[0, 0]

    marked, plain = (
        PhaseSpace([0] * 4, 1, m).generate(4, 0) for m in (Process().squared, lambda p: p[0, 0])
    )
    assert np.array_equal(marked, plain)


@pytest.mark.parametrize(
    ("element", "cause"),
    [
        (lambda p: np.nan, "is nan"),
        (lambda p: -1.0, "is -1"),
        (lambda p: p[0], r"shape \(4,\)"),
        (batched(lambda p: 1.0), r"shape \(\)"),
        (lambda p: 1j, "real number"),
        (lambda p: None, "real number"),
        (3.0, "must be a function"),
    ],
)
def test_a_bad_matrix_element_is_named(element, cause):
    with pytest.raises(InputError, match=cause):
        PhaseSpace([0, 0, 0], 1, element).integrate(10)


def test_bad_states_are_named():
    with pytest.raises(InputError, match=r"100 MeV.*sum of the masses, 120"):
        PhaseSpace([60, 60], 100)
    with pytest.raises(InputError, match=r"'pi00'.*'pi0'"):
        lookup("channel", "pi pi pi00")
    with pytest.raises(InputError, match="sum of the masses"):
        NBodyChannel("mu mu pi0").dnde("photon", 300, [1.0])
    with pytest.raises(InputError, match="GB"):
        PhaseSpace([0, 0], 1).generate(1e9)


@pytest.mark.parametrize(
    "state",
    ["pi pi pi0", "e e g", "mu mu mu mu", "pi0 pi0 pi0 pi+ pi-", "pi0 g g", "mu ve vm", "g g g"],
)
@pytest.mark.parametrize("above", [1e-13, 1e-5, 0.01, 700])
def test_any_state_conserves_energy(state, above):
    channel = lookup("channel", state)
    e_cm = channel.threshold + above
    share = carried(lambda particle: channel.spectrum(particle, e_cm, "none")) / e_cm
    assert share == close(1, 0.012 if "pi0" in state else 0.004)


def test_the_recursion_agrees_with_monte_carlo():
    energies, state = np.geomspace(3, 250, 12), "pi0 pi0 mu+ mu-"
    exact = NBodyChannel(state).dnde("photon", 900, energies)
    sampled = NBodyChannel(state, batched(lambda p: np.ones(p.shape[2])), points=100_000)
    values, errors = sampled.dnde("photon", 900, energies, return_errors=True)
    assert np.all(np.abs(values - exact) < 4 * errors + 1e-3 * exact)
    assert np.all((errors > 0) & (errors < 0.02 * values))


def test_v_minus_a_gives_the_michel_spectrum():
    energies = np.linspace(15, 50, 8)
    channel = NBodyChannel("e+ ve vm", batched(muon_decay))
    for product in ("positron", "nu_e", "nu_mu"):
        wanted = decay_spectrum("mu", product, slow.MMU)(energies)
        assert channel.dnde(product, slow.MMU, energies) == close(wanted, 1e-3)


@pytest.mark.parametrize("axis", [0, 1])
def test_three_bodies_with_a_resonance_or_a_direction_agree_with_sampling(axis):
    @batched
    def squared(p):
        resonance = 1 / ((minkowski_dot(p[0] + p[2], p[0] + p[2]) - 350**2) ** 2 + (350 * 20) ** 2)
        return resonance * p[1, 3] ** (2 * axis)

    channel = NBodyChannel("pi0 g mu", squared, points=200_000)
    chunks = PhaseSpace(channel.masses, 700, squared).chunks(400_000, 1)
    photon, total = np.sum(
        [(w @ (p[1, 0] + 0.98823 * p[0, 0]), w.sum()) for p, w in chunks], axis=0
    )
    assert channel.spectrum("photon", 700, "none").energy() == close(photon / total, 0.01)
    assert channel.dnde("photon", 700, [90.0], return_errors=True).error.any() == bool(axis)


def test_two_bodies_keep_their_lines():
    [line] = lookup("channel", "e+ pi-").spectrum("positron", 300, "none").lines
    assert line == close(((300**2 + slow.ME**2 - slow.MPI**2) / 600, 1), 1e-12)
