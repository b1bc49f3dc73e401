"""Curves in the community's formats, as overlays, as tables and as sensitivities."""

import pickle
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hazma
from hazma_core import InputError
from hazma_figures import Axis, new_axes, read_overlay
from hazma_tables import Column, read_published
from hazma_telescope import Probe, SensitivityForecast
from helpers import close

MX, MV, GRAMS = Axis("mx", "MeV"), Axis("mv", "MeV"), Axis("mx", "g")
EPS, SHARE, SIGMA_V = Axis("eps"), Axis("f_PBH"), Axis("<sigma v>", "cm^3/s")
SUN = 1.988e33


def saved(text, name="curve.txt"):
    Path(name).write_text(text)
    return name


def drawn(path, x=MV, y=EPS):
    overlay = read_overlay(path, x, y, others=["mx", "mv"])
    return overlay.x, overlay.y


def based_on(name, table):
    return hazma.constraint(saved(f"based_on = '{name}'\ntable = '{table}'", "own.toml"))


def eps_at(constraint, mv):
    return hazma.limit(hazma.model("dark-photon", mx=mv / 10, mv=mv), constraint).value


def _rows(x, y, between=" ", end=""):
    return "".join(f"{a:.12e}{between}{b:.12e}{end}\n" for a, b in zip(x, y, strict=True))


def _ecsv(x, y, unit):
    return (
        f"# %ECSV 0.9\n# ---\n# datatype:\n# - {{name: mass, unit: {unit}, datatype: float32}}\n"
        "# - name: eps\n#   datatype: float32\n# - {name: eps_hi, datatype: float32}\n"
        f"# meta: [broken\nmass eps eps_hi\n{_rows(x, y, end=' 1')}"
    )


def _hepdata(x, y, unit):
    header = f"$m_{{A'}}$ [{unit}],$\\epsilon$ [dimensionless],stat +\n"
    return (
        f"#: description: Observed and expected, in GeV\n#: Limit,Expected\n{header}"
        f"{_rows(x, 2 * y, ',', ',0')}\n#: Limit,Observed\n{header}1,-,-\n{_rows(x, y, ',', ',0')}"
    )


# Each gives the text of a file, and what follows its name.
WRITERS = {
    "csv": lambda x, y, unit: (f"mv [{unit}],eps\n{_rows(x, y, ',')}", ""),
    "swapped": lambda x, y, unit: (f"epsilon;m_V ({unit})\n{_rows(y, x, ';')}", ""),
    "squared": lambda x, y, unit: (f"mass/{unit}\tε²\n{_rows(x, y**2, chr(9))}", ""),
    "comment": lambda x, y, unit: (f"# Columns: mass [{unit}], eps\n{_rows(x, y)}", ""),
    "numbered": lambda x, y, unit: (f"# Column 1: m [{unit}]\n# Column 2: eps\n{_rows(x, y)}", ""),
    "stated": lambda x, y, unit: (_rows(x, y), f":x_unit={unit}"),
    "darkcast": lambda x, y, unit: (f"# mass lower\n{_rows(x, y)}", f":x_unit={unit}"),
    "axionlimits": lambda x, y, unit: (f"# mass [{unit}] kinetic mixing\n{_rows(x, y)}", ""),
    "ecsv": lambda x, y, unit: (_ecsv(x, y, unit), ""),
    "hepdata": lambda x, y, unit: (_hepdata(x, y, unit), ""),
}
IN_MEV = {"eV": 1e-6, "keV": 1e-3, "MeV": 1, "GeV": 1e3, "TeV": 1e6}


@pytest.mark.parametrize("form", WRITERS)
@given(st.sampled_from(list(IN_MEV)), st.integers(0, 2**32), st.integers(2, 12), st.booleans())
def test_a_curve_in_any_format_and_unit_reads_back_the_same(form, unit, seed, rows, is_falling):
    random = np.random.default_rng(seed)
    x, y = np.cumprod(random.uniform(1.01, 3, rows)), 10 ** random.uniform(-9, -2, rows)
    order = slice(None, None, -1 if is_falling else 1)
    text, options = WRITERS[form](x[order] / IN_MEV[unit], y[order], unit)
    path = saved(text) + options
    masses, values = drawn(path)
    assert (masses, values) == (close(x, 1e-11), close(y, 1e-11))
    curve = hazma.constraint("na64").replace(table=path).read_tables()
    assert (curve.x, curve.y) == (close(x, 1e-11), close(y, 1e-11))


