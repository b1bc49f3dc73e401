"""What a user sees of a report: its text, its figure, its files and its command."""

import csv
import json
import math
from pathlib import Path

import pytest
from matplotlib.figure import Figure

import hazma
from hazma_check import LEFT_OUT
from hazma_core import InputError, Limit, registered
from helpers import close, install, refusal, run, spawn

POINT = {"mx": 100, "mv": 250, "gvxx": 1.94, "eps": 1.5e-4}
COMMAND = "check dark-photon " + " ".join(f"-p {key}={value}" for key, value in POINT.items())
VERDICTS = "EXCLUDED", "DOUBTFUL", "ALLOWED"


class Fixed:
    """A stranger's limit, which a model with all of the dark matter exceeds by a ratio."""

    def __init__(self, ratio, doubt="", label="Mine"):
        self.ratio, self.doubt, self.label = ratio, doubt, label

    def limit(self, model):
        return Limit(model.sigma_v(1e-3) / self.ratio, doubt=self.doubt)


def judged_by(**constraints):
    return hazma.check("dark-photon", constraints, fraction=1, **POINT)


def assert_fits_a_screen(text):
    lines = text.splitlines()
    assert lines[0].startswith(VERDICTS)
    assert len(lines) <= 32, text
    assert max(map(len, lines)) <= 100, text
    assert "WHAT WAS NOT TESTED" in lines


@pytest.mark.parametrize("name", registered("model"))
def test_every_model_gets_a_verdict_on_one_screen(name):
    report = hazma.check(name)
    assert_fits_a_screen(str(report))
    assert str(report).startswith(report.verdict.upper())
    assert report.bibtex().startswith("@")


def test_a_new_plugin_gets_a_verdict(tmp_path):
    run("new-plugin my-model")
    assert_fits_a_screen(spawn("check my-model", install("my-model", tmp_path)).stdout)


@pytest.mark.parametrize(
    ("constraints", "headline"),
    [
        ({"a": Fixed(2), "b": Fixed(9, "Hm.")}, "EXCLUDED by a [Mine], at 2 times its limit."),
        ({"a": Fixed(2), "b": Fixed(3)}, "by b [Mine], at 3 times its limit, and by 1 more."),
        ({"a": Fixed(1.0002)}, "EXCLUDED by a [Mine], at 1.0002 times"),
        ({"a": Fixed(0.5), "b": Fixed(9, "Hm.")}, "DOUBTFUL: b [Mine] would exclude it, at 9"),
        ({"a": Fixed(0.5), "b": Fixed(0.1, "Hm.")}, "DOUBTFUL: not excluded"),
        ({"a": Fixed(0.5), "b": Fixed(0.1)}, "ALLOWED by all that was tested. Nearest is a "),
    ],
)
def test_the_first_line_names_what_decides(constraints, headline):
    assert headline in str(judged_by(**constraints)).splitlines()[0]


def test_a_point_that_nothing_tests_says_so():
    report = hazma.check("sterile-neutrino", "cosmology")
    assert "no constraint" in str(report).splitlines()[0]
    assert "f = 1 is assumed" in str(report)
    assert report.to_pandas().empty
    assert not report.plot(Figure().subplots()).containers


def test_each_doubt_is_printed_once_even_if_its_row_is_not():
    many = {f"c{k}": Fixed(0.5, "Shared.") for k in range(12)}
    text = str(judged_by(faint=Fixed(1e-9, "Hidden."), **many))
    assert text.count("Shared.") == text.count("Hidden.") == 1
    assert "faint" not in text
    assert "The rest: 5 met" in text


def test_like_reasons_merge():
    assert str(hazma.check("dark-photon", **POINT)).count("bounds decay, not annihilation") == 1


