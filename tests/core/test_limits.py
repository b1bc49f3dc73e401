import math

import numpy as np
import pytest
from scipy.interpolate import interp1d
from scipy.optimize import brentq, minimize
from scipy.special import erf, ndtr
from scipy.stats import chi2

import hazma
from hazma_core import (
    Background,
    FluxMeasurement,
    Forecast,
    GaussianDetector,
    InputError,
    PowerLaw,
    Spectrum,
    TargetParams,
    lookup,
)
from hazma_core._limits.window import best_window
from hazma_scalar import HiggsPortal
from helpers import close

TARGET = TargetParams(J=1e28, dOmega=0.1)
PER_RATE = 1e28 / (16 * np.pi * 10**2)  # The flux per steradian of one photon an event.
FLAT = Background((1, 100), lambda e: 1e-4)


class OneLine:
    """The least that a model can be."""

    mx = 10.0

    def products(self, particle, speed):
        return Spectrum(lines=[(10.0, 1.0)] if particle == "photon" else [])


@pytest.mark.parametrize("seed", range(30))
def test_the_window_is_the_best_of_all(seed):
    rng = np.random.default_rng(seed)
    size = rng.integers(1, 80)
    background = rng.integers(0, 4, size) * (rng.random(size) if seed % 2 else 1.0)
    signal = (
        rng.integers(0, 4, size) ** 3 * (background > 0) * (rng.random(size) if seed % 3 else 1.0)
    )
    pairs = [(i, j) for j in range(size + 1) for i in range(j) if background[i:j].any()]
    best = max((signal[i:j].sum() / np.sqrt(background[i:j].sum()) for i, j in pairs), default=0)
    merit, first, last = best_window(signal, background)
    assert merit == close(best, 1e-12)
    assert signal[first:last].sum() == close(best * np.sqrt(background[first:last].sum()), 1e-12)


@pytest.mark.parametrize("resolution", [1e-3, 0.01, 0.1])
def test_the_reach_for_a_line_on_a_flat_background(resolution):
    forecast = Forecast(GaussianDetector(500, resolution, (1, 100)), 1e6, TARGET, FLAT)
    half_width, sigma = 1.4, 10 * resolution
    unit = 5 / (PER_RATE * np.sqrt(500 * 1e6 * 0.1 / (1e-4 * sigma)))
    limit = forecast.limit(OneLine())
    assert limit.value == close(unit * np.sqrt(2 * half_width) / erf(half_width / 2**0.5), 1e-3)
    assert limit.window == pytest.approx((10 - 1.4 * sigma, 10 + 1.4 * sigma), abs=0.1 * sigma)
    fisher = forecast.replace(method="fisher").limit(OneLine())
    assert fisher.value == close(unit * np.sqrt(2 * np.sqrt(np.pi)), 1e-3)


def test_the_fisher_reach_is_that_of_a_likelihood_fit():
    model, sky = hazma.model("single-channel-ann", mx=10, fs="e e"), PowerLaw(1e-2, 2, (1, 30))
    reach = model.fisher_limit(lambda e: 500.0, 0.05, TARGET, sky, 1e8, sigma_levels=[2, 5])
    edges = np.geomspace(1, 30, 400)
    centres, exposure = np.sqrt(edges[1:] * edges[:-1]), np.diff(edges) * 500 * 1e8 * 0.1
    smeared = model.total_conv_spectrum_fn(1, 30, model.cm_energy(), 0.05)(centres)
    counts = exposure * (sky.dPhi_dEdOmega(centres) + reach[1] * PER_RATE * smeared)

    def deviance(shifts):
        fitted = exposure * 1e-2 * (1 + 1e-4 * shifts[0]) * centres ** -(2 + 1e-4 * shifts[1])
        return 2 * np.sum(fitted - counts + counts * np.log(counts / fitted))

    assert np.sqrt(minimize(deviance, [0, 0], method="Nelder-Mead").fun) == close(5, 5e-3)
    assert np.sqrt(deviance([0, 0])) > 6
    assert reach[0] == close(0.4 * reach[1], 1e-12)


