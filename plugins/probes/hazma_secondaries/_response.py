"""`Response`: some data, as linear functions of a model's positron spectrum."""

import warnings
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from hazma_core import Event, Halo, InputError, Model, Spectrum
from hazma_core.constants import ELECTRON_MASS, HALO_SPEED
from hazma_core.support import Array, HaloTraits, one_of
from hazma_evaluation import Point
from hazma_instruments import samples
from hazma_secondaries._cells import Cells
from hazma_secondaries._data import KINDS, Datum
from hazma_secondaries._galaxy import RADIUS, Galaxy
from hazma_secondaries._sharing import share_out
from hazma_secondaries._solver import FASTEST, SLOWEST, STEPS, solve
from hazma_secondaries._store import stored

# Panels of total energy for the sum over a continuum. The weights change slowly across each.
_EDGES = ELECTRON_MASS + np.append(0, np.append([0.1, 0.3], np.geomspace(0.6, FASTEST, 22)))


class Response:
    """The weights of some `data` in a galaxy and a halo. They do not depend on the model.

    They are read or worked out on first use, which for a new galaxy takes about a second.
    """

    def __init__(self, galaxy: Galaxy, halo: Halo, data: Sequence[Datum]) -> None:
        traits = HaloTraits(halo)
        if traits.density is None or traits.distance is None:
            raise InputError("Secondary signals need a halo with a density and a distance.")
        density, self._distance = traits.density, float(traits.distance)
        if not (self._distance < RADIUS and density(np.array([self._distance]))[0] > 0):
            raise InputError(
                f"Secondary signals are for the Milky Way, but the Sun, {self._distance:g} kpc "
                f"from the centre, is outside this halo or the {RADIUS:g} kpc in which pairs move."
            )
        for datum in data:
            needs_band = one_of("kind of datum", datum.kind, KINDS) != "line"
            if needs_band and not 0 < datum.low < datum.high:
                raise InputError(
                    f"A band must rise from above zero, not {datum.low:g} to {datum.high:g}."
                )
            if (datum.region is None) != (datum.kind == "electrons"):
                raise InputError("Photons need a region of the sky, and electrons have none.")
        self._galaxy, self._data = galaxy, tuple(data)
        powers = np.array([1, 2]).reshape(2, 1, 1, 1, 1)
        self._births = Cells(galaxy.L).average(lambda r, z: density(np.hypot(r, z)) ** powers)
        if not np.all(np.isfinite(self._births) & (self._births >= 0)):
            raise InputError("The halo's density must be finite and not negative.")
        self._floors = np.array([d.low if d.kind == "electrons" else -1.0 for d in data])

    @property
    def inputs(self) -> bytes:
        """All that the weights depend on. The halo is known by its densities, to seven digits."""
        settings = repr((self._galaxy, self._distance, self._data))
        return settings.encode() + self._births.astype("<f4").tobytes()

    def solve(self) -> Array:
        """Return the weights afresh, shaped (decay and annihilation, data, energies)."""
        return solve(self._galaxy, self._distance, self._births, self._data)

    @cached_property
    def weights(self) -> Array:
        """As `solve` gives them."""
        return stored(self.inputs, (2, len(self._data), STEPS + 1), self.solve)

    def of(self, event: Event) -> Array:
        """Return each datum's signal for a process's factor and observable of 1."""
        numbers, hardest = event.summary(_on_the_nodes, "positron")
        signals: Array = self.weights[event.process.order - 1] @ numbers
        return signals * (hardest - ELECTRON_MASS > self._floors)  # Pairs only lose energy.

    def __call__(self, model: Model, speed: float = HALO_SPEED) -> Array:
        """As `of`, given the model."""
        return self.of(Point(model).event(speed))


def fastest(positrons: Spectrum) -> float:
    """Return the highest total energy, of the continuum or of a line."""
    lines = [line.energy for line in positrons.lines if line.number]
    return max([positrons.endpoint if positrons.continuum else 0.0, *lines])


def _on_the_nodes(positrons: Spectrum) -> tuple[Array, float]:
    """Return the positrons shared out among the weights' energies, and the `fastest`."""
    shared, hardest = np.zeros(STEPS + 1), fastest(positrons)
    if positrons.continuum:
        energies, numbers = samples(positrons, _EDGES)
        share_out(energies - ELECTRON_MASS, numbers, SLOWEST, FASTEST, shared)
    for energy, number in positrons.lines:
        share_out(np.array([energy - ELECTRON_MASS]), np.array([number]), SLOWEST, FASTEST, shared)
    if hardest > _EDGES[-1] and positrons.number(_EDGES[-1] * (1 + 1e-12)) > 0:
        warnings.warn(
            f"Positrons above {FASTEST:g} MeV are left out of secondary signals, so those limits "
            "are too weak.",
            stacklevel=1,
        )
    return shared, hardest
