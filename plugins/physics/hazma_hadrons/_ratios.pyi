from collections.abc import Sequence

from hazma_core.support import Array, Values

def add_resonance(s: Array, pole: Sequence[float], amplitudes: Array) -> None: ...

class NarrowState:
    def __init__(
        self,
        poles: Array,
        masses: Sequence[float],
        integrals: Array | None = None,
        spares: Array | None = None,
    ) -> None: ...
    def form_factor(self, mass: float, currents: Sequence[float]) -> complex: ...

class Hadrons:
    narrow: dict[str, NarrowState]
    def __init__(
        self, narrow: dict[str, NarrowState], broad: Sequence[str], energies: Array, ratios: Array
    ) -> None: ...
    def widths(
        self, mass: Values, up: Values, down: Values, strange: Values
    ) -> dict[str, Values]: ...
    def total(
        self, mass: Values, up: Values, down: Values, strange: Values, partner: float
    ) -> tuple[Values, Values]: ...
    def with_a_vector(self, mass: Values, partner: float) -> Values: ...
