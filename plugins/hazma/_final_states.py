"""From the arguments of the published N-body functions to a channel."""

from collections.abc import Iterable
from typing import Any

from hazma_particles import Particle, particle_named
from hazma_phase_space import NBodyChannel


def channel_of(
    names: str | Iterable[str],
    matrix_element: Any,
    points: int | None,
    bins: int | None,
    seed: Any = 0,
) -> NBodyChannel:
    """Return the channel, with each unsigned particle positive, as published scripts assume."""
    listed = [
        particle_named(str(name)) for name in (names.split() if isinstance(names, str) else names)
    ]
    members = [Particle(p.species, p.charge or (1 if p.species.charged else None)) for p in listed]
    sizes = {
        key: size for key, size in {"points": points, "bins": bins}.items() if size is not None
    }
    return NBodyChannel(members, matrix_element, seed=seed, **sizes)
