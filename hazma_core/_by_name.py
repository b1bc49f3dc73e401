"""Models and constraints by name."""

import os
from collections.abc import Iterable
from typing import Any

from hazma_core._errors import InputError
from hazma_core._models.parameters import resolve_parameters
from hazma_core._plugins.registry import lookup, resolve
from hazma_core._protocols.limit import Limit
from hazma_core._protocols.shapes import Constraint, Halo, Model
from hazma_core._protocols.traits import ConstraintTraits, SignalTraits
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


def constraint(
    name: Constraint | PathLike, /, *, halo: Halo | str | None = None, galaxy: object = None
) -> Any:
    """Return a constraint, given itself, its registered name or the path of its file.

    A `halo` (or its name) replaces the Milky Way's. `galaxy` changes how electrons and
    positrons travel through it, as "L=4,D0=5e28" or {"gas": 2} does.
    """
    found = resolve("constraint", os.fspath(name) if isinstance(name, os.PathLike) else name)
    if halo is not None:
        traits, profile = (
            ConstraintTraits(found),
            _halo_by_name(halo) if isinstance(halo, str) else halo,
        )
        if traits.with_halo:
            found = traits.with_halo(profile)
        elif traits.target is not None:
            found = found.replace(target=traits.target.with_halo(profile))
        else:
            raise InputError(f"The constraint {name!r:.60} has no target, so a halo cannot apply.")
    if galaxy is not None:
        found = in_galaxy(found, galaxy)
        if found is None:
            raise InputError(
                f"The constraint {name!r:.60} counts no secondaries, so a galaxy cannot apply."
            )
    return found


def in_galaxy(found: Any, galaxy: object) -> Any:
    """Return a constraint with other settings of the Galaxy, or None if it has none."""
    traits = ConstraintTraits(found)
    if traits.with_galaxy:
        return traits.with_galaxy(galaxy)
    changers = [SignalTraits(signal).with_galaxy for signal in traits.signals]
    if not any(changers):
        return None
    pairs = zip(traits.signals, changers, strict=True)
    return found.replace(signals=[change(galaxy) if change else own for own, change in pairs])


def limit(
    model: Model,
    against: Constraint | PathLike,
    /,
    *,
    halo: Halo | str | None = None,
    galaxy: object = None,
) -> Limit:
    """Return the limit on `model`. The other arguments are those of `constraint`."""
    if isinstance(model, type) or not hasattr(model, "products"):
        raise InputError(f"Expected a model, as hazma.model(NAME) returns, not {model!r:.60}.")
    result: Limit = constraint(against, halo=halo, galaxy=galaxy).limit(model)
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
