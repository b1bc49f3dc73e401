import gzip
import shutil
from pathlib import Path

import numpy as np
import pytest
from astropy.io import fits
from scipy.special import ndtr

import hazma
import hazma_eastrogam
import hazma_egret
from hazma_core import Cone, InputError
from hazma_files import read_response
from hazma_instruments import Forecast, GaussianDetector, PowerLaw
from hazma_testing import check_detector
from helpers import close, read_csv, refusal, run

MODEL = hazma.model("kinetic-mixing", mx=40)
TRUE, CHANNELS = np.geomspace(1, 100, 401), np.geomspace(1, 100, 301)
CENTRES = (TRUE[1:] + TRUE[:-1]) / 2
MATRIX = np.diff(ndtr((CHANNELS - CENTRES[:, None]) / (0.1 * CENTRES[:, None])), axis=1)
MATRIX[MATRIX < 1e-9] = 0


def described(text, name="scope.toml"):
    Path(name).write_text(text, encoding="utf-8")
    return hazma.constraint(name)


def limit(constraint):
    return hazma.limit(MODEL, constraint).value


def test_a_copy_of_e_astrogam_gives_the_built_in_limit():
    shutil.copytree(Path(hazma_eastrogam.__file__).parent, "there")
    text = """name = "copy"
        effective_area = "effective_area.csv"
        energy_resolution = "energy_resolution.csv"
        observing_time = "1 yr"
        target = "galactic-center"
        background = "galactic-center"
    """
    described(text, "there/scope.toml")
    run("limit higgs-portal --mx 1:200:5 --against there/scope.toml,e-astrogam --out a.csv")
    columns = read_csv("a.csv")[1]
    assert columns["copy"] == close(columns["e-astrogam"], 1e-12)


def test_based_on_changes_only_what_it_names():
    longer = described('based_on = "e-astrogam"\nobserving_time = "4 yr"\narea_factor = 4')
    assert limit(longer) == close(limit("e-astrogam") / 4, 1e-12)
    dimmer = described('based_on = "egret"\ntarget = { J = 1.895e27, dOmega = 1 }')
    assert limit(dimmer) == close(2 * limit("egret"), 1e-12)


def test_numbers_a_halo_and_a_power_law():
    text = """effective_area = "0.05 m2"
        energy_range = ["500 keV", 100]
        energy_resolution = { fwhm = "11.7741%" }
        observing_time = 1e6
        target = { halo = "einasto:alpha=0.2", region = { radius = 5 } }
        background = { amplitude = 1e-2, index = 2, energy_range = [0.1, 1000] }
    """
    target, sky = hazma.halo("einasto", alpha=0.2).target(Cone(5)), PowerLaw(1e-2, 2, (0.1, 1000))
    composed = Forecast(GaussianDetector(500, 0.05, (0.5, 100)), 1e6, target, sky)
    assert limit(described(text)) == close(limit(composed), 1e-5)


def test_a_measured_flux():
    shutil.copy(Path(hazma_egret.__file__).with_name("diffuse_flux.csv"), "flux.csv")
    assert limit(
        described('flux = "flux.csv"\nenergy_resolution = 0.18\ntarget = "egret"')
    ) == limit("egret")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("observing_tme = 1", "'observing_time'"),
        ("energy_resolution = 3", "write 0.03"),
        ("observing_time = 2 yr", "quotes"),
        ('effective_area = "gone.csv"', "gone.csv: No such file"),
        ("target = { J = 1e28 }", "dOmega"),
        ('target = { halo = "nfw", region = { l_max = 5 } }', "b_max"),
        ("background = { amplitude = 1 }", "index"),
        ("power = 2", "no meaning for a forecast"),
        ("format = 2", "reads up to 1"),
    ],
)
def test_a_mistake_names_the_file_and_cause(text, said):
    Path("scope.toml").write_text(f'based_on = "amego"\n{text}\n')
    line = refusal("limit higgs-portal --against scope.toml")
    assert "scope.toml" in line
    assert said in line


