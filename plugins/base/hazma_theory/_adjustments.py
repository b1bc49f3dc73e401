"""Settings that are given once for many constraints, each of which takes those that it can use."""

import warnings
from collections.abc import Iterable
from typing import Any

import attrs

from hazma_core._errors import InputError
from hazma_core._protocols.target import TargetParams
from hazma_core._protocols.traits import ConstraintTraits
from hazma_core._speeds import Maxwellian
from hazma_core.constants import HALO_SPEED
from hazma_instruments import SignalTraits


def _in_galaxy(found: Any, galaxy: object) -> Any:
    traits = ConstraintTraits(found)
    if traits.with_galaxy:
        return traits.with_galaxy(galaxy)
    changers = [SignalTraits(signal).with_galaxy for signal in traits.signals]
    if not any(changers):
        return None
    pairs = zip(traits.signals, changers, strict=True)
    return found.replace(signals=[change(galaxy) if change else own for own, change in pairs])


def _averaged(found: Any, dispersion: object) -> Any:
    """A target with a speed of its own gets a Maxwellian of that root-mean-square speed."""
    traits, speeds = ConstraintTraits(found), Maxwellian(dispersion)
    if traits.with_dispersion:
        return traits.with_dispersion(speeds)
    if not isinstance(traits.target, TargetParams):
        return None
    speed = traits.target.vx
    is_averaged = isinstance(speed, Maxwellian)
    if is_averaged and speed != speeds and traits.target.region is None:
        kept = f"The target keeps its own {speed!r}: only a region of the Milky Way takes another."
        warnings.warn(kept, stacklevel=1)
    takes_it = traits.target.region is not None if is_averaged else speed == HALO_SPEED
    own = speeds if takes_it else Maxwellian.around(speed)
    return found.replace(target=attrs.evolve(traits.target, vx=own))


def _decoupled(found: Any, x_kd: object) -> Any:
    return None if ConstraintTraits(found).x_kd is None else found.replace(x_kd=x_kd)


_CHANGES = {"galaxy": _in_galaxy, "dispersion": _averaged, "x_kd": _decoupled}
_USERS = {
    "galaxy": "that count secondaries",
    "dispersion": "that look at a halo",
    "x_kd": "from annihilation in the CMB",
}


def adjusted(found: Any, key: str, value: object) -> Any:
    """Return a constraint with another "galaxy", "dispersion" or "x_kd", if it has a use for it."""
    return _CHANGES[key](found, value) or found


def require_use(key: str, value: object, constraints: Iterable[Any], subject: str) -> None:
    """Refuse a setting that would change none of the constraints, which `subject` names."""
    if not any(_CHANGES[key](found, value) for found in constraints):
        raise InputError(f"{subject}: {key} cannot apply. It is for limits {_USERS[key]}.")
