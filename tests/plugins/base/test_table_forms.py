"""A table reads the same in any ordinary form, or names its fault. Seeded."""

import warnings
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from hazma_core import InputError
from hazma_core.support import as_number
from hazma_instruments import FluxMeasurement, read_area
from helpers import close

many = settings(max_examples=500, suppress_health_check=[HealthCheck.function_scoped_fixture])
ENERGY_UNITS = {"": 1, "MeV": 1, "keV": 1e-3, "GeV": 1e3, "100 keV": 0.1, "10^3 MeV": 1e3}
AREA_UNITS = {"": 1, "cm2": 1, "cm^2": 1, "m²": 1e4, "10 cm2": 10, "1e-3 m**2": 10}
values = st.integers(1, 99_999).map(lambda n: n / 10)
curves = st.dictionaries(values, values, min_size=2, max_size=7).map(lambda d: sorted(d.items()))


@st.composite
def layouts(draw):
    """Return a function that writes named columns, each with its unit, in one of many ways."""
    delimiter = draw(st.sampled_from([",", ", ", ";", "\t", "|", "  "]))
    mark = draw(st.sampled_from(".,")) if delimiter in ";\t" else "."
    style = draw(st.sampled_from(["{} [{}]", "{} ({})", "{}[{}]"]))
    number = draw(st.sampled_from(["{:.10g}", "{:.9e}", "{:.9E}"]))
    title = draw(st.sampled_from(["", "# A made-up table\n", "Figures of version 2\n\n"]))
    newline, encoding = draw(
        st.sampled_from([("\n", "utf-8"), ("\r\n", "utf-8-sig"), ("\r\n", "utf-16")])
    )
    indexed, noted, backwards, mirrored = (draw(st.booleans()) for _ in range(4))

    def write(columns):
        cells = [
            [
                style.format(name, unit) if unit else name,
                *(number.format(v).replace(".", mark) for v in column),
            ]
            for name, unit, column in columns
        ][:: -1 if mirrored else 1]
        count = len(cells[0]) - 1
        if indexed:
            cells.insert(0, ["index" if delimiter == "  " else "", *map(str, range(count))])
        if noted:
            cells.append(["notes", *(["see text", ""] * count)[:count]])
        header, *rows = (delimiter.join(row) for row in zip(*cells, strict=True))
        text = title + "\n".join([header, *rows[:: -1 if backwards else 1]]) + "\n"
        Path("table").write_bytes(text.replace("\n", newline).encode(encoding))
        return "table"

    return write


def read_or_named(read):
    """Return the result; or None, if a number such as 1.250 is rightly called ambiguous."""
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", ".*decimals or thousands")
            return read()
    except InputError as error:
        assert "may mark decimals or thousands" in str(error)
        return None


@many
@given(curves, layouts(), st.sampled_from(list(ENERGY_UNITS)), st.sampled_from(list(AREA_UNITS)))
def test_an_area_in_any_form(points, write, energy_unit, area_unit):
    x, y = zip(*points, strict=True)
    energies = "energy", energy_unit, [value / ENERGY_UNITS[energy_unit] for value in x]
    areas = "Aeff", area_unit, [value / AREA_UNITS[area_unit] for value in y]
    if curve := read_or_named(lambda: read_area(write([energies, areas]))):
        assert [*curve.x, *curve.y] == close([*x, *y], 1e-8)


FLUXES = [
    ("dN/dE", "", 0, 1),
    ("E^2 dN/dE", "", 2, 1),
    ("E dN/dE", "cm-2 s-1 sr-1", 1, 1),
    ("flux", "ph/cm2/s/sr/keV", 0, 1e3),
    ("flux", "GeV/(m2 s sr)", 2, 0.1),
    ("E2 flux", "erg cm^-2 s^-1 sr^-1", 2, 624150.9074),
]


@many
@given(curves, layouts(), st.sampled_from(FLUXES), st.booleans())
def test_a_measurement_in_any_form(points, write, form, symmetric):
    name, unit, power, size = form
    edges, fluxes = zip(*points, strict=True)
    lows, highs, fluxes = edges[:-1], edges[1:], fluxes[:-1]
    shown = [f * ((a + b) / 2) ** power / size for a, b, f in zip(lows, highs, fluxes, strict=True)]
    bars = {"error": 0.25} if symmetric else {"upper": 1.25, "lower": 0.75}
    columns = [("e_low", "MeV", lows), ("e_high", "", highs), (name, unit, shown)]
    columns += [(bar, "", [share * value for value in shown]) for bar, share in bars.items()]
    if data := read_or_named(lambda: FluxMeasurement(write(columns), 0.1, "draco")):
        assert [*data.e_lows, *data.fluxes] == close([*lows, *fluxes], 1e-8)
        assert 4 * data.upper_errors == close(fluxes, 1e-7)


@many
@given(curves, layouts(), st.data())
def test_a_damaged_cell_is_named_wherever_it_is(points, write, data):
    x, y = (list(column) for column in zip(*points, strict=True))
    y[data.draw(st.integers(0, len(y) - 1))] = data.draw(st.sampled_from([-1.0, float("nan")]))
    with warnings.catch_warnings(action="ignore"), pytest.raises(InputError, match=r"line \d+"):
        read_area(write([("energy", "", x), ("area", "", y)]))


@many
@given(
    st.sampled_from([("keV", 1e-3), ("MeV", 1), ("GeV", 1e3)]),
    st.sampled_from([("cm", 1), ("m", 100), ("km", 1e5)]),
    st.sampled_from([("s", 1), ("day", 86400), ("months", 2628000)]),
    st.sampled_from(
        [
            "{}/({}2 {})",
            "{} {}-2 {}-1",
            "{}/{}^2/{}",
            "{} {}⁻² {}⁻¹",
            "{}*{}**-2*{}**-1",
            "{} {}$^{{-2}}$ {}$^{{-1}}$",
        ]
    ),
    st.sampled_from([("3 ", 3), ("3e2", 300), ("3 x 10^-2 ", 0.03), ("3×10² ", 300)]),
)
def test_a_unit_in_any_spelling(energy, length, time, spelling, number):
    text = number[0] + spelling.format(energy[0], length[0], time[0])
    wanted = number[1] * energy[1] / (length[1] ** 2 * time[1])
    assert as_number(text, "MeV cm-2 s-1", "x") == close(wanted, 1e-12)
