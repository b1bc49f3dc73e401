"""Ranges, profiles and posteriors of weighted samples."""

from collections.abc import Mapping, Sequence

import numpy as np

from hazma_core.support import Array

DELTA_CHI2_95 = 3.84  # For one parameter.
_BEYOND_THE_EDGE = 12.0  # The rise in chi^2 up to which a point is near the allowed region.
_SMOOTHING = 0.8  # In cells.


def rise(chi2: Array) -> Array:
    """Return each chi^2 less the least. It is infinite for a point that failed."""
    is_finite = np.isfinite(chi2)
    return np.where(is_finite, chi2 - chi2[is_finite].min(), np.inf)


def effective_size(weights: Array) -> float:
    """Return the number of equal weights that would be as precise as these (Kish)."""
    return float(weights.sum() ** 2 / np.square(weights).sum())


def posterior_range(values: Array, weights: Array) -> tuple[float, float]:
    """Return the range that leaves 2.5% of the posterior on each side."""
    order = np.argsort(values)
    below = np.cumsum(weights[order]) / weights.sum()
    low, high = values[order][np.searchsorted(below, [0.025, 0.975])]
    return float(low), float(high)


def profile_range(values: Array, chi2: Array) -> tuple[float, float]:
    """Return the least and the greatest value that any point allows at 95%."""
    allowed = values[rise(chi2) < DELTA_CHI2_95]
    return float(allowed.min()), float(allowed.max())


def edge_shares(samples: Mapping[str, Array], terms: Sequence[str]) -> dict[str, float]:
    """Return the share of the allowed region's edge that each term shapes, the largest first.

    A point just outside the region belongs to the term that has risen most since the best point.
    It counts with its posterior weight, so that the sampler's choice of points does not matter.
    """
    risen = rise(samples["chi2"])
    is_near = (risen > DELTA_CHI2_95) & (risen < _BEYOND_THE_EDGE)
    weights = samples["weight"][is_near]
    if not terms or not weights.any():
        return {}
    table = np.nan_to_num(np.column_stack([samples[name] for name in terms]))
    steepest = (table[is_near] - table[risen.argmin()]).argmax(axis=1)
    shares = np.bincount(steepest, weights, len(terms)) / weights.sum()
    return {terms[k]: float(shares[k]) for k in np.argsort(-shares) if shares[k]}


def profile(columns: Sequence[Array], edges: Sequence[Array], chi2: Array) -> Array:
    """Return the least chi^2 in each cell, less the best. An empty cell has infinity."""
    least = np.full([len(own) - 1 for own in edges], np.inf)
    pairs = list(zip(columns, edges, strict=True))
    inside = np.all([(values >= own[0]) & (values <= own[-1]) for values, own in pairs], axis=0)
    cells = tuple(np.digitize(values[inside], own[1:-1]) for values, own in pairs)
    np.minimum.at(least, cells, rise(chi2)[inside])
    return least


def posterior(columns: Sequence[Array], edges: Sequence[Array], weights: Array) -> Array:
    """Return the weight in each cell, smoothed, over the largest."""
    from scipy.ndimage import gaussian_filter

    counts, _ = np.histogramdd(np.column_stack(columns), list(edges), weights=weights)
    smooth: Array = gaussian_filter(counts, _SMOOTHING, mode="reflect")
    return smooth / (smooth.max() or 1.0)


def level_around(density: Array, share: float) -> float:
    """Return the density above which the cells hold this share of the total."""
    falling = np.sort(density, axis=None)[::-1]
    held = np.cumsum(falling)
    return float(np.interp(share * held[-1], held - falling / 2, falling))
