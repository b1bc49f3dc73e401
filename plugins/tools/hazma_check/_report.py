"""`Report`: what `check` returns."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, TextIO

from hazma_check._files import as_frame, write_csv
from hazma_check._left_out import LEFT_OUT, LeftOut
from hazma_check._rows import Findings, Row
from hazma_check._text import as_html, as_text
from hazma_check._words import Summary, abundance_text, by_reason
from hazma_core import Constraint
from hazma_core.support import ModelTraits, PathLike, one_of, optional
from hazma_cosmology import Relic, relic_at, share_at
from hazma_engine import ModelFamily, bibtex, label_of, latex_caption, topic_of
from hazma_evaluation import muted
from hazma_output import TABLE_SUFFIXES, refuse_inputs, replacing, writable

if TYPE_CHECKING:
    import pandas
    from matplotlib.axes import Axes

    from hazma_check._checker import Checker


class _Traits(ModelTraits):
    own_fraction = optional[str]("")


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
        """It is "excluded"; "doubtful", if a row has a doubt or none applies; or "allowed"."""
        if self.excluded_by:
            return "excluded"
        is_sure = self._data and not any(row.doubt for row in self._data)
        return "allowed" if is_sure else "doubtful"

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
    def _not_applicable(self) -> dict[str, str]:
        return {name: str(why) for name, why in self._found.not_applicable.items()}

    @cached_property
    def _lacking(self) -> list[LeftOut]:
        with muted():
            return [one for one in LEFT_OUT if one.matters(self._found.point)]

    @property
    def not_tested(self) -> dict[str, str]:
        """Each constraint that did not apply, and each search that we lack, with its reason."""
        lacking = {one.name: f"We lack this. It matters for {one.where}." for one in self._lacking}
        return self._not_applicable | lacking

    @property
    def _family(self) -> ModelFamily:
        return self._checker.family.fixing(self.parameters)

    @property
    def _title(self) -> str:
        family = self._checker.family
        free = [key for key in self.parameters if key not in {*family.fixed, *family.ties}]
        return ", ".join([str(family), *(f"{key} = {self.parameters[key]}" for key in free)])

    @cached_property
    def _summary(self) -> Summary:
        is_given = share_at(self._found.point).fraction is not None
        own_fraction = _Traits(self.model).own_fraction
        labels = {name: label_of(name, one) for name, one in self._checker.constraints.items()}
        return Summary(
            verdict=self.verdict,
            title=self._title,
            abundance=abundance_text(self._relic, self.fraction, is_given, own_fraction),
            doubt_of_the_abundance=self._relic.doubt,
            rows=list(self._rows.values()),
            chi2=self.chi2,
            not_applicable=by_reason(self._not_applicable, labels),
            lacking=[one.name for one in self._lacking],
        )

    @property
    def _applied(self) -> dict[str, Constraint]:
        return {name: self._checker.constraints[name] for name in self}

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the largest ratios against 1. Those with a doubt are hatched."""
        from hazma_check._figure import draw

        topics = {name: topic_of(found) for name, found in self._applied.items()}
        return draw(self._summary, self._family.caption(), topics, ax)

    def to_pandas(self) -> "pandas.DataFrame":
        """Return the rows, indexed by name. The frame's `attrs` has the rest of the report."""
        return as_frame(self)

    def write(self, path: PathLike) -> None:
        """Save the report as `hazma check --out` does."""
        target = writable(path, "path", TABLE_SUFFIXES)
        refuse_inputs(target, "path")
        with replacing(target) as scratch:
            write_csv(self, scratch, self._applied)

    def bibtex(self) -> str:
        """Return BibTeX entries for the model, and for the constraints that applied."""
        with muted():
            return bibtex(self.model, *self._applied.values())

    def caption(self) -> str:
        """Return a LaTeX caption for its figure, which cites with the keys of `bibtex`."""
        checker = self._checker
        shows = (
            f"Each prediction over its limit; the point is {self.verdict}.\n"
            f"The model makes up {self.fraction:.3g} of the dark matter's density."
        )
        with muted():
            return latex_caption(
                shows,
                self._family,
                [self.model],
                self._applied,
                halo=checker.halo,
                adjustments=checker.adjustments,
                kinds={name: self[name].kind for name in self},
            )

    def show(self, file: TextIO | None = None) -> None:
        """Print the verdict, the rows that matter, and what was not tested."""
        print(self, file=file)

    def __repr__(self) -> str:
        return as_text(self._summary)

    def _repr_html_(self) -> str:
        return as_html(self._summary)
