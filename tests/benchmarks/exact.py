"""What the timed work should give, by slow and direct means."""

import numpy as np
import test_sweeps as sweeps
import test_work as work

import hazma
import slow
import slow_limits
import slow_relic
from hazma.vector_mediator import KineticMixing
from hazma_core import lookup


def of_the_work():
    results = {
        "pion-photons": slow.pion("photon", 300)(work.ENERGIES),
        "muon-photons": slow.muon("photon", 300)(work.ENERGIES),
        "pion-positrons": slow.pion("positron", 300)(work.ENERGIES),
    }
    for suffix, model in (("", work.direct(1.0)), ("-cascade", work.cascade(1.0))):
        photons = slow.annihilation("photon", model, 2 * model.mx * (1 + 0.5e-6))
        results["spectrum" + suffix] = photons(work.ENERGIES)
        results["binned" + suffix] = slow_limits.binned(
            photons, model.mx, work.EGRET, 0.18, 3.79e27
        )
        if not suffix:
            results["unbinned"] = slow_limits.unbinned(
                photons, model.mx, hazma.constraint("e-astrogam")
            )
    return results


def of_the_sweeps():
    """A scan should hold the limits of single models, to the seven digits of its file."""
    model = sweeps.for_a_forecast(1.0)
    photons = slow.annihilation("photon", model, model.cm_energy())
    results = {
        "e-astrogam": slow_limits.unbinned(photons, model.mx, sweeps.ASTROGAM),
        "relic": slow_relic.abundance(sweeps.for_a_relic(1.0)),
    }
    for name, (masses, mixings, against) in sweeps.SCANS.items():
        axes = sweeps.grid(1.0, masses, mixings)
        models = [KineticMixing(mx, 3 * mx, 1.0, eps) for mx in axes["mx"] for eps in axes["eps"]]
        constraints = map(hazma.constraint, against or lookup("group", "paper"))
        results[name] = [[found.limit(one).value for one in models] for found in constraints]
    return results


def error(result, exact):
    """The largest relative error, where a spectrum is above 1e-6 of its peak."""
    if exact is None:
        return ""
    result, exact = np.ravel(result), np.ravel(exact)
    counts = np.isfinite(exact)
    if len(exact) == len(work.ENERGIES):
        counts &= exact > 1e-6 * exact.max()
    return f"{np.abs(result[counts] / exact[counts] - 1).max():.0e}"
