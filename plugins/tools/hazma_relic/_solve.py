"""The coupling, or the cross section, that gives the measured abundance."""

import contextlib
import copy
import math
from collections.abc import Callable
from typing import Any

import attrs

from hazma_core import InputError, Limit, Maxwellian, Model
from hazma_core._moved import gained
from hazma_core.constants import HALO_SPEED
from hazma_core.support import as_positive, as_speed, muted, one_of, warn_of
from hazma_engine import ModelFamily
from hazma_relic._boltzmann import OMEGA_H2, FreezeOut, neutrino_doubt
from hazma_theory import parameters_of

_DECADE = math.log(10)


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


def _varying(model: Model, coupling: str) -> Callable[[float], Any]:
    """Return a maker of the model at other couplings. What `__init__` derives is derived again."""
    family = None
    with contextlib.suppress(InputError, TypeError):
        family = ModelFamily(model, {}, {}, [coupling])

    def at(value: float) -> Any:
        with contextlib.suppress(InputError):
            if family:
                return family.at({coupling: value})
        changed = copy.copy(model)  # It cannot be made anew, as when it was changed by hand.
        setattr(changed, coupling, value)
        return changed

    return at


def solve_coupling(model: Model, coupling: str, omega_h2: float = OMEGA_H2) -> float:
    """Return the value of the parameter `coupling` that gives `omega_h2`. The model is kept.

    The search starts at the present value, keeps its sign, and ends at 4 pi for a coupling
    with no unit. Near a resonance there may be a second solution.
    """
    return _solved(model, coupling, omega_h2)[0]


def _solved(model: Model, coupling: str, omega_h2: float) -> tuple[float, Any]:
    """Return the coupling, and the model that has it."""
    declared = parameters_of(type(model))
    about = declared[one_of("parameter", coupling, declared)]
    if isinstance(getattr(model, coupling), str | bool):
        raise InputError(f"{coupling} is not a number, so it cannot be solved for.")
    goal, model_at = _as_abundance(omega_h2), _varying(model, coupling)
    present = getattr(model, coupling) or 1e-3
    sign = math.copysign(1.0, present)
    least, most = sorted(sign * bound for bound in about.bounds)
    most = min(most, abs(present) * 1e15 if about.unit else max(4 * math.pi, abs(present)))
    least = max(least, abs(present) * 1e-15)
    known: dict[float, float] = {}

    def mismatch(logarithm: float) -> float:
        if logarithm not in known:
            trial = model_at(sign * min(max(math.exp(logarithm), least), most))
            known[logarithm] = math.log(FreezeOut(trial).abundance() / goal)
        return known[logarithm]

    with muted():
        root = _root(mismatch, math.log(abs(present)), math.log(least), math.log(most))
    if root is None:
        raise NoSolutionError(f"no {coupling} from {least:.2g} to {most:.3g} gives the abundance")
    solution = sign * min(math.exp(root), most)
    solved = model_at(solution)
    FreezeOut(solved)  # It warns of the model's doubts, and only this model's are worth that.
    return solution, solved


@gained(speed=HALO_SPEED)
@attrs.frozen
class RelicTarget:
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

    def with_dispersion(self, speeds: Maxwellian) -> "RelicTarget":
        """Return a copy whose rate today is averaged over these speeds."""
        return attrs.evolve(self, speed=speeds)

    def limit(self, model: Any) -> Limit:
        """Return the rate to aim for. A faster one leaves too little dark matter."""
        equation = FreezeOut(model)
        convention = f"Omega h^2 = {self.omega_h2:g}, by scaling {self.coupling or 'all rates'}"
        try:
            rate = self._by_coupling(model) if self.coupling else self._by_scale(model, equation)
            reason = "" if rate else "no open channel in the halo today"
        except NoSolutionError as error:
            rate, reason = 0.0, str(error)
        doubt = neutrino_doubt(model)
        warn_of(doubt)
        value = rate or math.inf
        return Limit(
            value, "annihilation", self.speed, "target", None, reason, convention, doubt=doubt
        )

    def excess(self, model: Model) -> float:
        """Return the measured abundance over the model's, which grows with the model's rate."""
        return self.omega_h2 / FreezeOut(model).abundance()

    def _today(self, model: Any) -> float:
        return float(model.sigma_v() if self.speed == HALO_SPEED else model.sigma_v(self.speed))

    def _by_coupling(self, model: Any) -> float:
        _, solved = _solved(model, self.coupling, self.omega_h2)
        return self._today(solved)

    def _by_scale(self, model: Any, equation: FreezeOut) -> float:
        def mismatch(logarithm: float) -> float:
            return math.log(equation.abundance(math.exp(logarithm)) / self.omega_h2)

        today = self._today(model)
        root = _root(mismatch, mismatch(0.0), -100.0, 100.0) if today else 0.0
        if root is None:
            raise NoSolutionError("no cross section gives the abundance")
        return today * math.exp(root)
