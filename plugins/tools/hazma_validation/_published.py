"""Numbers from the literature, and how this project computes each.

Most were read from curves. Annihilating dark matter is self-conjugate here, as in those papers.
"""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import attrs
import numpy as np

from hazma_engine import limits
from hazma_theory import constraint, limit, model


class Comparison(NamedTuple):
    """`expected` is the range of ratios that the same method gave in a separate implementation."""

    quantity: str
    published: float
    source: str
    expected: tuple[float, float]
    compute: Callable[[], float]


def _lifetime(against: str, state: str, mx: float, **others: str) -> float:
    return limit(model("single-channel-dec", mx=mx, fs=state, **others), against).lifetime


def _sigma_v(against: str, state: str, mx: float, **others: str) -> float:
    pair = model("single-channel-ann", mx=mx, fs=state, self_conjugate=True, **others)
    return limit(pair, against).value


def _spi_as_published(state: str, mx: float) -> float:
    """That paper has no diffusion, and counts the even sky too."""
    pair = model("single-channel-ann", mx=mx, fs=state, self_conjugate=True)
    return limit(pair, constraint("spi-profiles").replace(reference=None), galaxy="D0=0").value


def _hadrons_over_muons(low: float) -> float:
    """The mean of R over 100 MeV. The electron's width stands for a massless muon's."""
    ratios = []
    for energy in low + 0.5 + np.arange(100):
        widths = model("dark-photon", mx=1e4, mv=energy).partial_widths()
        ratios.append((widths["total"] - widths["e e"] - widths["mu mu"]) / widths["e e"])
    return float(np.mean(ratios))


def _scalar_to_pions(mass: float) -> float:
    widths = model("dark-higgs", ms=mass, stheta=1).partial_widths()
    return float(widths["pi pi"] + widths["pi0 pi0"])


def _black_holes(grams: float) -> float:
    comptel = constraint("comptel")
    theirs = comptel.replace(target=attrs.evolve(comptel.target, D=4.866e25))
    return limit(model("black-holes", mx=f"{grams} g"), theirs).value


def _sterile_width(state: str) -> float:
    return float(
        model("sterile-neutrino", mx=400, theta=math.pi / 2, flavor="mu").decay_width(state)
    )


def _thermal_y(kind: str, mx: float) -> float:
    coupling = math.sqrt(4 * math.pi * 0.5)
    table = limits("dark-photon", mx, "relic", on="y", mv="3*mx", gvxx=coupling, dark_matter=kind)
    return float(table["relic"][0])


def _of_limits() -> Iterator[Comparison]:
    for mx, published in ((10, 1.65e26), (100, 4.56e25)):
        compute = partial(_lifetime, "leo-t", "e e", mx, fsr="none")
        name = f"leo-t, lifetime [s] to e e with no FSR, {mx} MeV"
        yield Comparison(name, published, "arXiv:2111.08025", (0.97, 1.00), compute)
    for mx, published in ((10, 3.10e-29), (300, 8.22e-27)):
        compute = partial(_sigma_v, "leo-t", "e e", mx, fsr="none")
        name = f"leo-t, sigma v [cm^3/s] to e e with no FSR, {mx} MeV"
        yield Comparison(name, published, "arXiv:2111.08025", (0.99, 1.01), compute)
    for against, mass, published, source, expected in (
        ("planck-decay", 0.1, 4.86e24, "Liu, Qin, Ridgway and Slatyer 2023", (0.80, 0.90)),
        ("planck-decay", 0.9, 2.71e24, "Liu, Qin, Ridgway and Slatyer 2023", (0.80, 0.90)),
        ("spi-lines", 0.3, 5.95e28, "arXiv:2209.06299", (0.72, 1.19)),
        ("spi-lines", 3.0, 3.83e27, "arXiv:2209.06299", (0.72, 1.19)),
    ):
        name = f"{against}, lifetime [s] to g g, {mass:g} MeV"
        yield Comparison(
            name, published, source, expected, partial(_lifetime, against, "g g", mass)
        )
    for state, mx, published in (
        ("e e", 100, 1.52e-27),
        ("e e", 1000, 1.43e-26),
        ("mu mu", 300, 1.14e-26),
    ):
        compute = partial(_spi_as_published, state, mx)
        name = f"spi-profiles with D0 = 0, sigma v [cm^3/s] to {state}, {mx} MeV"
        yield Comparison(name, published, "arXiv:2007.11493", (0.94, 1.16), compute)
    for grams, published in ((1e16, 7.11e-5), (5e16, 2.20e-2)):
        name, compute = (
            f"comptel with D = 4.866e25, f_PBH at {grams:g} g",
            partial(_black_holes, grams),
        )
        yield Comparison(name, published, "arXiv:2010.04797", (0.97, 1.03), compute)


def _of_rates() -> Iterator[Comparison]:
    for low, published in ((600, 2.630), (1200, 1.036), (1500, 2.223)):
        name, compute = f"R, mean over {low} to {low + 100} MeV", partial(_hadrons_over_muons, low)
        yield Comparison(name, published, "Particle Data Group", (0.99, 1.04), compute)
    for mass, published in ((400, 1.12e-5), (600, 3.43e-5)):
        name = f"dark Higgs, width [MeV] to pions over sin^2 theta, {mass} MeV"
        yield Comparison(
            name, published, "arXiv:1809.01876", (0.90, 1.05), partial(_scalar_to_pions, mass)
        )
    for state, published in (("vm mu mu", 9.155e-14), ("mu pi", 3.227e-12)):
        name = f"sterile neutrino, width [MeV] to {state} over sin^2 theta, 400 MeV"
        yield Comparison(
            name, published, "arXiv:2405.07330", (1.0, 1.0), partial(_sterile_width, state)
        )
    for kind, mx, published in (("majorana", 10, 5.51e-12), ("scalar", 100, 1.32e-9)):
        name, source = f"thermal y, {kind}, {mx} MeV", "European Strategy 2026"
        yield Comparison(name, published, source, (1.03, 1.35), partial(_thermal_y, kind, mx))


COMPARISONS = [*_of_limits(), *_of_rates()]
