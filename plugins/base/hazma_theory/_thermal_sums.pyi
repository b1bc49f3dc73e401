from collections.abc import Callable, Iterable

from hazma_core.support import Array

UNDERFLOW: float

def slow_weights(xs: Array, norms: Array, series: Array, kinetic: Array) -> Array: ...
def integrate(
    sigma: Callable[[Array], Array],
    weights_at: Callable[[Array], Array],
    ranges: Iterable[tuple[float, float]],
    count: int,
) -> Array: ...