def energy_columns(names, edges, unit):
    scaled = edges * {"keV": 1e3, "GeV": 1e-3}[unit]
    return [
        fits.Column(n, "D", unit, array=a)
        for n, a in zip(names, (scaled[:-1], scaled[1:]), strict=True)
    ]


def write_matrix(path, origin=0, unit="keV", area=None, stated=None):
    """Each row is stored as two groups."""
    starts, sizes, values = [], [], []
    for row in MATRIX:
        first, last = np.flatnonzero(row)[[0, -1]]
        starts.append([first + origin, first + 3 + origin])
        sizes.append([3, last - first - 2])
        values.append(row[first : last + 1] * (area or 1))
    columns = [
        *energy_columns(("ENERG_LO", "ENERG_HI"), TRUE, unit),
        fits.Column("N_GRP", "I", array=[2] * len(MATRIX)),
        fits.Column("F_CHAN", "2I", array=starts),
        fits.Column("N_CHAN", "2I", array=sizes),
        fits.Column(
            "MATRIX", "PD()", "m**2" if area else None, array=np.array(values, dtype=object)
        ),
    ]
    matrix = fits.BinTableHDU.from_columns(columns, name="SPECRESP MATRIX" if area else "MATRIX")
    matrix.header["TLMIN4"] = origin if stated is None else stated
    numbers = fits.Column("CHANNEL", "I", array=np.arange(300) + origin)
    bounds = fits.BinTableHDU.from_columns(
        [numbers, *energy_columns(("E_MIN", "E_MAX"), CHANNELS, unit)], name="EBOUNDS"
    )
    fits.HDUList([fits.PrimaryHDU(), matrix, bounds]).writeto(path)


def write_arf(path):
    areas = fits.Column("SPECRESP", "D", "cm**2", array=np.full(400, 500.0))
    columns = [*energy_columns(("ENERG_LO", "ENERG_HI"), TRUE, "keV"), areas]
    fits.BinTableHDU.from_columns(columns, name="SPECRESP").writeto(path)


@pytest.mark.parametrize(("origin", "unit"), [(0, "keV"), (1, "GeV")])
def test_ogip_files_give_the_matrix_that_was_written(origin, unit):
    write_matrix("a.rmf", origin, unit)
    write_matrix("a.rsp", origin, unit, area=0.05)
    write_arf("a.arf")
    for detector in (read_response("a.rmf", "a.arf"), read_response("a.rsp")):
        np.testing.assert_allclose(detector.response(CHANNELS, CENTRES), 500 * MATRIX.T, atol=1e-8)
    check_detector(detector)


def test_an_area_may_be_a_function_with_a_unit():
    import astropy.units as u

    write_matrix("a.rmf")
    edges, energies = np.array([0.1, 1e3]), np.geomspace(1, 10, 9)
    plain = read_response("a.rmf", 100).response(edges, energies)
    assert plain.any()
    assert read_response("a.rmf", lambda e: 0.01 * u.m**2).response(edges, energies) == close(
        plain, 1e-12
    )
    with pytest.raises(KeyError, match="mine"):
        read_response("a.rmf", lambda e: {}["mine"])


def test_a_gaussian_matrix_gives_the_gaussian_reach():
    write_matrix("a.rmf")
    write_arf("a.arf")
    matrix = described('based_on = "amego"\nresponse = "a.rmf"\neffective_area = "a.arf"')
    assert limit(matrix) == close(limit(Forecast(GaussianDetector(500, 0.1, (1, 100)))), 0.03)
    run("spectrum kinetic-mixing --mx 40 --energies 5,10 --detector scope.toml --out a.csv")
    columns = read_csv("a.csv")[1]
    assert columns["smeared"] == close(columns["total"], 0.02)


def test_response_files_that_do_not_fit_are_refused():
    write_matrix("a.rmf")
    write_matrix("a.rsp", area=1)
    write_matrix("shifted.rmf", stated=1)
    Path("cut.rmf").write_bytes(Path("a.rmf").read_bytes()[:20_000])
    for path, area, cause in [
        ("a.rmf", None, "give its effective area"),
        ("a.rsp", 100, "includes the effective area"),
        ("shifted.rmf", 100, "TLMIN4"),
        ("cut.rmf", 100, ""),
        ("gone.rmf", 100, "No such file"),
    ]:
        with pytest.raises(InputError, match=f"{path}.*{cause}"):
            read_response(path, area)


