import numpy as np
from numpy.typing import NDArray

from hazma_core._types import Array

ORDER: int

def gauss_rule(edges: Array, breakpoints: Array, endpoint: float) -> tuple[Array, Array]: ...

class PanelResponse:
    def __init__(
        self,
        edges: Array,
        coefficients: Array,
        first_bins: NDArray[np.intp],
        starts: NDArray[np.intp],
        bins: int,
        noise: float,
    ) -> None: ...
    def fold(self, nodes: Array, amounts: Array) -> Array: ...