@pytest.mark.parametrize(
    ("header", "grams"),
    [
        *(
            (h, SUN)
            for h in ("M [Msun],f", "mx [M_sun],f_pbh", "M/Msun,f(M)", r"$M$ [$M_\odot$],f")
        ),
        ("# Columns: mass (solar masses), fraction", SUN),
        ("M [kg],f_PBH", 1e3),
        ("# Columns: PBH mass [kg], fraction f_PBH", 1e3),
        ("mass_g,f", 1),
    ],
)
def test_a_black_holes_mass_has_the_unit_of_its_header(header, grams):
    assert drawn(saved(f"{header}\n2,1e-3\n5,0.1"), GRAMS, SHARE)[0] == close(
        [2 * grams, 5 * grams], 1e-12
    )


def test_pbhbounds_is_in_solar_masses_and_breaks_at_a_pad():
    with pytest.warns(UserWarning, match="PBHbounds.*solar masses"):
        x, y = drawn(
            saved("#A paper, for m = 3 GeV\n2e-18 1e-5\n3e-18 1e3\n4e-18 0.2\n5e-18 2"),
            GRAMS,
            SHARE,
        )
    np.testing.assert_allclose(
        [x / SUN, y], [[2e-18, np.nan, 4e-18, 5e-18], [1e-5, np.nan, 0.2, 2]]
    )
    assert drawn(saved("2e15 1e-5\n3e16 0.1"), GRAMS, SHARE)[0].tolist() == [2e15, 3e16]


def test_darkcast_is_in_gev_and_has_no_limit_beside_an_empty_row():
    rows = "# mass lower\n0.01 1e-5\n0.04 4e-5\n0.06 1e5\n0.09 2e-4\n0.3 2e-4\n0.4 1e5"
    with pytest.warns(UserWarning, match="DarkCast.*GeV"):
        search = pickle.loads(pickle.dumps(based_on("na64", saved(rows, "a.lmt"))))
    limits = [eps_at(search, mv) for mv in (20, 40, 50, 70, 90, 350)]
    assert limits == close([2e-5, 4e-5, np.inf, np.inf, 2e-4, np.inf], 1e-6)
    with pytest.raises(InputError, match="DarkCast's coupling"):
        based_on("damic-m", "a.lmt")


def test_a_band_is_drawn_with_both_edges():
    x, y = drawn(saved("# mass lower upper\n1 2 9\n2 3 8\n3 7 7") + ":x_unit=MeV")
    assert (x.tolist(), y.tolist()) == ([1, 2, 2, 1, 1], [2, 3, 8, 9, 2])


OUTLINES = {
    "walls": [(2, 1), (2, 2e-6), (500, 5e-4), (100, 1e-2), (100, 1)],
    "a box": [(2, 2e-6), (500, 5e-4), (500, 0.1), (2, 0.1)],
    "closed": [(2, 2e-6), (500, 5e-4), (300, 1e-2), (2, 2e-6)],
    "from the top": [(3, 0.1), (90, 0.1), (400, 0.1), (500, 5e-4), (2, 2e-6)],
    "wiggly": [(2, 2e-6), (500, 5e-4), (70, 1e-3), (200, 1e-2), (30, 0.02), (60, 0.1), (3, 0.1)],
}


@pytest.mark.parametrize("corners", OUTLINES.values(), ids=OUTLINES)
def test_an_outline_is_drawn_in_order_and_bounds_by_its_lower_edge(corners):
    path = saved("mv [MeV],eps\n" + _rows(*zip(*corners, strict=True), ","))
    assert list(zip(*drawn(path), strict=True)) == corners
    with pytest.warns(UserWarning, match="outline"):
        search = based_on("na64", path)
    assert [eps_at(search, mv) for mv in (2, 80, 350, 501)] == close(
        [2e-6, 8e-5, 3.5e-4, np.inf], 1e-5
    )
    with pytest.raises(InputError, match="outline"):
        hazma.constraint("leo-t").replace(
            table={"stopping": saved(Path(path).read_text().replace("mv [MeV],eps", "#"))}
        )


def test_a_step_keeps_its_direction():
    assert drawn(saved("mv,eps\n1,9\n2,8\n2,3\n4,2"))[1].tolist() == [9, 8, 3, 2]


def test_shuffled_rows_are_still_sorted():
    x = np.geomspace(1, 1000, 12)
    y = 1e-5 * (x + 30 / x)
    for seed in range(30):
        order = np.random.default_rng(seed).permutation(12)
        assert drawn(saved("mv,eps\n" + _rows(x[order], y[order], ",")))[0] == close(x, 1e-11)


