import pickle

import astropy.units as u
import numpy as np
import pytest
from scipy.special import ndtr

from hazma_core import InputError, Spectrum
from hazma_instruments import smear
from hazma_scalar import HiggsPortal
from hazma_single_channel import SingleChannelAnn
from helpers import close

RAMP = Spectrum(np.sqrt, endpoint=4.0, lines=[(3.0, 2.0)])


def test_spectra_add_and_scale_with_their_lines():
    total = sum([RAMP, 2 * RAMP, Spectrum(lines=[(9, 1)])])
    assert total(1.0) == 3
    assert total.number() == close(3 * (16 / 3 + 2) + 1, 1e-6)
    assert total.energy(1, 3.5) == close(3 * (0.4 * (3.5**2.5 - 1) + 6), 1e-6)
    assert pickle.loads(pickle.dumps(RAMP)) == RAMP != total


def test_a_spectrum_is_immutable():
    with pytest.raises(AttributeError):
        RAMP.endpoint = 5
    with pytest.raises(InputError, match="factor"):
        -1 * RAMP


def test_a_narrow_faint_feature_of_a_plain_function_is_found():
    box = Spectrum(lambda e: 1e-40 if 70 < e < 71.5 else 0.0, endpoint=300)
    assert box.number() == close(1.5e-40, 1e-6)


@pytest.mark.parametrize(
    "energies",
    [
        10.0,
        10,
        [1, 20],
        np.arange(1, 7),
        [],
        np.zeros((0, 3)),
        np.arange(1.0, 25).reshape(2, 3, 4)[:, ::2, ::-1],
        np.float32(3),
        np.array(4.0),
    ],
)
def test_the_shape_of_the_energies_is_kept(energies):
    model = HiggsPortal(200)
    got = model.total_spectrum(energies, 410)
    assert np.shape(got) == np.shape(energies) == np.shape(model.spectra(energies, 410)["s s"])
    assert np.ravel(got).tolist() == [
        model.total_spectrum(float(e), 410) for e in np.ravel(energies)
    ]


@pytest.mark.parametrize(
    "energies", [["0.01 GeV", "5e4 keV"], [0.01, 0.05] * u.GeV, [10 * u.MeV, 50]]
)
def test_units_are_converted(energies):
    model = HiggsPortal("0.2 GeV", 1 * u.GeV)
    assert model.total_spectrum(energies, 0.41 * u.GeV) == close(
        HiggsPortal(200).total_spectrum([10, 50], 410), 1e-12
    )


@pytest.mark.parametrize("energies", [[1, np.nan], 3 * u.m, "ten", [1j], None])
def test_what_is_no_energy_is_refused(energies):
    with pytest.raises(InputError, match="energies"):
        RAMP(energies)


def test_a_smeared_box_is_two_error_functions():
    energies = np.linspace(90, 130, 30)
    box = Spectrum(lambda e: 1.0 * (e > 100), endpoint=120)
    wanted = ndtr((120 - energies) / 2) - ndtr((100 - energies) / 2)
    assert smear(box, energies, lambda e: 2 / e) == close(wanted, 2e-3)


def test_the_spline_resolves_a_sharp_line_and_refuses_to_extrapolate():
    spline = SingleChannelAnn(10, "g g").total_conv_spectrum_fn(0.01, 100, 21, 1e-3, n_pts=50)
    assert spline.integral(0.01, 100) == close(2, 1e-4)
    assert spline(10.5) == close(2 / (0.0105 * np.sqrt(2 * np.pi)), 1e-3)
    with pytest.raises(InputError, match="covers only"):
        spline(101)
