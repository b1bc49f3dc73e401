"""`Spectrum`: a continuum, its breakpoints, and lines."""

import math
from collections.abc import Callable, Iterable
from operator import attrgetter
from typing import Any

import numpy as np

from hazma_core._errors import InputError
from hazma_core._functions import Vectorized, evaluate
from hazma_core._spectra.fields import WeightedSum
from hazma_core._spectra.line import Line
from hazma_core._spectra.panels import find_breakpoints, gauss_rule, geometric_edges
from hazma_core._types import Array, Quantity, Values
from hazma_core._units import as_positive

_SOFTEST = 1e-12  # Integrals "from zero" start at this fraction of the endpoint.
_HARDEST = 1e9  # MeV; integrals end here if the endpoint is not known.


class Spectrum:
    """The particles of one kind from one event. It is immutable; spectra add and scale.

    >>> from hazma_core import Spectrum
    >>> box_and_line = Spectrum(lambda energy: 0.1, endpoint=10, lines=[(20, 1)])
    >>> round((2 * box_and_line).number(), 3)
    4.0

    Attributes:
        continuum: dN/dE in 1/MeV, as a function of energy in MeV; or None.
        breakpoints: energies of the continuum's steps and kinks, in any order.
        lines: pairs (energy, number of particles).
        endpoint: the continuum is zero above this energy.
        smooth: a promise that `continuum` takes a flat float array, returns another that
            is zero outside (0, endpoint], and is smooth between the breakpoints. Without
            it any callable will do, and integrals search for its features, more slowly.
    """

    __slots__ = ("_breakpoints", "_continuum", "_endpoint", "_lines", "_smooth")

    def __init__(
        self,
        continuum: Callable[[Any], Any] | None = None,
        breakpoints: Iterable[float] = (),
        lines: Iterable[tuple[float, float]] = (),
        endpoint: float = math.inf,
        smooth: bool = False,
    ) -> None:
        self._continuum, self._breakpoints = continuum, tuple(breakpoints)
        self._endpoint, self._smooth = float(endpoint), smooth
        self._lines: list[tuple[float, float]] = []
        for energy, number in lines:
            if energy != energy or number != number:
                raise InputError(f"A line of {number} particles at {energy} MeV is not a number.")
            self._lines.append((energy, number))

    continuum: Any = property(attrgetter("_continuum"))
    breakpoints: Any = property(attrgetter("_breakpoints"))
    endpoint: Any = property(attrgetter("_endpoint"))
    smooth: Any = property(attrgetter("_smooth"))

    @property
    def lines(self) -> tuple[Line, ...]:
        """The lines, each with its `energy` and its `number`."""
        return tuple(map(Line._make, self._lines)) if self._lines else ()

    @classmethod
    def mix(cls, parts: Iterable[tuple[float, "Spectrum"]]) -> "Spectrum":
        """Return the sum of the spectra in pairs (weight, spectrum)."""
        terms: list[tuple[float, Any]] = []
        breakpoints: list[float] = []
        lines, endpoint, smooth = [], 0.0, True
        for weight, part in parts:
            if not isinstance(part, Spectrum):
                raise TypeError(f"Expected a Spectrum, not {type(part).__name__}.")
            if not weight:
                continue
            for energy, number in part._lines:
                lines.append((energy, weight * number))
            continuum: Any = part._continuum
            if continuum is None:
                continue
            if not part._smooth:
                smooth = False
                terms.append((weight, part.density))
            elif type(continuum) is WeightedSum:
                for inner, term in continuum.terms:
                    terms.append((weight * inner, term))
            else:
                terms.append((weight, continuum))
            breakpoints += part._breakpoints
            breakpoints.append(part._endpoint)
            if part._endpoint > endpoint:
                endpoint = part._endpoint
        return cls(WeightedSum(terms) if terms else None, breakpoints, lines, endpoint, smooth)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (
            self.continuum,
            self.breakpoints,
            self.lines,
            self.endpoint,
            self.smooth,
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Spectrum) and self.__reduce__() == other.__reduce__()

    def __hash__(self) -> int:
        return hash(self.__reduce__())

    def __repr__(self) -> str:
        continuum = (
            "no continuum" if self.continuum is None else f"a continuum to {self.endpoint:g} MeV"
        )
        return f"<Spectrum: {continuum}, lines {list(self.lines)}>"

    def __call__(self, energies: Quantity) -> Values:
        """Return the continuum's dN/dE in 1/MeV. Lines are not in it."""
        return evaluate(self.density, energies)

    def density(self, energies: Array) -> Array:
        """As calling the spectrum, for a flat contiguous float array in MeV, unchecked."""
        if self._continuum is None:
            return np.zeros(len(energies))
        if self._smooth:
            values: Array = self._continuum(energies)
            return values
        values = np.zeros(len(energies))
        inside = (energies > 0) & (energies <= self.endpoint)
        if isinstance(self.continuum, WeightedSum | Vectorized):  # These check themselves.
            values[inside] = self.continuum(energies[inside])
        else:
            values[inside] = Vectorized(self.continuum, "The spectrum", "1/MeV")(energies[inside])
        return values

    def __add__(self, other: "Spectrum") -> "Spectrum":
        if not isinstance(other, Spectrum):
            return NotImplemented
        return Spectrum.mix([(1.0, self), (1.0, other)])

    def __radd__(self, other: int) -> "Spectrum":
        return self if other == 0 else NotImplemented  # So that `sum` works.

    def __mul__(self, factor: float) -> "Spectrum":
        return Spectrum.mix([(as_positive(factor, "", "A spectrum's factor", or_zero=True), self)])

    __rmul__ = __mul__

    def resolved(self, low: float = 0.0, high: float = math.inf) -> "Spectrum":
        """Return this spectrum with all its breakpoints known from `low` to `high` (MeV)."""
        if self.smooth or self.continuum is None:
            return self
        low, high = self._span(low, high)
        found = find_breakpoints(self.density, low, high, self.breakpoints) if low < high else ()
        return Spectrum(self.density, found, self.lines, min(self.endpoint, _HARDEST), True)

    def samples(self, edges: Array) -> tuple[Array, Array]:
        """Return rising energies, and the continuum's particles that each stands for.

        They are a Gauss rule for any weight that is smooth between `edges`, which must be
        no more than a factor 2 apart.
        """
        known = self if self.smooth else self.resolved(edges[0], edges[-1])
        energies, weights = gauss_rule(edges, known.breakpoints, known.endpoint)
        weights *= known.density(energies)
        if not math.isfinite(weights @ energies):
            bad = np.isfinite(weights).argmin()
            raise InputError(f"The spectrum is {weights[bad]} at {energies[bad]:g} MeV.")
        return energies, weights

    def number(self, e_min: Quantity = 0.0, e_max: Quantity | None = None) -> float:
        """Return the number of particles, lines included, between two energies.

        Radiated photons are infinitely many towards zero energy: give them an `e_min`.
        """
        return self._moment(0, e_min, e_max)

    def energy(self, e_min: Quantity = 0.0, e_max: Quantity | None = None) -> float:
        """Return the energy in MeV that the particles between two energies carry."""
        return self._moment(1, e_min, e_max)

    def _span(self, low: float, high: float) -> tuple[float, float]:
        high = min(high, self.endpoint, _HARDEST)
        return low or _SOFTEST * min(high, 1e3), high

    def _moment(self, power: int, e_min: Quantity, e_max: Quantity | None) -> float:
        low = as_positive(e_min, "MeV", "e_min", or_zero=True)
        high = math.inf if e_max is None else as_positive(e_max, "MeV", "e_max")
        if high < low:
            raise InputError(f"e_max ({high:g} MeV) is below e_min ({low:g} MeV).")
        total = sum(number * e**power for e, number in self.lines if low <= e <= high)
        low, high = self._span(low, high)
        if self.continuum is not None and low < high:
            energies, amounts = self.samples(geometric_edges(low, high, 1.3))
            total += float(amounts @ energies**power)
        return float(total)
