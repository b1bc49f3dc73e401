"""`Report`: what `check` returns."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

from hazma_check._rows import Findings, Row
from hazma_core.support import one_of
from hazma_cosmology import Relic, relic_at, share_at
from hazma_evaluation import muted

if TYPE_CHECKING:
    from hazma_check._checker import Checker


class Report:
    """The verdict on one point. `report[name]` is a constraint's `Row`, and iterating gives names.

    Its words are made only when they are asked for, so `chi2` is cheap enough for a sampler.

    Attributes:
        parameters: the value of each parameter and helper variable.
    """

    def __init__(self, checker: "Checker", parameters: Mapping[str, Any], found: Findings) -> None:
        self._checker, self._found, self.parameters = checker, found, dict(parameters)

    @property
    def model(self) -> Any:
        """The model that was judged."""
        return self._found.point.model

    @cached_property
    def terms(self) -> dict[str, float]:
        """The chi^2 of each constraint that rests on data."""
        return self._found.terms()

    @cached_property
    def chi2(self) -> float:
        """-2 ln L: the sum of the terms, with only the largest of those whose data overlap."""
        return self._found.total(self.terms)

    @cached_property
    def _rows(self) -> dict[str, Row]:
        return {row.name: row for row in self._found.rows()}

    def __getitem__(self, name: str) -> Row:
        if name in self._found.not_applicable:
            raise KeyError(f"{name} was not tested: {self._found.not_applicable[name]}")
        return self._rows[one_of("constraint", name, self._rows)]

    def __iter__(self) -> Iterator[str]:
        return iter(self._rows)

    @property
    def _data(self) -> list[Row]:
        return [row for row in self._rows.values() if row.kind == "exclusion"]

    @property
    def excluded_by(self) -> list[str]:
        """The constraints that exclude the point beyond doubt, the largest chi^2 first."""
        return [row.name for row in self._data if row.ratio > 1 and not row.doubt]

    @property
    def verdict(self) -> str:
        """The point is "excluded"; or "doubtful", if any row has a doubt; or else "allowed"."""
        if self.excluded_by:
            return "excluded"
        return "doubtful" if any(row.doubt for row in self._data) else "allowed"

    @cached_property
    def _relic(self) -> Relic:
        point = self._found.point
        if share_at(point).fraction is not None:
            return Relic(reason="the fraction is given")
        with muted():
            return point.once(relic_at)

    @property
    def omega_h2(self) -> float:
        """The relic density. It is NaN if the fraction is given, or if no mechanism applies."""
        return self._relic.omega_h2

    @property
    def fraction(self) -> float:
        """The model's share of the dark matter."""
        with muted():
            return self._found.point.abundance.fraction

    @property
    def antiparticles(self) -> float:
        """Their number for each particle."""
        return self._relic.antiparticles

    @property
    def not_tested(self) -> dict[str, str]:
        """Each constraint that did not apply, with its reason."""
        return {name: str(why) for name, why in self._found.not_applicable.items()}
