"""N-body phase space, and the spectra of any final state."""

import re
from functools import lru_cache

from hazma_core import SpectrumChannel, UnknownNameError, hookimpl
from hazma_core.support import overrides
from hazma_phase_space._channel import NBodyChannel
from hazma_phase_space._events import Estimate, PhaseSpace
from hazma_phase_space._flat import flat_distribution
from hazma_phase_space._histogram import Histogram
from hazma_phase_space._matrix_elements import batched, minkowski_dot
from hazma_phase_space._radiation import radiated_photons, radiation_grid
from hazma_phase_space._three_body import DalitzPlot

__all__ = [
    "DalitzPlot",
    "Estimate",
    "Histogram",
    "NBodyChannel",
    "PhaseSpace",
    "batched",
    "flat_distribution",
    "minkowski_dot",
    "radiated_photons",
    "radiation_grid",
]


def _named(name: str) -> SpectrumChannel:
    if re.search(r"\w[+-]\w", name):
        raise UnknownNameError(f"In the final state {name!r}, put spaces, as in 'e+ e-'.")
    if len(name.split()) < 2:
        raise KeyError(name)
    try:
        return NBodyChannel(name)
    except UnknownNameError as error:
        hint = " A photon is 'g'." if "gamma" in name else ""
        raise UnknownNameError(f"In the final state {name!r}: {error}{hint}") from None


_usual = lru_cache(maxsize=256)(_named)  # Only an override can change what a particle is.


class _AnyFinalState(dict[str, SpectrumChannel]):
    def __missing__(self, name: str) -> SpectrumChannel:
        return _named(name) if overrides() else _usual(name)


@hookimpl
def hazma_channels() -> dict[str, SpectrumChannel]:
    """Register every list of known particles. Two are listed, as examples."""
    return _AnyFinalState({name: NBodyChannel(name) for name in ("pi pi pi0", "pi0 pi0 pi0")})
