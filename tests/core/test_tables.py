from pathlib import Path

import astropy.table
import astropy.units as u
import numpy as np
import pytest

from hazma_core import FluxMeasurement, InputError, read_area, read_background, read_resolution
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
        ("", "no row"),
        ("PK\x03\x04", "spreadsheet"),
        ("1,2\n" * 1_300_000, "limit of 5 MB"),
    ],
    ids=range(17),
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


def test_a_header_that_contradicts_the_reading_is_refused():
    row = "\n10,20,1,2,0.5\n"
    assert FluxMeasurement(
        saved("e_low [keV],e_high,E2 flux,upper,lower" + row), 0.1, "draco"
    ).e_range == (0.01, 0.02)
    with pytest.raises(InputError, match="'err_up' looks like a size"):
        FluxMeasurement(saved("e_low,e_high,E2 flux,err_up,err_down" + row), 0.1, "draco")
    with pytest.warns(UserWarning, match="set power = 0"):
        FluxMeasurement(saved("e_low,e_high,flux,upper,lower" + row), 0.1, "draco")
    with pytest.raises(InputError, match="expected 5 columns"):
        FluxMeasurement(saved("10,20,1,0.5\n"), 0.1, "draco")
    with pytest.raises(InputError, match="power is 0"):
        FluxMeasurement(saved("e_low,e_high,E^2 flux,upper,lower" + row), 0.1, "draco", power=0)
    for header in ("flux*E^2", "E dN/dE"):
        with pytest.raises(InputError, match="flux itself"):
            read_background(saved(f"energy,{header}\n1,2\n3,4\n"))
    with pytest.raises(InputError, match="mentions FWHM"):
        read_resolution(saved("# Widths are FWHM\n1,0.1\n2,0.1\n"))
