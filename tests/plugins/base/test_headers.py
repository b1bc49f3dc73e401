"""What a header says of its column is honoured, or else objected to."""

from pathlib import Path

import pytest

import hazma
from hazma_core import InputError
from hazma_files import read_channel
from hazma_instruments import FluxMeasurement, read_area, read_background, read_resolution
from helpers import close


def saved(text):
    Path("table.csv").write_text(text, encoding="utf-8")
    return "table.csv"


POWERS = {
    0: ["dN/dE", "N(E)", "flux", "flux 1E3", "flux_E1", "d2N/dEdOmega", "F_E", "dPhi/dE"],
    1: ["dN/dlnE", "dN/dE*E", "E F(E)", "E F_E", "E*I", "flux x E", "EdN/dE", "E_flux"],
    2: ["E*E*flux", "Eg^2 dN/dE", "E_ph^2 dN/dE", "E squared flux", "vFv", "e2dnde", "E dN/dlnE"],
}


@pytest.mark.parametrize(("power", "name"), [(k, name) for k in POWERS for name in POWERS[k]])
def test_the_power_of_the_energy(power, name):
    background = read_background(saved(f"E [MeV],{name}\n10,1\n20,1"))
    assert background.dPhi_dEdOmega(10.0) == close(10.0**-power, 1e-9)


@pytest.mark.parametrize("name", ["energy flux", "integral flux", "dN/dlogE", "flux/E^2"])
def test_an_unclear_power_is_warned_of(name):
    with pytest.warns(UserWarning, match="which power"):
        read_background(saved(f"E [MeV],{name}\n10,1\n20,1"))


def measured(header, value):
    path = saved(f"e_min,e_max,dnde,{header}\n10,30,1e-5,{value}")
    return FluxMeasurement(path, 0.1, "comptel")


@pytest.mark.parametrize(
    ("header", "value"),
    [
        ("err/flux", 0.2),
        ("error pct", 20),
        ("error [%]", 20),
        ("68% error", 2e-6),
        ("rel_err", 0.2),
    ],
)
def test_each_form_of_an_error(header, value):
    assert measured(header, value).upper_errors == close([2e-6], 1e-9)


def test_other_errors_are_objected_to():
    for header in ("2 sigma error", "95% error"):
        with pytest.raises(InputError, match="one sigma"):
            measured(header, 4e-6)
    with pytest.warns(UserWarning, match="relative"):
        measured("error", 0.2)


def test_each_form_of_a_width():
    def width(header):
        return read_resolution(saved(f"E [MeV],{header}\n1,0.5\n2,0.5"))(1.5)

    assert width("resolution (68%)") == 0.5
    assert width("full width at half maximum") == width("F.W.H.M.") == close(0.5 / 2.3548, 1e-4)
    with pytest.raises(InputError, match="2 sigma"):
        width("2 sigma")
    with pytest.warns(UserWarning, match="fraction of E"):
        width("sigma_E")


def test_three_decimals_among_whole_numbers():
    assert read_area(saved("1 10\n3.162 200\n10 300\n100 400"))(3.162) == close(200, 1e-9)
    with pytest.warns(UserWarning, match="decimals or thousands"):
        assert read_area(saved("1\t2.345\n10\t120\n100\t400"))(1) == close(2.345, 1e-9)


def test_a_sentence_above_the_header_gives_no_unit():
    table = saved("# One point a decade; it reaches 74 MeV.\nenergy,area\n1,10\n10,20")
    assert read_area(table)(10) == 20


@pytest.mark.parametrize("header", ["x,dN/dx * x^2", "x,dN/dx*x", "E,dN/dE * E^2", "E,dN/dx"])
def test_a_channel_is_not_weighted(header):
    with pytest.raises(InputError, match="head its two columns"):
        read_channel(saved(f"# e_cm = 200 MeV\n{header}\n0.1,1e-3\n0.5,1e-3"))


def test_a_channels_units():
    with pytest.warns(UserWarning, match="per MeV"):
        read_channel(saved("# e_cm = 200 MeV\nE [keV],dN/dE\n1000,1e-5\n1e5,1e-5"))
    assert read_channel(saved("# e_cm = 0.2 [GeV]\nx,dN/dx\n0.1,1\n1,1")).e_cm == 200
    with pytest.raises(InputError, match="1,000"):
        read_channel(saved("# e_cm = 1,000 MeV\nx,dN/dx\n0.1,1\n1,1"))


@pytest.mark.parametrize(
    ("on", "header"),
    [
        *(("eps", h) for h in ("mx,eps^4", "mx,alpha_D", "mx,y", "mx,sigma_e", "m_A' [MeV],eps")),
        *((None, h) for h in ("mx,epsilon", "mx,sigma_e", "mx,f_PBH", "mx,decay width")),
    ],
)
def test_an_overlay_of_another_quantity_is_refused(on, header):
    table = hazma.limits("kinetic-mixing", 10, "planck", on=on)
    with pytest.raises(InputError, match="where the plot has"):
        table.plot(overlay=[saved(f"{header}\n1,1e-5\n10,1e-4")])
