"""Fits: their evidence, seeds, files, checkpoints, workers and refusals."""

import math
import pickle
import subprocess
import sys
import types
from pathlib import Path

import cloudpickle
import numpy as np
import pandas
import pytest
from distributed import LocalCluster

import hazma
from hazma_core import HazmaError, InputError, Limit, MissingExtraError, override
from hazma_core.constants import HALO_SPEED
from hazma_core.support import process_for
from hazma_fit import Prior, read_fit
from hazma_fit._chain import Chain
from hazma_output import progress
from helpers import refusal, run

SMALL = {"seed": 1, "n_live": 100, "n_eff": 300, "workers": 1}
PLANE = {"mx": "1:61:linear", "mv": "200:260:linear"}
WIDTH = 4.0  # MeV
RUN = """model = "dark-photon"
against = ["abundance", "na64"]
where = "mx < 90"
seed = 1
n_live = 100
n_eff = 100
[priors]
mx = "10 MeV:0.1 GeV"
eps = "1e-6:1e-3"
[parameters]
gvxx = 1
[ties]
mv = "3 * mx"
"""


class Bowl:
    """Its chi^2 grows as the squared distance from mx = 31 and mv = 230."""

    def __init__(self, fails_above=math.inf, width=WIDTH):
        self.fails_above, self.width = fails_above, width

    def limit(self, model):
        if model.mx > self.fails_above:
            raise ZeroDivisionError("too heavy")
        distance = math.hypot(model.mx - 31, model.mv - 230) / self.width
        return Limit(process_for(model).observable.of(model, HALO_SPEED) / distance)


def toy(priors=PLANE, bowl=None, **options):
    with override("constraint", "bowl", bowl or Bowl()):
        return hazma.fit("kinetic-mixing", priors, "bowl", fraction=1, **SMALL | options)


@pytest.fixture(scope="module")
def sigma():
    """The width of the Gaussian that the bowl makes."""
    return WIDTH / math.sqrt(hazma.check("kinetic-mixing", Bowl(), mx=35, mv=230, fraction=1).chi2)


@pytest.fixture(scope="module")
def usual():
    return toy()


def assert_same(first, second):
    np.testing.assert_equal(first.samples, second.samples)
    assert (first.log_evidence, first.evaluations) == (second.log_evidence, second.evaluations)


def test_the_evidence_and_the_posterior_of_a_gaussian(usual, sigma):
    assert usual.log_evidence == pytest.approx(math.log(2 * math.pi * sigma**2 / 60**2), abs=0.15)
    weight, mx = usual.samples["weight"], usual.samples["mx"]
    assert weight.sum() == pytest.approx(1)
    assert math.sqrt(weight @ (mx - 31) ** 2) == pytest.approx(sigma, rel=0.1)
    assert len(mx) == usual.evaluations
    assert usual.priors["mx"] == Prior(1, 61, False)


def test_a_cut_prior_is_normalised_again(sigma):
    fit = toy(where="31 < mx <= 46 and mv > 0")
    assert fit.log_evidence == pytest.approx(math.log(math.pi * sigma**2 / (15 * 60)), abs=0.15)
    assert fit.samples["mx"].min() > 31
    assert not fit.failed


def test_one_logarithmic_prior_on_a_helper_variable(sigma):
    fit = toy({"half": "5:50"}, mx="2 * half", mv=230, where="mx > 1")
    expected = math.sqrt(2 * math.pi) * sigma / (31 * math.log(10))
    assert fit.log_evidence == pytest.approx(math.log(expected), abs=0.15)


def test_a_flat_likelihood_ends_soon():
    fit = toy(bowl=Bowl(width=1e6))
    assert fit.log_evidence == pytest.approx(0, abs=0.05)
    assert fit.evaluations <= 500


def test_a_seed_gives_the_same_samples_with_any_workers(usual):
    assert_same(toy(workers=2), usual)
    other = toy(seed=None, n_eff=1, bowl=Bowl(width=1e6))
    assert_same(toy(seed=other.seed, n_eff=1, bowl=Bowl(width=1e6)), other)
    assert other.samples["mx"][0] != usual.samples["mx"][0]


