"""Vectors that are made in a beam, and decay unseen."""

import math
from typing import Any, NamedTuple

import attrs

from hazma_evaluation import Point
from hazma_instruments import Curve
from hazma_kernels.constants import ELEMENTARY_CHARGE
from hazma_laboratory._declared import Declared, doubt_of_a_dark_photon, mediator_of
from hazma_laboratory._laboratory import Bound, MediatorSearch
from hazma_laboratory._mixing import MIXING, with_some_mixing
from hazma_tables import Column
from hazma_theory import VectorRecord, rounded

_COLUMNS = [Column("mv", "MeV", "^m"), Column("eps", "", "eps")]


class _Decays(NamedTuple):
    """A dark photon's mass, its width to dark matter, and its other widths for an eps of 1."""

    mv: float
    dark: float
    visible: float


def _decays(model: Any) -> _Decays:
    model = with_some_mixing(model)
    widths = model.partial_widths()
    visible = sum(width for state, width in widths.items() if state not in ("x x", "total"))
    return _Decays(float(model.mv), widths["x x"], rounded(visible / (model.eps**2 or 1.0)))


@attrs.frozen(kw_only=True, slots=False)
class InvisibleDecays(MediatorSearch):
    """R = (g_e / (e eps0))^2 B_inv.

    Attributes:
        series: log10 eps0 in powers of log10 mv. A `table` has the columns mv and eps.
        as_mixing: whether a dark photon gets the eps at which R is 1, in place of R.
    """

    looks_for = "invisible decays"

    series: tuple[float, ...]
    as_mixing: bool = True

    def read_tables(self) -> Curve | None:
        """Return the user's curve."""
        return self.curve("table", _COLUMNS, "zero", self.masses)

    def _if_always_invisible(self, mv: float) -> float:
        """Return eps0, which is zero outside the search."""
        if self.table is not None and (curve := self.read_tables()):
            return float(curve(mv))
        if not self.masses[0] <= mv <= self.masses[1]:
            return 0.0
        x, exponent = math.log10(mv), 0.0
        for term in reversed(self.series):
            exponent = exponent * x + term
        return float(10**exponent)

    def covers(self, mass: float) -> bool:
        """Say whether the fit, or the user's table, has this mass."""
        return self._if_always_invisible(mass) > 0

    def ratio(self, record: VectorRecord) -> float:
        """Return R."""
        allowed = ELEMENTARY_CHARGE * self._if_always_invisible(record.mass)
        return (record.g_e / allowed) ** 2 * record.to_invisible

    def sees(self, point: Point) -> Bound:
        """Return the bound on a dark photon's eps, or on any other vector's R."""
        is_dark_photon = Declared(point.model).is_dark_photon
        if not is_dark_photon:
            return super().sees(point)
        doubt = point.read(doubt_of_a_dark_photon)
        if not self.as_mixing and point.read(mediator_of):
            return super().sees(point)._replace(doubt=doubt)
        largest = self._largest_mixing(point.read(_decays))
        return Bound(point.process.name, MIXING, largest, doubt, is_a_coupling=True)

    def _largest_mixing(self, decays: _Decays) -> float | str:
        usual = self._if_always_invisible(decays.mv)
        if not usual:
            return "mv is outside the search"
        # The visible width goes as eps^2, so its share at eps0 sets that at the bound.
        visible = decays.visible * usual**2
        if visible >= decays.dark:
            return "the dark photon decays visibly"
        return float(usual / math.sqrt(1 - visible / decays.dark))
