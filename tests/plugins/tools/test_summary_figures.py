"""Figures of many constraints: which are drawn, their names and colours, and their edges."""

import itertools
import re
from pathlib import Path

import matplotlib
import numpy as np
import pytest
from colorspacious import cspace_convert
from matplotlib.colors import to_hex, to_rgb
from matplotlib.figure import Figure

import hazma
from hazma_core import InputError, Limit, registered
from hazma_engine import topic_of
from hazma_figures import Axis, Layer, limit_styles, new_axes, plot_bounds
from hazma_figures._palette import SHADES
from hazma_scan import Scan, read_results
from helpers import close, refusal, run

MASSES = np.geomspace(1, 100, 30)
LAYERS = [
    Layer(name, name, "exclusion", scale * (MASSES / 10) ** slope)
    for name, scale, slope in [("rising", 1, 1), ("falling", 1, -1)]
    + [(f"weak-{n}", 20 * n, 0) for n in range(1, 6)]
]
EVERYTHING = ["current", "laboratory", "relic"]
RUN = """model = "dark-photon"
against = ["current", "laboratory", "relic"]
[grid]
mx = "2:200:5"
eps = "1e-8:1e-2:5"
[ties]
mv = "3 * mx"
"""


def drawn(layers=LAYERS, masses=MASSES, ax=None, **options):
    x, valid = (Axis("mx"), masses), np.zeros(len(masses), bool)
    return plot_bounds(ax or new_axes(), "", x, Axis("g", "MeV"), layers, valid, **options)


def names(axes):
    return {text.get_text() for text in axes.texts}


def curve(axes, label):
    [found] = [line for line in axes.lines if line.get_label() == label]
    return found


def assert_tidy(axes):
    """No text overlaps another, a name is within the frame, and the rest is on the page."""
    axes.figure.draw_without_rendering()
    boxes = [text.get_window_extent() for text in axes.texts]
    assert all(axes.bbox.contains(*corner) for box in boxes for corner in box.corners())
    titles = [one for one in axes.get_children() if getattr(one, "get_text", str)()]
    boxes = [
        one.get_window_extent() for one in (*titles, axes.xaxis.label, axes.get_legend()) if one
    ]
    assert not any(one.overlaps(other) for one, other in itertools.combinations(boxes, 2))
    page = axes.figure.bbox.padded(1)
    assert all(page.contains(*corner) for box in boxes for corner in box.corners())


@pytest.fixture(scope="module")
def plane():
    return hazma.limits("b-l", "1:300:12", EVERYTHING, on="g", mv="3*mx")


def test_the_curves_that_bound_the_union_are_named():
    axes = drawn()
    assert names(axes) == {"rising", "falling", "weak-1"}
    assert_tidy(axes)


def test_each_topic_shows_its_leader():
    beams = [Layer(f"b{n}", f"b{n}", "exclusion", n + 0 * MASSES, topic="beams") for n in (30, 50)]
    assert names(drawn([*LAYERS, *beams])) == {"rising", "falling", "b30"}


def test_curves_can_be_picked():
    assert len(drawn(curves="all").lines) == len(LAYERS)
    assert [line.get_label() for line in drawn(curves=["weak-1"]).lines] == ["weak-1"]
    with pytest.raises(InputError, match="rising"):
        drawn(curves=["risng"])


@pytest.mark.parametrize("curves", [None, "all"])
def test_a_real_plane_is_tidy(plane, curves):
    assert_tidy(plane.plot(new_axes(), curves=curves))


def test_a_column_wide_figure_in_a_users_style_keeps_its_size_and_fonts(plane):
    with matplotlib.rc_context({"font.size": 8, "font.family": "serif"}):
        axes = plane.plot(Figure((3.4, 3.4), layout="constrained").subplots())
        assert_tidy(axes)
    assert axes.figure.get_size_inches().tolist() == [3.4, 3.4]
    assert {(one.get_fontsize(), *one.get_fontfamily()) for one in axes.texts} == {(7.2, "serif")}
    with matplotlib.rc_context({"figure.figsize": (7, 3)}):
        assert new_axes().figure.get_figwidth() == 7


def test_names_are_legible_when_the_default_figure_is_shrunk_to_a_column(plane):
    axes = plane.plot(new_axes())
    shrink = 3.4 / axes.figure.get_figwidth()
    texts = [*axes.texts, *axes.get_legend().get_texts(), *axes.get_xticklabels()]
    assert min(text.get_fontsize() for text in texts) * shrink > 6