@pytest.mark.parametrize(
    ("search", "model", "where", "elsewhere"),
    [
        ("stars and supernovae", "dark-photon", {"mv": 30}, {"mv": 900}),
        ("the Lyman-alpha forest", "sterile-neutrino", {"mx": 0.007}, {"mx": 1}),
        ("LHCb and KLOE", "dark-photon", {"mx": 100, "mv": 150}, {"mx": 100, "mv": 300}),
        ("TEXONO", "vector-gev", {"gvee": 1e-4, "gvveve": 1e-4}, {"gvveve": 0}),
        ("Fermi's dwarf galaxies", "dark-photon", {"mx": 900}, {"mx": 10}),
    ],
)
def test_what_we_lack_follows_the_model(search, model, where, elsewhere):
    assert search in {one.name for one in LEFT_OUT}
    assert search in hazma.check(model, "leo-t", **where).not_tested
    assert search not in hazma.check(model, "leo-t", **elsewhere).not_tested


def test_a_users_text_stays_text():
    report = judged_by(mine=Fixed(2, "=1+1, <script>", label="=<b>$x_$ #1"))
    assert "<script>" not in report._repr_html_()
    assert "&lt;b&gt;" in report._repr_html_()
    report.plot(Figure().subplots()).figure.savefig("point.png")
    report.write("point.csv")
    row = read_rows("point.csv")["mine"]
    assert (row["label"], row["doubt"]) == ("'=<b>$x_$ #1", "'=1+1, <script>")


def test_the_figure_has_a_bar_to_each_ratio():
    axes = judged_by(a=Fixed(0.1), b=Fixed(30, "Hm.")).plot(Figure().subplots())
    bars = [bar for [bar] in axes.containers]
    assert [bar.get_x() + bar.get_width() for bar in bars] == close([30, 0.1], 1e-3)
    assert [bool(bar.get_hatch()) for bar in bars] == [True, False]
    assert "Doubtful: Hm." in [text.get_text() for text in axes.get_legend().get_texts()]


def read_rows(path):
    lines = Path(path).read_text(encoding="utf-8").splitlines()
    return {row["name"]: row for row in csv.DictReader(x for x in lines if x[0] != "#")}


def test_the_files_read_back():
    report = hazma.check("dark-photon", **POINT)
    report.write("point.csv")  # A report may replace an older one.
    printed = run(f"{COMMAND} --json --out point.csv --plot point.pdf").stdout
    document = json.loads(printed, parse_constant=pytest.fail)
    assert (document["format"], document["verdict"]) == (1, "excluded")
    assert document["not_tested"] == report.not_tested
    assert Path("point.csv").read_text().startswith("# hazma check, format 1\n")
    assert Path("point.pdf").stat().st_size
    saved, frame = read_rows("point.csv"), report.to_pandas()
    assert list(saved) == [*report, *report.not_tested]
    for row in document["rows"]:
        own = report[row["name"]]
        assert row["limit"] == (None if own.limit == math.inf else close(own.limit, 1e-9))
        assert float(saved[own.name]["ratio"]) == close(own.ratio, 1e-9)
        assert frame.loc[own.name, "chi2"] == own.chi2


def test_the_commands_options_are_pythons():
    options = {"fraction": 0.5, "halo": "einasto", "galaxy": "L=4", "dispersion": "156km/s"}
    flags = " ".join(f"--{key} {value}" for key, value in options.items())
    report = hazma.check("dark-photon", "current", also="gecco", **POINT, **options)
    assert run(f"{COMMAND} {flags} --against current --also gecco").stdout == f"{report}\n"
    assert "as given" in str(report)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--fraction 1.5", "at most 1"),
        ("--fraction 0.5 --asymmetry 1e-9", "a fraction or an asymmetry"),
        ("-p dark_matter=majorana --asymmetry 1e-9", "antiparticle"),
        ("-p epss=1e-3", "'eps'"),
        ("--mx 1:100:5", "mx"),
        ("--against plank", "'planck'"),
        ("--out point.png", "--out"),
    ],
)
def test_bad_input_is_refused(options, words):
    assert words in refusal(f"check dark-photon {options}")


def test_a_report_does_not_replace_a_scan():
    Path("scan.csv").write_text("# hazma scan, format 1\n")
    with pytest.raises(InputError, match="is a scan"):
        judged_by(a=Fixed(2)).write("scan.csv")
