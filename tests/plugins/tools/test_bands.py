"""Excluded bands and their union, in tables, files, figures and scans."""

import lzma
import math
import pickle
from pathlib import Path

import numpy as np
import pytest
from matplotlib.figure import Figure

import hazma
from hazma_core import Limit, Observable, override
from hazma_figures import Axis, Layer, plot_bounds
from hazma_scan import Scan, read_results
from helpers import ROOT, close, read_csv, run

INF = math.inf


class Between:
    """It excludes some ranges of a parameter, up to a mass. Its log R is linear near each edge."""

    def __init__(self, *ranges, on="eps", heaviest=INF, kind="exclusion"):
        self.ranges, self.on, self.heaviest, self.kind = ranges, on, heaviest, kind

    def ratio(self, model, speed):
        size = getattr(model, self.on)
        inside = max(min(size / low, high / size) for low, high in self.ranges)
        return inside if model.mx <= self.heaviest else 0.0

    def limit(self, model):
        observable = Observable(f"R in {self.ranges}", "", "R", self.ratio)
        return Limit(1.0, observable=observable, kind=self.kind)


SEARCHES = {
    "dump": Between((6e-8, 2.8e-6), heaviest=20),
    "twice": Between((1e-6, 2e-5), (1e-4, 4e-4), heaviest=10),
    "prompt": Between((9.4e-4, 1e30), heaviest=40),
    "planned": Between((1e-9, 1e-2), kind="forecast"),
}
MASSES = [5, 10, 15, 20, 40, 80]


@pytest.fixture(scope="module")
def table():
    return hazma.limits("kinetic-mixing", MASSES, SEARCHES, on="eps")


def is_shaded(axes, x, y):
    place = axes.transData.transform([x, y])
    paths = (path for shade in axes.collections if shade.zorder == 0 for path in shade.get_paths())
    return any(axes.transData.transform_path(path).contains_point(place) for path in paths)


def test_the_union_joins_what_overlaps_and_keeps_the_gaps(table):
    assert np.ravel(table.excluded[0]) == close([6e-8, 2e-5, 1e-4, 4e-4, 9.4e-4, INF], 1e-3)
    assert [len(union) for union in table.excluded] == [3, 3, 2, 2, 1, 0]
    assert table.ceiling == close([9.4e-4] * 5 + [INF], 1e-3)
    assert table.envelope == close([6e-8] * 4 + [9.4e-4, INF], 1e-3)
    assert [table["twice"][0], table.upper("twice")[0]] == close([1e-6, 2e-5], 1e-3)
    assert "at mx = 5 to 20: the envelope is no upper limit" in str(table)


def test_a_dark_photon_has_a_gap_between_the_dumps_and_the_prompt_searches():
    beams = ["na48", "babar-visible", "e137", "orsay", "e141", "na64-visible", "nu-cal"]
    photon = hazma.limits("dark-photon", 50, beams, on="eps", mv="mx")
    assert np.ravel(photon.excluded) == close([4.416e-8, 1.670e-5, 9.396e-4, INF], 0.01)
    assert photon.ceiling == close([9.396e-4], 0.01)


def test_without_a_search_the_union_starts_at_the_envelope():
    rates = hazma.limits("kinetic-mixing", [10, 100], ["comptel", "egret", "amego"])
    assert rates.excluded == [[(value, INF)] for value in rates.envelope]
    assert rates.ceiling.tolist() == rates.envelope.tolist()
    assert "no upper limit" not in str(rates)


def test_a_top_above_four_pi_is_none_unless_there_is_a_unit():
    wide = hazma.limits("kinetic-mixing", 5, {"a": Between((0.1, 30), on="gvxx")}, on="gvxx")
    assert np.ravel(wide.excluded) == close([0.1, INF], 1e-3)
    assert wide.upper("a") == close([30], 1e-3)
    assert ".." not in str(wide)
    heavy = hazma.limits("kinetic-mixing", 5, {"a": Between((100, 900), on="mv")}, on="mv")
    assert np.ravel(heavy.excluded) == close([100, 900], 1e-3)
    assert heavy.ceiling.tolist() == [INF]


def test_text_shows_every_band_in_one_cell(table):
    header, first = (line.split() for line in str(table).splitlines()[:2])
    cells = dict(zip(header, first, strict=True))
    assert list(cells) == ["mx", *SEARCHES, "excluded"]
    assert (cells["dump"], cells["prompt"]) == ("6.0e-08..2.8e-06", "9.400e-04")
    assert cells["twice"] == "1.0e-06..2.0e-05,1.0e-04..4.0e-04"
    assert cells["excluded"] == "6.0e-08..2.0e-05,1.0e-04..4.0e-04,9.4e-04..inf"
    assert f"<td>{cells['twice']}</td>" in table._repr_html_()


def test_a_narrow_band_gets_the_digits_that_part_its_edges():
    narrow = hazma.limits("kinetic-mixing", 5, {"a": Between((1.01e-3, 1.04e-3))}, on="eps")
    assert "1.01e-03..1.04e-03" in str(narrow)


def test_files_and_frames_hold_every_band_and_the_union(table):
    table.write("a.csv")
    comments, columns = read_csv("a.csv")
    assert comments.startswith("# hazma limit, format 3")
    further = ["twice:lower2", "twice:upper2"]
    union = [f"excluded:{end}{n}" for n in (1, 2, 3) for end in ("low", "high")]
    tops = ["dump:upper", "twice:upper", "planned:upper"]
    assert list(columns) == list(table.to_pandas()) == ["mx", *SEARCHES, *tops, *further, *union]
    assert [columns[name][0] for name in further] == close([1e-4, 4e-4], 1e-3)
    for row, ranges in enumerate(table.excluded):
        ends = [*np.ravel(ranges), *[INF] * 6][:6]
        assert [columns[name][row] for name in union] == close(ends, 1e-11)


