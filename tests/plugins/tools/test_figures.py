import shutil
from itertools import pairwise
from pathlib import Path

import matplotlib.style
import numpy as np
import pytest
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure

import hazma
from hazma_core import InputError, Limit
from hazma_figures import Axis, caption, plot_spectrum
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
    assert line(ax, "AMEGO (no instr. background)")[:, 1] == close(table["amego"], 1e-12)
    outline = np.vstack([path.vertices for one in ax.collections for path in one.get_paths()])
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
    hazma.limits("kinetic-mixing", "1:9:9", many).plot(ax, curves="all")
    looks = {(one.get_color(), one.get_linestyle(), one.get_marker()) for one in ax.lines}
    assert len(looks) == 30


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


class Gappy:
    def limit(self, model):
        return Limit(np.inf if model.mx in (1, 4, 5, 7) else 1e-27)


def test_a_curve_breaks_at_a_gap(ax):
    hazma.limits("kinetic-mixing", list(range(1, 10)), {"gappy": Gappy()}).plot(ax)
    points = line(ax, "gappy")
    steps = [(*one, *other) for one, other in pairwise(points) if np.isfinite([one, other]).all()]
    assert [(x0, x1) for x0, _, x1, _ in steps if x0 != x1] == [(2, 3), (8, 9)]
    walls = [x0 for x0, _, x1, y1 in steps if x0 == x1 and y1 > ax.get_ylim()[1]]
    assert walls == [2, 3, 6, 8]
    assert ax.lines[0].get_xydata().tolist() == [[6, 1e-27]]


@pytest.mark.parametrize("place", ["left", "center", "right"])
def test_the_users_title_and_labels_are_kept(place, ax):
    ax.set_title("mine", loc=place)
    ax.set_xlabel("mass")
    hazma.limits("higgs-portal", 10, "comptel").plot(ax)
    assert "".join(map(ax.get_title, ["left", "center", "right"])) == "mine"
    assert (ax.get_xlabel(), "sigma" in ax.get_ylabel()) == ("mass", True)


def test_lines_show_on_a_dark_style():
    Scan("kinetic-mixing", {"eps": [1e-5, 1e-3]}, "egret").run("a.csv")
    Path("curve.csv").write_text("1,1e-26\n9,1e-26\n")
    many = {f"c{i}": Flat(1e-26, "target" if i < 4 else "exclusion") for i in range(16)}
    with matplotlib.style.context("dark_background"):
        limits, ratios, spectrum = Figure().subplots(3)
        hazma.limits("kinetic-mixing", "1:9:9", many).plot(limits, "curve.csv")
        read_results("a.csv").plot(ratios)
        plot_spectrum(hazma.model("kinetic-mixing"), ax=spectrum)
    lines = [*limits.lines, *ratios.lines, *spectrum.lines]
    assert min(np.mean(to_rgb(one.get_color())) for one in lines) > 0.3
    assert limits.collections[0].get_facecolor()[0, :3].max() < 0.2


def test_text_is_escaped_for_latex():
    axes = {"mv": Axis("mv", "MeV", "m_V"), "m_0": Axis("m_0", "cm^-3", "m_0")}
    with matplotlib.rc_context({"text.usetex": True}):
        said = caption("5% of χ", {"mv": "2*m_0**2"}, axes, ["mv"])
        assert axes["m_0"].label == "$m_0$ [cm$^{-3}$]"
    assert said == r"5\% of $\chi$: $m_V = 2\,m_0^{2}$"


@pytest.mark.skipif(not (shutil.which("latex") and shutil.which("dvipng")), reason="needs LaTeX")
def test_latex_draws_ties_and_any_name():
    with matplotlib.rc_context({"text.usetex": True}):
        many = {"_a #1 & {b} <5% ~Λ": Flat(1e-26, "exclusion")}
        table = hazma.limits("kinetic-mixing", [5, 9], many, mv="2*mx^2")
        table.plot(Figure().subplots()).figure.savefig("a.png")
    assert Path("a.png").stat().st_size


@pytest.mark.parametrize(
    "command",
    [
        "limit higgs-portal --mx 9",
        "spectrum higgs-portal",
        "rates higgs-portal --mx 9,200",
        "scan run.toml --contours lines.csv",
    ],
)
def test_a_figure_that_fails_costs_only_itself(command, monkeypatch):
    def fail(*_):
        raise RuntimeError("latex was not able to process:\n\n! Missing $ inserted.\nl.29")

    monkeypatch.setattr(Figure, "savefig", fail)
    Path("run.toml").write_text('model = "higgs-portal"\n[grid]\nmx = [5, 9]\ngsxx = [1, 2]')
    result = run(f"{command} --out a.csv --plot a.png", status=1)
    wrote, error = result.stderr.splitlines()
    assert error == "Error: Cannot draw a.png: LaTeX says: Missing $ inserted."
    assert Path(wrote.removeprefix("Wrote ")).exists()
    assert (Path("a.csv").exists(), Path("a.png").exists()) == (True, False)
    assert result.stdout
