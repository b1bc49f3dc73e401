"""A slow second method: the paper's formulas as printed, and boosts by direct integration.

It shares no code with the project. Its constants are typed again on purpose.
"""

from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.interpolate import CubicSpline

ALPHA = 1 / 137.035999178
ME, MMU, MPI0, MPI = 0.51099895069, 105.6583755, 134.9768, 139.57039
E_MU_IN_PION, E_E_IN_PION = ((MPI**2 + m**2) / (2 * MPI) for m in (MMU, ME))
MASSES = {"e e": ME, "mu mu": MMU, "pi pi": MPI}

_T = np.linspace(-3, 3, 97)
_NODES = (1 + np.tanh(np.pi / 2 * np.sinh(_T))) / 2
_WEIGHTS = np.pi / 4 * np.cosh(_T) / np.cosh(np.pi / 2 * np.sinh(_T)) ** 2 * (_T[1] - _T[0])


class Slow(NamedTuple):
    """A continuum with its cuts (the last is its endpoint), and lines (energy, number)."""

    formula: object = np.zeros_like
    cuts: tuple = ()
    lines: tuple = ()

    def __call__(self, energies):
        e = np.asarray(energies, dtype=float)
        with np.errstate(all="ignore"):
            values = np.nan_to_num(self.formula(e), posinf=0, neginf=0)
        return np.where(e < max(self.cuts, default=0), np.maximum(values, 0), 0)


def add(*terms):
    terms = [(weight, part) for weight, part in terms if weight]
    return Slow(
        lambda e: sum(weight * part(e) for weight, part in terms),
        tuple(sorted({cut for _, part in terms for cut in part.cuts})),
        tuple((e, weight * n) for weight, part in terms for e, n in part.lines),
    )


def integral(function, low, high):
    """The tanh-sinh rule, which does not mind singular ends."""
    low, high = np.asarray(low)[..., None], np.asarray(high)[..., None]
    return (function(low + (high - low) * _NODES) * (high - low)) @ _WEIGHTS


def boost(rest, energy, parent, m=0.0):
    """dN/dE = the integral of dN/dE' / (2 gamma beta p') between the E' that can give E."""
    gamma, gamma_beta = energy / parent, np.sqrt((energy / parent) ** 2 - 1)

    def ends(e):
        p = np.sqrt(np.maximum(e * e - m * m, 0))
        high = gamma * e + gamma_beta * p
        return (e * e + (gamma_beta * m) ** 2) / high, high

    def formula(e):
        low, high = ends(e)
        total = sum(n * ((low < x) & (x < high)) / np.sqrt(x * x - m * m) for x, n in rest.lines)
        for a, b in pairwise((m, *rest.cuts)):
            u = [np.clip(end, a, b) for end in (low, high)]
            u = [np.log(x + np.sqrt(x * x - m * m)) for x in u]  # du = dE' / p'
            total = total + integral(lambda u: rest((np.exp(u) + m * m / np.exp(u)) / 2), *u)
        return total / (2 * gamma_beta) * (e > m)

    edges = {end for x in (*rest.cuts, *(x for x, _ in rest.lines)) for end in ends(x)}
    return Slow(formula, tuple(sorted(edges | ({gamma * m} if m else set()))))


def tabulated(spectrum, m=0.0):
    """The same spectrum through splines, so that integrals need not nest."""
    pieces = []
    for a, b in pairwise((m or spectrum.cuts[-1] * 1e-12, *spectrum.cuts)):
        crowded = (1 + np.tanh(np.linspace(-8, 8, 900))) / 2
        u = np.log(a) + np.log(b / a) * crowded
        if b > a * (1 + 1e-5):
            pieces.append((a, b, CubicSpline(u, np.exp(u) * spectrum(np.exp(u)))))

    def formula(e):
        values = np.zeros_like(e)
        for a, b, spline in pieces:
            inside = (a <= e) & (e < b)
            values[inside] = spline(np.log(e[inside])) / e[inside]
        return values

    return spectrum._replace(formula=formula)


def muon_at_rest(particle):
    r = (ME / MMU) ** 2

    def photons(e):
        x = 2 * e / MMU
        bracket = 12 * (3 - 2 * x * (1 - x) ** 2) * np.log((1 - x) / r)
        return ALPHA * (1 - x) / (36 * np.pi * e) * (bracket + x * (1 - x) * (46 - 55 * x) - 102)

    def michel(e):
        return np.sqrt(e * e - ME**2) * (3 * e * (MMU**2 + ME**2) - (4 * e * e + 2 * ME**2) * MMU)

    if particle == "photon":
        return Slow(photons, (MMU * (1 - r) / 2,))
    top = MMU * (1 + r) / 2
    return add((1 / integral(Slow(michel, (top,)), ME, top), Slow(michel, (top,))))


