from pathlib import Path

import astropy.table
import astropy.units as u
import numpy as np
import pytest

from hazma_core import InputError
from hazma_instruments import FluxMeasurement, read_area, read_background, read_resolution
from helpers import close

CLEAN = "energy,area\n0.5,100\n2,250.5\n10,1200\n"
SAME = {
    "no header": "0.5,100\n2,250.5\n10,1200",
    "semicolons": "Energie;Fläche\n0,5;100\n2;250,5\n10;1200\n",
    "tabs": "0.5\t100\n2\t250.5\n10\t1200\n",
    "spaces": "  E   A\n 0.5   100\n 2   250.5\n10  1200\n",
    "title": "My scope, version 2\n\nenergy,area\n0.5,100\n,\n# note\n2,250.5  # peak\n10,1200\n\n",
    "fortran": "5.0D-1 1.0D+2\n2.0d0 2.505D2\n1.0D1 1.2D3\n",
    "unsorted": "10, 1200\n0.5, 100\n2, 250.5\n0.5, 100\n",
    "units": "Energy [keV],Aeff (m^2)\n500,0.01\n2000,0.02505\n1e4,0.12\n",
    "units in a comment": "# E [GeV]  A [cm2]\n5e-4 100\n2e-3 250.5\n1e-2 1200\n",
    "units in a row": "energy,area\nkeV,cm2\n500,100\n2000,250.5\n10000,1200\n",
    "latin units": "E [keV];A [m²]\n500;0,01\n2000;0,02505\n1e4;0,12\n",
    "words after units": "Energy [keV] true,Aeff (m^2) on-axis\n500,0.01\n2000,0.02505\n1e4,0.12\n",
    "units in a title": "# The 511 keV line\n" + CLEAN,
    "swapped": "area,energy\n100,0.5\n250.5,2\n1200,10\n",
    "a factor in the unit": "E [100 keV],A [10 cm2]\n5,10\n20,25.05\n100,120\n",
    "a power of ten": "E [MeV],A [×10^-2 m²]\n0.5,1\n2,2.505\n10,12\n",
    "an index": ",x,y\n0,0.5,100\n1,2,250.5\n2,10,1200\n",
    "an index with no names": ",0,1\n0,0.5,100\n1,2,250.5\n2,10,1200\n",
    "an index with no header": "0,0.5,100\n1,2,250.5\n2,10,1200\n",
    "notes": "area,energy,notes\n100,0.5\n250.5,2,see figs 2 and 3\n1200,10,\n",
    "notes first": "mode,x,y\nCompton,0.5,100\nCompton,2,250.5\npair,10,1200\n",
    "notes after spaces": "0.5 100 from table 3\n2 250.5\n10 1200 a guess\n",
    "quoted": '"energy","area"\n"0.5","100"\n"2","250.5"\n"10","1200"\n',
}


def saved(content, encoding="utf-8"):
    Path("table.csv").write_bytes(content.encode(encoding))
    return "table.csv"


def assert_clean(curve):
    assert [*curve.x, *curve.y] == close([0.5, 2, 10, 100, 250.5, 1200], 1e-12)