def test_a_cluster_gives_the_same_samples(usual):
    cloudpickle.register_pickle_by_value(sys.modules[__name__])  # Its workers cannot import Bowl.
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 2}
    with LocalCluster(n_workers=1, scheduler_kwargs={"dashboard": False}, **options) as cluster:
        assert_same(toy(scheduler=cluster.scheduler_address), usual)


def test_a_stopped_fit_resumes_and_a_changed_one_is_refused(usual, monkeypatch):
    step, starts = Chain.step, []

    def stopping(chain, n_eff):
        starts.append(len(chain.rows))
        if len(starts) == 6:
            raise KeyboardInterrupt
        return step(chain, n_eff)

    monkeypatch.setattr("hazma_fit._run._BETWEEN_CHECKPOINTS", -1)
    monkeypatch.setattr(Chain, "step", stopping)
    with pytest.raises(KeyboardInterrupt):
        toy(out="a.csv")
    with pytest.raises(InputError, match=r"priors.mx was '1:61:linear' and is now .*--restart"):
        toy(PLANE | {"mx": "1:50"}, out="a.csv")
    with pytest.raises(InputError, match=r"have changed since .*chi2 was .*--restart"):
        toy(bowl=Bowl(width=5), out="a.csv")
    assert_same(toy(out="a.csv", seed=None), usual)
    assert starts[6] == starts[5] == 500
    assert_same(toy(out="a.csv"), usual)
    Path("a.csv.checkpoint.h5").write_text("spoilt")
    with pytest.raises(InputError, match="damaged"):
        toy(out="a.csv")
    assert toy(out="a.csv", seed=2, restart=True, bowl=Bowl(width=1e6)).seed == 2


def test_a_fit_does_not_replace_one_that_took_its_file_meanwhile(monkeypatch):
    step = Chain.step

    def overtaken(chain, n_eff):
        monkeypatch.setattr(Chain, "step", step)
        toy(out="a.csv", seed=2)
        return step(chain, n_eff)

    monkeypatch.setattr(Chain, "step", overtaken)
    with pytest.raises(InputError, match=r"Another fit is writing a\.csv"):
        toy(out="a.csv")
    assert '"seed": 2' in Path("a.csv").read_text()


def test_points_that_fail_are_counted(sigma):
    fit = toy(bowl=Bowl(fails_above=31))
    assert fit.failed == fit.evaluations - len(fit.samples["mx"]) > 0
    assert "ZeroDivisionError in limit: too heavy" in fit.first_error
    assert fit.first_error in " ".join(repr(fit).split())
    assert fit.log_evidence == pytest.approx(math.log(math.pi * sigma**2 / 60**2), abs=0.15)
    with pytest.raises(InputError, match=r"None of \d+ points .* works.*too heavy"):
        toy(bowl=Bowl(fails_above=0))


def test_the_command_makes_a_real_fit_that_reads_back():
    Path("run.toml").write_text(RUN)
    assert "ln Z" in run("fit run.toml --workers 1 --plot corner.png").stdout
    assert Path("corner.png").stat().st_size
    fit, frame = read_fit("run.csv"), pandas.read_csv("run.csv", comment="#")
    columns = "weight chi2 mx eps mv omega_h2 fraction doubtful abundance na64"
    assert list(frame) == list(fit.to_pandas()) == columns.split()
    assert frame.to_numpy() == pytest.approx(fit.to_pandas().to_numpy())
    assert frame.weight @ (frame.omega_h2 > 0.2) < 0.01
    assert fit.best.chi2 == pytest.approx(frame.chi2.min())
    assert fit.family.name == "dark-photon"
    assert "10.1093/mnras/stad2441" in fit.bibtex()
    assert r"NA64 at 90\% CL~\cite{arXiv:2307.02404}" in fit.caption()
    assert "<table" in fit._repr_html_()
    pickle.loads(pickle.dumps(fit)).write("copy.csv")
    assert Path("copy.csv").read_bytes() == Path("run.csv").read_bytes()
    assert "seed was 1 and is now 2" in refusal("fit run.toml --seed 2")


