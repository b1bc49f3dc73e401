"""Models and constraints by name."""

import os
from collections.abc import Iterable
from typing import Any

from hazma_core._errors import InputError
from hazma_core._models.parameters import resolve_parameters
from hazma_core._plugins.registry import lookup, resolve
from hazma_core._protocols.limit import Limit
from hazma_core._protocols.shapes import Constraint, Halo, Model
from hazma_core._protocols.traits import ConstraintTraits
from hazma_core._types import PathLike, Quantity


def model(name: str, /, **parameters: Quantity) -> Any:
    """Return a registered model, as in `model("higgs-portal", mx=150, ms="1 GeV")`."""
    cls = lookup("model", name)
    return cls(**resolve_parameters(cls, parameters))


def halo(name: str, /, **parameters: Quantity) -> Any:
    """Return a registered halo. The name may carry parameters: "nfw:r_s=20,distance=8.5"."""
    name, _, settings = name.partition(":")
    cls = lookup("halo", name)
    given = parse_settings(settings.split(",") if settings else [])
    return cls(**resolve_parameters(cls, given | parameters))


_halo_by_name = halo


def constraint(name: Constraint | PathLike, /, *, halo: Halo | str | None = None) -> Any:
    """Return a constraint, given itself, its registered name or the path of its file.

    A `halo` (or its name) replaces the J and D of a target in the Milky Way.
    """
    found = resolve("constraint", os.fspath(name) if isinstance(name, os.PathLike) else name)
    if halo is None:
        return found
    target = ConstraintTraits(found).target
    if target is None:
        raise InputError(f"The constraint {name!r:.60} has no target, so a halo cannot apply.")
    profile = _halo_by_name(halo) if isinstance(halo, str) else halo
    return found.replace(target=target.with_halo(profile))


def limit(
    model: Model, against: Constraint | PathLike, /, *, halo: Halo | str | None = None
) -> Limit:
    """Return the limit on `model`. The other arguments are those of `constraint`."""
    if isinstance(model, type) or not hasattr(model, "products"):
        raise InputError(f"Expected a model, as hazma.model(NAME) returns, not {model!r:.60}.")
    result: Limit = constraint(against, halo=halo).limit(model)
    return result


def parse_settings(settings: Iterable[str]) -> dict[str, str]:
    """Return a mapping from strings such as "ms=1GeV"."""
    parsed: dict[str, str] = {}
    for setting in settings:
        name, equals, value = (part.strip() for part in setting.partition("="))
        if not equals or not name:
            raise InputError(f"Write a parameter as NAME=VALUE, not {setting!r}.")
        if name in parsed:
            raise InputError(f"The parameter {name} is given twice.")
        parsed[name] = value
    return parsed
