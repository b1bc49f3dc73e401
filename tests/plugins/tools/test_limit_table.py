"""`hazma.limits`, and the table that it returns."""

import pickle
from pathlib import Path

import astropy.units as u
import attrs
import numpy as np
import pytest

import hazma
from hazma_core import InputError, Limit, Observable, Process, Spectrum, ValidityWarning, override
from hazma_scan import Scan, read_results
from hazma_single_channel import SingleChannelDec
from hazma_theory import Theory
from hazma_vector import KineticMixing
from helpers import close, read_csv, refusal, run

PAPER = ["comptel", "egret", "fermi", "e-astrogam", "planck"]


@pytest.mark.parametrize(
    "masses",
    [
        "10:1000:3",
        "10,100,1GeV",
        [10, 100, "1 GeV"],
        np.array([10, 100, 1000]),
        [0.01, 0.1, 1] * u.GeV,
    ],
)
def test_a_table_holds_the_single_limits(masses):
    table = hazma.limits("kinetic-mixing", mx=masses, mv="3*mx", eps=1e-4)
    assert list(table) == PAPER
    assert table.mx == close([10, 100, 1000], 1e-12)
    assert table.valid.tolist() == [True, True, False]
    for name in table:
        single = [hazma.limit(KineticMixing(m, 3 * m, 1, 1e-4), name).value for m in table.mx]
        assert table[name] == close(single, 1e-12)


def test_the_command_the_scan_and_python_agree():
    table = hazma.limits("higgs-portal", "5:200:4", ms="3*mx")
    table.write("python.csv")
    printed = run("limit higgs-portal --mx 5:200:4 -p ms=3*mx --out command.csv").stdout
    assert Path("python.csv").read_bytes() == Path("command.csv").read_bytes()
    assert printed.strip() == str(table)
    Scan("higgs-portal", {"mx": "5:200:4"}, ties={"ms": "3*mx"}).run("scan.csv")
    for name in table:
        assert read_results("scan.csv")[f"{name}:limit"] == close(table[name], 1e-6)
        assert table.to_pandas()[name].tolist() == table[name].tolist()


def test_a_class_or_an_instance_is_as_good_as_a_name():
    instance = KineticMixing(mx=3, mv=20, eps=1e-9)
    by_name = hazma.limits("kinetic-mixing", [30, 60], "egret", mv=20, eps=1e-9)
    for table in (
        hazma.limits(instance, [30, 60], "egret"),
        hazma.limits(KineticMixing, [30, 60], "egret", mv=20, eps=1e-9),
    ):
        assert str(table) == str(by_name)
    instance.self_conjugate = True
    assert hazma.limits(instance, [30, 60], "egret")["egret"] == close(by_name["egret"] / 2, 1e-12)
    assert instance.mx == 3


class Derives(Theory):
    def __init__(self, mx, share=0.5):
        self.mx, self.share, self.muons_are_open = mx, share, mx > 106

    def open_cross_sections(self, e_cm):
        return {"e e": 1 - self.share, "mu mu": self.share * self.muons_are_open}


def test_what_an_instance_derives_from_its_mass_is_never_stale():
    table = hazma.limits(Derives(10.0, 0.9), [200], "egret")
    assert table["egret"] == close([hazma.limit(Derives(200.0, 0.9), "egret").value], 1e-12)


def test_an_instance_that_hides_a_parameter_is_refused():
    class Hides(Derives):
        def __init__(self, mx, percent=50):
            super().__init__(mx, percent / 100)

    with pytest.raises(InputError, match="no attribute percent"):
        hazma.limits(Hides(10.0, 90), [200])


def test_the_envelope_is_of_exclusions_that_bound_the_same_rate():
    s_wave = hazma.limits("kinetic-mixing", "1:200:5", also="relic")
    assert (
        s_wave.envelope.tolist()
        == np.min([s_wave[n] for n in PAPER if n != "e-astrogam"], axis=0).tolist()
    )
    p_wave = hazma.limits("higgs-portal", "1:200:5")
    assert p_wave.envelope.tolist() == np.min([p_wave[n] for n in PAPER[:3]], axis=0).tolist()
    assert "the envelope leaves it out" in str(p_wave)


def test_a_decay_is_held_as_a_rate_and_shown_as_a_lifetime():
    table = hazma.limits("single-channel-dec", 10, "comptel")
    limit = hazma.limit(SingleChannelDec(10), "comptel")
    assert (table["comptel"][0], table.unit) == (limit.value, "1/s")
    assert f"{limit.lifetime:.3e}" in str(table)


def test_limits_compare():
    weak, strong = (hazma.limit(KineticMixing(), name) for name in ("egret", "planck"))
    assert strong < weak <= weak < 1e-20
    assert min(weak, strong) == pickle.loads(pickle.dumps(strong))
    with pytest.raises(InputError, match="does not compare"):
        assert weak < hazma.limit(SingleChannelDec(), "egret")


def test_groups():
    forecasts = hazma.limits("single-channel-dec", 10, "forecasts")
    assert len(list(forecasts)) >= 9
    assert {hazma.limit(SingleChannelDec(10), name).kind for name in forecasts} == {"forecast"}
    assert list(hazma.limits("single-channel-dec", 10, ["paper", "egret"])) == PAPER[:4]
    with override("group", "mine", ["planck", "relic"]):
        assert list(hazma.limits("kinetic-mixing", 10, "mine,egret")) == [
            "planck",
            "relic",
            "egret",
        ]


