"""`Limit`: what a constraint says about a model."""

import math

import attrs

from hazma_core.constants import HALO_SPEED


@attrs.frozen
class Limit:
    """A bound on the rate of a model, and how it came about.

    Attributes:
        value: <sigma v> in cm^3/s, or for a decay the rate in 1/s. It is `inf` with no signal.
        process: "annihilation" or "decay".
        speed: the speed of each dark matter particle where the limit applies.
        kind: "exclusion" (from data), "forecast", or "target" (a rate to aim for).
        window: the energies in MeV of the bin or window that set it.
        reason: why it is infinite, if it is.
        convention: what must be said beside the number.
    """

    value: float
    process: str = "annihilation"
    speed: float = HALO_SPEED
    kind: str = "exclusion"
    window: tuple[float, float] | None = None
    reason: str = ""
    convention: str = ""

    @property
    def unit(self) -> str:
        """The unit of `value`."""
        return "1/s" if self.process == "decay" else "cm^3/s"

    @property
    def lifetime(self) -> float:
        """For a decay, the shortest lifetime allowed, in s."""
        if self.process != "decay":
            raise AttributeError("Only a limit on a decay has a lifetime.")
        return 1 / self.value if self.value else math.inf

    def __float__(self) -> float:
        return self.value

    def __format__(self, spec: str) -> str:
        return format(self.value, spec) if spec else str(self)

    def __str__(self) -> str:
        window = "set by {:.4g} to {:.4g} MeV".format(*self.window) if self.window else ""
        notes = "; ".join(filter(None, [window, self.reason, self.convention]))
        return f"{self.value:.4g} {self.unit}" + (f" ({notes})" if notes else "")
