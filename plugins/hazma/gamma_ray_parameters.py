"""Instruments, targets and backgrounds under their published names.

Each is looked up on first use, so a plugin that is switched off costs only its own names. They
are copies: changing one does not change what `hazma.limit` finds by name.
"""

import copy
from collections.abc import Callable
from functools import partial
from typing import Any

from hazma._missing import absence
from hazma.background_model import (
    BackgroundModel,
    GalacticCenterBackgroundModel,
    GeccoBackgroundModel,
)
from hazma_core import Cone, TargetParams, lookup
from hazma_instruments import FluxMeasurement
from hazma_sky import target_tables

_MEASURED = ("comptel", "egret", "fermi", "integral")
_DETECTORS = (
    "comptel",
    "egret",
    "fermi",
    "e_astrogam",
    "all_sky_astrogam",
    "adept",
    "amego",
    "gecco",
    "grams",
    "grams_upgrade",
    "mast",
    "pangu",
)


def _part(kind: str, name: str, attribute: str) -> Callable[[], Any]:
    return lambda: getattr(lookup(kind, name.replace("_", "-")), attribute)


def _table(name: str) -> dict[str, Any]:
    """A diffuse measurement has one region, so its table is keyed by halo alone."""
    return {
        halo: regions.get("diffuse", regions) for halo, regions in target_tables()[name].items()
    }


_SOURCES: dict[str, Callable[[], Any]] = {
    "gc_target": partial(lookup, "target", "galactic-center"),
    "draco_target": partial(lookup, "target", "draco"),
    "gc_bg_model": partial(lookup, "background", "galactic-center"),
    "default_bg_model": partial(lookup, "background", "high-latitude"),
    "gecco_bg_model": partial(lookup, "background", "gecco"),
    "T_obs_e_astrogam": _part("constraint", "e_astrogam", "observing_time"),
    "energy_res_integral": _part("constraint", "integral", "energy_res"),
    **{f"{name}_diffuse": partial(lookup, "constraint", name) for name in _MEASURED},
    **{f"{name}_diffuse_target": partial(lookup, "target", name) for name in _MEASURED},
    **{f"A_eff_{name}": _part("detector", name, "area") for name in _DETECTORS},
    **{f"effective_area_{name}": _part("detector", name, "area") for name in _DETECTORS},
    **{f"energy_res_{name}": _part("detector", name, "resolution") for name in _DETECTORS},
    **{name: partial(_table, name) for name in target_tables()},
    "integral_diffuse_targets_optimistic": partial(_table, "integral_diffuse_targets"),
}

__all__ = [
    "BackgroundModel",
    "FluxMeasurement",
    "GalacticCenterBackgroundModel",
    "GeccoBackgroundModel",
    "TargetParams",
    "solid_angle_cone",
]
__all__ += list(_SOURCES)


def solid_angle_cone(radius: float) -> float:
    """Return the solid angle in sr of a cone whose radius is in degrees."""
    return Cone(radius).solid_angle


def __getattr__(name: str) -> Any:
    if name not in _SOURCES:
        raise absence(__name__, name)
    return globals().setdefault(name, copy.deepcopy(_SOURCES[name]()))


def __dir__() -> list[str]:
    return __all__
