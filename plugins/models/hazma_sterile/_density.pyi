from hazma_core.support import Array

def energy_density(
    m: float,
    masses: list[float],
    left2: float,
    right2: float,
    mixed: float,
    index: int,
    energies: Array,
) -> Array: ...