def test_a_constraint_may_be_an_object():
    longer = hazma.constraint("amego").replace(observing_time="4 yr")
    table = hazma.limits("kinetic-mixing", 10, {"short": "amego", "long": longer}, also=longer)
    assert table["short"] == close(2 * table["long"], 1e-12)
    assert table["AMEGO"] == table["long"]


def test_a_doubtful_table_warns_once():
    with pytest.warns(ValidityWarning) as caught:
        hazma.limits("kinetic-mixing", "300:400:5", "egret")
    assert len(caught) == 1


def test_a_notebook_gets_a_short_table_in_which_text_stays_text():
    page = hazma.limits("kinetic-mixing", "1:9:50", {"<b>": "comptel"})._repr_html_()
    assert page.count("<tr>") == 14
    assert "<th>&lt;b&gt;</th>" in page


FRACTION = Observable("the fraction f", "", "f", lambda model, speed: model.f)


class Evaporates:
    """A share f of the dark matter decays at 1e-26 a second."""

    process = Process("evaporation", 1, FRACTION, lambda model: 1e-26 / model.mx)

    def __init__(self, mx=10.0, f=1.0):
        self.mx, self.f = mx, f

    def products(self, particle, speed):
        return SingleChannelDec(self.mx, "g g").products(particle)


def test_a_stranger_can_bound_another_quantity():
    table = hazma.limits(Evaporates, [10, 20])
    rates = hazma.limits("single-channel-dec", [10, 20], fs="g g")
    assert list(table) == list(rates)
    assert table["comptel"] == close(rates["comptel"] / 1e-26, 1e-12)
    assert "upper limits on the fraction f" in str(table)
    assert hazma.limits(Evaporates, [10, 20], "comptel", on="f")["comptel"] == close(
        table["comptel"], 1e-3
    )


class Laboratory:
    def limit(self, model):
        return Limit(1e-8, observable=Observable("eps^2", "", r"\epsilon^2", lambda m, v: m.eps**2))


def test_unlike_quantities_meet_only_in_a_coupling():
    with override("constraint", "lab", Laboratory()):
        assert "with --on" in refusal("limit kinetic-mixing --against lab,egret")
        assert "lab" not in hazma.limits("kinetic-mixing", 10, "all")
        assert hazma.limits("kinetic-mixing", 10, "lab,egret", on="eps")["lab"] == close(
            [1e-4], 1e-3
        )


@attrs.frozen
class Echo:
    """Three times the prompt flux, all in a line at 5 MeV."""

    def photons(self, model, target):
        flux = target.dOmega * target.J / (16 * np.pi * model.mx**2)
        return Spectrum(lines=[(5.0, 6 * flux)])


@pytest.mark.parametrize("name", ["comptel", "amego"])
def test_signals_add(name):
    model, usual = hazma.model("single-channel-ann", mx=5, fs="g g"), hazma.constraint(name)
    with override("signal", "echo", Echo()):
        Path("both.toml").write_text(f'based_on = "{name}"\nsignals = ["prompt", "echo"]')
        both = hazma.limit(model, "both.toml")
    assert both.value == close(usual.limit(model).value / 4, 1e-4)
    assert usual.replace(signals=Echo()).limit(model).value == close(4 / 3 * both.value, 1e-4)


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ("--against forcasts", "group 'forcasts'. Did you mean 'forecasts'"),
        ("--against zzz", "The groups are"),
        ("--on epsilon", "'epsilon'. Did you mean 'eps'"),
        ("--on mx", "other than mx"),
        ("--on mv -p mv=3*mx", "is tied"),
        ("-p z=3", "'z'"),
        ("-p mv=3*mz", "'mz'. Choose from 'mx'"),
    ],
)
def test_a_mistake_is_named_before_any_work(options, said, monkeypatch):
    monkeypatch.delattr("hazma_engine.LimitJob.run")
    assert said in refusal(f"limit kinetic-mixing {options}")


def test_the_citations_are_of_just_what_was_used():
    entries = hazma.limits("kinetic-mixing", 10, ["egret", "amego"]).bibtex()
    assert entries.startswith("@article{arXiv:1907.11846,")
    for eprint in ("astro-ph/0406254", "1309.4091", "1907.07558", "1703.02546"):
        assert entries.count(f"eprint = {{{eprint}}}") == 1
    assert entries.count("@") == 5
    assert run("cite kinetic-mixing --against egret,amego").stdout == entries
    assert run("cite egret amego").stdout == entries
    assert "1807.06209" in run("cite paper").stdout
    assert "1807.06209" not in run("cite single-channel-dec --against paper").stdout


def test_a_users_source_stays_text_in_bibtex():
    Path("own.toml").write_text(
        "based_on = 'amego'\nsource = 'R&D {note} \\input; arXiv:2001.00001'"
    )
    entries = run("cite own.toml").stdout
    assert r"note = {R\&D (note) /input}" in entries
    assert all(eprint in entries for eprint in ("2001.00001", "1907.07558"))


def test_a_coupling_in_a_file_has_a_format_of_its_own():
    run("limit kinetic-mixing --mx 10 --against planck --on eps --out a.csv")
    comments, _ = read_csv("a.csv")
    assert comments.startswith("# hazma limit, format 2")
    assert "the smallest excluded eps" in comments
