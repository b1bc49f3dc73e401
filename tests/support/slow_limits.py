"""Limits by brute force, from the spectra of `slow`."""

from itertools import pairwise

import numpy as np
from scipy.special import ndtr


def photons(spectrum, low, step):
    """Return true energies and how many photons each stands for, by the midpoint rule."""
    cuts = [low, *(cut for cut in spectrum.cuts if cut > low)]
    pieces = [np.geomspace(a, b, int(np.log(b / a) / step) + 12) for a, b in pairwise(cuts)]
    edges = np.unique(np.concatenate([[low], *pieces]))
    middles = np.sqrt(edges[1:] * edges[:-1])
    numbers = spectrum(middles) * middles * np.diff(np.log(edges))
    lines = np.reshape(spectrum.lines, (-1, 2))
    return np.append(middles, lines[:, 0]), np.append(numbers, lines[:, 1])


def binned(spectrum, mx, data, resolution, j):
    e, n = photons(spectrum, data.e_lows[0] / 4, 4e-3)
    low, high = (
        ndtr((e - ends[:, None]) / (resolution * e)) for ends in (data.e_lows, data.e_highs)
    )
    flux = j / (16 * np.pi * mx**2) * (low - high) @ n / (data.e_highs - data.e_lows)
    return 1 / np.max(flux / (data.fluxes + 2 * data.upper_errors))


def unbinned(spectrum, mx, forecast):
    """Try every pair of edges on a fine grid."""
    area, resolution, target = forecast.detector.area, forecast.detector.resolution, forecast.target
    edges = np.geomspace(forecast.e_range[0], min(forecast.e_range[1], 3 * mx), 2500)
    middles = np.sqrt(edges[1:] * edges[:-1])
    e, n = photons(spectrum, edges[0] / 2, 5e-3)
    landed = np.diff(ndtr((edges[:, None] - e) / (resolution(e) * e)) @ n)
    noise = forecast.background.dPhi_dEdOmega(middles) * np.diff(edges)
    s, b = (np.append(0, np.cumsum(area(middles) * x)) for x in (landed, noise))
    merit = max(
        np.max((s[i + 1 :] - s[i]) / np.sqrt(b[i + 1 :] - b[i])) for i in range(len(middles))
    )
    exposure = np.sqrt(forecast.observing_time * target.dOmega)
    return 5 / (merit * exposure * target.J / (16 * np.pi * mx**2))
