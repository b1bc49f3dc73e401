"""`GaussianDetector`: an effective area and a Gaussian energy resolution."""

import attrs
import numpy as np

from hazma_core._spectra.panels import geometric_edges
from hazma_core._types import Array, OfEnergy, Quantity
from hazma_instruments._curve import Curve
from hazma_instruments._figures import area_curve, resolution_curve
from hazma_instruments._normal import binned_normal, one_normal
from hazma_instruments._ranges import as_range

_FEW_KNOTS = 100  # More than this are a sampled function, whose kinks are too slight to matter.


def knots(curve: Curve) -> list[float]:
    """Return the energies at which `curve` has kinks that matter."""
    return curve.x.tolist() if len(curve.x) <= _FEW_KNOTS else list(curve.e_range)


def area_in_bins(area: Curve, edges: Array) -> tuple[Array, Array]:
    """Return the area at each bin's middle, and its rise across the bin, which has no kink."""
    areas, (low, high) = area.at(edges), area.e_range
    recorded = (edges[:-1] >= low) & (edges[1:] <= high)
    return (areas[1:] + areas[:-1]) / 2 * recorded, (areas[1:] - areas[:-1]) * recorded


def bin_weights(
    resolution: Curve, edges: Array, e_true: Array, means: Array, rises: Array
) -> Array:
    """Return `binned_normal` for photons of each true energy."""
    e_true = np.ascontiguousarray(e_true, dtype=float)
    return binned_normal(edges, means, rises, e_true, resolution.at(e_true) * e_true)


def line_weights(
    resolution: Curve, edges: Array, means: Array, rises: Array, energy: float, start: int
) -> tuple[int, Array]:
    """Return the first bin from `start` on that one energy reaches, and its weights from there."""
    sigma = resolution.at(np.array([energy])).item() * energy
    return one_normal(edges, means, rises, energy, sigma, start)


def resolved_edges(
    resolution: Curve, low: float, high: float, sigmas: float, widest: float
) -> Array:
    """Return edges that are `sigmas` resolutions apart, or the fraction `widest` if closer."""
    logs = np.log(geometric_edges(low, high, 1.02, knots(resolution)))
    density = 1 / np.clip(sigmas * resolution.at(np.exp(logs)), 2e-5, widest)
    steps = np.append(0, np.cumsum(np.diff(logs) * np.maximum(density[1:], density[:-1])))
    edges: Array = np.exp(np.interp(np.linspace(0, steps[-1], int(steps[-1]) + 2), steps, logs))
    edges[[0, -1]] = low, high
    return edges


@attrs.frozen(init=False)
class GaussianDetector:
    """A detector that smears with a width set by the true energy.

    Args:
        area: cm^2 at the reconstructed energy: a `Curve`, any callable, or a number.
        resolution: sigma/E at the true energy, in the same forms. Never a percentage.
        e_range: the energies that it records. Needed if the area is a number.
        source: what to cite.

    Callables are sampled here, once: the attributes are always `Curve`s.
    """

    area: Curve
    resolution: Curve
    source: str = attrs.field(eq=False)

    def __init__(
        self,
        area: OfEnergy,
        resolution: OfEnergy,
        e_range: Quantity | None = None,
        source: str = "",
    ) -> None:
        span = None if e_range is None else as_range(e_range, "e_range", open_ended=True)
        curve = area_curve(area, span)
        self.__attrs_init__(curve, resolution_curve(resolution, curve.e_range), source)

    @property
    def e_range(self) -> tuple[float, float]:
        """The energies at which it has area, in MeV."""
        return self.area.e_range

    @property
    def breakpoints(self) -> list[float]:
        """True energies at which the response has kinks."""
        return knots(self.resolution)

    def bin_edges(self, low: float, high: float) -> Array:
        """Return bins of a tenth of a sigma, so that binning costs a line's reach under 0.1%."""
        kinks = [knot for knot in knots(self.area) if low < knot < high]
        return np.union1d(resolved_edges(self.resolution, low, high, 0.1, 0.01), kinks)

    def response(self, e_reco_edges: Array, e_true: Array) -> Array:
        """Return the area times the Gaussian, integrated exactly over each bin, in cm^2."""
        edges, x = np.ascontiguousarray(e_reco_edges, dtype=float), self.area.x
        kinks = x[(x > edges[0]) & (x < edges[-1])]
        if np.any(edges[edges.searchsorted(kinks)] != kinks):
            edges = np.union1d(edges, kinks)
        pieces = bin_weights(self.resolution, edges, e_true, *area_in_bins(self.area, edges))
        if len(edges) > len(e_reco_edges):
            pieces = np.add.reduceat(pieces, np.searchsorted(edges, e_reco_edges[:-1]))
        return pieces