def test_a_column_is_found_by_its_quantity_or_chosen():
    path = saved(
        "mass [GeV],sigmav_lo,sigmav,sigmav_draco\n1,1e-27,2e-27,3e-27\n2,4e-27,5e-27,6e-27"
    )
    assert drawn(path, MX, SIGMA_V)[1].tolist() == [2e-27, 5e-27]
    for choice in ("sigmav_draco", "draco", "4"):
        assert drawn(f"{path}:column={choice}", MX, SIGMA_V)[1].tolist() == [3e-27, 6e-27]
    saved("mass [GeV],sigmav_draco,sigmav_coma\n1,1e-27,2e-27\n2,4e-27,5e-27")
    with pytest.raises(InputError, match=r"sigmav_draco.*sigmav_coma.*column="):
        drawn(path, MX, SIGMA_V)


def test_blocks_that_are_not_clear_are_named():
    path = saved(
        "#: Mode,muons\nm [GeV],eps\n1,1e-3\n2,1e-3\n\n#: Mode,pions\nm [GeV],eps\n3,0.1\n4,0.1"
    )
    with pytest.raises(InputError, match=r"muons.*pions.*block="):
        drawn(path)
    assert drawn(f"{path}:block=pions")[0].tolist() == [3e3, 4e3]


@pytest.mark.parametrize(
    ("options", "said"),
    [(":x_unit=keV", "contradicts"), (":unit=GeV", "x_unit"), (":y_unit=s", "not convert")],
)
def test_a_wrong_option_is_refused(options, said):
    with pytest.raises(InputError, match=said):
        drawn(saved("mv [GeV],eps\n1,1e-3\n2,1e-3") + options)


@pytest.mark.parametrize(
    ("name", "header"),
    [
        *(("na64", h) for h in ("mv,y", "mx,eps", "mv,alpha_D", "mv,eps^2 alpha_D", "mv,eps*Br")),
        *(("na64", h) for h in ("mv,eps alpha_D", "mv^2,eps", "mv,sigma_e", "E,eps")),
        *(
            ("sensei", h)
            for h in (
                "mx,sigma_n",
                "mx,Migdal sigma_n [cm2]",
                "mx,sigma_SI [cm2]",
                "m_A',sigma_e",
                "mx,eps",
            )
        ),
    ],
)
def test_a_table_of_another_quantity_is_refused(name, header):
    with pytest.raises(InputError, match="where the table needs"):
        based_on(name, saved(f"{header}\n1,1e-5\n10,1e-4"))


def test_an_unknown_quantity_is_said():
    with pytest.warns(UserWarning, match="'g_B' is, so it is read as eps"):
        based_on("na64", saved("mv,g_B\n1,1e-5\n100,1e-4"))


@pytest.mark.parametrize(
    ("header", "factor"),
    [
        ("sin2_theta", 4),
        (r"$|U_e|^2$", 4),
        ("sin^2(2theta)", 1),
        (r"$\sin^2(2\theta)$", 1),
        ("sin²2θ", 1),
    ],
)
def test_a_mixing_angle_is_converted(header, factor):
    path = saved(f"m_s [keV],{header}\n7,1e-11\n20,1e-13")
    assert drawn(path, MX, Axis("sin2_2theta"))[1] == close([factor * 1e-11, factor * 1e-13], 1e-9)


@pytest.mark.parametrize("header", ["rate", "Gamma [1/s]", "limit [s-1]"])
def test_a_rate_stands_for_one_over_the_lifetime(header):
    table = {"photon": saved(f"energy,{header}\n1,1e-25\n100,2e-25")}
    curve, _ = hazma.constraint("planck-decay").replace(table=table).read_tables()
    assert curve.y == close([1e25, 5e24], 1e-12)


@pytest.mark.parametrize(
    ("header", "unit"), [("rate", "s-1"), ("flux", "cm-2 s-1"), ("limit [m-2 s-1]", "cm-2 s-1")]
)
def test_a_probe_may_take_either_of_two_quantities(header, unit):
    class Search(Probe):
        def read_tables(self):
            either = Column("rate or flux", "s-1", others=("cm-2 s-1",))
            return self.curve("table", [Column("energy", "MeV"), either])

    assert Search(table=saved(f"E [keV],{header}\n1,2\n3,4")).read_tables().unit == unit


