"""`LimitTable`: limits against mass, and what must be said beside them."""

import itertools
import math
from collections.abc import Iterable
from typing import Any

from hazma_core._cli.facts import observation_of, source_of
from hazma_core._limits.result import Limit
from hazma_core._output.console import progress
from hazma_core._sweeps.constraints import validity_problem
from hazma_core._sweeps.family import ModelFamily
from hazma_core.constants import HALO_SPEED

_SAMPLES = 7  # Masses at which the dependence on speed is tried.


class LimitTable:
    """Each constraint's limit on a model at each mass.

    Attributes:
        problems: for each mass, why the model is doubtful there, or nothing.
        elsewhere: the constraints that bound a rate other than the halo's, because they
            apply at another speed and the model's rate depends on it.
    """

    def __init__(self, family: ModelFamily, masses: list[float], constraints: dict[str, Any]):
        self.family, self.masses, self.constraints = family, masses, constraints
        self.header = ["mx", *constraints]
        self.limits: dict[str, list[Limit]] = {name: [] for name in constraints}
        self.problems: list[str] = []
        self.elsewhere: set[str] = set()
        with progress("Limits", len(masses)) as advance:
            for index, mass in enumerate(masses):
                self._add(family.at({"mx": mass}), index % (len(masses) // _SAMPLES + 1) == 0)
                advance(1)
        self.decays = next(iter(self.limits.values()))[0].process == "decay"

    def _add(self, model: Any, try_speed: bool) -> None:
        self.problems.append(validity_problem(model))
        for name, found in self.constraints.items():
            limit = found.limit(model)
            self.limits[name].append(limit)
            other_speed = try_speed and limit.speed != HALO_SPEED and hasattr(model, "sigma_v")
            if other_speed and not math.isclose(
                model.sigma_v(limit.speed), model.sigma_v(), rel_tol=0.5
            ):
                self.elsewhere.add(name)

    def values(self, name: str) -> list[float]:
        """Return one column: <sigma v>, or for a decay the lifetime."""
        return [limit.lifetime if self.decays else limit.value for limit in self.limits[name]]

    def rows(self) -> list[tuple[float, ...]]:
        """Return the mass and the values, for each mass."""
        return list(zip(self.masses, *map(self.values, self.limits), strict=True))

    def notes(self) -> list[str]:
        """Return the model, the units, the conventions, and the reason for each empty limit."""
        bound = (
            "lower limits on the lifetime in s"
            if self.decays
            else "upper limits on <sigma v> in cm^3/s"
        )
        notes = [str(self.family), f"mx in MeV; {bound}"]
        said_of: dict[str, list[str]] = {}
        for name, limits in self.limits.items():
            remarks = (
                [f"{limits[0].kind}, not an exclusion"] if limits[0].kind != "exclusion" else []
            )
            remarks += dict.fromkeys(limit.convention for limit in limits if limit.convention)
            if len(limits) == 1 and limits[0].window:
                remarks.append("set by {:.4g} to {:.4g} MeV".format(*limits[0].window))
            if name in self.elsewhere:
                remarks.append(
                    f"bounds <sigma v> at speeds near {limits[len(limits) // 2].speed:.0e}, which "
                    "for this model differs from <sigma v> in the halo"
                )
            for reason, masses in self._runs(limit.reason for limit in limits):
                remarks.append(f"{'0' if self.decays else 'inf'} at {masses}: {reason}")
            for remark in remarks:
                said_of.setdefault(remark, []).append(name)
        notes += [f"{', '.join(names)}: {remark}" for remark, names in said_of.items()]
        return notes + [f"* {masses}: {problem}" for problem, masses in self._runs(self.problems)]

    def sources(self) -> list[str]:
        """Return each constraint's settings and source."""
        return [
            f"{name}: " + "; ".join(filter(None, [observation_of(found), source_of(found)]))
            for name, found in self.constraints.items()
        ]

    def _runs(self, remarks: Iterable[str]) -> list[tuple[str, str]]:
        """Return each remark with the stretch of masses that it holds for."""
        runs = []
        for remark, group in itertools.groupby(
            zip(remarks, self.masses, strict=True), lambda p: p[0]
        ):
            first, *others = (f"{mass:.5g}" for mass in sorted(mass for _, mass in group))
            if remark:
                runs.append((remark, f"mx = {' to '.join([first, *others[-1:]])}"))
        return runs