def radiative_pion(lepton_mass):
    r, fpi, fa, root2 = (lepton_mass / MPI) ** 2, 92.2138, 0.0119, np.sqrt(2)

    def formula(e):
        x = 2 * e / MPI
        fv = 0.0254 * (1 + 0.1 * (1 - x))
        f = (r + x - 1) * (
            MPI**2 * x**4 * (fa**2 + fv**2) * (r * r - r * x + r - 2 * (x - 1) ** 2)
            - 12 * root2 * fpi * MPI * r * (x - 1) * x * x * (fa * (r - 2 * x + 1) + x * fv)
            - 24 * fpi**2 * r * (x - 1) * (4 * r * (x - 1) + (x - 2) ** 2)
        )
        g = 12 * root2 * fpi * r * (x - 1) ** 2 * np.log(r / (1 - x))
        g *= MPI * x * x * (fa * (x - 2 * r) - x * fv) + root2 * fpi * (
            2 * r * r - 2 * r * x - x * x + 2 * x - 2
        )
        return ALPHA * (f + g) / (24 * np.pi * MPI * fpi**2 * (r - 1) ** 2 * (x - 1) ** 2 * r * x)

    return Slow(formula, (MPI * (1 - r) / 2,))


def product_mass(particle):
    return 0.0 if particle == "photon" else ME


@cache
def pion_at_rest(particle):
    own = [(0.999877, radiative_pion(MMU)), (1.23e-4, radiative_pion(ME))]
    if particle == "positron":
        own = [(1.23e-4, Slow(lines=((E_E_IN_PION, 1.0),)))]
    through_muon = tabulated(muon(particle, E_MU_IN_PION), product_mass(particle))
    return add((0.999877, through_muon), *own)


def muon(particle, energy):
    return boost(muon_at_rest(particle), energy, MMU, product_mass(particle))


def pion(particle, energy):
    return boost(pion_at_rest(particle), energy, MPI, product_mass(particle))


def neutral_pion(energy):
    return boost(Slow(lines=((MPI0 / 2, 2 * 0.98823),)), energy, MPI0)


def fsr(current, state, q):
    mu2 = (MASSES[state] / q) ** 2

    def formula(e):
        x, b2 = 2 * e / q, 1 - 4 * mu2
        v = np.sqrt(1 - 4 * mu2 / (1 - x))
        log, y = np.log((1 + v) ** 2 * (1 - x) / (4 * mu2)), 1 - x
        if current == "altarelli-parisi":
            shape = (2 * y if state == "pi pi" else 1 + y * y) * (np.log(y / mu2) - 1)
        elif state == "pi pi" and current == "scalar":
            shape = 2 * ((y - 2 * mu2) * log - y * v) / np.sqrt(b2)
        elif state == "pi pi":
            shape = 2 * ((y - 2 * mu2) * b2 * log - (y * b2 - x * x) * v) / b2**1.5
        elif current == "scalar":
            shape = ((2 * (y - 6 * mu2) + (x + 4 * mu2) ** 2) * log - 2 * b2 * y * v) / b2**1.5
        else:
            shape = (1 + y * y - 4 * mu2 * (x + 2 * mu2)) * log - (1 + y * y + 4 * mu2 * y) * v
            shape /= np.sqrt(b2) * (1 + 2 * mu2)
        return ALPHA / (np.pi * e) * shape

    return Slow(formula, (q * (1 - 4 * mu2) / 2,))


def channel(particle, state, q, current):
    decay = {"mu mu": muon, "pi pi": pion}.get(state, lambda *_: Slow())
    if particle == "positron":
        return Slow(lines=((q / 2, 1.0),)) if state == "e e" else decay(particle, q / 2)
    if state in MASSES:
        return add((1, fsr(current, state, q)), (2, decay(particle, q / 2)))
    if state == "pi0 g":
        line = (q * q - MPI0**2) / (2 * q)
        return add((1, neutral_pion(q - line)), (1, Slow(lines=((line, 1.0),))))
    return add((2, neutral_pion(q / 2) if state == "pi0 pi0" else Slow(lines=((q / 2, 1.0),))))


def annihilation(particle, model, q):
    """One event of a mediator model. Only its branching fractions and widths are taken from it."""
    current, mass = ("scalar", model.ms) if hasattr(model, "ms") else ("vector", model.mv)
    widths, m, terms = model.partial_widths(), product_mass(particle), []
    for state, fraction in model.annihilation_branching_fractions(q).items():
        if fraction and state[-2:] not in (" s", " v"):
            terms.append((fraction, channel(particle, state, q, current)))
        elif fraction:
            modes = {s: w / widths["total"] for s, w in widths.items() if w and s[0] not in "xt"}
            parts = [(br, channel(particle, s, mass, current)) for s, br in modes.items()]
            rest = add(*((br, tabulated(part, m) if part.cuts else part) for br, part in parts))
            own = q / 2 + (mass**2 - MPI0**2) / (2 * q) * (state == "pi0 v")
            terms.append((fraction * (1 if state == "pi0 v" else 2), boost(rest, own, mass, m)))
            if state == "pi0 v" and particle == "photon":
                terms.append((fraction, neutral_pion(q - own)))
    return add(*terms)