@pytest.mark.parametrize("name", SAME)
@pytest.mark.parametrize(
    ("encoding", "newline"),
    [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\r")],
)
def test_a_table_as_people_save_it(name, encoding, newline):
    assert_clean(read_area(saved(SAME[name].replace("\n", newline), encoding)))


def test_ecsv():
    columns = {"energy": [500, 2000, 1e4] * u.keV, "area": [0.01, 0.02505, 0.12] * u.m**2}
    astropy.table.QTable(columns).write("table.ecsv")
    assert_clean(read_area("table.ecsv"))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (CLEAN.replace("250.5", ""), "line 3: the area cell is empty"),
        (CLEAN.replace("250.5", "-3"), "line 3: the area is negative"),
        (CLEAN.replace("250.5", "nan"), "line 3.*'nan'"),
        (CLEAN.replace("100", "1OO"), "line 2.*'1OO'"),
        (CLEAN.replace("250.5", "250,5"), "line 3"),
        (CLEAN + "2,9\n", "line 5.*line 3 comes again"),
        (CLEAN.replace("area", "area [s]"), "line 1.*'s'"),
        ("1\t1,200\n2\t1,300\n", "line 1.*decimals or thousands"),
        (CLEAN.replace("0.5,", "#DIV/0!,"), "line 2.*'#DIV/0!'"),
        (CLEAN.replace("10,", "#N/A,"), "line 4.*'#N/A'"),
        (CLEAN.replace("energy", "EnergyKeV"), "line 1.*'KeV'"),
        ("# column 1: energy in keV\n1,2\n3,4\n", "line 1.*'keV'"),
        ("# E [keV]\n# A [m2]\n1,2\n3,4\n", "line 1.*'keV'"),
        (CLEAN.replace("energy", "log10 E [MeV]"), "line 1.*logarithm"),
        ("1;800\n2;1.100\n3;900\n", "line 2.*decimals or thousands"),
        ("1;800\n2;1,100\n", "line 2.*decimals or thousands"),
        ("E,A\n1,1,200\n2,1,300\n", "line 1.*thousands separator"),
        ("1,20\n9,50\n\n3,2\n20,300\n", "lines 1 to 2 and of lines 4 to 5"),
        (CLEAN.replace("area", "area/1000"), "line 1.*times or over"),
        (CLEAN.replace("area", "area [x1000]"), "line 1.*times or over"),
        ("", "no row"),
        ("PK\x03\x04", "spreadsheet"),
        ("1,2\n" * 1_300_000, "limit of 5 MB"),
    ],
    ids=range(23),
)
def test_what_is_unclear_names_the_file_line_and_cause(content, cause):
    with pytest.raises(InputError, match=f"table.csv.*{cause}"):
        read_area(saved(content))


def test_a_resolution_states_its_kind():
    assert read_resolution(saved("E,FWHM [%]\n1,4.71\n2,2.355\n"))(9) == close(0.01, 1e-3)
    with pytest.raises(InputError, match="header says fwhm"):
        read_resolution("table.csv", "sigma")
    assert read_resolution(saved("E,sigma [%]\n1,3%\n2,2\n")).y == close([0.03, 0.02], 1e-12)
    with pytest.raises(InputError, match="percent"):
        read_resolution(saved("1,5\n2,3\n"))


def test_a_background_is_linear_in_log_log():
    background = read_background(saved("E [GeV],flux [1/(GeV m2 s sr)]\n0.001,1e7\n0.1,1e3\n"))
    assert background.dPhi_dEdOmega(10) == close(1e-2, 1e-12)


@pytest.mark.parametrize(
    ("second", "cause"),
    [
        ("15,30,4,5,3", "overlaps"),
        ("20,30,4,0.5,0.5", "not the errors' sizes"),
        ("30,20,4,5,3", "lower first"),
    ],
)
def test_an_impossible_flux_table(second, cause):
    assert FluxMeasurement(saved("10,20,4,5,3\n"), 0.1, "draco").upper_errors == close(
        np.array([1 / 225]), 1e-12
    )
    with pytest.raises(InputError, match=f"line 2.*{cause}"):
        FluxMeasurement(saved(f"10,20,4,5,3\n{second}\n"), 0.1, "draco")


def measured(header, row, **options):
    data = FluxMeasurement(saved(f"{header}\n{row}\n"), 0.1, "draco", **options)
    return [*data.e_range, *data.fluxes, *data.upper_errors, *data.lower_errors]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("e_low,e_high,E^2 flux,upper,lower", "10,30,4,6,2"),
        ("e_low,e_high,dN/dE,upper,lower", "10,30,0.01,0.015,0.005"),
        ("e_low,e_high,dΦ/dE,upper,lower", "10,30,0.01,0.015,0.005"),
        ("e_low,e_high,E dN/dE,upper,lower", "10,30,0.2,0.3,0.1"),
        ("e_low,e_high,E^3 flux,upper,lower", "10,30,80,120,40"),
        ("e_min,e_max,e2dnde,e2dnde_err", "10,30,4,2"),
        ("e_low,e_high,flux [ph/cm2/s/sr/keV],upper,lower", "10,30,1e-5,1.5e-5,5e-6"),
        ("e_low [GeV],e_high,flux [GeV/(m2 s sr)],error", "0.01,0.03,40,20"),
        ("e_low,e_high,E2 flux [10^-3 MeV/(cm2 s sr)],upper,lower", "10,30,4e3,6e3,2e3"),
        ("e_low,e_high,E2 flux,err_down,err_up", "10,30,4,-2,2"),
        ("e_low,e_high,E2 flux,relative error", "10,30,4,0.5"),
        (",e_low,e_high,E2 flux,sigma,notes", "0,10,30,4,2,from fig 3"),
    ],
)
def test_the_header_of_a_measurement_decides(header, row):
    assert measured(header, row) == close([10, 30, 0.01, 0.005, 0.005], 1e-12)


