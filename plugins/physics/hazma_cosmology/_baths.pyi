from collections.abc import Sequence

def final_ratio(
    with_photons: Sequence[tuple[float, int, bool]],
    with_neutrinos: Sequence[tuple[float, int, bool]],
    reactions: Sequence[tuple[float, float, int]],
    expansion: float,
    fermi: float,
    planck_mass: float,
) -> float: ...
