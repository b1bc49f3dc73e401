"""One particle's rates, the cells and the solver, against measurements and closed forms."""

import math

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.linalg import solveh_banded
from scipy.special import j1, jn_zeros

from hazma_core import Box
from hazma_core.constants import ELECTRON_MASS, LIGHT_SPEED
from hazma_secondaries import Datum, Galaxy, milky_way
from hazma_secondaries import _particle as particle
from hazma_secondaries._cells import Cells
from hazma_secondaries._galaxy import KPC, RADIUS, Medium
from hazma_secondaries._solver import FASTEST, SLOWEST, STEPS, energy_loss, solve
from helpers import close

KINETIC = np.geomspace(SLOWEST, FASTEST, STEPS + 1)
ATOM = 1.6737e-24  # g
SKY = Box(l_max=180, b_max=90)


def test_ionisation_is_that_of_estar():
    kinetic = np.array([1.0, 10.0])
    per_gram = particle.ionisation_loss(kinetic, 19.2e-6) / (particle.speed(kinetic) * ATOM)
    assert per_gram / LIGHT_SPEED == close([3.816, 4.391], 1e-3)


def test_the_radiation_length_of_hydrogen():
    [loss] = particle.bremsstrahlung_loss(np.array([1e5]), particle.HYDROGEN)
    assert 1e5 * LIGHT_SPEED * ATOM / loss == close(62.5, 5e-3)


def carried(photons, low, high):
    edges = np.geomspace(low, high, 3001)
    return photons(edges[:-1], edges[1:]) @ np.sqrt(edges[:-1] * edges[1:])


def test_photons_carry_what_the_particle_loses():
    kinetic, target = np.array([300.0]), particle.HELIUM
    compton = carried(lambda a, b: particle.compton_photons(kinetic, a, b, 3e-7), 1e-7, 100)
    thomson = 4 / 3 * particle.THOMSON * LIGHT_SPEED * (1 + 300 / ELECTRON_MASS) ** 2
    assert compton == close(thomson, 1e-3)
    braking = carried(
        lambda a, b: particle.bremsstrahlung_photons(kinetic, a, b, target), 1e-4, 300
    )
    assert [braking] == close(particle.bremsstrahlung_loss(kinetic, target), 1e-3)
    in_flight = carried(lambda a, b: particle.in_flight_photons(kinetic, a, b), 0.2, 302)
    assert [in_flight] == close(
        particle.annihilation_rate(kinetic) * (300 + 2 * ELECTRON_MASS), 1e-3
    )


def test_annihilation_has_the_cross_section_of_dirac():
    assert particle.annihilation_rate(np.array([1.0, 10.0])) == close([4.851e-15, 1.1467e-15], 1e-3)


def test_positronium_gives_back_both_masses():
    continuum = carried(particle.positronium_photons, 1e-4, ELECTRON_MASS)
    assert continuum + particle.LINE_PHOTONS * ELECTRON_MASS == close(2 * ELECTRON_MASS, 1e-4)


def test_a_uniform_source_in_a_finite_cylinder():
    cells, roots = Cells(8.0), jn_zeros(0, 200)
    deficit = np.sum(2 * RADIUS**2 / (roots**3 * j1(roots) * np.cosh(roots * 8 / RADIUS)))
    central = solveh_banded(cells.laplacian(), cells.volumes, lower=True)[0]
    assert central == close(RADIUS**2 / 4 - deficit, 5e-3)
    assert central == close(0.983 * 8**2 / 2, 5e-3)


def test_sight_lines_through_a_slab():
    assert Cells(8.0).path_lengths(Box(180, 90, 60), 8.33).sum() == close(8.589, 1e-3)


def one_cell(index):
    births = np.zeros((1, len(Cells(8.0).volumes)))
    births[0, index] = 1
    return births


def test_with_no_gas_and_no_diffusion_every_positron_stops():
    [[line]] = solve(Galaxy(D0=0, gas=0), 8.33, one_cell(300), [Datum("line", region=SKY)])
    assert line == close(np.full_like(line, line[0]), 1e-9)


def test_with_no_diffusion_the_survivors_are_a_quadrature():
    galaxy, index = Galaxy(D0=0), 28 * 22
    medium = Medium(*Cells(8.0).average(lambda r, z: np.array(galaxy.medium(r, z)))[:, [index]])

    def vanishing(log_kinetic):
        kinetic = np.array([math.exp(log_kinetic)])
        rate = particle.annihilation_rate(kinetic) * (1.2 * medium.neutral + medium.ionised)
        return (kinetic * rate / energy_loss(kinetic, medium)).item()

    [[line]] = solve(galaxy, 8.33, one_cell(index), [Datum("line", region=SKY)])
    lost = [quad(vanishing, math.log(SLOWEST), math.log(t))[0] for t in KINETIC[[80, 160, 240]]]
    assert 1 - line[[80, 160, 240]] / line[0] == close(-np.expm1(-np.array(lost)), 5e-3)


def test_fast_diffusion_gives_the_steady_density_at_the_sun():
    """Pairs escape before they cool, so in a thin slab each source gives a density of L^2 / 2D."""
    galaxy = Galaxy(D0=1e33, delta=0, eta=0, L=2)
    births = np.ones((1, len(Cells(2.0).volumes)))
    [[weights]] = solve(galaxy, 8.33, births, [Datum("electrons", 5, 20)])
    density = (2.0 * KPC) ** 2 / 2 / 1e33
    velocity = particle.speed(KINETIC[120]) * LIGHT_SPEED
    assert KINETIC[120] == close(10, 1e-9)
    assert weights[120] == close(2 * density * velocity / (4 * math.pi * 15), 5e-3)


@pytest.mark.parametrize("power", [1, 2])
def test_doubled_grids_change_little(power):
    region, density = Box(30, 15), milky_way().density
    data = [Datum("photons", 0.1, 0.2, region), Datum("photons", 3, 10, region)]
    data += [Datum("line", region=Box(10, 10)), Datum("electrons", 4.5, 8)]
    coarse, fine = (
        solve(
            Galaxy(),
            8.33,
            Cells(8.0, n).average(lambda r, z: density(np.hypot(r, z)) ** power)[None],
            data,
            n,
        )[0]
        for n in (1, 2)
    )
    assert coarse[:, [130, 160, 200]] == close(fine[:, [260, 320, 400]], 0.03)