def test_an_input_is_never_the_output():
    Path("area.csv").write_text("1,100\n90,100\n")
    described('based_on = "amego"\neffective_area = "area.csv"')
    assert "an input" in refusal("limit higgs-portal --against scope.toml --out area.csv")
    assert ".toml file" in refusal("limit higgs-portal --against area.csv")


def rewritten(change, **options):
    """Return the path of a response that `change` has altered."""
    write_matrix("plain.rsp", area=0.05, **options)
    with fits.open("plain.rsp") as file:
        change(file)
        file.writeto("a.rsp")
    return "a.rsp"


def assert_as_written(detector, factor=1.0):
    wanted = factor * 500 * MATRIX.T
    np.testing.assert_allclose(detector.response(CHANNELS, CENTRES), wanted, atol=1e-8)


@pytest.mark.parametrize(("origin", "first_bound"), [(0, 0), (1, 1), (1, 0)])
def test_without_tlmin_the_first_channel_is_1_unless_some_is_0(origin, first_bound):
    def change(file):
        del file[1].header["TLMIN4"]
        file[1].name, file[2].name = "SPI.-RMF.-RSP", "SPI.-EBDS-SET"
        file[2].data["CHANNEL"] = np.arange(300) + first_bound

    assert_as_written(read_response(rewritten(change, origin=origin)))


def two_matrices(start, first_area=0.05, second_area=0.5):
    write_matrix("a.rsp", area=first_area)
    write_matrix("second.rsp", area=second_area)
    for path, time in (("a.rsp", 5.0), ("second.rsp", start)):
        fits.setval(path, "TSTART", value=time, ext=1)
    with fits.open("second.rsp") as file:
        first, last = (file.fileinfo(index)["hdrLoc"] for index in (1, 2))
    with open("a.rsp", "ab") as stream:
        stream.write(Path("second.rsp").read_bytes()[first:last])
    return "a.rsp"


def test_parts_of_a_response_are_summed():
    assert_as_written(read_response(two_matrices(5.0)), 11)


def test_a_sum_of_matrices_is_not_taken_for_an_area():
    with pytest.raises(InputError, match="only redistributes"):
        read_response(two_matrices(5.0, None, None))
    assert_as_written(read_response("a.rsp", 500), 2)


def test_all_matrices_have_the_area_or_none():
    with pytest.raises(InputError, match="some do not"):
        read_response(two_matrices(5.0, None))


def test_time_slices_are_picked_and_never_summed():
    with pytest.raises(InputError, match=r"2 time slices.*time_slice = 1"):
        read_response(two_matrices(9.0))
    found = described('based_on = "amego"\nresponse = "a.rsp"\ntime_slice = 2')
    assert_as_written(found.detector, 10)


def test_cells_just_below_zero_are_clipped():
    def change(file):
        file[1].data["MATRIX"][200][0] = -5e-4 * 0.05 * MATRIX.max()

    with pytest.warns(UserWarning, match="set to zero"):
        detector = read_response(rewritten(change))
    np.testing.assert_allclose(detector.response(CHANNELS, CENTRES), 500 * MATRIX.T, atol=1e-5)


@pytest.mark.parametrize("name", ["a.warf", "A.FTZ"])
def test_an_arf_with_empty_bins_that_is_shorter_than_its_matrix(name):
    write_matrix("a.rmf")
    write_arf("whole.arf")
    with (
        fits.open("whole.arf") as file,
        (gzip.open if name == "A.FTZ" else open)(name, "wb") as out,
    ):
        file[1].data["ENERG_HI"][300:] = file[1].data["ENERG_LO"][300:]
        file.writeto(out)
    with pytest.warns(UserWarning) as caught:
        described(f'based_on = "amego"\nresponse = "a.rmf"\neffective_area = "{name}"')
    empty, short = (str(warning.message) for warning in caught)
    assert "100 energy bins have no width" in empty
    assert "covers 1 to 100 MeV, but the effective area only 1 to 31.6" in short