def test_a_nuclear_cross_section_is_not_an_electrons():
    columns = Column("mx", "MeV"), Column("sigma_n", "cm2")
    table = read_published(saved("m_chi [GeV],sigma_SI [m2]\n1,2\n3,4"), *columns).table
    assert table.columns.tolist() == [[1e3, 3e3], [2e4, 4e4]]
    with pytest.raises(InputError, match="sigma_e"):
        read_published(saved("mx,sigma_e\n1,2\n3,4"), *columns)


@pytest.mark.parametrize(
    ("rows", "unit"), [("0.002,1e-5\n3,1e-3", "GeV"), ("2e6,1e-5\n3e8,1e-3", "eV")]
)
def test_masses_that_are_implausible_in_mev_get_a_warning(rows, unit):
    with pytest.warns(UserWarning, match=f"If it is in {unit}"):
        based_on("babar", saved(f"mv,eps\n{rows}"))
    based_on("babar", f"curve.txt:x_unit={unit}")


def test_an_overlay_off_the_axes_gets_a_warning():
    table = hazma.limits("kinetic-mixing", "10:100:3", "planck")
    with pytest.warns(UserWarning, match="far.csv.*5000 to 7000.*axis from"):
        table.plot(new_axes(), saved("mx [GeV],sigmav\n5,1e-27\n7,1e-27", "far.csv"))


def test_only_one_experiments_rows_count():
    rows = (
        "Search,mx,sigma_e\nSENSEI (2024),1,1e-30\nSENSEI (2024),9,1e-32\n{0},2,1e-35\n{0},8,1e-36"
    )
    path = saved(rows.format("PandaX"))
    assert based_on("sensei", path).read_tables().x.tolist() == [1, 9]
    assert based_on("sensei", f"{path}:block=pandax").read_tables().x.tolist() == [2, 8]
    with pytest.raises(InputError, match=r"SENSEI \(2024\).*PandaX"):
        based_on("damic-m", path)
    with pytest.raises(InputError, match=r"SENSEI \(2024\).*SENSEI 2020"):
        based_on("sensei", saved(rows.format("SENSEI 2020")))


MEASURED = {
    "spi-511": ("l_max,b_max,flux", "8,8,2e-3"),
    "voyager": ("t_low,t_high,intensity", "3,5,2e-3"),
    "isotropic": ("e_low,e_high,intensity", "3,5,2e-3"),
    "spi-profiles": ("e_low,e_high,l_max,b_low,b_high,intensity", "0.2,0.6,20,3,9,2e-3"),
}


@pytest.mark.parametrize("name", MEASURED)
def test_every_table_with_errors_heeds_their_header(name):
    def read(header, error):
        names, row = MEASURED[name]
        found = based_on(name, saved(f"{names},{header}\n{row},{error}")).read_tables()
        return np.ravel(getattr(found, "columns", found))

    for header, error in [("relative error", 0.2), ("error [%]", 20), ("err_pct", 20)]:
        assert read(header, error) == close(read("error", 4e-4), 1e-12)
    for header in ("95% error", "2 sigma", "upper", "variance"):
        with pytest.raises(InputError, match=f"one sigma, not '{header}'"):
            read(header, 4e-4)


@pytest.mark.parametrize(
    ("name", "header"),
    [
        ("voyager", "t_low,t_high,E^2 dN/dE,error"),
        ("voyager", "t_centre,t_width,intensity,error"),
        ("isotropic", "e_low,e_high,dN/dE,error"),
        ("isotropic", "e_low,e_high,energy flux,error"),
        ("spi-lines", "e_low,e_high,lifetime"),
    ],
)
def test_a_flux_of_another_kind_is_refused(name, header):
    row = ",".join("1234"[: header.count(",") + 1])
    with pytest.raises(InputError, match="is needed"):
        based_on(name, saved(f"{header}\n{row}"))


@pytest.mark.parametrize(
    "header",
    [
        "e_low [GeV],e_high [GeV],sensitivity [GeV/cm2/s],error",
        "# Column 0: Emin [GeV]\n# Column 1: Emax [GeV]\n"
        "# Column 2: E^2 Flux [GeV cm^{-2} s^{-1}]\n# Column 3: Flux Error [GeV cm^{-2} s^{-1}]",
    ],
)
def test_a_sensitivity_in_bins_is_read_at_their_geometric_centres(header):
    path = saved(f"{header}\n0.01,0.09,1e-9,0\n0.09,0.16,2e-9,0")
    curve = SensitivityForecast(
        sensitivity=path, curve_time="1 yr", energy_resolution=0.1, point_like=True, target="draco"
    ).sensitivity
    assert (curve.x, curve.y) == (close([30, 120], 1e-12), close([1e-6, 2e-6], 1e-12))
