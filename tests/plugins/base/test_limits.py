import math

import attrs
import numpy as np
import pytest
from scipy.interpolate import interp1d
from scipy.optimize import brentq, minimize
from scipy.special import erf, ndtr
from scipy.stats import chi2

import hazma
from hazma_core import InputError, Spectrum, TargetParams, lookup
from hazma_instruments import Background, FluxMeasurement, Forecast, GaussianDetector, PowerLaw
from hazma_instruments._window import best_window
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


@pytest.mark.parametrize("seed", range(30))
def test_the_window_is_the_best_of_all_for_smooth_peaks_on_a_falling_background(seed):
    rng, x = np.random.default_rng(seed), np.linspace(0, 1, 300)
    background = 10 ** (-rng.uniform(0, 6) * x)
    signal = sum(
        rng.random() ** 4 * np.exp(-(((x - rng.random()) / 10 ** rng.uniform(-2.5, 0)) ** 2))
        for _ in range(4)
    )
    best = max((signal[i:].cumsum() / np.sqrt(background[i:].cumsum())).max() for i in range(300))
    assert best_window(signal, background)[0] == close(best, 1e-10)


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


def test_what_is_looked_up_can_be_changed_without_changing_the_built_in():
    model, names = HiggsPortal(), ("comptel", "amego")
    before = [hazma.limit(model, name) for name in names]
    for name in names:
        own = hazma.constraint(name)
        own.target.J *= 10
        assert own.limit(model).value == close(hazma.limit(model, name).value / 10, 1e-12)
    hazma.constraint("comptel").fluxes *= 10
    hazma.constraint("amego").background.e_range = 1, 2
    lookup("target", "comptel").J *= 10
    lookup("group", "paper").clear()
    assert [hazma.limit(model, name) for name in names] == before
    assert (lookup("target", "comptel").J, len(lookup("group", "paper"))) == (3.725e28, 5)


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ({"J": 3e21}, "GeV2 cm-5"),
        ({"D": 4e22}, "GeV cm-2"),
        ({"J": 1e28, "dOmega": 1e-12}, "than sr"),
    ],
)
def test_an_implausible_target_warns_once_unless_it_has_its_unit(given, said):
    with pytest.warns(UserWarning, match=said) as caught:
        Forecast(
            "amego", target=attrs.evolve(TargetParams(**{"dOmega": 0.1} | given), vx="220 km/s")
        )
    assert len(caught) == 1
    assert close(3e27, 1e-12) == TargetParams("3e21 GeV2 cm-5", 0.1).J
    assert TargetParams("3e21 MeV2 cm-5", 0.1).J == 3e21


def test_a_background_may_start_at_zero():
    model, sky = HiggsPortal(30), lambda e: 2.74e-3 / e**2
    wide, usual = (
        model.unbinned_limit(bg_model=Background(r, sky)) for r in ([0, 1e5], [0.1, 1e4])
    )
    assert wide == usual


@pytest.mark.parametrize("method", ["window", "fisher"])
@pytest.mark.parametrize("state", ["g g", "e e"])
def test_a_background_that_cuts_the_band_warns_if_signal_is_lost(method, state):
    forecast = Forecast(
        GaussianDetector(500, 0.02, (1, 40)),
        1e6,
        TARGET,
        PowerLaw(1e-2, 2.5, (1, 10)),
        method=method,
    )
    forecast.limit(hazma.model("single-channel-ann", mx=6, fs=state))
    with pytest.warns(UserWarning, match="1 to 40 MeV, but the background only 1 to 10 MeV"):
        forecast.limit(hazma.model("single-channel-ann", mx=30, fs=state))


def test_a_built_in_forecast_states_a_cut_beside_its_limit():
    limit = hazma.limit(hazma.model("single-channel-dec", mx=0.3, fs="g g"), "grams")
    assert "but the background only 0.20172" in limit.convention


def test_counts_that_scatter_down_from_beyond_the_background_warn():
    class Scatters:
        """Half of the counts are spread evenly below the true energy."""

        e_range = (1, 20)

        def response(self, edges, e_true):
            peak = ndtr((edges[:, None] - e_true) / (0.05 * e_true))
            return (
                250
                * np.diff(peak + np.minimum(edges[:, None] / e_true, 1), axis=0)
                * (e_true < 900)
            )

    Forecast(Scatters(), 1e6, TARGET, PowerLaw(1e-2, 1, (0.1, 1000))).limit(OneLine())
    with pytest.warns(UserWarning, match="scatter down"):
        Forecast(Scatters(), 1e6, TARGET, PowerLaw(1e-2, 1, (0.1, 20))).limit(OneLine())


def test_a_very_fine_resolution_says_so_before_the_wait():
    with pytest.raises(UserWarning, match="up to half a minute"):
        HiggsPortal().unbinned_limit(energy_res=1e-4)
    with pytest.raises(InputError, match="too fine"):
        HiggsPortal().unbinned_limit(energy_res=1e-5)