def test_a_doubt_of_one_curve_hatches_that_curve_and_is_explained(plane):
    axes = plane.plot(new_axes())
    [ribbon, _] = [one for one in axes.collections if one.get_hatch()]
    [path] = ribbon.get_paths()
    assert not axes.patches
    assert path.contains_point((plane.mx[1], plane["relic"][1]))
    assert not path.contains_point((plane.mx[1], plane["na64"][1]))
    entry = axes.get_legend().get_texts()[-1]
    assert "freeze-out into neutrinos" in " ".join(entry.get_text().split())
    assert "freeze-out into neutrinos" in plane.caption()


def test_a_doubt_of_the_model_hatches_all_its_limits():
    table = hazma.limits("kinetic-mixing", [100, 200, 400], ["egret", "planck"], on="eps")
    [span] = table.plot(new_axes()).patches
    assert span.get_hatch()


def test_a_limit_at_one_mass_alone_is_shown():
    table = hazma.limits("dark-photon", 50, "laboratory", on="eps", mv="mx")
    axes = table.plot(new_axes())
    [(low, _), *_] = table.excluded[0]
    paths = [path for one in axes.collections if one.zorder == 0 for path in one.get_paths()]
    assert min(path.vertices[:, 1].min() for path in paths) == close(low, 1e-9)
    assert axes.lines and "No limit in this range" not in names(axes)


def test_panels_of_a_users_grid_keep_their_width(plane):
    forecasts = hazma.limits("kinetic-mixing", "20:200:4", "forecasts")
    panels = Figure((7, 5.5), layout="constrained").subplots(2, 2).ravel()
    for table, axes in zip([plane, forecasts] * 2, panels, strict=True):
        table.plot(axes)
    axes.figure.draw_without_rendering()
    assert min(axes.get_position().width for axes in panels) > 0.35


@pytest.mark.parametrize("ends", [(20, 1000), (220, 2000), (2e15, 9e16), (3, 16)])
def test_ticks_do_not_overprint(ends):
    axes = drawn(masses=np.geomspace(*ends, 30))
    axes.figure.draw_without_rendering()
    ticks = [*axes.get_xticklabels(), *axes.get_xticklabels(minor=True)]
    shown = [one for one in ticks if one.get_text() and ends[0] <= one.get_position()[0] <= ends[1]]
    boxes = [one.get_window_extent() for one in shown]
    assert boxes
    assert not any(one.overlaps(other) for one, other in itertools.combinations(boxes, 2))


def test_limits_that_the_axes_have_are_kept(plane):
    axes = new_axes()
    axes.set(xlim=(10, 200), ylim=(1e-9, 1e-3))
    plane.plot(axes)
    assert (axes.get_xlim(), axes.get_ylim()) == ((10, 200), (1e-9, 1e-3))
    assert "Planck (CMB)" in names(axes)
    assert_tidy(axes)


def test_a_caption_gives_levels_definitions_and_what_is_silent():
    table = hazma.limits("dark-photon", 10, ["na64", "e137", "comptel-full"], on="y", mv="3*mx")
    caption = table.caption()
    assert r"NA64 at 90\% CL" in caption
    assert r"COMPTEL (full) at $2\sigma$" in caption
    assert "With no limit at these masses: E137" in caption
    assert r"Here $\epsilon = " in caption
    assert "NFW" in caption


def test_a_constraint_has_one_colour_in_every_figure(plane):
    Path("run.toml").write_text(RUN)
    Scan.from_file("run.toml").run("a.csv", workers=1)
    alone = hazma.limits("dark-photon", [5, 50], "na64", on="eps", mv="3*mx")
    figures = [one.plot(new_axes(), curves="na64") for one in (plane, alone, read_results("a.csv"))]
    colours = {to_hex(curve(axes, "NA64").get_color()) for axes in figures}
    [[bar]] = hazma.check("dark-photon", "na64", mx=10, mv=30).plot(new_axes()).containers
    assert colours == {to_hex(bar.get_facecolor())}
    assert colours <= set(map(to_hex, SHADES["beams"]))


def test_every_built_in_has_a_chosen_shade_of_its_own_topic():
    for name, (found, _) in registered("constraint").items():
        if name != "relic":
            assert name in " ".join(SHADES[topic_of(found)].values()).split()


def test_a_strangers_constraint_may_give_its_topic():
    class Mine:
        topic = "recoils"

        def limit(self, model):
            return Limit(1e-26)

    axes = hazma.limits("kinetic-mixing", [5, 50], {"mine": Mine()}).plot(new_axes())
    assert curve(axes, "mine").get_color() in SHADES["recoils"]
    assert limit_styles({"mine": "forecast"})["mine"]["color"] in SHADES["sky"]


