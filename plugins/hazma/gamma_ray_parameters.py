"""Instruments, targets and backgrounds under their published names.

Each is looked up on first use, so a plugin that is switched off costs only its own names. They
are copies: changing one does not change what `hazma.limit` finds by name.
"""

import copy
from collections.abc import Callable
from functools import partial
from typing import Any

from hazma.background_model import (
    BackgroundModel,
    GalacticCenterBackgroundModel,
    GeccoBackgroundModel,
)
from hazma_core import FluxMeasurement, TargetParams, lookup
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
}

__all__ = [
    "BackgroundModel",
    "FluxMeasurement",
    "GalacticCenterBackgroundModel",
    "GeccoBackgroundModel",
    "TargetParams",
]
__all__ += list(_SOURCES)


def __getattr__(name: str) -> Any:
    if name not in _SOURCES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return globals().setdefault(name, copy.deepcopy(_SOURCES[name]()))


def __dir__() -> list[str]:
    return __all__
