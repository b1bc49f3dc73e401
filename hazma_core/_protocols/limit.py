"""`Limit`: what a constraint says about a model."""

import math

import attrs

from hazma_core._errors import InputError
from hazma_core._moved import gained
from hazma_core._protocols.process import DECAY_RATE, Observable, Process, as_process
from hazma_core.constants import HALO_SPEED


@gained(observable=lambda old: as_process(old["process"]).observable, doubt="")
@attrs.frozen(init=False)
class Limit:
    """An upper bound on an observable of a model, and how it came about.

    A limit is less than another, or than a number, if its value is: `min` gives the strongest.

    Attributes:
        value: in the observable's unit. It is `inf` with no signal.
        process: the name of the model's process. The argument may be a `Process`.
        speed: the speed of each dark matter particle where the limit applies.
        kind: "exclusion" (from data), "forecast", or "target" (a value to aim for).
        window: the energies in MeV of the bin or window that set it.
        reason: why it is infinite, if it is; and for a limit of 1 on R, the model's own R.
        convention: what must be said beside the number.
        observable: what it bounds. By default that is the process's own: <sigma v> in cm^3/s,
            or for a decay the rate in 1/s.
        doubt: why the constraint does not trust it, if it does not. Figures mark such limits.
    """

    value: float
    process: str
    speed: float
    kind: str
    window: tuple[float, float] | None
    reason: str
    convention: str
    observable: Observable = attrs.field(repr=False)
    doubt: str = attrs.field(repr=False)

    def __init__(
        self,
        value: float,
        process: str | Process = "annihilation",
        speed: float = HALO_SPEED,
        kind: str = "exclusion",
        window: tuple[float, float] | None = None,
        reason: str = "",
        convention: str = "",
        *,
        observable: Observable | None = None,
        doubt: str = "",
    ) -> None:
        name = process.name if isinstance(process, Process) else process
        observable = observable or as_process(process).observable
        self.__attrs_init__(value, name, speed, kind, window, reason, convention, observable, doubt)

    @property
    def unit(self) -> str:
        """The unit of `value`."""
        return self.observable.unit

    @property
    def lifetime(self) -> float:
        """For a bound on a decay rate, the shortest lifetime allowed, in s."""
        if self.observable != DECAY_RATE:
            raise AttributeError("Only a limit on a decay has a lifetime.")
        return 1 / self.value if self.value else math.inf

    def _comparable(self, other: "Limit | float") -> float:
        if not isinstance(other, Limit):
            return other
        if other.observable != self.observable:
            raise InputError(
                f"A limit on {self.observable.name} does not compare with one on "
                f"{other.observable.name}."
            )
        return other.value

    def __lt__(self, other: "Limit | float") -> bool:
        return self.value < self._comparable(other)

    def __le__(self, other: "Limit | float") -> bool:
        return self.value <= self._comparable(other)

    def __gt__(self, other: "Limit | float") -> bool:
        return self.value > self._comparable(other)

    def __ge__(self, other: "Limit | float") -> bool:
        return self.value >= self._comparable(other)

    def __float__(self) -> float:
        return self.value

    def __format__(self, spec: str) -> str:
        return format(self.value, spec) if spec else str(self)

    def __str__(self) -> str:
        window = "set by {:.4g} to {:.4g} MeV".format(*self.window) if self.window else ""
        notes = "; ".join(filter(None, [window, self.reason, self.convention]))
        return f"{self.value:.4g} {self.unit}".strip() + (f" ({notes})" if notes else "")
