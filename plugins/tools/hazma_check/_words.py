"""What a report says, whichever way it is then laid out."""

import math
from collections.abc import Iterable, Mapping, Sequence
from operator import attrgetter
from typing import NamedTuple

from hazma_check._rows import Row
from hazma_cosmology import Relic
from hazma_engine import each_once

_WORTH_A_ROW = 0.01  # The least ratio.
_FEWEST_ROWS = 3


class Summary(NamedTuple):
    """All that is shown of a report.

    Attributes:
        title: the model and its parameters.
        abundance: a sentence on the model's share of the dark matter.
        rows: those of data by chi^2, and then the others.
        not_applicable: the names of the constraints that did not apply, by their reason.
        lacking: the searches that we lack for such a model.
    """

    verdict: str
    title: str
    abundance: str
    doubt_of_the_abundance: str
    rows: list[Row]
    chi2: float
    not_applicable: dict[str, list[str]]
    lacking: list[str]

    @property
    def data(self) -> list[Row]:
        """The rows that enter the verdict."""
        return [row for row in self.rows if row.kind == "exclusion"]

    @property
    def deciding(self) -> Row | None:
        """The row that excludes the point, or would but for a doubt, or else comes nearest."""
        beyond = [row for row in self.data if row.ratio > 1]
        if beyond:
            return next((row for row in beyond if not row.doubt), beyond[0])
        reached = [row for row in self.data if row.ratio]
        felt = [row for row in reached if row.chi2]  # The standard N_eff has a ratio, but no chi^2.
        return max(felt or reached, key=attrgetter("ratio"), default=None)

    @property
    def headline(self) -> str:
        """The verdict, with the constraint that decides it and its margin."""
        row, verdict = self.deciding, self.verdict.upper()
        if row is None:
            return f"{verdict}: no constraint that was asked for reaches this point."
        who = row.name if row.label == row.name else f"{row.name} [{row.label}]"
        margin = f"at {ratio_text(row.ratio)} times its limit"
        if self.verdict == "excluded":
            others = sum(one.ratio > 1 and not one.doubt for one in self.data) - 1
            return f"{verdict} by {who}, {margin}" + (f", and by {others} more." if others else ".")
        if row.ratio > 1:
            return f"{verdict}: {who} would exclude it, {margin}, but has a doubt."
        if self.verdict == "doubtful":
            return f"{verdict}: not excluded, but see the doubts. Nearest is {who}, {margin}."
        return f"{verdict} by all that was tested. Nearest is {who}, {margin}."

    def that_matter(self, most: int) -> list[Row]:
        """Return up to so many rows of data, by chi^2; and up to half as many of the others."""
        deciding = self.deciding

        def weight(row: Row) -> tuple[bool, float, float]:
            return row is deciding, row.chi2 if row.ratio > 1 else -1.0, row.ratio

        ranked = sorted((row for row in self.data if row.ratio), key=weight, reverse=True)
        count = max(sum(row.ratio >= _WORTH_A_ROW for row in ranked), _FEWEST_ROWS)
        others = [row for row in self.rows if row.kind != "exclusion" and row.ratio]
        chosen = {row.name for row in ranked[: min(count, most)] + others[: most // 2]}
        return [row for row in self.rows if row.name in chosen]

    def the_rest(self, shown: Sequence[Row]) -> str:
        """Return a line that counts the rows that are not shown, or nothing."""
        names = {row.name for row in shown}
        rest = [row for row in self.data if row.name not in names]
        within = [row.ratio for row in rest if 0 < row.ratio <= 1]
        counts = {
            "exceeded": sum(row.ratio > 1 for row in rest),
            f"met (ratio up to {ratio_text(max(within, default=0))})": len(within),
            "with no signal or reach": sum(not row.ratio for row in rest),
            "not from data": len(self.rows) - len(shown) - len(rest),
        }
        said = ", ".join(f"{count} {what}" for what, count in counts.items() if count)
        return said and f"The rest: {said}."

    def doubts(self, shown: Iterable[Row]) -> list[str]:
        """Return each doubt once: those of the rows shown, of other data, and of the abundance."""
        of_rows = [row.doubt for row in (*shown, *self.data)]
        return each_once([*of_rows, self.doubt_of_the_abundance]).splitlines()


def ratio_text(ratio: float) -> str:
    """Return three digits, or as many as tell it from 1."""
    texts = (f"{ratio:.{digits}g}" for digits in range(3, 18))
    return next((text for text in texts if text != "1"), "1")


def abundance_text(relic: Relic, fraction: float, is_given: bool, own_fraction: str) -> str:
    """Return the model's share of the dark matter, and how it arose."""
    if own_fraction:
        return f"Its share of the dark matter is its own {own_fraction}."
    if is_given:
        return f"f = {fraction:.3g} of the dark matter, as given. No relic density is computed."
    if math.isnan(relic.omega_h2):
        return f"f = 1 is assumed, so it is all of the dark matter: {relic.reason}."
    share = f"f = {fraction:.3g} of the dark matter" if fraction < 1 else "f is capped at 1"
    return (
        f"Omega h^2 = {relic.omega_h2:.3g} from {relic.origin}, so {share}; "
        f"nbar/n = r = {relic.antiparticles:.3g}."
    )


def by_reason(reasons: Mapping[str, str], labels: Mapping[str, str]) -> dict[str, list[str]]:
    """Group the names by their reason, less the label with which it starts."""
    groups: dict[str, list[str]] = {}
    for name, reason in reasons.items():
        general = " ".join(reason.removeprefix(f"{labels[name]} ").split())
        groups.setdefault(general.rstrip(".") + ".", []).append(name)
    return groups
