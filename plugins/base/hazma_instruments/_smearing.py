"""A spectrum as an instrument of finite resolution sees it."""

import math
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from hazma_core._functions import evaluate
from hazma_core._protocols.shapes import Detector
from hazma_core._spectra.panels import geometric_edges
from hazma_core._spectra.spectrum import Spectrum
from hazma_core._types import Array, OfEnergy, Quantity, Values
from hazma_core._units import as_count
from hazma_instruments._curve import Curve
from hazma_instruments._figures import resolution_curve
from hazma_instruments._folding import Folding
from hazma_instruments._gaussian import knots, resolved_edges
from hazma_instruments._normal import REACH
from hazma_instruments._ranges import as_range
from hazma_instruments._samples import samples
from hazma_instruments._traits import DetectorTraits

if TYPE_CHECKING:
    from scipy.interpolate import InterpolatedUnivariateSpline

_AT_ONCE = 64


def smear(
    spectrum: Spectrum | Callable[[Any], Any], energies: Quantity, energy_res: OfEnergy | Detector
) -> Values:
    """Return dN/dE at reconstructed `energies`, lines included, in 1/MeV.

    The Gaussian's width is `energy_res` (sigma/E: a number or a function) at the true energy.
    A detector in its place smears by its own response, with its area divided out.
    """
    known = spectrum if isinstance(spectrum, Spectrum) else Spectrum(spectrum)

    if isinstance(energy_res, Detector):
        resolution = DetectorTraits(energy_res).resolution
        if resolution is None:
            return evaluate(partial(_as_detected, known, energy_res), energies)
        energy_res = resolution

    def at(e_reco: Array) -> Array:
        result = np.zeros(len(e_reco))
        order = np.argsort(e_reco)
        order = order[(e_reco[order] > 0) & np.isfinite(e_reco[order])]
        if order.size:
            span = e_reco[order[0]], e_reco[order[-1]] * (1 + 1e-9)
            result[order] = _smear(known, e_reco[order], resolution_curve(energy_res, span))
        return result

    return evaluate(at, energies)


def _as_detected(spectrum: Spectrum, detector: Detector, energies: Array) -> Array:
    traits, (low, high) = DetectorTraits(detector), detector.e_range
    edges = traits.bin_edges(low, high) if traits.bin_edges else geometric_edges(low, high, 1.01)

    def chances(e_reco_edges: Array, e_true: Array) -> Array:
        area = detector.response(np.array([low, high]), e_true)
        shares: Array = detector.response(e_reco_edges, e_true) / np.where(area > 0, area, np.inf)
        return shares

    folding = Folding(chances, edges, (low, high), traits.breakpoints, faintest=1e-9)
    density = np.concatenate([[0], folding(spectrum) / np.diff(edges), [0]])
    return density[edges.searchsorted(energies)]


def _smear(spectrum: Spectrum, e_reco: Array, resolution: Curve) -> Array:
    """`e_reco` must rise."""
    spread = REACH * resolution.y.max()
    low = e_reco[0] / (1 + spread)
    high = min(e_reco[-1] / max(1 - spread, 1e-6), spectrum.endpoint)
    e_true, amounts = np.array(spectrum.lines, dtype=float).reshape(-1, 2).T
    if spectrum.continuum is not None and low < high:
        kinks = [knot for knot in knots(resolution) if low < knot < high]
        edges = np.union1d(resolved_edges(resolution, low, high, 1.5, 0.2), kinks)
        nodes, weights = samples(spectrum, edges)
        e_true, amounts = np.append(e_true, nodes), np.append(amounts, weights)

    sigma = resolution.at(e_true) * e_true
    reach = REACH * sigma
    parts = []
    for chunk in np.array_split(e_reco, math.ceil(len(e_reco) / _AT_ONCE)):
        near = (e_true + reach > chunk[0]) & (e_true - reach < chunk[-1])
        pull = (chunk[:, None] - e_true[near]) / sigma[near]
        parts.append((np.exp(-0.5 * pull**2) * (np.abs(pull) < REACH)) @ (amounts / sigma)[near])
    smeared: Array = np.concatenate(parts) / math.sqrt(2 * math.pi)
    return smeared


def smeared_spline(
    spectrum: Spectrum, e_min: Quantity, e_max: Quantity, energy_res: OfEnergy, n_pts: int
) -> "InterpolatedUnivariateSpline":
    """Return a spline through `n_pts` smeared values, and more around lines and edges."""
    from hazma_instruments._spline import SpectrumSpline

    low, high = as_range([e_min, e_max], "The energy range")
    resolution = resolution_curve(energy_res, (low, high))
    known = spectrum.resolved(low / 2, 2 * high)
    features = np.unique([*(e for e, _ in known.lines), *known.breakpoints, known.endpoint])
    even = np.geomspace(low, high, as_count(n_pts, "n_pts", minimum=4))
    fine = resolved_edges(resolution, low, high, 0.2, 1.0)
    reach = REACH * resolution.at(fine) * fine
    near = np.searchsorted(features, fine - reach) < np.searchsorted(features, fine + reach)
    energies = np.union1d(even, fine[near & (np.gradient(np.log(fine)) < np.log(even[1] / low))])
    energies = energies[np.append(np.diff(energies) > 1e-7 * energies[1:], True)]
    energies[0] = low
    return SpectrumSpline(energies, _smear(known, energies, resolution), ext="raise")
