"""Another region of the sky, in the same halo as a target."""

from functools import lru_cache
from typing import Any

import attrs

from hazma_core import Box, Cone, TargetParams


@attrs.frozen
class _Snapshot:
    """A cache key: the halo that a target keeps, which cannot be changed."""

    halo: Any = attrs.field(eq=id)


def beside(target: TargetParams, region: Any) -> TargetParams:
    """Return `region` as a target, with the halo and the speed of another. Do not change it."""
    return _target(_Snapshot(target.halo), region, target.vx)


@lru_cache(maxsize=32)
def _target(snapshot: _Snapshot, region: Box | Cone, speed: float) -> TargetParams:
    target: TargetParams = attrs.evolve(snapshot.halo.target(region), vx=speed, halo=snapshot.halo)
    return target


def in_words(region: Any) -> str:
    """Return a region's bounds."""
    if isinstance(region, Cone):
        return f"the {region.radius:g} deg around the centre"
    longitudes = f", |l| < {region.l_max:g} deg" if region.l_max < 180 else ""
    return f"{region.b_min:g} < |b| < {region.b_max:g} deg{longitudes}"
