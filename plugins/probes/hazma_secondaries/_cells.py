"""`Cells`: the Galaxy's cylinder cut into rings, in kpc.

A cell stands for a ring above the plane together with its mirror image. The index of height
runs fastest, which makes the Laplacian a narrow band.
"""

import math
from collections.abc import Callable

import numpy as np

from hazma_core import Box, Cone
from hazma_core.support import Array
from hazma_secondaries._galaxy import RADIUS
from hazma_secondaries._particle import gauss_rule


def _middles(edges: Array) -> Array:
    return (edges[:-1] + edges[1:]) / 2


class Cells:
    """The cells of a cylinder of half-height `height`, finest at its centre.

    `fineness` multiplies their number in each direction, and that of the lines of sight.
    """

    def __init__(self, height: float, fineness: int = 1) -> None:
        self._fineness = fineness
        self.r_edges = 0.3 * np.sinh(np.linspace(0, math.asinh(RADIUS / 0.3), 40 * fineness + 1))
        self.z_edges = 0.1 * np.sinh(np.linspace(0, math.asinh(height / 0.1), 28 * fineness + 1))
        self._layers = len(self.z_edges) - 1
        self._rings, self._heights = math.pi * np.diff(self.r_edges**2), 2 * np.diff(self.z_edges)
        self.volumes: Array = np.outer(self._rings, self._heights).ravel()

    def average(self, function: Callable[[Array, Array], Array]) -> Array:
        """Return the mean over each cell's volume of a function of R and z, or of several."""
        nodes, weights = gauss_rule(4)
        r = self.r_edges[:-1, None] + np.diff(self.r_edges)[:, None] * nodes
        z = self.z_edges[:-1, None] + np.diff(self.z_edges)[:, None] * nodes
        values = function(r[:, None, :, None], z[None, :, None, :])
        along_r = r * weights / (r @ weights)[:, None]
        means = np.einsum("...ijab,ia,b->...ij", values, along_r, weights)
        flat: Array = means.reshape(*means.shape[:-2], -1)
        return flat

    def laplacian(self) -> Array:
        """Return -V times the Laplacian, in lower banded form, for zero on the surface."""
        r_gaps = np.diff([*_middles(self.r_edges), self.r_edges[-1]])
        z_gaps = np.diff([*_middles(self.z_edges), self.z_edges[-1]])
        # Each cell's coupling through its outer face and through its upper one.
        outward = np.outer(2 * math.pi * self.r_edges[1:] / r_gaps, self._heights)
        upward = np.outer(2 * self._rings, 1 / z_gaps)
        diagonal = outward + upward
        diagonal[1:] += outward[:-1]
        diagonal[:, 1:] += upward[:, :-1]
        outward[-1], upward[:, -1] = 0, 0
        bands = np.zeros((self._layers + 1, diagonal.size))
        bands[0], bands[1], bands[-1] = diagonal.ravel(), -upward.ravel(), -outward.ravel()
        return bands

    def at_the_sun(self, distance: float) -> Array:
        """Return the weights that interpolate to a point in the plane."""
        middles = _middles(self.r_edges)
        weights = np.zeros((len(middles), self._layers))
        weights[:, 0] = [np.interp(distance, middles, row) for row in np.eye(len(middles))]
        return weights.ravel()

    def path_lengths(self, region: Box | Cone, distance: float) -> Array:
        """Return the path through each cell from the Sun, averaged over the region's directions."""
        inward, sideways, up, weights = (part.reshape(-1, 1) for part in self._directions(region))
        # A ray of length s is at R^2 = (distance - s inward)^2 + (s sideways)^2, and z = s up.
        flat = inward**2 + sideways**2
        half_chord = np.sqrt(np.maximum(flat * self.r_edges**2 - (distance * sideways) ** 2, 0))
        near, far = ((distance * inward + sign * half_chord) / flat for sign in (-1, 1))
        planes = self.z_edges / up
        end = np.minimum(far[:, -1:], planes[:, -1:])
        crossings = np.sort(np.clip(np.hstack([near, far, planes]), 0, end), axis=1)

        s = (crossings[:, 1:] + crossings[:, :-1]) / 2
        ring = self.r_edges[1:-1].searchsorted(np.hypot(distance - s * inward, s * sideways))
        layer = self.z_edges[1:-1].searchsorted(s * up)
        lengths = np.diff(crossings) * weights / weights.sum()
        cell = ring * self._layers + layer
        return np.bincount(cell.ravel(), lengths.ravel(), len(self.volumes)).astype(float)

    def _directions(self, region: Box | Cone) -> tuple[Array, Array, Array, Array]:
        """Return unit vectors over a quarter of the region, crowded to the centre and the plane."""
        (t, t_weights), (u, u_weights) = (
            gauss_rule(64 * self._fineness),
            gauss_rule(32 * self._fineness),
        )
        weights = np.outer(t * t_weights, u * u_weights)
        if isinstance(region, Cone):
            theta, phi = math.radians(region.radius) * t[:, None] ** 2, math.pi / 2 * u**2
            inward = np.cos(theta) * np.ones_like(phi)
            return (
                inward,
                np.sin(theta) * np.cos(phi),
                np.sin(theta) * np.sin(phi),
                weights * np.sin(theta),
            )
        longitude = math.radians(region.l_max) * t[:, None] ** 2
        latitude = np.radians(region.b_min + (region.b_max - region.b_min) * u**2)
        level, up = np.cos(latitude), np.sin(latitude) * np.ones_like(longitude)
        return level * np.cos(longitude), level * np.sin(longitude), up, weights * level