def test_a_fit_pickles(usual):
    assert usual.best.chi2 == usual.samples["chi2"].min()
    assert_same(pickle.loads(pickle.dumps(usual)), usual)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda text: text.replace("format 1", "format 2"), "reads up to 1"),
        (lambda text: text[: text.rindex("\n", 0, -1)], "but the fit wrote"),
        (lambda text: text + "1,2\n", "2 cells"),
        (lambda text: text.replace("weight,chi2", "chi2,weight"), "header"),
        (lambda text: "a,b\n1,2\n", "not a fit's file"),
    ],
)
def test_a_changed_file_is_refused(usual, change, words):
    usual.write("a.csv")
    Path("a.csv").write_text(change(Path("a.csv").read_text()))
    with pytest.raises(InputError, match=words):
        read_fit("a.csv")


def test_another_file_is_not_replaced():
    Path("a.csv").write_text("# hazma scan, format 1\n")
    with pytest.raises(InputError, match="not a fit's file"):
        toy(out="a.csv", restart=True)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"priors": {}}, "need a parameter"),
        ({"priors": {"mx": "1:100:20"}}, "FROM:TO"),
        ({"priors": {"mx": 5}}, "FROM:TO"),
        ({"priors": {"mx": "100:1"}}, "must rise"),
        ({"priors": {"mx": "1:9:lin"}}, "linear"),
        ({"priors": {"mx": "1:9", "asymmetry": "0:1e-9"}}, "cannot reach zero"),
        ({"priors": {"mxx": "1:9"}}, "mxx"),
        ({"mx": 3}, "set twice"),
        ({"where": "mv > 2 * mxx"}, "where: .*mxx"),
        ({"where": "mx > 1 or mv > 1"}, "Cannot read where"),
        ({"where": "mx == 1"}, "Cannot read where"),
        ({"where": "open('a') > 1"}, "where: .*open"),
        ({"where": "mx > mv"}, "leaves none"),
        ({"seed": -1}, "seed"),
        ({"n_live": 5}, "n_live"),
        ({"workers": 0}, "workers"),
        ({"out": "a.png"}, "cannot write"),
    ],
)
def test_bad_input_is_refused(options, words):
    with pytest.raises(HazmaError, match=words):
        toy(**options)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("[priors]", "[grid]", "in place of [grid]"),
        ("seed", "sead", "sead"),
        ("gvxx = 1", "workers = 1", "no parameter"),
        ("gvxx = 1", "mv = 1", "set twice"),
        ("seed = 1", "format = 2", "reads up to 1"),
    ],
)
def test_a_bad_run_file_is_refused(old, new, words):
    Path("run.toml").write_text(RUN.replace(old, new))
    assert words in refusal("fit run.toml")


@pytest.mark.parametrize("module", ["nautilus", "h5py"])
def test_the_error_without_the_extra_says_what_to_install(module, monkeypatch):
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(MissingExtraError, match=r"\[sampling\].*pip install nautilus-sampler h5py"):
        toy()


def test_importing_hazma_imports_no_sampler():
    code = "import sys, hazma; assert not {'nautilus', 'click', 'matplotlib'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_progress_shows_in_a_notebook_and_then_goes(monkeypatch):
    shown, fake = [], types.SimpleNamespace

    def display(bar, display_id):
        shown.append(bar)
        return fake(update=shown.append)

    monkeypatch.setitem(sys.modules, "IPython", fake(get_ipython=lambda: fake(kernel=None)))
    monkeypatch.setitem(sys.modules, "IPython.display", fake(HTML=str, display=display))
    monkeypatch.setattr("hazma_output._console._REFRESH_IN_A_NOTEBOOK", -1)
    with progress("Scan", 10, 2) as advance:
        advance(3)
    assert shown == ['Scan <progress value="5" max="10"></progress> 5/10', ""]


def test_the_points_that_rest_on_a_doubt_are_marked():
    class Unsure(Bowl):
        def limit(self, model):
            return Limit(super().limit(model).value, doubt="unsure" if model.mx > 31 else "")

    samples = toy(bowl=Unsure(width=1e6)).samples
    assert np.array_equal(
        samples["doubtful"][samples["mx"] > 10], samples["mx"][samples["mx"] > 10] > 31
    )
