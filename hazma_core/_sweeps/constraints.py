"""The constraints of a table of results, and a model's own rate to compare them with."""

import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from hazma_core._by_name import constraint
from hazma_core._errors import (
    HazmaError,
    InputError,
    NotApplicableError,
    PluginWarning,
    UnknownNameError,
    ValidityWarning,
)
from hazma_core._limits.result import Limit
from hazma_core._plugins.registry import registered
from hazma_core._protocols import Model

DEFAULT_CONSTRAINTS = ("comptel", "egret", "fermi", "e-astrogam", "planck")


def choose_constraints(
    names: Sequence[str], model: Model, halo: Any = None, also: Sequence[str] = ()
) -> dict[str, Any]:
    """Return constraints by the names of their columns. Each is tried once on `model`.

    No names mean the defaults, and "all" means every instrument; of those, what does not
    apply to the model is left out. A `halo` goes to each target in the Milky Way.
    """
    named = [name for name in (*names, *also) if name != "all"]
    implied = (
        registered("constraint")
        if "all" in (*names, *also)
        else ()
        if names
        else DEFAULT_CONSTRAINTS
    )
    chosen: dict[str, Any] = {}
    for name in dict.fromkeys([*implied, *named]):
        required = name in named
        try:
            found = constraint(name)
        except HazmaError as error:
            if (
                required
                and isinstance(error, UnknownNameError)
                and Path(name).suffix not in ("", ".toml")
            ):
                raise InputError(
                    f"{name} is no constraint: name a table in a .toml file, and give that."
                ) from None
            if required:
                raise
            warnings.warn(f"{name} is left out. {error}", PluginWarning, stacklevel=1)
            continue
        if halo is not None and getattr(getattr(found, "target", None), "region", None):
            found = constraint(found, halo=halo)
        elif halo is not None and hasattr(found, "target"):
            raise InputError(f"A halo cannot apply to {name}: its target has no Galactic region.")
        try:
            with warnings.catch_warnings(action="ignore", category=ValidityWarning):
                kind = found.limit(model).kind
        except NotApplicableError as error:
            if required:
                raise NotApplicableError(f"{name} does not apply: {error}") from None
            continue
        column = label_of(name, found) if Path(name).suffix else name
        if column in chosen or column == "mx":
            raise InputError(f"Two columns would be called {column!r}: give {name} another name.")
        if required or kind != "target":
            chosen[column] = found
    if not chosen:
        raise InputError("No constraint applies to this model.")
    return chosen


def label_of(name: str, found: Any) -> str:
    """Return a constraint's name for a legend."""
    return str(getattr(found, "label", "") or name)


def own_rate(model: Any, limit: Limit) -> float:
    """Return the rate that `limit` bounds: <sigma v> at its speed, or the decay rate."""
    method = "decay_rate" if limit.process == "decay" else "sigma_v"
    if not hasattr(model, method):
        raise NotApplicableError(f"The model has no method {method}, so its own rate is unknown.")
    return float(model.decay_rate() if limit.process == "decay" else model.sigma_v(limit.speed))


def validity_problem(model: Any) -> str:
    """Return why the model's results are doubtful, or nothing."""
    return str(getattr(model, "validity_problem", str)() or "")
