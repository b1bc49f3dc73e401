"""The dark photon against today's limits. It runs against this project and its second release.

Every call gets new masses, so that no memoised answer counts.
"""

import itertools

import numpy as np
import pytest

import hazma
from hazma_relic import relic_density

# The members of "current" that apply to it in that release.
CURRENT = ["comptel-full", "egret-full", "fermi-full", "integral-full", "spi-profiles", "spi-511"]
CURRENT += ["voyager", "leo-t", "planck-dirac"]
EARLIER = ["na64", "babar", "damic-m", "sensei", "xenon1t", "relic"]


def table(masses, k, **options):
    found = hazma.limits("dark-photon", np.multiply(masses, k), CURRENT, mv="3*mx", **options)
    return found["planck-dirac"]


def with_relic(masses, k):
    """The second release has no `check`, so there it is one table and the relic densities."""
    if hasattr(hazma, "check"):
        points = ({"mx": mx * k, "mv": 3 * mx * k} for mx in masses)
        return np.array([hazma.check("dark-photon", CURRENT, **point).chi2 for point in points])
    relics = [relic_density(hazma.model("dark-photon", mx=mx * k, mv=3 * mx * k)) for mx in masses]
    return table(masses, k) * relics


def plane(k, against):
    masses = np.geomspace(1, 990, 15) * k
    return hazma.limits("dark-photon", masses, against, on="eps", mv="3*mx")["planck-dirac"]


WORK = {
    "light-points": lambda k: with_relic(np.geomspace(2, 59, 8), k),
    "heavy-points": lambda k: with_relic(np.geomspace(300, 990, 8), k),
    "table": lambda k: table(np.geomspace(1, 990, 40), k),
    "plane": lambda k: table(np.geomspace(1, 990, 15), k, on="eps", also="na64,damic-m,relic"),
    "plane-majorana": lambda k: table(
        [20, 400], k, on="eps", dark_matter="majorana", dispersion="156 km/s"
    )[:1],  # Planck gives no limit on the heavier p-wave.
}

if hasattr(hazma, "check"):
    WORK["plane-earlier-searches"] = lambda k: plane(k, CURRENT + EARLIER)
    WORK["plane-all-searches"] = lambda k: plane(k, ["current", "laboratory", "relic"])
    WORK["n-eff"] = lambda k: hazma.check("b-l", "n-eff", mx=10 * k, mv=30, g=1e-5).chi2
    WORK["check"] = lambda k: hazma.check("dark-photon", mx=20 * k, mv=60, eps=1e-4).chi2


@pytest.mark.parametrize("name", WORK)
def test_work(benchmark, name):
    first, calls = WORK[name](1.0), itertools.count(1)
    benchmark.extra_info["result"] = np.ravel(first).tolist()
    last = benchmark(lambda: WORK[name](1 + 0.01 * (next(calls) * 0.6180339887 % 1)))
    assert np.isfinite(last).all()
