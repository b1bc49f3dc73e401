from collections.abc import Sequence

from hazma_core.support import Array

class RapidityTable:
    def __init__(self, edges: Array, series: Array, mass: float) -> None: ...

def boosted(
    table: RapidityTable | None,
    eta: float,
    norm: float,
    boxes: Sequence[tuple[float, float, float]],
    energies: Array,
) -> Array: ...
def boosted_sum(table: RapidityTable, etas: Array, weights: Array, energies: Array) -> Array: ...
