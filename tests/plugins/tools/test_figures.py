from pathlib import Path

import numpy as np
import pytest
from matplotlib.figure import Figure

import hazma
from hazma_core import InputError, Limit
from hazma_figures import plot_spectrum
from hazma_scan import Scan, read_results
from helpers import close, refusal, run


@pytest.fixture
def ax():
    return Figure().subplots()


def line(ax, label):
    [found] = [one for one in ax.lines if one.get_label() == label]
    return found.get_xydata()


def test_a_plot_has_symbols_and_shades_only_the_envelope(ax):
    table = hazma.limits("kinetic-mixing", "30:200:9", ["comptel", "egret", "amego"], on="eps")
    assert table.plot(ax) is ax
    assert (ax.get_xlabel(), ax.get_ylabel()) == (r"$m_\chi$ [MeV]", r"$\epsilon$")
    assert line(ax, "AMEGO")[:, 1] == close(table["amego"], 1e-12)
    [shade] = ax.collections
    outline = shade.get_paths()[0].vertices
    assert [outline[outline[:, 0] == mx, 1].min() for mx in table.mx] == close(
        table.envelope, 1e-12
    )


def test_with_no_axes_pyplot_makes_them():
    from matplotlib import pyplot

    pyplot.switch_backend("agg")
    figure = hazma.limits("higgs-portal", 10).plot().figure
    assert pyplot.gcf() is figure
    pyplot.close(figure)


class Flat:
    def __init__(self, value, kind):
        self.value, self.kind = value, kind

    def limit(self, model):
        return Limit(self.value, kind=self.kind)


@pytest.mark.parametrize(
    "kinds", [["exclusion"], ["forecast"], ["exclusion", "forecast", "target"]]
)
def test_no_two_of_thirty_curves_look_alike(kinds, ax):
    many = {f"c{i}": Flat(1e-26 * (1 + i), kinds[i % len(kinds)]) for i in range(30)}
    hazma.limits("kinetic-mixing", "1:9:9", many).plot(ax)
    assert len({(one.get_color(), one.get_marker()) for one in ax.lines}) == 30


def test_an_overlay_is_converted_to_the_plots_units(ax):
    Path("paper.csv").write_text("m [GeV],rate [1/s]\n0.1,1e-26\n0.001,1e-25\n0.01,2e-26\n")
    hazma.limits("single-channel-dec", "1:200:3").plot(ax, overlay="paper.csv")
    assert line(ax, "paper").ravel() == close([1, 1e25, 10, 5e25, 100, 1e26], 1e-12)


def test_an_outline_keeps_its_order(ax):
    Path("island.csv").write_text("mx,eps\n1,1e-5\n3,1e-6\n9,1e-5\n4,1e-4\n2,1e-4\n")
    hazma.limits("kinetic-mixing", 5, "planck", on="eps").plot(ax, "island.csv")
    assert line(ax, "island")[:, 0].tolist() == [1, 3, 9, 4, 2]


@pytest.mark.parametrize(
    ("header", "options", "said"),
    [
        ("mx [MeV],tau [s]", "", "'s', which does not convert to cm^3/s"),
        ("mx [MeV],sigmav [cm3/s]", "--on eps", "'cm3/s'"),
        ("mv [MeV],eps", "--on eps", "'mv [MeV]' where the plot has mx"),
        ("mx,eps", "", "'eps' where the plot has <sigma v>"),
    ],
)
def test_a_curve_of_something_else_is_refused(header, options, said):
    Path("curve.csv").write_text(f"{header}\n1,2\n3,4\n")
    assert said in refusal(f"limit kinetic-mixing {options} --overlay curve.csv --plot a.png")


def test_a_spectrum_is_drawn_on_the_axes_given(ax):
    model = hazma.model("kinetic-mixing", mx=200)
    assert plot_spectrum(model, energies=[10, 50], ax=ax) is ax
    assert line(ax, "total")[:, 1] == close(model.products()([10, 50]) * [10, 50], 1e-12)


def test_a_plane_of_a_helper_variable_and_its_contours():
    Path("run.toml").write_text(
        'model = "kinetic-mixing"\nagainst = ["comptel", "fermi"]\n[grid]\nmv = "9:90:3"\n'
        'y = "1e-18:1e-8:6"\n[ties]\nmx = "mv / 3"\neps = "sqrt(y * 81 * 4 * pi)"\n'
    )
    Path("curve.csv").write_text("mv [GeV],y\n0.01,1e-12\n0.05,1e-11\n")
    run("scan run.toml --contours lines.csv --plot a.svg --overlay curve.csv")
    lines = Path("lines.csv").read_text().splitlines()
    assert "# fermi: no line within the grid" in lines
    rows = [row.split(",") for row in lines if row.startswith("comptel,1,")]
    [y] = [float(row[3]) for row in rows if row[2] == "90"]
    [eps] = hazma.limits("kinetic-mixing", 30, "comptel", on="eps", mv=90)["comptel"]
    assert y == close(eps**2 / (81 * 4 * np.pi), 1e-3)
    assert "scan itself" in refusal("scan run.toml --out new.csv --contours new.csv")
    with pytest.raises(InputError, match=r"'z'.*No tie uses it"):
        Scan("kinetic-mixing", {"mx": [1, 2], "z": [1, 2]})


def test_a_scan_of_one_parameter_draws_ratios(ax):
    Scan("kinetic-mixing", {"eps": "1e-5:1e-3:3"}, "egret").run("a.csv")
    results = read_results("a.csv")
    assert line(results.plot(ax), "EGRET")[:, 1].tolist() == results["egret:ratio"].tolist()
    with pytest.raises(InputError, match="two parameters"):
        results.contours()
