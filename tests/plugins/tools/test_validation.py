"""`hazma validate`, and that its page says what the command and `LEFT_OUT` say."""

import math

import pytest

import hazma
from hazma_check import LEFT_OUT
from hazma_validation import _limits
from hazma_validation._comparison import Comparison, Disagreement, Source, factor
from helpers import ROOT, close, run

PAGE = (ROOT / "docs/validation.md").read_text(encoding="utf-8")


def rows_of(text):
    lines = [line for line in text.splitlines() if line.startswith("| ")]
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines]


def section(title):
    return PAGE.partition(f"\n## {title}\n")[2].partition("\n## ")[0]


def test_the_page_has_the_commands_tables():
    printed = rows_of(run("validate --markdown").stdout)
    for ours, shown in zip(printed, rows_of(section("The comparisons")), strict=True):
        ratio, shown_ratio = ours.pop(2), shown.pop(2)
        assert ours == shown
        if ratio != shown_ratio:  # The last digit may differ between machines.
            assert float(ratio.strip("*")) == close(float(shown_ratio.strip("*")), 5e-3), ours


def test_the_output_fits_100_columns_and_marks_just_the_rows_that_disagree():
    result = run("validate")
    lines = result.stdout.splitlines()
    assert max(map(len, lines)) <= 100
    assert not result.stderr
    assert lines[-1] in PAGE
    marked, reasons = sum(" * " in x for x in lines[: lines.index("")]), result.stdout.count("\n* ")
    assert marked == reasons
    assert lines[-1].endswith(f" {marked} do not.")


@pytest.mark.parametrize(
    ("ratio", "on_record", "status"),
    [
        (1.9, None, 0),
        (2.1, None, 1),
        (0.49, None, 1),
        (math.nan, None, 1),
        (10.4, 10, 0),
        (10.6, 10, 1),
        (9.4, 10, 1),
        (1.0, 10, 1),
        (math.inf, 10, 1),
    ],
)
def test_a_row_fails_outside_its_tolerance_or_if_its_disagreement_moves(
    monkeypatch, ratio, on_record, status
):
    known = on_record and Disagreement(on_record)
    row = Comparison("mine", 3, Source("me"), factor(2, "why"), lambda: 3 * ratio, "", known)
    monkeypatch.setattr(_limits, "LIMITS", [row])
    monkeypatch.setattr("hazma_validation._cosmology.COSMOLOGY", [])
    monkeypatch.setattr("hazma_validation._models.MODELS", [])
    result = run("validate", status=status)
    assert ("!" in result.stdout.splitlines()[1]) == ("mine: " in result.stderr) == bool(status)


def test_the_page_has_the_list_of_what_is_left_out():
    _, _, *rows = rows_of(section("What is left out"))
    assert rows == [[one.name, one.where] for one in LEFT_OUT]


@pytest.mark.parametrize(
    ("search", "model", "other"),
    [
        ("AMS-02's positrons", "black-holes", "dark-photon"),
        ("recoils that depend on spin or speed, or are inelastic", "axial", "dark-photon"),
    ],
)
def test_a_check_names_a_missing_search_only_where_it_matters(search, model, other):
    assert search in hazma.check(model, "leo-t").not_tested
    assert search not in hazma.check(other, "leo-t").not_tested
