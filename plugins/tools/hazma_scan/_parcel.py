"""A plan packed for other processes, with what they must have to give the same rows."""

import os
import pickle
from functools import lru_cache
from typing import Any

from hazma_core import HazmaError, InputError, plugins, registered
from hazma_core.support import only_overrides, overrides
from hazma_scan._plan import Plan

Rows = list[list[str]]
_KINDS = ("particle", "channel", "signal", "detector", "background", "target", "halo", "constraint")
_Suppliers = dict[tuple[str, str], str]


def _suppliers() -> _Suppliers:
    """Return the package behind each name that a model or a constraint might look up."""
    with only_overrides({}):
        return {(k, name): entry.package for k in _KINDS for name, entry in registered(k).items()}


def pack(plan: Plan) -> bytes:
    """Return the parcel. Classes from a script or a notebook travel in it whole."""
    import cloudpickle

    try:
        return bytes(cloudpickle.dumps((plan, overrides(), _suppliers(), os.urandom(8))))
    except (pickle.PicklingError, AttributeError, TypeError) as error:
        raise InputError(
            f"The scan cannot be sent to other processes: {error}. Use one worker."
        ) from None


@lru_cache(maxsize=2)  # No two runs have the same parcel, so nothing outlives its run.
def _unpack(packed: bytes) -> tuple[Plan, dict[tuple[str, str], Any]]:
    try:
        plan, replaced, theirs, _run = pickle.loads(packed)
    except (ImportError, AttributeError) as error:
        raise HazmaError(f"it lacks a package that the scan needs: {error}") from None
    ours = _suppliers()
    for key in sorted((ours.keys() & theirs.keys()) - replaced.keys()):
        if ours[key] != theirs[key]:
            raise HazmaError(
                f"its {key[0]} {key[1]!r} is from {_plugin_of(ours[key])}, where the scan's is "
                f"from {theirs[key]}. Give both the same plugins"
            )
    return plan, replaced


def _plugin_of(package: str) -> str:
    broken = [p.name for p in plugins(call_hooks=False) if p.status in ("broken", "disabled")]
    return package + (f" (not working there: {', '.join(broken)})" if broken else "")


def work(packed: bytes, indices: list[int] | range) -> tuple[Rows, list[str]]:
    """Return the rows and their warnings. The overrides hold for this call alone."""
    plan, replaced = _unpack(packed)
    with only_overrides(replaced):
        return plan.rows(indices)
