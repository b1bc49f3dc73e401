"""A job packed for other processes, with what they must have to give the same results."""

import os
import pickle
from functools import lru_cache
from typing import Any, NamedTuple

from hazma_core import HazmaError, InputError, plugins, registered
from hazma_core.support import only_overrides, overrides
from hazma_workers._job import Job, Task

_KINDS = ("particle", "channel", "signal", "detector", "background", "target", "halo", "constraint")
_Suppliers = dict[tuple[str, str], str]


class Parcel(NamedTuple):
    """A pickled job, and its name in messages."""

    kind: str
    contents: bytes


def _suppliers() -> _Suppliers:
    """Return the package behind each name that a model or a constraint might look up."""
    with only_overrides({}):
        return {(k, name): entry.package for k in _KINDS for name, entry in registered(k).items()}


def pack(job: Job) -> Parcel:
    """Return the parcel. Classes from a script or a notebook travel in it whole."""
    import cloudpickle

    try:
        return Parcel(job.kind, cloudpickle.dumps((job, overrides(), _suppliers(), os.urandom(8))))
    except (pickle.PicklingError, AttributeError, TypeError) as error:
        raise InputError(
            f"The {job.kind} cannot be sent to other processes: {error}. Use one worker."
        ) from None


@lru_cache(maxsize=2)  # No two runs have the same parcel, so nothing outlives its run.
def _unpack(packed: Parcel) -> tuple[Job, dict[tuple[str, str], Any]]:
    try:
        job, replaced, theirs, _run = pickle.loads(packed.contents)
    except (ImportError, AttributeError) as error:
        raise HazmaError(f"it lacks a package that the {packed.kind} needs: {error}") from None
    ours = _suppliers()
    for key in sorted((ours.keys() & theirs.keys()) - replaced.keys()):
        if ours[key] != theirs[key]:
            raise HazmaError(
                f"its {key[0]} {key[1]!r} is from {_plugin_of(ours[key])}, where the "
                f"{packed.kind}'s is from {theirs[key]}. Give both the same plugins"
            )
    return job, replaced


def _plugin_of(package: str) -> str:
    broken = [p.name for p in plugins(call_hooks=False) if p.status in ("broken", "disabled")]
    return package + (f" (not working there: {', '.join(broken)})" if broken else "")


def work(packed: Parcel, task: Task, chunk: Any) -> Any:
    """Return the task's result. The overrides hold for this call alone."""
    job, replaced = _unpack(packed)
    with only_overrides(replaced):
        return task(job, chunk)


def trial(packed: Parcel) -> Any:
    """Return the job's trial."""
    return work(packed, lambda job, _: job.trial(), None)
