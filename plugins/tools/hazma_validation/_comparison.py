"""One outside number, how near ours must come to it, and how we compute ours."""

from collections.abc import Callable
from typing import NamedTuple

DRIFT = 0.05
"""How far the ratio of a known disagreement may move from the one on record."""


class Tolerance(NamedTuple):
    """The ratios that count as agreement, in `words` too, and `why` the source allows them."""

    least: float
    most: float
    words: str
    why: str


def percent(size: float, why: str) -> Tolerance:
    """Allow `size` percent either way."""
    return Tolerance(1 - size / 100, 1 + size / 100, f"{size:g}%", why)


def factor(size: float, why: str) -> Tolerance:
    """Allow a factor of `size` either way."""
    return Tolerance(1 / size, size, f"x{size:g}", why)


def absolute(size: float, published: float, why: str) -> Tolerance:
    """Allow a difference of `size` either way from the `published` number."""
    return Tolerance(1 - size / published, 1 + size / published, f"+-{size:g}", why)


class Source(NamedTuple):
    """Whose number it is, `where` in their work, and through whose reading or copy it came."""

    name: str
    where: str = ""
    through: str = ""

    def __str__(self) -> str:
        place = f"{self.name} ({self.where})" if self.where else self.name
        return f"{place}, through {self.through}" if self.through else place


class Disagreement(NamedTuple):
    """The `ratio` on record of a row that is outside its tolerance, and the `reason`, if known."""

    ratio: float
    reason: str = "unexplained"


class Comparison(NamedTuple):
    """A row. `quantity` is short, for a terminal, and `setup` has the rest of the conditions."""

    quantity: str
    published: float
    source: Source
    tolerance: Tolerance
    compute: Callable[[], float]
    setup: str = ""
    disagreement: Disagreement | None = None

    def agrees(self, ratio: float) -> bool:
        """Return whether `ratio`, ours over theirs, is within the tolerance."""
        return self.tolerance.least <= ratio <= self.tolerance.most

    def is_expected(self, ratio: float) -> bool:
        """Return whether `ratio` agrees or, for a known disagreement, is the one on record."""
        if self.disagreement:
            return abs(ratio / self.disagreement.ratio - 1) <= DRIFT
        return self.agrees(ratio)
