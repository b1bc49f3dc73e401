"""Results that were corrected, against the values of separate implementations."""

import math

import numpy as np
import pytest

import hazma
from hazma_core import Box, ValidityWarning
from hazma_mediators import fermion_width
from hazma_sky import SphericalHalo
from hazma_theory import parametrized
from hazma_vector import KineticMixing, KineticMixingGeV
from helpers import close

ALPHA_D_HALF = math.sqrt(4 * math.pi * 0.5)


@pytest.mark.parametrize(
    ("name", "line_mass", "lifetime", "sigma_v", "f_pbh"),
    [
        ("comptel-full", 28, 8.87e26, 6.23e-26, 3.98e-4),
        ("comptel-inner", 28, 2.04e26, 7.75e-27, 1.19e-3),
        ("integral-full", 0.3, 2.12e27, 1.80e-27, 9.91e-4),
        ("spi-profiles", 0.3, 6.50e26, 3.08e-27, 1.86e-3),
    ],
)
def test_comptels_data_and_the_even_sky(name, line_mass, lifetime, sigma_v, f_pbh):
    line = hazma.model("single-channel-dec", mx=line_mass, fs="g g")
    pairs = hazma.model("single-channel-ann", mx=100, fs="e e", self_conjugate=True)
    assert hazma.limit(line, name).lifetime == close(lifetime, 0.03)
    assert hazma.limit(pairs, name).value == close(sigma_v, 0.03)
    assert hazma.limit(hazma.model("black-holes", mx="1e16 g"), name).value == close(f_pbh, 0.03)


def test_comptel_full_holds_kappadaths_photons_from_9_to_30_mev():
    data = hazma.constraint("comptel-full")
    assert (data.fluxes * (data.e_highs - data.e_lows))[data.e_lows >= 9].sum() == close(
        1.5e-4, 0.03
    )
    assert data.target.region == Box(180, 90, 60)


def test_the_papers_comptel_keeps_its_data_and_says_what_is_wrong_with_them():
    limit = hazma.limit(KineticMixing(10), "comptel")
    assert "3.9 times too strong for decays and 23 for annihilations" in limit.convention
    assert hazma.constraint("comptel").target.J == 3.725e28


@parametrized
class Even(SphericalHalo):
    """A uniform ball so large that it looks the same in every direction."""

    def shape(self, x):
        return np.ones_like(x)


@pytest.mark.parametrize("name", ["comptel-inner", "integral-full"])
def test_an_even_sky_is_not_seen(name):
    line = hazma.model("single-channel-dec", mx=2.5, fs="g g")
    even = hazma.constraint(name, halo=Even(r_max=1e4)).replace(signals="prompt")
    assert even.limit(line).value > 1000 * even.replace(reference=None).limit(line).value


@pytest.mark.parametrize(
    ("kind", "mx", "mv", "y", "tolerance"),
    [
        ("dirac", 10, 30, 5.402e-13, 0.01),  # micrOMEGAs 6.0
        ("majorana", 10, 30, 6.646e-12, 0.01),  # micrOMEGAs 6.0
        ("dirac", 50, 110, 1.013e-12, 0.03),
    ],
)
def test_the_thermal_y_with_a_running_width(kind, mx, mv, y, tolerance):
    given = {"mv": mv, "gvxx": ALPHA_D_HALF, "dark_matter": kind}
    assert hazma.limits("dark-photon", mx, "relic", on="y", **given)["relic"] == close(
        [y], tolerance
    )


def test_the_width_runs_except_in_the_papers_models():
    assert KineticMixingGeV(100, 300, ALPHA_D_HALF, 1e-4).sigma_v() == close(8.564e-26, 1e-3)
    assert KineticMixing(100, 300, ALPHA_D_HALF, 1e-4).sigma_v() == close(7.969e-26, 1e-3)


def test_nothing_changes_at_the_pole():
    running, fixed = (cls(20, 60, ALPHA_D_HALF, 0.1) for cls in (KineticMixingGeV, KineticMixing))
    at_the_pole = [one.annihilation_cross_sections(60.0)["e e"] for one in (running, fixed)]
    assert at_the_pole[0] == close(at_the_pole[1], 1e-9)


def test_a_width_that_a_subclass_adds_is_still_in_the_propagator():
    class Hidden(KineticMixingGeV):
        def partial_widths(self):
            widths = super().partial_widths()
            widths["hidden"] = fermion_width(self.gvxx, self.mv, self.mx)
            return widths

    usual, wider = (
        cls(20, 60).annihilation_cross_sections(60.0) for cls in (KineticMixingGeV, Hidden)
    )
    assert usual["e e"] == close(4 * wider["e e"], 1e-5)


@pytest.mark.parametrize(
    ("name", "parameters"),
    [
        ("dark-photon", {"mv": 30, "gvxx": 0.01, "eps": 1e-20}),
        ("kinetic-mixing", {"mv": 30, "gvxx": 0.01, "eps": 1e-20}),
        ("dark-higgs", {"ms": 30, "gsxx": 0.01, "stheta": 1e-16}),
        ("pseudoscalar", {"mp": 30, "f": 1e22}),
        ("axial", {"ma": 30, "gaxx": 0.01, "gaee": 1e-20}),
    ],
)
def test_a_mediator_that_outlives_its_source_is_warned_of(name, parameters):
    model = hazma.model(name, mx=100, **parameters)
    lifetime = 6.582e-22 / model.partial_widths()["total"]
    with pytest.warns(ValidityWarning) as caught:
        hazma.limit(model, "egret")
    assert f"lives {lifetime:.0e} s" in str(caught[0].message)
    assert hazma.limits(name, 20, "egret", **parameters).valid.all()  # None is made.
