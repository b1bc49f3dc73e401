"""Phase space as hazma 2.x lays it out. Momenta are shaped (4, particles, events).

Settings of a method of integration, a `batch_size` and a `dtype` change no result.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations
from typing import Any

import attrs
import numpy as np

from hazma._missing import missing
from hazma.utils import lnorm_sqr
from hazma_core import InputError
from hazma_core.support import Array, Quantity, as_count, one_of
from hazma_phase_space import DalitzPlot, Estimate, Histogram, PhaseSpace, batched

__all__ = ["PhaseSpaceDistribution1D", "Rambo", "ThreeBody"]
__getattr__ = missing(__name__)

PhaseSpaceDistribution1D = Histogram
_ByPair = dict[tuple[int, int], Histogram]


def _of_momenta(msqrd: Callable[..., Any] | None) -> batched | None:
    if msqrd is None:
        return None
    return batched(lambda momenta: msqrd(momenta.transpose(1, 0, 2)) * np.ones(momenta.shape[2]))


def _of_invariants(msqrd: Callable[..., Any], momenta: Array) -> Any:
    s, t = (lnorm_sqr(momenta[:, index] + momenta[:, 2]) for index in (1, 0))
    return np.vectorize(msqrd, otypes=[float])(s, t)  # It may take only numbers.


@attrs.define
class Rambo:
    """Monte Carlo over particles of these `masses`, with the energy `cme` and `msqrd(momenta)`."""

    cme: Quantity
    masses: Quantity
    msqrd: Callable[..., Any] | None = None

    def __attrs_post_init__(self) -> None:
        self._space()

    def _space(self) -> PhaseSpace:
        return PhaseSpace(self.masses, self.cme, _of_momenta(self.msqrd))

    def generate(self, n: int, seed: Any = None, dtype: Any = None) -> tuple[Array, Array]:
        """Return the momenta and the weights of `n` events."""
        rows = self._space().generate(n, seed)
        return rows[:, :-1].reshape(len(rows), -1, 4).T, rows[:, -1]

    def generator(
        self, n: int, batch_size: int, seed: Any = None, dtype: Any = None
    ) -> Iterator[tuple[Array, Array]]:
        """Yield `n` events in all, so many at a time."""
        count, size = as_count(n, "n"), as_count(batch_size, "batch_size")
        random = np.random.default_rng(seed)
        for start in range(0, count, size):
            yield self.generate(min(size, count - start), random)

    def integrate(
        self, n: int, batch_size: int | None = None, seed: Any = None, dtype: Any = None
    ) -> Estimate:
        """Return the integral of `msqrd`, and its error."""
        return self._space().integrate(n, seed)

    def decay_width(
        self, n: int, batch_size: int | None = None, seed: Any = None, dtype: Any = None
    ) -> Estimate:
        """Return the width in MeV of a parent of mass `cme`, and its error."""
        return self._space().decay_width(n, seed)

    def cross_section(
        self,
        m1: float,
        m2: float,
        n: int,
        batch_size: int | None = None,
        seed: Any = None,
        dtype: Any = None,
    ) -> Estimate:
        """Return the cross section in MeV^-2 for two incoming masses, and its error."""
        return self._space().cross_section([m1, m2], n, seed)

    def energy_distributions(
        self, n: int, nbins: int, batch_size: int | None = None, seed: Any = None, dtype: Any = None
    ) -> list[Histogram]:
        """Return each particle's distribution of energy."""
        return self._space().energy_distributions(nbins, n, seed)

    def invariant_mass_distributions(
        self, n: int, nbins: int, batch_size: int | None = None, seed: Any = None, dtype: Any = None
    ) -> _ByPair:
        """Return each pair's distribution of mass."""
        return self._space().pair_mass_distributions(nbins, n, seed)


@attrs.define
class ThreeBody:
    """Quadrature over three particles. `msqrd` takes s = (p2 + p3)^2 and t = (p1 + p3)^2.

    With `msqrd_signature="momenta"` it takes the momenta. Here `nbins` counts the bins' edges.
    """

    cme: Quantity
    masses: Quantity
    msqrd: Callable[..., Any] | None = None
    msqrd_signature: str | None = None

    def __attrs_post_init__(self) -> None:
        self._space()

    def _space(self) -> PhaseSpace:
        msqrd = self.msqrd
        signature = one_of("msqrd_signature", self.msqrd_signature or "st", ("st", "momenta"))
        if msqrd is not None and signature == "st":
            msqrd = partial(_of_invariants, msqrd)
        space = PhaseSpace(self.masses, self.cme, _of_momenta(msqrd))
        if len(space.masses) != 3:
            raise InputError(f"ThreeBody needs three masses, not {len(space.masses)}.")
        return space

    def integrate(self, *method: object, **integration: object) -> Estimate:
        """Return the integral of `msqrd`, and its error."""
        return DalitzPlot(self._space()).integral()

    def energy_distributions(
        self, nbins: int, *method: object, **integration: object
    ) -> list[Histogram]:
        """Return each particle's distribution of energy."""
        bins = as_count(nbins, "nbins", minimum=2) - 1
        return [DalitzPlot(self._space()).energies(index, bins) for index in range(3)]

    def invariant_mass_distributions(
        self, nbins: int, *method: object, **integration: object
    ) -> _ByPair:
        """Return each pair's distribution of mass."""
        bins = as_count(nbins, "nbins", minimum=2) - 1
        return {
            pair: DalitzPlot(self._space()).pair_masses(3 - sum(pair), bins)
            for pair in combinations(range(3), 2)
        }
