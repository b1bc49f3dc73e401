"""`Likelihood`: from a point of the unit cube to a row of numbers."""

import math
import traceback
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from hazma_check import Checker, Report
from hazma_core import HazmaError, InputError
from hazma_core.support import Array
from hazma_fit._priors import parse_prior, quantile
from hazma_fit._where import Cut

Outcome = list[float] | str | None
"""A point's row; or why it failed; or None, if `where` cuts it."""

DERIVED = ("omega_h2", "fraction", "doubtful")
_POINTS_FOR_THE_SHARE = 2**15
_TRIALS = 5
_AGREEMENT = 1e-5


class Likelihood:
    """The priors, their cut and the constraints. It is all that a worker needs.

    Attributes:
        priors: in the units that the model takes.
        columns: the names of a row's numbers. A constraint that does not apply has NaN.
    """

    kind = "fit"

    def __init__(self, checker: Checker, priors: Mapping[str, str], where: str | None) -> None:
        self.checker, self.where, family = checker, where, checker.family
        self.priors = {k: parse_prior(text, k, family.declared[k]) for k, text in priors.items()}
        self._cut = Cut(where, family)
        self._varied = [*self.priors, *family.ties]
        self._derived = [key for key in DERIVED if key != "fraction" or key not in self._varied]
        self.columns = ["chi2", *self._varied, *self._derived, *checker.constraints]
        names = ["weight", *self.columns]
        if twice := next((name for name in names if names.count(name) > 1), None):
            raise InputError(f"The samples would have two columns named {twice}. Rename one.")

    def free(self, place: Sequence[float]) -> dict[str, float]:
        """Return the sampled parameters at a place in the unit cube. It may have a spare axis."""
        pairs = zip(self.priors.items(), place, strict=False)
        return {key: quantile(prior, share) for (key, prior), share in pairs}

    def _is_kept(self, place: Sequence[float]) -> bool:
        try:
            return self._cut.keeps(self.free(place))
        except InputError:
            return True  # It is a point that fails, and is counted as one.

    def _kept(self, count: int, seed: int) -> list[list[float]]:
        from scipy.stats import qmc

        places = qmc.Sobol(len(self.priors), seed=seed).random(count).tolist()
        return list(filter(self._is_kept, places))

    def share_left(self, seed: int) -> float:
        """Return the share of the prior that passes the cut."""
        if self.where is None:
            return 1.0
        if not (kept := self._kept(_POINTS_FOR_THE_SHARE, seed)):
            raise InputError(
                f"where = {self.where!r} leaves none of {_POINTS_FOR_THE_SHARE} points of the "
                "priors. For a thin region, put a prior on a helper variable."
            )
        return len(kept) / _POINTS_FOR_THE_SHARE

    def outcomes(self, chunk: tuple[list[list[float]], float]) -> list[Outcome]:
        """Evaluate some places. Doubts are worked out only where chi^2 is below the number."""
        places, worth_a_doubt = chunk
        return [self._outcome(self.free(place), worth_a_doubt) for place in places]

    def _outcome(self, free: dict[str, float], worth_a_doubt: float) -> Outcome:
        try:
            return self._row(self.checker(free), worth_a_doubt) if self._cut.keeps(free) else None
        except Exception as error:
            declared = self.checker.family.declared
            place = ", ".join(f"{key} = {declared[key].show(value)}" for key, value in free.items())
            return f"at {place}: {_describe(error)}"[:1000]

    def _row(self, report: Report, worth_a_doubt: float) -> list[float]:
        if lost := next((name for name, chi2 in report.terms.items() if math.isnan(chi2)), None):
            raise HazmaError(f"The chi^2 of {lost} is not a number.")
        if not report.terms:
            reason = next(iter(report.not_tested.values()), "")
            raise HazmaError(f"No constraint that rests on data applies. {reason}".strip())
        declared = self.checker.family.declared
        derived = {
            "omega_h2": report.omega_h2,
            "fraction": report.fraction,
            "doubtful": report.chi2 < worth_a_doubt and _has_a_doubt(report),
        }
        return [
            report.chi2,
            *(float(declared[key].shown(report.parameters[key])) for key in self._varied),
            *(float(derived[key]) for key in self._derived),
            *(report.terms.get(name, math.nan) for name in self.checker.constraints),
        ]

    def trial(self) -> list[Outcome]:
        """Return the outcomes at a few places, which are always the same."""
        return self.outcomes((self._kept(1024, seed=0)[:_TRIALS], 0.0))

    def disagreement(self, theirs: list[Outcome]) -> str | None:
        """Say how another machine's or an earlier `trial` differs from this one, if it does."""
        for old, new in zip(theirs, self.trial(), strict=False):
            if isinstance(old, list) != isinstance(new, list):
                return f"Only one of the two fails {new if isinstance(old, list) else old}"
            if isinstance(old, list) and isinstance(new, list):
                same = np.isclose(old, new, rtol=_AGREEMENT, atol=_AGREEMENT, equal_nan=True)
                for name, was, now, agrees in zip(self.columns, old, new, same, strict=True):
                    if not agrees:
                        return f"At one point, {name} was {was:.7g} and is {now:.7g} here"
        return None

    def as_samples(self, rows: Array) -> dict[str, Array]:
        """Return the rows by column, less the constraints that never applied."""
        samples: dict[str, Any] = dict(zip(self.columns, rows.T.copy(), strict=True))
        for name in self.checker.constraints:
            chi2 = samples.pop(name)
            if not np.isnan(chi2).all():
                samples[name] = np.where(np.isnan(chi2), 0.0, chi2)
        return samples


def _has_a_doubt(report: Report) -> bool:
    return any(report[name].doubt for name in report.terms)


def _describe(error: Exception) -> str:
    words = " ".join([str(error), *getattr(error, "__notes__", [])])
    if isinstance(error, HazmaError):
        return words
    place = traceback.extract_tb(error.__traceback__)[-1]
    return f"{type(error).__name__} in {place.name}: {words}"
