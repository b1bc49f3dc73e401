"""The registry of this process. Plugins load, and each hook runs, on first need."""

import contextlib
import copy
import threading
from functools import cache
from typing import Any

from hazma_core._errors import InputError, one_of
from hazma_core._plugins.catalogue import Catalogue, Entry
from hazma_core._plugins.hooks import KINDS, misfit
from hazma_core._plugins.plugin import Plugin, discover

_lock = threading.RLock()  # Re-entrant: a hook may look up objects of another kind.
_catalogues: dict[str, Catalogue] = {}
_overrides: dict[tuple[str, str], Any] = {}
_discovered = cache(discover)


def _catalogue(kind: str) -> Catalogue:
    if kind not in _catalogues:
        with _lock:
            if one_of("kind", kind, KINDS) not in _catalogues:
                _catalogues[kind] = Catalogue(kind, _discovered())
    return _catalogues[kind]


def lookup(kind: str, name: str) -> Any:
    """Return the registered object, as in `lookup("target", "draco")`.

    The kinds are model, channel, signal, detector, background, target, halo, constraint, group
    and command.

    Raises:
        UnknownNameError, BrokenPluginError, DuplicateNameError: each for its own cause.
    """
    if _overrides and (kind, name) in _overrides:
        return _overrides[kind, name]
    return (_catalogues.get(kind) or _catalogue(kind)).find(str(name))


def resolve(kind: str, value: Any) -> Any:
    """Return `value` itself if it is a `kind`, or what is registered under it if a name."""
    if isinstance(value, str):
        return lookup(kind, value)
    if problem := misfit(kind, value):
        raise InputError(f"Expected a {kind} or the name of one: {problem}.")
    return value


def resolve_copy(kind: str, value: Any) -> Any:
    """As `resolve`, but a name gives a copy, so that changing it changes nothing else."""
    return copy.copy(lookup(kind, value)) if isinstance(value, str) else resolve(kind, value)


def registered(kind: str) -> dict[str, Entry]:
    """Return every name of `kind`, each with its `value` and its `package`."""
    own = {name: Entry(v, "override") for (k, name), v in _overrides.items() if k == kind}
    return dict(sorted((_catalogue(kind).entries | own).items()))


def plugins(*, call_hooks: bool = True) -> list[Plugin]:
    """Return every plugin with its status. Without `call_hooks`, only faults met so far show."""
    for kind in KINDS if call_hooks else ():
        _catalogue(kind)
    with _lock:
        return list(_discovered())


def override(kind: str, name: str, value: Any) -> contextlib.ExitStack:
    """Make `name` mean `value` in this process: for good, or for a `with` block."""
    key = one_of("kind", kind, KINDS), name
    value = resolve(kind, value)
    undo = contextlib.ExitStack()
    if key in _overrides:
        undo.callback(_overrides.__setitem__, key, _overrides[key])
    else:
        undo.callback(_overrides.pop, key, None)
    _overrides[key] = value
    return undo


def overrides() -> dict[tuple[str, str], Any]:
    """Return the overrides in force, keyed by (kind, name), to repeat in another process."""
    return dict(_overrides)
