from hazma_core._types import Array

REACH: float
"""The Gaussian ends this many sigma from the true energy, where 8e-24 of it is left."""

def binned_normal(
    edges: Array, means: Array, rises: Array, centres: Array, sigmas: Array
) -> Array: ...
def one_normal(
    edges: Array, means: Array, rises: Array, centre: float, sigma: float, start: int
) -> tuple[int, Array]: ...
