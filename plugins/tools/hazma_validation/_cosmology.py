"""Published numbers on the abundance, on N_eff and on self-interaction."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

from scipy.optimize import brentq

from hazma_check import check
from hazma_engine import limits
from hazma_kernels.constants import ELEMENTARY_CHARGE
from hazma_relic import OMEGA_H2, solve_coupling
from hazma_theory import model
from hazma_validation._comparison import Comparison, Disagreement, Source, absolute, percent

_X_RAY_BOUND = 4.9e-29  # cm^3/s, on sigma v to electrons at 200 MeV, in arXiv:2405.17548.


def _where_it_is_one(ratio: Callable[[float], float], low: float, high: float) -> float:
    """Return the argument between `low` and `high` at which `ratio` crosses 1."""
    ends = math.log(low), math.log(high)
    return math.exp(brentq(lambda log: math.log(ratio(math.exp(log))), *ends, xtol=1e-4))


def _thermal_sigma_v() -> float:
    """That of self-conjugate dark matter with Omega h^2 = 0.11, from a contact interaction."""
    others = dict.fromkeys(("gvuu", "gvdd", "gvss", "gvmumu"), 0)
    dirac = model("vector-mediator", mx=100, mv=1e4, gvxx=1, **others)
    dirac.gvee = solve_coupling(dirac, "gvee")
    return float(dirac.sigma_v() / 2 * OMEGA_H2 / 0.11)


def _thermal_y(kind: str) -> float:
    coupling = math.sqrt(4 * math.pi * 0.5)
    table = limits("dark-photon", 10, "relic", on="y", mv=30, gvxx=coupling, dark_matter=kind)
    return float(table["relic"][0])


def _freeze_in_kappa(mx: float) -> float:
    """The abundance goes as kappa^2, so one trial gives the kappa that makes all of it."""
    trial, gvxx = 1e-11, 1e-6
    eps = trial * ELEMENTARY_CHARGE / gvxx
    report = check("dark-photon", "abundance", mx=mx, mv=1e-6, gvxx=gvxx, eps=eps)
    return trial * math.sqrt(OMEGA_H2 / report.omega_h2)


def _resonance_edge(low: float, high: float) -> float:
    """The eps_R = mv^2 / 4 mx^2 - 1 at which Planck or the X-rays exclude a thermal relic."""

    def worst_ratio(eps_r: float) -> float:
        relic = model("dark-photon", mx=200, mv=400 * math.sqrt(1 + eps_r), gvxx=0.02)
        relic.eps = solve_coupling(relic, "eps")
        to_electrons = relic.sigma_v() * relic.annihilation_branching_fractions(400.0001)["e e"]
        planck = check(relic, "planck-dirac", fraction=1)["planck-dirac"].ratio
        return float(max(planck, to_electrons / _X_RAY_BOUND))

    return _where_it_is_one(worst_ratio, low, high)


def _row(constraint: str, name: str, **parameters: Any) -> Any:
    return check(name, constraint, fraction=1, **parameters)[constraint]


def _n_eff_of_a_dirac_fermion() -> float:
    charged = dict.fromkeys(("gvuu", "gvdd", "gvss", "gvee", "gvmumu"), 0)
    return float(_row("n-eff", "vector-gev", mx=10, mv=1000, gvveve=0.1, **charged).value)


def _least_mass_of_a_scalar() -> float:
    return _where_it_is_one(
        lambda ms: _row("n-eff", "dark-higgs", mx=1000, ms=ms, stheta=0.01).ratio, 2, 6
    )


def _bullets_bound() -> float:
    """Majorana dark matter scatters isotropically, and alike at every speed."""
    row = partial(_row, name="dark-photon", mx=10, mv=30, dark_matter="majorana")
    gvxx = _where_it_is_one(lambda gvxx: row("bullet", gvxx=gvxx).ratio, 0.1, 3)
    return float(row("galaxy-groups", gvxx=gvxx).value)  # This one reports sigma / m.


_BENCHMARK = "dark-photon with alpha_D = 0.5 and mv = 30 MeV"
_RESONANCE = "dark-photon with gvxx = 0.02, against Planck and the source's X-ray bound"
_ESCUDERO = Source("Escudero's code", "the method of arXiv:1812.05605 and arXiv:2001.04466")
_GAMBIT = Source("arXiv:2405.17548", "GAMBIT")
_ONE_FIGURE = percent(17, "the rounding of a 3 to one figure")

COSMOLOGY = (
    Comparison(
        "thermal sigma v, s-wave, 100 MeV",
        4.75e-26,
        Source("arXiv:1204.3622", "fig. 5", "gDMbounds"),
        percent(5, "another plasma"),
        _thermal_sigma_v,
        "self-conjugate, at Ωh² = 0.11, which is from memory",
    ),
    *(
        Comparison(
            f"thermal y, {kind}, 10 MeV",
            published,
            Source("micrOMEGAs 6.0"),
            percent(1, "the solvers"),
            partial(_thermal_y, kind),
            _BENCHMARK,
        )
        for kind, published in (
            ("dirac", 5.402e-13),
            ("majorana", 6.646e-12),
            ("scalar", 1.328e-11),
        )
    ),
    Comparison(
        "thermal y, majorana, 10 MeV, second source",
        5.51e-12,
        Source("European Strategy", "the accelerator curves of 2026"),
        percent(5, "the reading of a curve"),
        partial(_thermal_y, "majorana"),
        _BENCHMARK,
        Disagreement(1.21, "micrOMEGAs differs from these curves as much as we do"),
    ),
    *(
        Comparison(
            f"freeze-in kappa, {mx:g} MeV",
            published,
            Source("arXiv:2408.07744", "its code"),
            percent(2, "our fit to the decays of plasmons"),
            partial(_freeze_in_kappa, mx),
            "dark-photon with a very light mediator",
        )
        for mx, published in ((0.1, 2.92e-11), (1, 1.79e-11), (10, 2.03e-11))
    ),
    Comparison(
        "thermal resonance, least eps_R, 200 MeV",
        0.003,
        _GAMBIT,
        _ONE_FIGURE,
        lambda: _resonance_edge(1e-3, 0.01),
        _RESONANCE,
    ),
    Comparison(
        "thermal resonance, most eps_R, 200 MeV",
        0.3,
        _GAMBIT,
        _ONE_FIGURE,
        lambda: _resonance_edge(0.1, 1),
        _RESONANCE,
    ),
    Comparison(
        "N_eff, vector with photons, 5 MeV",
        2.268,
        _ESCUDERO,
        absolute(0.01, 2.268, "our simpler equations"),
        lambda: _row("n-eff", "dark-photon", mx=1000, mv=5, eps=1e-4).value,
        "three boson states",
    ),
    Comparison(
        "N_eff, fermion with neutrinos, 10 MeV",
        3.464,
        _ESCUDERO,
        absolute(0.01, 3.464, "our simpler equations"),
        _n_eff_of_a_dirac_fermion,
        "four fermion states",
    ),
    Comparison(
        "n-eff, least mass of a thermal scalar",
        3.7,
        Source("arXiv:1910.01649"),
        percent(2, "rounding, and the source adds the light elements"),
        _least_mass_of_a_scalar,
        "one boson state with photons, in MeV",
    ),
    Comparison(
        "bullet, bound on sigma/m",
        1.4,
        _GAMBIT,
        percent(4, "rounding"),
        _bullets_bound,
        "isotropic scattering, in cm²/g",
    ),
)