def test_the_binned_limits_on_a_line():
    rows = np.array(
        [[5, 9.5, 2e-3, 3e-3, 1e-3], [9.5, 11, 4e-3, 4.5e-3, 3e-3], [12, 20, 1e-3, 2e-3, 0]]
    )
    data = FluxMeasurement(rows, 0.1, TARGET, power=0)
    signal = PER_RATE * (ndtr(rows[:, 1] - 10) - ndtr(rows[:, 0] - 10)) / (rows[:, 1] - rows[:, 0])
    errors = rows[:, 3] - rows[:, 2]
    limit = data.limit(OneLine(), n_sigma=3)
    assert (limit.value, *limit.window) == close(
        (np.min((rows[:, 2] + 3 * errors) / signal), 9.5, 11), 1e-9
    )

    def excess(rate):
        return np.sum((np.maximum(rate * signal - rows[:, 2], 0) / errors) ** 2) - chi2.ppf(
            ndtr(2), 3
        )

    assert data.limit(OneLine(), method="chi2").value == close(
        brentq(excess, 0, 1e-20, xtol=1e-40), 1e-9
    )


def test_any_callable_is_an_area_or_a_resolution():
    model, usual = HiggsPortal(30), lookup("detector", "e-astrogam")
    scalars_only = lambda e: float(usual.area(math.fabs(e)))  # noqa: E731
    table = interp1d(usual.resolution.x, usual.resolution.y)
    assert model.unbinned_limit(scalars_only, table) == close(model.unbinned_limit(), 5e-4)


def test_a_callable_that_changes_is_not_remembered():
    model, areas = HiggsPortal(30), [100.0]

    def area(_):
        return areas[0]

    before = model.unbinned_limit(area)
    areas[0] = 400.0
    assert model.unbinned_limit(area) == close(before / 2, 1e-9)


def test_twice_the_area_is_one_line():
    model, usual = HiggsPortal(30), hazma.constraint("e-astrogam")
    for bigger in (usual.replace(area_factor=2), usual.replace(area=2 * usual.detector.area)):
        assert hazma.limit(model, bigger).value == close(model.unbinned_limit() / 2**0.5, 1e-9)


def test_a_detector_needs_only_a_response():
    class Perfect:
        e_range = (1, 100)

        def response(self, edges, e_true):
            return 500 * np.diff(ndtr((edges[:, None] - e_true) / (0.05 * e_true)), axis=0)

    own, gaussian = (
        Forecast(d, 1e6, TARGET, FLAT) for d in (Perfect(), GaussianDetector(500, 0.05, (1, 100)))
    )
    assert own.limit(OneLine()).value == close(gaussian.limit(OneLine()).value, 3e-3)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"energy_res": 5}, "percentage"),
        ({"energy_res": lambda e: 18.0}, "percentage"),
        ({"T_obs": -1}, "T_obs"),
        ({"A_eff": lambda e: -1.0}, "effective area"),
        ({"A_eff": lambda e: np.nan}, "effective area is nan"),
        ({"bg_model": Background((1e5, 1e6), np.ones_like)}, "no energy in common"),
        ({"target_params": "drako"}, "'draco'"),
    ],
)
def test_bad_parts_are_named(arguments, cause):
    with pytest.raises(InputError, match=cause):
        HiggsPortal().unbinned_limit(**arguments)


def test_a_copy_of_a_constraint_shares_nothing_that_can_change():
    model, names = HiggsPortal(), ("egret", "e-astrogam", "amego")
    before = [hazma.limit(model, name) for name in names]
    data, forecast = (hazma.constraint(name).replace() for name in names[:2])
    data.fluxes *= 10
    for found in (data, forecast, Forecast("amego")):
        found.target.J *= 10
    assert [hazma.limit(model, name) for name in names] == before


def test_binned_limit_follows_the_measurements_own_settings():
    data = hazma.constraint("egret").replace(method="chi2", n_sigma=3)
    assert HiggsPortal().binned_limit(data) == HiggsPortal().binned_limit("egret", 3, "chi2")
    with pytest.raises(InputError, match="measured flux"):
        HiggsPortal().binned_limit("planck")
