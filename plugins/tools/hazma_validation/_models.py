"""Published rates. A width is in MeV, for a unit coupling or mixing."""

import math
from typing import Any

import numpy as np

from hazma_theory import limit, model
from hazma_validation._comparison import Comparison, Disagreement, Source, percent

_TOO_HEAVY = 1e5  # MeV. No mediator here can decay to such dark matter.


def _widths(name: str, **parameters: Any) -> dict[str, float]:
    """The partial widths of a model's mediator, and their "total"."""
    widths = dict(model(name, mx=_TOO_HEAVY, **parameters).partial_widths())
    return {"total": sum(widths.values())} | widths


def _decay_widths(name: str, **parameters: Any) -> dict[str, float]:
    """The partial widths of dark matter that decays, and their "total"."""
    return dict(model(name, **parameters).decay_widths())


def _papers_listing() -> float:
    couplings = {"gsxx": 1, "gsff": 0.1, "gsGG": 0.5, "gsFF": 0, "lam": 1e5}
    return limit(model("scalar-mediator", mx=150, ms=1e4, **couplings), "egret").value


def _hadrons_over_muons(low: float) -> float:
    """The mean of R over 100 MeV. The electron's width stands in for a massless muon's."""
    ratios = []
    for energy in low + 0.5 + np.arange(100):
        widths = _widths("dark-photon", mv=energy)
        ratios.append((widths["total"] - widths["e e"] - widths["mu mu"]) / widths["e e"])
    return float(np.mean(ratios))


def _baryonic_width() -> float:
    quarks = dict.fromkeys(("gvuu", "gvdd", "gvss"), 1 / 3)
    return _widths("vector-gev", mv=600, gvee=0, gvmumu=0, **quarks)["total"]


def _b_l_to_electrons() -> float:
    widths = _widths("b-l", mv=100)
    return widths["e e"] / widths["total"]


def _scalar_to_pions() -> float:
    widths = _widths("dark-higgs", ms=400, stheta=1)
    return widths["pi pi"] + widths["pi0 pi0"]


def _primary_photons() -> float:
    return float(model("black-holes", mx="1e16 g").products_by_channel()["primary"](6.0))


_DARKCAST, _PDG = Source("DarkCast", "August 2022"), Source("Particle Data Group")
_ALPACA = Source("ALPaca 1.2.0")
_BARYONIC = "u, d and s at 1/3, and no leptons"

_CLOSED_FORM, _NEARLY_CLOSED_FORM = percent(1, "a closed form"), percent(2, "a closed form")
_DATA, _CURRENTS = percent(3, "the data's errors"), percent(25, "the split of R into currents")
_LOOPS = percent(3, "higher loops")

MODELS = (
    Comparison(
        "scalar-mediator, egret, sigma v, 150 MeV",
        7.890e-27,
        Source("arXiv:1907.11846", "its listing"),
        percent(5, "other smearing"),
        _papers_listing,
    ),
    Comparison(
        "kinetic-mixing, width, 250 MeV",
        1.048,
        Source("FORESEE", "November 2025, its table from DarkCast"),
        _CLOSED_FORM,
        lambda: _widths("kinetic-mixing", mv=250, eps=1)["total"],
    ),
    Comparison(
        "dark-photon, width, 600 MeV",
        4.863,
        _DARKCAST,
        percent(5, "the data on R"),
        lambda: _widths("dark-photon", mv=600, eps=1)["total"],
    ),
    Comparison(
        "dark-photon, mean R, 600 to 700 MeV", 2.630, _PDG, _DATA, lambda: _hadrons_over_muons(600)
    ),
    Comparison(
        "dark-photon, mean R, 1500 to 1600 MeV",
        2.223,
        _PDG,
        _DATA,
        lambda: _hadrons_over_muons(1500),
        disagreement=Disagreement(1.032, "our fit to R lies above the data here"),
    ),
    Comparison(
        "dark-photon-dec, width, 100 MeV",
        0.2432,
        _DARKCAST,
        _CLOSED_FORM,
        lambda: _decay_widths("dark-photon-dec", mx=100, eps=1)["total"],
    ),
    Comparison(
        "b-l, width, 500 MeV",
        46.26,
        _DARKCAST,
        _NEARLY_CLOSED_FORM,
        lambda: _widths("b-l", mv=500, g=1)["total"],
    ),
    Comparison(
        "b-l, branching fraction to e e, 100 MeV",
        0.25,
        Source("DarkCast", "2023"),
        percent(2, "rounding"),
        _b_l_to_electrons,
        disagreement=Disagreement(1.6, "that version counts right-handed neutrinos"),
    ),
    Comparison(
        "l-mu-tau, width to e e, 300 MeV",
        2.222e-4,
        _DARKCAST,
        _NEARLY_CLOSED_FORM,
        lambda: _widths("l-mu-tau", mv=300, g=1)["e e"],
    ),
    Comparison(
        "vector-gev, width, 600 MeV",
        0.0392,
        Source("DeLiVeR", "June 2023"),
        _CURRENTS,
        _baryonic_width,
        _BARYONIC,
    ),
    Comparison(
        "vector-gev, width, 600 MeV, second source",
        0.0664,
        _DARKCAST,
        _CURRENTS,
        _baryonic_width,
        _BARYONIC,
        Disagreement(0.65, "DarkCast and DeLiVeR disagree with each other"),
    ),
    Comparison(
        "dark-higgs, width to pions, 400 MeV",
        1.12e-5,
        Source("arXiv:1809.01876"),
        percent(25, "the form factors"),
        _scalar_to_pions,
        "charged and neutral pairs",
    ),
    Comparison(
        "dark-higgs-dec, width, 250 MeV",
        2.747e-7,
        Source("FORESEE", "November 2025"),
        percent(5, "its coarse table"),
        lambda: _decay_widths("dark-higgs-dec", mx=250, stheta=1)["total"],
    ),
    Comparison(
        "alp-dec, width to g g, 30 MeV",
        7.480e-16,
        _ALPACA,
        _LOOPS,
        lambda: _decay_widths("alp-dec", mx=30, f=1e6, c_gamma=0, c_e=1)["g g"],
        "only c_e = 1, and f = 1e6 MeV",
    ),
    Comparison(
        "pseudoscalar, width to g g, 400 MeV",
        3.134e-12,
        _ALPACA,
        _LOOPS,
        lambda: _widths("pseudoscalar", mp=400, f=1e6, c_gamma=0, c_mu=1)["g g"],
        "only c_mu = 1, and f = 1e6 MeV",
        Disagreement(0.969, "its fine-structure constant runs, to 1/134.9"),
    ),
    Comparison(
        "axial, width to e e, at the Z mass",
        83.92,
        Source("LEP", "the Z width", "flavio"),
        percent(2, "the vector coupling, and loops"),
        lambda: _widths("axial", ma=91187.6, gaee=0.18519)["e e"],
        "ma = 91187.6 MeV and gaee = 0.18519",
    ),
    Comparison(
        "sterile-neutrino, width to mu pi, 400 MeV",
        3.227e-12,
        Source("arXiv:2405.07330", "HNLCalc"),
        percent(2, "the constants"),
        lambda: _decay_widths("sterile-neutrino", mx=400, theta=math.pi / 2, flavor="mu")["mu pi"],
        "mixing with the muon's neutrino",
    ),
    Comparison(
        "black-holes, primary photons, 1e16 g",
        1.38e18,
        Source("BlackHawk", "as run for arXiv:2010.04797"),
        percent(3, "its tables"),
        _primary_photons,
        "per MeV s, at 6 MeV",
    ),
)
