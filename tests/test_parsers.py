"""Units, grids and formulas; and that generated input raises only our own errors."""

import contextlib
import math
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from hazma_core import InputError
from hazma_core.support import as_number
from hazma_engine import ModelFamily, parse_grid
from hazma_engine._formula import Formula
from hazma_instruments import FluxMeasurement, read_area
from hazma_theory import Parameter
from helpers import close

MASS = Parameter(1.0, unit="MeV", positive=True)
many = settings(max_examples=400, suppress_health_check=[HealthCheck.function_scoped_fixture])


def soup(*words):
    return st.lists(st.sampled_from(words) | st.text(max_size=2), max_size=24).map("".join)


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("1 GeV", "MeV", 1e3),
        ("2keV", "MeV", 2e-3),
        ("1 meV", "MeV", 1e-9),
        ("2 yr", "s", 63072e3),
        ("1 m^2", "cm2", 1e4),
        ("3%", "", 0.03),
        ("6 months", "s", 15768e3),
        ("2 GeV/c^2", "MeV", 2e3),
        ("1 GeV2 cm-5", "MeV2 cm-5", 1e6),
    ],
)
def test_units(text, unit, value):
    assert as_number(text, unit, "x") == close(value, 1e-12)


@pytest.mark.parametrize(
    ("written", "values"),
    [
        ("1:100:3", [1, 10, 100]),
        ("1:3:3:linear", [1, 2, 3]),
        ("5, 1 GeV", [5, 1000]),
        (7, [7]),
        (["1keV", 2], [1e-3, 2]),
    ],
)
def test_grids(written, values):
    assert parse_grid(written, "mx", MASS) == values


@pytest.mark.parametrize(
    "written",
    ["1:100", "1:9:1", "0:5:3", "1:2:1e9", "1:2:2.5", "1,,2", "1,050", "1 100 keV", "2^12", [], {}],
)
def test_bad_grids(written):
    with pytest.raises(InputError, match="mx"):
        parse_grid(written, "mx", MASS)


@pytest.mark.parametrize(
    ("text", "value"),
    [("3·mx", 12), ("2 + mx^2 / 8", 4), ("-sqrt(mx) * pi", -2 * math.pi), ("max(mx, 9)", 9)],
)
def test_formulas(text, value):
    assert Formula(text, ["mx"])({"mx": 4}) == value


@pytest.mark.parametrize(
    "text", ["open('made', 'w')", "mx.real", "3mx", "mz", "9^9^9^9", "[mx]", "1/0", "1" * 300]
)
def test_a_formula_is_never_executed(text):
    with pytest.raises(InputError):
        Formula(text, ["mx"])({"mx": 4})
    assert not Path("made").exists()


def test_ties_are_ordered_and_circles_refused():
    family = ModelFamily("kinetic-mixing", {}, {"eps": "1 / mv", "mv": "3 * mx"}, ["mx"])
    assert family.at({"mx": 10.0}).eps == 1 / 30
    with pytest.raises(InputError, match="circle"):
        ModelFamily("kinetic-mixing", {}, {"mx": "mv", "mv": "mx"})


@many
@given(soup("1", "9e99", ".", "-", " ", "GeV", "Mpc9", "cm-9", "/", "^", "(", "nan", "%", ":", ","))
def test_generated_quantities(text):
    with contextlib.suppress(InputError):
        assert math.isfinite(as_number(text, "MeV", "x"))
    with contextlib.suppress(InputError):
        assert min(parse_grid(text, "mx", MASS)) > 0


@many
@given(soup("mx", "9", "1e308", "0", "^", "*", "/", "-", "(", ")", "log(", "max(", ",", "j", "if"))
def test_generated_formulas(text):
    with contextlib.suppress(InputError):
        assert ModelFamily("kinetic-mixing", {}, {"mv": text}).at({}).mv > 0


@many
@given(
    soup(
        "1",
        "2.5",
        "1e999",
        ",",
        ";",
        "\t",
        " ",
        "\n",
        "\n",
        '"',
        "#",
        "energy",
        "[keV]",
        "1,2\n",
        "3,4,5,6,4\n",
    ),
    st.binary(max_size=3) | st.just(b""),
)
def test_generated_tables(text, start):
    Path("table").write_bytes(start + text.encode(errors="ignore"))
    with contextlib.suppress(InputError, UserWarning):
        assert read_area("table").y.min() >= 0
    with contextlib.suppress(InputError, UserWarning):
        assert FluxMeasurement("table", 0.1, "draco").upper_errors.min() >= 0
