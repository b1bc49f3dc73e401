"""Models and constraints by name."""

import os
from collections.abc import Iterable
from typing import Any

import attrs

from hazma_core import UnknownNameError, registered
from hazma_core._errors import InputError
from hazma_core._plugins.registry import _catalogue, lookup, overrides, resolve
from hazma_core._protocols.limit import Limit
from hazma_core._protocols.shapes import Constraint, Halo, Model
from hazma_core._protocols.traits import ConstraintTraits, ModelTraits
from hazma_core._types import PathLike, Quantity
from hazma_evaluation import warn_of
from hazma_theory._adjustments import adjusted, require_use
from hazma_theory._parameters import resolve_parameters


def model(name: str, /, **parameters: Quantity) -> Any:
    """Return a registered model, as in `model("higgs-portal", mx=150, ms="1 GeV")`."""
    cls = lookup("model", name)
    return cls(**resolve_parameters(cls, parameters))


def halo(name: str, /, **parameters: Quantity) -> Any:
    """Return a registered halo. The name may carry parameters: "nfw:r_s=20,distance=8.5".

    >>> import hazma
    >>> hazma.halo("nfw", r_s=20, distance=8.5) == hazma.halo("nfw:r_s=20,distance=8.5")
    True
    """
    name, _, settings = name.partition(":")
    cls = lookup("halo", name)
    given = parse_settings(settings.split(",") if settings else [])
    return cls(**resolve_parameters(cls, given | parameters))


_halo_by_name = halo


def constraint(
    name: Constraint | PathLike,
    /,
    *,
    halo: Halo | str | None = None,
    galaxy: object = None,
    dispersion: Quantity | None = None,
    x_kd: float | str | None = None,
) -> Any:
    """Return a constraint, given itself, its registered name or the path of its file.

    >>> import hazma
    >>> strict = hazma.constraint("egret").replace(n_sigma=1)
    >>> model = hazma.model("kinetic-mixing", mx=200)
    >>> hazma.limit(model, strict).value < hazma.limit(model, "egret").value
    True

    Args:
        halo: replaces the Milky Way's. It may be a name.
        galaxy: changes how electrons and positrons travel, as "L=4,D0=5e28" or {"gas": 2} does.
        dispersion: averages rates over a `Maxwellian` this wide, as "156 km/s" does.
        x_kd: for the CMB, the temperature of kinetic decoupling over mx; or "model".
    """
    found = resolve("constraint", os.fspath(name) if isinstance(name, os.PathLike) else name)
    if halo is not None:
        traits = ConstraintTraits(found)
        profile = _halo_by_name(halo) if isinstance(halo, str) else halo
        if traits.with_halo:
            found = traits.with_halo(profile)
        elif traits.target is not None:
            found = found.replace(target=traits.target.with_halo(profile))
        else:
            raise InputError(f"The constraint {name!r:.60} has no target, so a halo cannot apply.")
    for key, value in {"galaxy": galaxy, "dispersion": dispersion, "x_kd": x_kd}.items():
        if value is not None:
            require_use(key, value, [found], f"The constraint {name!r:.60}")
            found = adjusted(found, key, value)
    return found


def limit(
    model: Model,
    against: Constraint | PathLike,
    /,
    *,
    halo: Halo | str | None = None,
    galaxy: object = None,
    dispersion: Quantity | None = None,
    x_kd: float | str | None = None,
) -> Limit:
    """Return the limit on `model`. The other arguments are those of `constraint`."""
    if isinstance(model, type) or not hasattr(model, "products"):
        raise InputError(f"Expected a model, as hazma.model(NAME) returns, not {model!r:.60}.")
    try:
        found = constraint(against, halo=halo, galaxy=galaxy, dispersion=dispersion, x_kd=x_kd)
    except UnknownNameError:
        if not (isinstance(against, str) and against in (*registered("group"), "all")):
            raise
        raise UnknownNameError(
            f"{against!r} is a group of constraints, and hazma.limit takes one. For the group, "
            f"use hazma.limits(model, model.mx, {against!r})."
        ) from None
    result: Limit = found.limit(model)
    traits = ModelTraits(model)
    warn_of(traits.problem_at_rate(float(result)))
    if traits.convention:
        said = "; ".join(filter(None, [result.convention, traits.convention]))
        return attrs.evolve(result, convention=said)
    return result


def names_of(kind: str) -> list[str]:
    """Return the keys of `registered(kind)`, without the copy that it makes of each object."""
    replaced = (name for own, name in overrides() if own == kind)
    return sorted({*_catalogue(kind).entries, *replaced})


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