@pytest.mark.parametrize("sight", [None, "protanomaly", "deuteranomaly"])
def test_topics_stay_apart_for_colour_blind_readers(sight):
    def seen(colour):
        rgb = to_rgb(colour)
        if sight:
            space = {"name": "sRGB1+CVD", "cvd_type": sight, "severity": 100}
            rgb = np.clip(cspace_convert(rgb, space, "sRGB1"), 0, 1)
        return cspace_convert(rgb, "sRGB1", "CAM02-UCS")

    for one, other in itertools.combinations(SHADES.values(), 2):
        assert min(np.linalg.norm(seen(a) - seen(b)) for a in one for b in other) > 8


def test_a_wall_is_upright_and_adds_nothing_to_the_region():
    values = np.where(MASSES < 10, 1e3, 1.0) * MASSES**0.1
    x, y = curve(drawn([Layer("a", "a", "exclusion", values)]), "a").get_data()
    [wall] = np.flatnonzero(np.abs(np.diff(np.log10(y))) > 1)
    assert x[wall] == x[wall + 1] == MASSES[MASSES >= 10][0]


def test_a_narrow_band_that_jumps_is_not_turned_inside_out():
    low = np.where(MASSES < 10, 1e3, 1.0)
    axes = drawn([Layer("a", "a", "exclusion", low, upper=2 * low)])
    [ring] = axes.collections[0].get_paths()
    assert len(ring.vertices) == 2 * len(MASSES) + 1


def test_the_ripple_of_bins_is_evened_but_a_models_own_features_stay():
    masses = np.geomspace(1, 100, 201)
    place = 5 * np.log10(masses) + 1e-9
    values = 10 ** (-0.5 * (place % 1) * (1 - place % 1)) / masses

    def edge(bins):
        layer = Layer("a", "a", "exclusion", values, windows=bins)
        return curve(drawn([layer], masses), "a").get_ydata()

    assert edge(place.astype(int))[20:181] == close(1 / masses[20:181], 1e-6)
    assert edge([0] * len(masses)) == close(values, 1e-12)


def test_a_real_ripple_is_drawn_on_its_weaker_side():
    table = hazma.limits("black-holes", "1e16g:4e16g:40", "comptel")
    shown = curve(table.plot(new_axes()), "COMPTEL").get_ydata()
    assert 1.1 < max(shown / table["comptel"]) < 2
    assert min(shown / table["comptel"]) == close(1, 1e-12)
    assert "weaker side" in table.caption()


def test_the_axis_ends_with_the_parameter():
    assert drawn(highest=50).get_ylim()[1] == 50
    table = hazma.limits("dark-higgs", [100, 200], "darkside-50", on="stheta", ms="3*mx")
    assert table.plot(new_axes()).get_ylim()[1] == 1


def test_a_plane_that_is_wholly_excluded_says_so():
    def texts(against):
        return names(hazma.limits("dark-photon", [4, 40], against, on="eps", mv="3*mx").plot())

    assert "All of this plane is excluded" in texts(["planck-dirac", "abundance-all"])
    assert "All of this plane is excluded" not in texts(["planck-dirac"])
    Scan("dark-photon", {"mx": [5, 9], "eps": [0.01, 0.1]}, ["planck", "fermi"]).run("a.csv")
    assert names(read_results("a.csv").plot()) == {"All of this plane is excluded", "by Planck"}
    assert "Every point is excluded" in read_results("a.csv").caption()


def test_a_scan_has_the_same_style_and_a_caption_that_lists_all():
    Path("run.toml").write_text(RUN.replace("dark-photon", "b-l").replace("eps", "g"))
    assert "Did you mean 'na64'" in refusal("scan run.toml --plot a.pdf --curves na65")
    assert not Path("run.csv").exists()
    run("scan run.toml --plot a.pdf --curves na64,planck-dirac --workers 1")
    results = read_results("run.csv")
    axes = results.plot(new_axes())
    assert "Planck (CMB)" in names(axes)
    assert len(axes.lines) < 10 < len(results.about["kinds"])
    assert_tidy(axes)
    caption = results.caption()
    assert "freeze-out into neutrinos" in caption
    assert all(label.removeprefix("nu") in caption for label in results.about["labels"].values())
    cited = {key for found in re.findall(r"\\cite\{(.*?)\}", caption) for key in found.split(",")}
    assert cited == set(re.findall(r"(?m)^@\w+\{([^,]+),", results.bibtex()))


def test_a_scans_caption_cites_a_constraint_from_a_file_that_is_gone():
    Path("mine.toml").write_text('based_on = "egret"\nname = "Mine"\nsource = "arXiv:2405.17548"')
    grid = {"mx": ["1e15 g", "1e16 g"], "f_pbh": [1e-6, 1]}
    Scan("black-holes", grid, "mine.toml").run("a.csv", workers=1)
    Path("mine.toml").unlink()
    assert re.search(r"Mine~\\cite\{[^}]*arXiv:2405.17548", read_results("a.csv").caption())
