"""How dark matter makes events, and the quantity that a limit bounds."""

from collections.abc import Callable
from typing import Any

import attrs

from hazma_core._errors import NotApplicableError, one_of
from hazma_core._protocols.traits import ModelTraits


@attrs.frozen
class Observable:
    """A quantity that limits bound from above.

    Attributes:
        name: what text calls it, as "<sigma v>".
        unit: as "cm^3/s"; empty for a pure number.
        symbol: what an axis calls it, in Matplotlib's mathtext without the dollars.
        of: gives a model's own value, with the dark matter at a given speed.
        reciprocal: if tables and figures show one over it, the name, unit and symbol of that.
    """

    name: str
    unit: str
    symbol: str
    of: Callable[[Any, float], float] = attrs.field(eq=False, repr=False)
    reciprocal: tuple[str, str, str] | None = attrs.field(default=None, kw_only=True)


@attrs.frozen
class Process:
    """Events a second in each cm^3 are `observable` x `factor(model)` x density^`order`.

    Attributes:
        name: as "annihilation".
        order: how many particles take part. With 1 a flux needs a target's D, and with 2 its J.
        event: what a model's `products` come from, if that is not one event of this name.
    """

    name: str
    order: int = attrs.field(validator=attrs.validators.in_((1, 2)))
    observable: Observable
    factor: Callable[[Any], float] = attrs.field(eq=False, repr=False)
    event: str = attrs.field(default="", kw_only=True, repr=False)

    def energy(self, mx: float, speed: float) -> float:
        """Return the energy of one event in MeV, with each particle moving at `speed`."""
        return mx if self.order == 1 else 2 * mx * (1 + speed * speed / 2)


def pair_factor(model: object) -> float:
    """Return f_chi: 2 if only half of the dark matter can annihilate with a given particle."""
    return 1.0 if ModelTraits(model).self_conjugate else 2.0


def _unknown_rate(method: str) -> NotApplicableError:
    return NotApplicableError(f"The model has no method {method}, so its own rate is unknown.")


def _sigma_v(model: Any, speed: float) -> float:
    sigma_v = ModelTraits(model).sigma_v
    if sigma_v is None:
        raise _unknown_rate("sigma_v")
    return float(sigma_v(speed))


def _decay_rate(model: Any, speed: float) -> float:
    decay_rate = ModelTraits(model).decay_rate
    if decay_rate is None:
        raise _unknown_rate("decay_rate")
    return float(decay_rate())


def _per_pair(model: Any) -> float:
    mx = model.mx
    return float(1 / (2 * pair_factor(model) * mx * mx))


def _per_particle(model: Any) -> float:
    return float(1 / model.mx)


SIGMA_V = Observable("<sigma v>", "cm^3/s", r"\langle\sigma v\rangle", _sigma_v)
DECAY_RATE = Observable(
    "the decay rate",
    "1/s",
    r"\Gamma",
    _decay_rate,
    reciprocal=("the lifetime", "s", r"\mathrm{lifetime}\ \tau"),
)
_PROCESSES = {
    "annihilation": Process("annihilation", 2, SIGMA_V, _per_pair),
    "decay": Process("decay", 1, DECAY_RATE, _per_particle),
}


def as_process(process: "str | Process") -> Process:
    """Return a process, given itself or the name of a built-in one."""
    if isinstance(process, Process):
        return process
    return _PROCESSES.get(process) or _PROCESSES[one_of("process", process, _PROCESSES)]


def process_for(model: object) -> Process:
    """Return the `Process` of a model, or of its class."""
    return as_process(ModelTraits(model).process)


def process_of(model: object) -> str:
    """Return the name of the process of a model, or of its class."""
    return process_for(model).name
