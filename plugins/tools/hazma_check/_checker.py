"""`check`, and the `Checker` that does the same for many points of one family."""

from collections.abc import Mapping
from typing import Any

import hazma_theory
from hazma_check._report import Report
from hazma_check._rows import Findings
from hazma_core import Constraint, Halo, Model, NotApplicableError
from hazma_core.support import Quantity
from hazma_cosmology import Share
from hazma_engine import ModelFamily, requested
from hazma_evaluation import Evaluation, muted

GROUPS = "current", "laboratory", "cosmology"


def check(
    model: str | type | Model,
    /,
    against: Any = (),
    *,
    also: Any = (),
    halo: Halo | str | None = None,
    galaxy: object = None,
    dispersion: Quantity | None = None,
    x_kd: float | str | None = None,
    **parameters: Quantity | None,
) -> Report:
    """Return the verdict of every search on one point of a model.

    >>> import hazma
    >>> report = hazma.check("dark-photon", mx=100, mv=250, gvxx=1.94, eps=1.5e-4)
    >>> report.verdict, report.excluded_by[0], round(report.fraction, 2)
    ('excluded', 'planck-dirac', 0.14)

    Args:
        model: a registered name, a class, or an instance, whose parameters are then the defaults.
        against: as for `hazma.limits`. The default is "current", "laboratory" and "cosmology".
        also, halo, galaxy, dispersion, x_kd: as for `hazma.limits`.
        parameters: values or ties. Among them, `fraction` is the model's share of the dark matter,
            which by default follows from its relic density; and `asymmetry` is (n - nbar) / s.
    """
    unset = [key for key in ("fraction", "asymmetry") if parameters.get(key, 0) is None]
    family = ModelFamily.from_settings(
        model, {k: v for k, v in parameters.items() if k not in unset}
    )
    adjustments = {"galaxy": galaxy, "dispersion": dispersion, "x_kd": x_kd}
    return Checker(family, against, also=also, halo=halo, adjustments=adjustments)({})


class Checker:
    """Judges the models of one family by the same constraints. It can be pickled.

    Attributes:
        constraints: all that were asked for, by name, whether or not they apply.
    """

    def __init__(
        self,
        family: ModelFamily,
        against: Any = (),
        *,
        also: Any = (),
        halo: Halo | str | None = None,
        adjustments: Mapping[str, object] | None = None,
    ) -> None:
        self.family = family
        self.halo = hazma_theory.halo(halo) if isinstance(halo, str) else halo
        self.adjustments = {k: v for k, v in (adjustments or {}).items() if v is not None}
        is_usual = isinstance(against, list | tuple) and not against
        asked = requested(GROUPS if is_usual else against, self.halo, also, None, self.adjustments)
        self.constraints = {name: _on_its_own_rate(found) for name, (found, _) in asked.items()}
        for key, value in self.adjustments.items():
            hazma_theory.require_use(key, value, self.constraints.values(), ", ".join(asked))

    def __call__(self, free: Mapping[str, Any]) -> Report:
        """Return the report on the model with these values of the family's free parameters."""
        values = self.family.values(free)
        with muted():
            point = self.family.point(values)
            point.share = point.share or Share()
            verdicts = Evaluation(self.constraints).verdicts(point)
        for name, verdict in verdicts.items():
            if isinstance(verdict, Exception) and not isinstance(verdict, NotApplicableError):
                verdict.add_note(f"It was met by the constraint {name}.")
                raise verdict
        return Report(self, values, Findings(point, self.constraints, verdicts))


def _on_its_own_rate(found: Any) -> Constraint:
    """A verdict compares signals, and a limit on a dark photon's mixing is no signal."""
    plain: Constraint = found.replace(as_mixing=False) if getattr(found, "as_mixing", 0) else found
    return plain
