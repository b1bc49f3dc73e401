"""A fit's summary and figures, on made-up samples whose answers are known."""

import math
import re
from types import SimpleNamespace

import numpy as np
import pytest
from matplotlib import pyplot, style
from matplotlib.contour import ContourSet

from hazma_core import InputError
from hazma_engine import ModelFamily
from hazma_fit._figure import corner, draw
from hazma_fit._quantities import shown
from hazma_fit._summary import as_html, as_text

SIZE = 60_000


def prior(low, high, is_log=False):
    return SimpleNamespace(low=low, high=high, is_log=is_log)


def made_up(columns, priors, terms, family=None):
    chi2 = sum(terms.values())
    weight = np.exp(-chi2 / 2)
    samples = {"weight": weight / weight.sum(), "chi2": chi2, **columns, **terms}
    about = {"title": "made <up>", "log_evidence": -3.21, "failed": 0, "first_error": ""}
    return SimpleNamespace(
        samples=samples, priors=priors, terms=[*terms], family=family, evaluations=SIZE, **about
    )


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    pyplot.close("all")


@pytest.fixture
def gaussian():
    """The prior of u is 10 errors wide, as is that of log10(v). Nothing bounds w."""
    u, log_v, w = np.random.default_rng(1).uniform(-5, 5, (3, SIZE))
    columns = {"u": u, "v": 10**log_v, "w": w, "doubtful": 1.0 * (w > 2.5)}
    priors = {"u": prior(-5, 5), "v": prior(1e-5, 1e5, True), "w": prior(-5, 5)}
    return made_up(columns, priors, {"first": u**2, "second": log_v**2, "idle": 0 * u})


def model_fit(model, **columns):
    columns = {name: np.array(values) for name, values in columns.items()}
    return made_up(columns, {}, {"none": np.zeros(2)}, ModelFamily(model, {}, {}, columns))


def row(text, name):
    return next(line for line in text.splitlines() if line.startswith(f"{name} "))


def test_a_gaussians_ranges_are_1_96_errors(gaussian):
    text = as_text(gaussian)
    ends = [float(word) for word in re.findall(r"-?\d\.\d+", row(text, "u"))]
    assert ends == pytest.approx([-1.96, 1.96] * 2, abs=0.06)
    assert [row(text, name).count("*") for name in "uvw"] == [0, 0, 4]
    assert "ln Z = -3.21" in text
    assert len(text.splitlines()) < 20


def test_the_edges_and_the_doubts_have_their_shares(gaussian):
    gaussian.samples["omega_h2"] = np.where(gaussian.samples["w"] < 0, math.nan, 0.12)
    text = as_text(gaussian)
    shares = {name: int(share) for name, share in re.findall(r"(\w+) \((\d+)%\)", text)}
    assert shares == pytest.approx({"first": 50, "second": 50}, abs=2)
    stated = re.findall(r"(\d+)% of the posterior", text)
    assert [int(share) for share in stated] == pytest.approx([25, 50], abs=2)


def test_failed_points_are_reported_escaped_and_not_drawn(gaussian):
    gaussian.samples["chi2"][:2], gaussian.samples["weight"][:2] = (math.inf, math.nan), 0
    gaussian.failed, gaussian.first_error = 2, "u <b> 1"
    assert "2 of the points failed" in as_text(gaussian)
    assert "u &lt;b&gt; 1" in as_html(gaussian)
    assert "<up>" not in as_html(gaussian)
    draw(gaussian, "u", "v")


def test_a_fit_with_no_likely_point_says_so(gaussian):
    gaussian.samples["chi2"][:], gaussian.samples["weight"][:] = math.inf, 0
    assert "None of the 60,000 points" in as_text(gaussian)
    with pytest.raises(InputError, match="nothing to draw"):
        draw(gaussian, "u")


@pytest.mark.parametrize("kind", ["profile", "posterior"])
def test_a_gaussians_contours_are_circles(gaussian, kind):
    axes = draw(gaussian, "u", "v", kind)
    assert (axes.get_xscale(), axes.get_yscale()) == ("linear", "log")
    contours = [one for one in axes.collections if isinstance(one, ContourSet)]
    for contour, rise in zip(contours, (2.30, 6.18), strict=True):
        u, v = contour.get_paths()[0].vertices.T
        # The best of a cell, and the smoothing, each widen it by up to a cell of 0.32.
        excess = np.hypot(u, np.log10(v)) - math.sqrt(rise)
        assert -0.1 < excess.min() < excess.max() < 0.3


@pytest.mark.parametrize("kind", ["profile", "posterior"])
def test_one_dimension_is_a_bell(gaussian, kind):
    u, height = draw(gaussian, "u", None, kind).lines[0].get_data()
    assert height == pytest.approx(np.exp(-(u**2) / 2), abs=0.11)


def test_a_formula_is_an_axis_with_the_scale_that_its_values_need(gaussian):
    axes = draw(gaussian, "exp(2*u)", "sqrt(w)")
    assert (axes.get_xscale(), axes.get_xlabel()) == ("log", "exp(2*u)")
    assert draw(gaussian, "u + w").get_xscale() == "linear"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [(["uu"], "uu"), (["u", "v", "contour"], "profile"), (["idle"], "makes no axis")],
)
def test_what_cannot_be_drawn_is_refused(gaussian, arguments, words):
    with pytest.raises(InputError, match=words):
        draw(gaussian, *arguments)
    assert not pyplot.get_fignums()


def test_a_models_variables_are_solved_for():
    fit = model_fit("dark-photon", mx=[10, 100], mv=[30, 250], eps=[1e-4, 1e-7], gvxx=[1, 3])
    alpha = np.array([1, 9]) / (4 * math.pi)
    assert shown(fit, "alpha_D")[1] == pytest.approx(alpha)
    assert shown(fit, "y")[1] / alpha == pytest.approx([1e-8 / 81, 1e-14 / 2.5**4], abs=0, rel=1e-6)
    assert shown(fit, "mx")[0].unit == "MeV"
    sterile = model_fit("sterile-neutrino", theta=[1e-9, 0.7])
    assert shown(sterile, "sin2_2theta")[1] == pytest.approx(
        [4e-18, math.sin(1.4) ** 2], abs=0, rel=1e-6
    )


def test_a_corner_has_each_pair_and_follows_the_style(gaussian):
    with style.context("dark_background"):
        figure = corner(gaussian, ["u", "v", "w"])
        figure.draw_without_rendering()
    panels = [axes for axes in figure.axes if axes.axison]
    assert [axes.get_xlabel() for axes in panels] == ["", "", "", "$u$", "$v$", "$w$"]
    assert panels[1].collections[1].get_edgecolor().tolist() == [[1, 1, 1, 1]]
