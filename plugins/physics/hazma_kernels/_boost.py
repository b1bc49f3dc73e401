"""The spectrum of a moving parent, from its spectrum at rest."""

import math
from functools import cached_property, partial

import numpy as np

from hazma_core import InputError, Spectrum
from hazma_core.support import Array, Quantity, as_positive
from hazma_kernels._kinematics import boost_features, rapidity
from hazma_kernels._rapidity import RapidityTable, boosted, boosted_sum
from hazma_kernels._tabulate import tabulate

NOTHING = Spectrum(smooth=True)


class RestFrame:
    """An isotropic spectrum in its parent's rest frame, tabulated once for any boost.

    Args:
        spectrum: the products, with a finite endpoint.
        product_mass: their mass in MeV.
        tolerance: on the table's estimate of its own error, which errs high.
        most_features: in flight, only so many breakpoints are kept: the sharpest. Each that is
            kept makes later integrals dearer.
    """

    def __init__(
        self,
        spectrum: Spectrum,
        product_mass: float = 0.0,
        tolerance: float = 1e-6,
        most_features: int | None = None,
    ):
        self.mass, self._tolerance, self._most_features = product_mass, tolerance, most_features
        self._cuts: list[float] = []
        if spectrum.continuum is not None and spectrum.endpoint > product_mass:
            if math.isinf(spectrum.endpoint):
                raise InputError("A spectrum needs its endpoint before it can be boosted.")
            spectrum = spectrum.resolved(product_mass)
            inner = {e for e in spectrum.breakpoints if product_mass < e < spectrum.endpoint}
            self._cuts = sorted({rapidity(e, product_mass) for e in (*inner, spectrum.endpoint)})
        self.spectrum, self._lines = spectrum, spectrum.lines

    @cached_property
    def _table(self) -> RapidityTable | None:
        if not self._cuts:
            return None
        return tabulate(self.spectrum.density, self._cuts, self.mass, self._tolerance)

    @cached_property
    def _features(self) -> list[float]:
        if self._most_features is None or len(self._cuts) <= self._most_features:
            return self._cuts
        y = np.add.outer(self._cuts, [-0.03, -0.01, 0.01, 0.03])
        energies = self.mass * np.cosh(y) if self.mass else np.exp(y)
        values = self.spectrum.density(energies.ravel()).reshape(y.shape) * energies**2
        sharpness = np.abs(np.diff(values, 2)).sum(axis=1)
        sharpness[-1] = np.inf  # The endpoint.
        return [self._cuts[index] for index in sorted(sharpness.argsort()[-self._most_features :])]

    @cached_property
    def without_lines(self) -> "RestFrame":
        """The continuum alone."""
        whole = self.spectrum
        continuum = Spectrum(whole.continuum, whole.breakpoints, (), whole.endpoint, whole.smooth)
        return RestFrame(continuum, self.mass, self._tolerance) if whole.lines else self

    def boosted(self, parent_energy: float, parent_mass: float) -> Spectrum:
        """Return the spectrum in flight: empty below the parent's mass. Lines become boxes."""
        if parent_energy <= parent_mass:
            return self.spectrum if parent_energy == parent_mass else NOTHING
        if not (self._cuts or self._lines):
            return NOTHING
        eta = rapidity(parent_energy, parent_mass)
        breakpoints, boxes, lines, end = boost_features(self._features, self._lines, self.mass, eta)
        continuum = partial(boosted, self._table, eta, 0.5 / math.sinh(eta), boxes)
        return Spectrum(continuum, breakpoints, lines, end, True)

    def continuum_over(self, energies: Array, weights: Array, mass: float) -> Spectrum:
        """Return the continuum summed over parents of one `mass`, with these rising `energies`.

        The sum washes out each one's kinks, so only a few breakpoints stand for them.
        """
        if self._table is None or not len(energies):
            return NOTHING
        momenta = np.sqrt((energies - mass) * (energies + mass))
        etas = np.maximum(np.arcsinh(momenta / mass), 1e-6)
        typical = boost_features(self._features[-3:], (), self.mass, etas[len(etas) // 2])[0]
        end = boost_features(self._cuts[-1:], (), self.mass, etas[-1])[3]
        return Spectrum(partial(boosted_sum, self._table, etas, weights), typical, (), end, True)


def boost(
    spectrum: Spectrum, parent_energy: Quantity, parent_mass: Quantity, product_mass: Quantity = 0.0
) -> Spectrum:
    """Return `spectrum`, isotropic in its parent's rest frame, as seen with the parent in flight.

    It is empty for a parent below its own mass. For many boosts, keep a `RestFrame`.
    """
    if not isinstance(spectrum, Spectrum):
        raise InputError("To boost a function, give it as Spectrum(function, endpoint=...).")
    frame = RestFrame(spectrum, as_positive(product_mass, "MeV", "product_mass", or_zero=True))
    energy = as_positive(parent_energy, "MeV", "parent_energy", or_zero=True)
    return frame.boosted(energy, as_positive(parent_mass, "MeV", "parent_mass"))
