"""Other programs' spectra, count rates, sums of backgrounds, and very long tables."""

import math
import tracemalloc
from pathlib import Path

import astropy.units as u
import numpy as np
import pytest

import hazma
from hazma_core import InputError, lookup
from hazma_core.constants import ELECTRON_MASS
from hazma_core.support import as_number
from hazma_evaluation import Point
from hazma_files import read_channel
from hazma_instruments import (
    Background,
    Curve,
    FluxMeasurement,
    Forecast,
    GaussianDetector,
    PowerLaw,
    read_area,
    read_background,
)
from helpers import close


def saved(text, name="table.dat"):
    Path(name).write_text(text)
    return name


def limit(constraint):
    return hazma.limit(hazma.model("kinetic-mixing", mx=30), constraint).value


@pytest.mark.parametrize(
    ("header", "source"),
    [
        (r"mDM Log[10,x] eL \[Mu]", "PPPC4DMID"),
        ("#DM Log10[x] dNdLog10x[eL] dNdLog10x[mu]", "CosmiXs"),
        ("# DM \t Log10[x]  dNdx [eL] \t dNdx [mu]", "CosmiXs"),
    ],
)
def test_a_table_of_many_masses_and_channels(header, source):
    rows = (f"{mass} {log} 0.5 {mass / 100}" for mass in (8, 20) for log in (-4, -2, 0))
    path = saved("\n".join([header, *rows]))
    with pytest.raises(InputError, match=f"{source}.*mass=8GeV,column=eL"):
        read_channel(path)
    with pytest.raises(InputError, match=r"nearest is .*mass=20GeV"):
        read_channel(f"{path}:mass=19GeV,column=mu")
    chosen = f"{path}:mass=20 GeV,column=mu"
    photons = lookup("channel", chosen).spectrum("photon", 4e4)
    assert photons(50.0) == close(0.2 / (50 * math.log(10)), 1e-9)
    positrons = read_channel(False, positron=chosen).spectrum("positron", 4e4)
    assert positrons(200 + ELECTRON_MASS) == close(0.2 / (200 * math.log(10)), 1e-9)
    with pytest.raises(InputError, match="holds positrons"):
        read_channel(saved(Path(path).read_text(), "positrons.dat") + ":mass=8GeV,column=mu")


def test_blackhawks_output_points_to_the_model():
    path = saved("Hawking secondary spectra.\nenergy/particle photon\n1e-3 1e19\n1e-2 1e20")
    with pytest.raises(InputError, match=r"BlackHawk.*black-holes"):
        read_channel(path)


def test_a_line_break_in_quotes_keeps_the_lines_numbers():
    text = 'E,area,notes\n1,5,"a\n2,3\nb"\n9,{},c'
    assert read_area(saved(text.format(7))).y.tolist() == [5, 7]
    with pytest.raises(InputError, match="line 5"):
        read_area(saved(text.format(-7)))


def test_more_spellings_of_units():
    assert as_number("3 m**(2)", "cm2", "it") == 3e4
    assert as_number("3 m3s-1", "cm3/s", "it") == 3e6
    assert as_number(3 * u.ph / u.m**2 / u.s, "cm-2 s-1", "it") == close(3e-4, 1e-12)
    assert as_number(3 * u.count / u.ks, "s-1", "it") == close(3e-3, 1e-12)


def test_a_resolution_may_return_a_percentage():
    detector = GaussianDetector(10, lambda e: 0.5 * u.percent, (1, 10))
    assert detector.resolution(3.0) == close(0.005, 1e-12)
    with pytest.raises(InputError, match="keV"):
        GaussianDetector(10, lambda e: 0.5 * u.keV, (1, 10))


def test_no_area_or_solid_angle_multiplies_a_count_rate():
    detector = GaussianDetector(200, 0.05, (1, 100))
    rate = read_background(saved("E [MeV],rate [counts/s/keV]\n1,1e-2\n100,1e-6"))
    counted = Forecast(detector, background=rate)
    flux = PowerLaw(10 / (200 * counted.target.dOmega), 2, (1, 100))
    assert limit(counted) == close(limit(Forecast(detector, background=flux)), 1e-9)
    assert limit(counted.replace(area_factor=4)) == close(limit(counted) / 4, 1e-9)
    assert limit(counted.replace(background=[rate, flux])) == close(limit(counted) * 2**0.5, 1e-9)
    with pytest.raises(InputError, match="counts/s/MeV"):
        read_background(saved("E,rate\n1,1e-2\n100,1e-6"))


def test_backgrounds_in_a_list_are_added():
    saved("E,flux\n0.1,1\n1e4,1e-10", "sky.csv")
    law = "{ amplitude = 0.03, index = 2, energy_range = [0.1, 1e4] }"
    both = saved(f'based_on = "amego"\nbackground = ["sky.csv", {law}]', "both.toml")
    whole = hazma.constraint("amego").replace(background=PowerLaw(0.04, 2, (0.1, 1e4)))
    assert limit(both) == close(limit(whole), 1e-9)
    fisher = hazma.constraint(both).replace(method="fisher")
    assert limit(fisher) == close(limit(whole.replace(method="fisher")), 1e-6)
    with pytest.raises(InputError, match="no energy in common"):
        whole.replace(background=[Background((1, 2), abs), Background((3, 4), abs)])


def test_thousands_of_bins_take_little_memory_and_add_up():
    def counts(bins):
        edges = np.geomspace(2, 50, bins + 1)
        rows = np.c_[edges[:-1], edges[1:], [[2e-3, 3e-3, 1e-3]] * bins]
        measured = FluxMeasurement(rows, 0.05, "comptel")
        model = hazma.model("kinetic-mixing", mx=30)
        return (measured.signal(measured.sees(Point(model))) * np.diff(edges)).reshape(10, -1)

    few = counts(10)
    tracemalloc.start()
    many = counts(5000)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 2e8
    assert many.sum(axis=1) == close(few.sum(axis=1), 1e-4)


def test_a_noisy_resolution_is_averaged():
    energies = np.geomspace(1, 100, 50_000)
    smooth = 0.05 * energies**-0.2
    noisy = smooth * np.random.default_rng(1).normal(1, 0.05, len(energies))
    with pytest.warns(UserWarning, match="like noise"):
        detector = GaussianDetector(100, Curve(energies, noisy), (1, 100))
    assert len(detector.resolution.x) <= 100
    assert detector.resolution(energies) == close(smooth, 0.015)
