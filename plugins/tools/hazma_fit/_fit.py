"""`Fit`: what `fit` returns."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hazma_check import Checker, Report
from hazma_core import HazmaError
from hazma_core.support import Array, PathLike, import_extra
from hazma_engine import ModelFamily, bibtex, latex_caption
from hazma_evaluation import muted
from hazma_fit._file import is_a_fit, read_samples, write_samples
from hazma_fit._priors import Prior
from hazma_fit._summary import as_html, as_text
from hazma_output import TABLE_SUFFIXES, refuse_inputs, writable

if TYPE_CHECKING:
    import pandas
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class _Nautilus:
    bibtex = """@article{nautilus,
  author = {Lange, Johannes U},
  title = {{nautilus: boosting Bayesian importance nested sampling with deep learning}},
  journal = {Monthly Notices of the Royal Astronomical Society},
  volume = {525},
  number = {2},
  pages = {3181-3194},
  year = {2023},
  doi = {10.1093/mnras/stad2441},
}"""


class Fit:
    """The samples of a global fit, which print, draw, save and cite themselves.

    Attributes:
        samples: an array for each column, over all the points that worked. The columns are
            `weight`, `chi2`, the sampled and tied parameters in the units of tables, `omega_h2`,
            `fraction`, `doubtful`, and the chi^2 of each of the `terms`. The weights add up to 1.
        log_evidence: ln Z, with L = exp(-chi^2 / 2), over the part of the prior that `where` keeps.
        priors: the range of each sampled parameter, in the units of the samples.
        terms: the names of the constraints that applied anywhere.
        title: the model and its settings.
        evaluations: how many points were tried, less those that `where` cut.
        failed: how many of them failed, and so have L = 0. `first_error` says why the first did.
    """

    def __init__(
        self, samples: dict[str, Array], record: Mapping[str, Any], checker: Checker | None = None
    ) -> None:
        self.samples, self._record, self._checker = samples, dict(record), checker
        self.log_evidence: float = record["log_evidence"]
        self.priors = {key: Prior(*ends) for key, ends in record["priors"].items()}
        self.terms: list[str] = list(record["terms"])
        self.title: str = record["title"]
        self.evaluations: int = record["evaluations"]
        self.failed: int = record["failed"]
        self.first_error: str = record["first_error"]

    def __reduce__(self) -> tuple[type, tuple[Any, ...]]:
        return Fit, (self.samples, self._record, self._checker)

    @property
    def seed(self) -> int:
        """The seed that gives these samples again. It was drawn at random if none was given."""
        return int(self._record["settings"]["seed"])

    @cached_property
    def family(self) -> ModelFamily | None:
        """The models that were fitted, or None if a file names one that cannot be made here."""
        if self._checker:
            return self._checker.family
        settings = self._record["settings"]
        try:
            return ModelFamily(
                settings["model"], settings["parameters"], settings["ties"], self.priors
            )
        except (HazmaError, KeyError, TypeError):
            return None

    @cached_property
    def _judge(self) -> Checker:
        if self._checker:
            return self._checker
        if self.family is None or self._record["request"] is None:
            raise HazmaError(
                "This fit's file does not say how to make its model or its constraints. Give "
                f"hazma.check the best point: {self._record['best']}."
            )
        return Checker(self.family, **self._record["request"])

    @cached_property
    def best(self) -> Report:
        """The report on the point with the least chi^2."""
        return self._judge(self._record["best"])

    def plot(
        self, x: str, y: str | None = None, kind: str = "profile", ax: "Axes | None" = None
    ) -> "Axes":
        """Draw the "profile" likelihood or the "posterior" of one quantity, or of two."""
        from hazma_fit._figure import draw

        return draw(self, x, y, kind, ax)

    def corner(self, names: Sequence[str] | None = None, kind: str = "posterior") -> "Figure":
        """Draw each of these quantities, and each pair. The default is the sampled parameters."""
        from hazma_fit._figure import corner

        return corner(self, names, kind)

    def to_pandas(self) -> "pandas.DataFrame":
        """Return the samples. The frame's `attrs` has the evidence, the units and the settings."""
        library = import_extra("pandas", "pandas", "to_pandas")
        frame: pandas.DataFrame = library.DataFrame(self.samples)
        frame.attrs.update({key: one for key, one in self._record.items() if key != "request"})
        return frame

    def write(self, path: PathLike) -> None:
        """Save the samples as `hazma fit` does. `read_fit` reads them back."""
        target = writable(path, "path", TABLE_SUFFIXES)
        if not (target.exists() and is_a_fit(target)):
            refuse_inputs(target, "path")
        write_samples(target, self.samples, self._record)

    def bibtex(self) -> str:
        """Return BibTeX entries for the model, the constraints that applied, and the sampler."""
        model, constraints = self.best.model, self._judge.constraints
        with muted():
            return bibtex(
                model, *(constraints[n] for n in self.terms if n in constraints), _Nautilus()
            )

    def caption(self) -> str:
        """Return a LaTeX caption for its figures, which cites with the keys of `bibtex`."""
        judge = self._judge
        shows = f"A global fit, with {len(self.samples['weight'])} samples."
        if judge.family.fixed.get("fraction", "relic") == "relic" and not (
            "fraction" in self.priors or "fraction" in judge.family.ties
        ):
            shows += "\nThe share of the dark matter follows from the relic density, if it has one."
        applied = {
            name: judge.constraints[name] for name in self.terms if name in judge.constraints
        }
        with muted():
            return latex_caption(
                shows,
                judge.family,
                [self.best.model],
                applied,
                halo=judge.halo,
                adjustments=judge.adjustments,
            )

    def __repr__(self) -> str:
        return as_text(self)

    def _repr_html_(self) -> str:
        return as_html(self)


def read_fit(path: PathLike) -> Fit:
    """Return the fit that `hazma fit` or `Fit.write` saved. It needs no sampler."""
    return Fit(*read_samples(Path(path).expanduser()))
