"""Dark photons that are made in a beam and decay to dark matter."""

import math
from typing import Any, NamedTuple

import attrs

from hazma_evaluation import Point
from hazma_instruments import Curve
from hazma_laboratory._mixing import Laboratory
from hazma_tables import Column
from hazma_theory import rounded, varying

_COLUMNS = [Column("mv", "MeV", "^m"), Column("eps", "", "eps")]


_FEEBLE = 1e-100  # The square of a smaller eps would underflow in a width.


class _Decays(NamedTuple):
    """A dark photon's mass, its width to dark matter, and its other widths for an eps of 1."""

    mv: float
    dark: float
    visible: float


def _decays(model: Any) -> _Decays:
    if abs(model.eps) < _FEEBLE:
        model = varying(model, "eps")(1e-3)
    widths = model.partial_widths()
    visible = sum(width for state, width in widths.items() if state not in ("x x", "total"))
    return _Decays(float(model.mv), widths["x x"], rounded(visible / (model.eps**2 or 1.0)))


@attrs.frozen(kw_only=True, slots=False)
class InvisibleDecays(Laboratory):
    """A point is excluded if eps^2 times its invisible branching fraction is above eps0^2.

    Attributes:
        series: log10 eps0 in powers of log10 mv. A `table` has the columns mv and eps.
        fit: what the series is, in words.
    """

    series: tuple[float, ...]
    fit: str

    def read_tables(self) -> Curve | None:
        """Return the user's curve."""
        return self.curve("table", _COLUMNS, "zero", self.masses)

    @property
    def convention(self) -> str:
        """Its assumptions."""
        return f"invisible decays at 90%, against {self.origin(self.fit)}"

    def _if_always_invisible(self, mv: float) -> float:
        if curve := self.read_tables():
            return float(curve(mv))
        if not self.masses[0] <= mv <= self.masses[1]:
            return 0.0
        return float(10 ** sum(term * math.log10(mv) ** k for k, term in enumerate(self.series)))

    def record(self, point: Point) -> _Decays:
        """Return how the dark photon decays."""
        return point.read(_decays)

    def bound(self, record: _Decays) -> float | str:
        """Return the largest eps allowed, or why there is no bound."""
        usual = self._if_always_invisible(record.mv)
        if not usual:
            return "mv is outside the search"
        # The visible width goes as eps^2, so its share at eps0 sets that at the bound.
        visible = record.visible * usual**2
        if visible >= record.dark:
            return "the dark photon decays visibly"
        return float(usual / math.sqrt(1 - visible / record.dark))
