"""How much of the dark matter a model is, and how each kind of signal follows that."""

from typing import TYPE_CHECKING, NamedTuple

from hazma_core import Data, Limit
from hazma_core.support import ConstraintTraits, one_of, optional

if TYPE_CHECKING:
    from hazma_evaluation._point import Point


class Abundance(NamedTuple):
    """The model's `fraction` f of the dark matter, and its `antiparticles` r for each particle."""

    fraction: float = 1.0
    antiparticles: float = 1.0
    doubt: str = ""


_RULES = {
    "annihilation": lambda f, r: f * f * 4 * r / (1 + r) ** 2,
    "density": lambda f, r: f,
    "amplitude": lambda f, r: f**0.5,
}
_UNDECLARED = (
    "A constraint does not say how its signal follows the model's share of the dark matter, so it "
    'takes the model to be all of it. Set its scaling to "annihilation", "density" or "none".'
)


class _Traits(ConstraintTraits):
    scaling = optional[str]("")
    """What its signal goes as: "annihilation", "density" or "none". A model's rate implies one."""


class Scaling(NamedTuple):
    """A constraint's `rule`. Its events go as the `power` of the observable."""

    rule: str = "none"
    power: int = 1

    def weight(self, point: "Point") -> float:
        """Return the factor on the model's own value."""
        if self.rule not in _RULES:
            return 1.0
        fraction, antiparticles, _ = point.abundance
        return float(_RULES[self.rule](fraction, antiparticles) ** (1 / self.power))

    def doubt(self, point: "Point") -> str:
        """Return why that factor is doubtful, if it is."""
        if self.rule == "none":
            return ""
        abundance = point.abundance
        if self.rule:
            return abundance.doubt
        return _UNDECLARED if abundance.fraction * abundance.antiparticles < 1 else ""


def scaling_of(constraint: object, limit: Limit, data: Data, point: "Point") -> Scaling:
    """Return the rule that a constraint declares, or else that of the observable that it bounds."""
    of, process = limit.observable.of, point.process
    if rule := _Traits(constraint).scaling:
        return Scaling(one_of("scaling", rule, [*_RULES, "none"]), getattr(data, "power", 1))
    if of is process.observable.of:
        return Scaling("annihilation" if process.order == 2 else "density")
    return Scaling(getattr(of, "scaling", ""))