@pytest.mark.parametrize(
    ("header", "row", "cause"),
    [
        ("e_low,e_high,E2 flux,err_up,err_down", "10,20,1,2,0.5", "'err_up' looks like a size"),
        ("e_low,e_high,E2 flux,stat err,sys err", "10,20,1,0.2,0.5", "'stat err' looks like"),
        ("e_low,e_high,E2 flux [1/(MeV cm2 s sr)],error", "10,20,1,0.2", "do not agree"),
        ("e_low,e_high,flux [ph/cm2/s/sr],error", "10,20,1,0.2", "summed over the bin"),
        ("", "10,20,1,0.5", "expected 5 columns"),
    ],
)
def test_an_unclear_measurement_is_refused(header, row, cause):
    with pytest.raises(InputError, match=cause):
        measured(header, row)


def test_a_header_that_is_silent_or_contradicted():
    with pytest.warns(UserWarning, match="set power = 0"):
        measured("e_low,e_high,flux,upper,lower", "10,20,1,2,0.5")
    with pytest.warns(UserWarning, match="read in MeV"):
        assert measured("e_low [keV],e_high,E2 flux,upper,lower", "10,20,1,2,0.5")[:2] == [
            0.01,
            0.02,
        ]
    with pytest.raises(InputError, match="power is 0"):
        measured("e_low,e_high,E^2 flux,upper,lower", "10,20,1,2,0.5", power=0)
    with pytest.raises(InputError, match="mentions FWHM"):
        read_resolution(saved("# Widths are FWHM\n1,0.1\n2,0.1\n"))


@pytest.mark.parametrize(
    ("header", "values"),
    [
        ("flux*E^2", (8, 4)),
        ("E dN/dE", (4, 1)),
        ("nuFnu", (8, 4)),
        ("flux [MeV/cm2/s/sr]", (8, 4)),
        ("flux [ph/cm2/s/sr/keV]", (2e-3, 2.5e-4)),
    ],
)
def test_the_header_of_a_background_decides(header, values):
    background = read_background(saved("E,{}\n2,{}\n4,{}\n".format(header, *values)))
    assert background.dPhi_dEdOmega([2, 4]) == close([2, 0.25], 1e-12)


def test_a_resolution_may_be_a_width():
    curve = read_resolution(saved("E,sigma [keV]\n0.2,2\n3,6\n"))
    assert curve.y == close([0.01, 0.002], 1e-12)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("1;1.250\n2;2.375\n", "read as decimals"),
        ("1,10\n3,30\n5,50\n2,900\n4,700\n6,500\n", "lines 1 to 3 and of lines 4 to 6"),
    ],
)
def test_what_may_be_right_is_read_with_a_warning(content, said):
    with pytest.warns(UserWarning, match=said):
        read_area(saved(content))


@pytest.mark.parametrize("row", ["0.5,1OO", "0.5,", "0.5", "0.5,100 cm2", "O.5,100"])
def test_a_bad_first_row_gets_the_message_of_any_other(row):
    messages = []
    for content in (f"E,A\n{row}\n2,3\n4,5\n6,7\n", f"E,A\n2,3\n{row}\n4,5\n6,7\n"):
        with pytest.raises(InputError) as caught:
            read_area(saved(content))
        messages.append(str(caught.value))
    assert messages[0].startswith(messages[1].replace("line 3", "line 2"))
    assert ("title" in messages[0]) == row.startswith("O")