@pytest.mark.filterwarnings("ignore:.*cannot tell which quantity")
@pytest.mark.parametrize(
    ("column", "value"), [("dump", 6e-8), ("2", 6e-8), ("excluded:high1", 2e-5)]
)
def test_a_file_with_bands_is_an_overlay(column, value):
    table = hazma.limits("kinetic-mixing", [5, 10], SEARCHES, on="eps")
    table.write("a.csv")
    axes = table.plot(Figure().subplots(), f"a.csv:column={column}")
    assert axes.lines[-1].get_xydata()[0] == close([5, value], 1e-3)


def test_a_scale_keeps_a_further_band():
    both = {"a": Between((1e-300, 100), (1e3, 1e4), on="mv")}
    scale = hazma.limits("kinetic-mixing", [5, 9], both, on="mv")
    assert np.ravel(scale.excluded[0]) == close([0, 100, 1e3, 1e4], 1e-3)
    assert "0.0e+00..1.0e+02,1.0e+03..1.0e+04" in str(scale)
    scale.write("a.csv")
    _, columns = read_csv("a.csv")
    assert [columns[name][0] for name in ("a", "a:lower2")] == close([100, 1e3], 1e-3)
    axes = scale.plot(Figure().subplots())
    assert [is_shaded(axes, 7, mv) for mv in (50, 300, 3e3, 2e4)] == [True, False, True, False]


@pytest.mark.parametrize("name", ["table of rates", "table on eps"])
def test_an_earlier_releases_table_has_a_union(name):
    stored = pickle.loads(lzma.decompress((ROOT / "tests/data/pickles/f815c06.xz").read_bytes()))
    old = pickle.loads(stored[name][0])
    assert [union[0][0] for union in old.excluded] == old.envelope.tolist()
    assert old.ceiling.tolist() == old.envelope.tolist()
    assert old.plot(Figure().subplots()).collections


def test_a_figure_shades_the_union_and_closes_each_band(table):
    axes = table.plot(Figure().subplots())
    for x, union in ((7, table.excluded[1]), (17, table.excluded[3]), (21, table.excluded[4])):
        for y in np.geomspace(*axes.get_ylim(), 60):
            assert is_shaded(axes, x, y) == any(low < y < high for low, high in union)
    [(x, y)] = [one.get_data() for one in axes.lines if one.get_label() == "dump"]
    assert (np.nanmax(x), np.nanmax(y)) == close((20, 2.8e-6), 1e-3)
    assert [*x[-2:], *y[-2:]] == close([20, 20, 6e-8, 2.8e-6], 1e-3)


def test_a_band_that_forks_opens_a_gap():
    bands = [[(1.0, 100.0)], [(1.0, 3.0), (30.0, 100.0)]]
    layer = Layer("a", "a", "exclusion", np.ones(2), bands=bands)
    x = Axis("x"), np.array([1.0, 100.0])
    axes = plot_bounds(Figure().subplots(), "", x, Axis("y"), [layer], np.zeros(2, dtype=bool))
    assert [is_shaded(axes, 10, y) for y in (2, 5, 10, 20, 90)] == [True, True, False, True, True]


def test_a_scan_has_both_edges_of_a_band_and_the_union():
    # The gap from 1.3e-5 to 8e-5 holds no point of the grid.
    searches = {
        "dump": Between((1.3e-9, 1.3e-5)),
        "inner": Between((1e-8, 1e-6)),
        "prompt": Between((8e-5, 1e30)),
        "planned": Between((1e-12, 1), kind="forecast"),
    }
    grid = {"mx": [5, 10, 20], "eps": "1e-10:1e-3:8"}
    with (
        override("constraint", "dump", searches["dump"]),
        override("constraint", "inner", searches["inner"]),
        override("constraint", "prompt", searches["prompt"]),
        override("constraint", "planned", searches["planned"]),
    ):
        scan = Scan("kinetic-mixing", grid, list(searches))
        counts = [scan.run("a.csv", workers=1).excluded for _ in ("afresh", "resumed")]
    results = read_results("a.csv")
    assert counts == [18, 18]
    assert results.excluded.tolist() == [[False] * 2 + [True] * 6] * 3
    assert sorted(line[0, 1] for line in results.contours()["dump"]) == close(
        [1.3e-9, 1.3e-5], 1e-5
    )

    results.write_contours("lines.csv")
    rows = [row.split(",") for row in Path("lines.csv").read_text().splitlines()]
    assert rows[0] == ["# hazma contours", " format 2"]
    edges = sorted(float(row[3]) for row in rows if row[0] == "(union)" and row[2] == "10")
    assert edges == close([1.3e-9, 1.3e-5, 8e-5], 1e-5)
    axes = results.plot(Figure().subplots())
    assert [is_shaded(axes, 7, y) for y in (5e-10, 1e-7, 3e-5, 3e-4)] == [False, True, False, True]


def test_the_command_counts_the_union():
    Path("run.toml").write_text(
        'model = "kinetic-mixing"\nagainst = ["comptel", "planck"]\n[grid]\neps = [1e-9, 0.1]'
    )
    assert "Together, the data exclude 1 of 2 points." in run("scan run.toml").stdout
