"""The coupling, or the cross section, that gives the measured abundance."""

import math
from collections.abc import Callable
from typing import Any

import attrs
import numpy as np

from hazma_core import Data, InputError, Limit, Maxwellian, Model
from hazma_core._moved import gained
from hazma_core.constants import HALO_SPEED
from hazma_core.support import Array, as_positive, as_speed, one_of
from hazma_cosmology import OMEGA_H2, FreezeOut, freeze_out_doubts, share_at
from hazma_evaluation import BaseProbe, Point, UpperLimits, muted, warn_of
from hazma_theory import parameters_of, varying

_DECADE = math.log(10)
_CLOSED = "no open channel in the halo today"


class NoSolutionError(InputError):
    """No value in range gives the abundance."""


def _as_abundance(value: float) -> float:
    return as_positive(value, "", "omega_h2")


def _root(
    mismatch: Callable[[float], float], start: float, low: float, high: float
) -> float | None:
    """Return a zero near `start`, looking first the way that a falling function has one."""
    from scipy.optimize import brentq

    first = mismatch(start)
    for end in (high, low) if first > 0 else (low, high):
        here = start
        while here != end:
            there = min(max(end, here - _DECADE), here + _DECADE)
            if mismatch(there) * first <= 0:
                return float(brentq(mismatch, here, there, xtol=1e-5))
            here = there
    return None


def solve_coupling(
    model: Model, coupling: str, omega_h2: float = OMEGA_H2, *, asymmetry: float = 0.0
) -> float:
    """Return the value of the parameter `coupling` that gives `omega_h2`. The model is kept.

    The search starts at the present value, keeps its sign, and ends at 4 pi for a coupling
    with no unit. Near a resonance there may be a second solution.

    >>> import hazma
    >>> from hazma.relic_density import solve_coupling
    >>> round(solve_coupling(hazma.model("kinetic-mixing", mx=200, mv=1000, gvxx=1), "eps"), 5)
    0.00152
    """
    value, solved = _solved(model, coupling, omega_h2, asymmetry)
    warn_of(freeze_out_doubts(solved))
    return value


def _range_of(model: Model, coupling: str) -> tuple[float, float, float]:
    """Return where a search starts, and the least and the most size that it tries."""
    declared = parameters_of(type(model))
    about = declared[one_of("parameter", coupling, declared)]
    if isinstance(getattr(model, coupling), str | bool):
        raise InputError(f"{coupling} is not a number, so it cannot be solved for.")
    present = getattr(model, coupling) or 1e-3
    least, most = sorted(math.copysign(1.0, present) * bound for bound in about.bounds)
    most = min(most, abs(present) * 1e15 if about.unit else max(4 * math.pi, abs(present)))
    return present, max(least, abs(present) * 1e-15), most


def _no_solution(model: Model, coupling: str) -> str:
    if not coupling:
        return "no cross section gives the abundance"
    _, least, most = _range_of(model, coupling)
    return f"no {coupling} from {least:.2g} to {most:.3g} gives the abundance"


def _solved(model: Model, coupling: str, omega_h2: float, asymmetry: float) -> tuple[float, Any]:
    """Return the coupling, and the model that has it."""
    present, least, most = _range_of(model, coupling)
    goal, model_at = _as_abundance(omega_h2), varying(model, coupling)
    sign = math.copysign(1.0, present)
    known: dict[float, float] = {}

    def mismatch(logarithm: float) -> float:
        if logarithm not in known:
            trial = model_at(sign * min(max(math.exp(logarithm), least), most))
            known[logarithm] = math.log(FreezeOut(trial, asymmetry).abundance() / goal)
        return known[logarithm]

    with muted():
        root = _root(mismatch, math.log(abs(present)), math.log(least), math.log(most))
    if root is None:
        raise NoSolutionError(_no_solution(model, coupling))
    solution = sign * min(math.exp(root), most)
    solved = model_at(solution)
    FreezeOut(solved)  # It warns of the model's doubts, and only this model's are worth that.
    return solution, solved


@gained(speed=HALO_SPEED)
@attrs.frozen
class RelicTarget(BaseProbe):
    """The <sigma v> in the halo today of a model that has the measured abundance.

    Attributes:
        coupling: the parameter to solve for. If empty, all cross sections scale together,
            which is exact while the mediator's width and the channels' shares do not matter.
        speed: that of the dark matter in the halo.
    """

    coupling: str = ""
    omega_h2: float = attrs.field(default=OMEGA_H2, converter=_as_abundance)
    label: str = "Relic density"
    source: str = "Gondolo and Gelmini, Nucl. Phys. B360, 145; arXiv:1807.06209"
    speed: float = attrs.field(default=HALO_SPEED, converter=as_speed, kw_only=True, repr=False)

    kind, scaling, data = "target", "none", UpperLimits(1.0)

    def with_dispersion(self, speeds: Maxwellian) -> "RelicTarget":
        """Return a copy whose rate today is averaged over these speeds."""
        return attrs.evolve(self, speed=speeds)

    def sees(self, point: Point) -> Point:
        """Return the point itself: freeze-out depends on the rates at every speed."""
        return point

    def signal(self, point: Point) -> Array:
        """Return a <sigma v> of 1 over that to aim for. A faster one leaves too little."""
        model, goal, asymmetry = point.model, self._goal(point), share_at(point).asymmetry
        equation = FreezeOut(model, asymmetry)
        try:
            if self.coupling:
                rate = self._today(_solved(model, self.coupling, goal, asymmetry)[1])
            else:
                rate = self._by_scale(model, equation, goal)
        except NoSolutionError:
            rate = 0.0
        return np.array([1 / rate if rate else 0.0])

    def conclude(self, point: Point, signal: Array, data: Data) -> Limit:
        """Return the rate to aim for."""
        model, (value, _), reason = point.model, data.excluded(signal), ""
        if math.isinf(value):
            reason = _no_solution(model, self.coupling) if self._today(model) else _CLOSED
        said = f"Omega h^2 = {self._goal(point):g}, by scaling {self.coupling or 'all rates'}"
        doubt = freeze_out_doubts(model)
        return Limit(value, "annihilation", self.speed, self.kind, None, reason, said, doubt=doubt)

    def excess(self, model: Model) -> float:
        """Return the measured abundance over the model's, which grows with the model's rate."""
        return self.omega_h2 / FreezeOut(model).abundance()

    def _today(self, model: Any) -> float:
        return float(model.sigma_v() if self.speed == HALO_SPEED else model.sigma_v(self.speed))

    def _goal(self, point: Point) -> float:
        """A model that is given a share of the dark matter must leave just that."""
        return self.omega_h2 * (share_at(point).fraction or 1.0)

    def _by_scale(self, model: Any, equation: FreezeOut, goal: float) -> float:
        def mismatch(logarithm: float) -> float:
            return math.log(equation.abundance(math.exp(logarithm)) / goal)

        today = self._today(model)
        root = _root(mismatch, mismatch(0.0), -100.0, 100.0) if today else 0.0
        if root is None:
            raise NoSolutionError(_no_solution(model, ""))
        return today * math.exp(root)
