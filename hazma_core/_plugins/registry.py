"""The registry of this process. Plugins load, and each hook runs, on first need."""

import contextlib
import copy
import threading
from collections.abc import Iterator, Mapping
from contextvars import ContextVar
from functools import cache
from typing import Any, Self

from hazma_core._errors import InputError, one_of
from hazma_core._plugins.catalogue import Catalogue, Entry
from hazma_core._plugins.hooks import KINDS, misfit
from hazma_core._plugins.plugin import Plugin, discover

_lock = threading.RLock()  # Re-entrant: a hook may look up objects of another kind.
_catalogues: dict[str, Catalogue] = {}
_discovered = cache(discover)
_Layer = dict[tuple[object, tuple[str, str]], Any]  # By who made the override, and (kind, name).
# The overrides of the process, and then those of each `with` block that this thread is in.
_layers: ContextVar[tuple[_Layer, ...]] = ContextVar("overrides", default=({},))
_MUTABLE = ("target", "background", "constraint", "group")


def _catalogue(kind: str, wanted: str | None = None) -> Catalogue:
    """A plugin may look things up while it loads. It then sees the others, and nothing is kept."""
    if kind in _catalogues:
        return _catalogues[kind]
    with _lock:
        if one_of("kind", kind, KINDS) in _catalogues:
            return _catalogues[kind]
        everyone = _discovered()
        ready = [plugin for plugin in everyone if not plugin.is_busy(kind)]
        if len(ready) == len(everyone):
            _catalogues[kind] = Catalogue(kind, everyone)
            return _catalogues[kind]
        # Later plugins may in turn need the one that is asking, so they wait if they can.
        running = [index for index, plugin in enumerate(everyone) if plugin.is_running(kind)]
        earlier = Catalogue(kind, ready[: running[0]]) if running else None
        return earlier if earlier and wanted in earlier.entries else Catalogue(kind, ready)


def _handed_out(kind: str, value: Any) -> Any:
    return copy.copy(value) if kind in _MUTABLE else value


def lookup(kind: str, name: str) -> Any:
    """Return the registered object, as in `lookup("target", "draco")`.

    The kinds are model, particle, channel, signal, detector, background, target, halo,
    constraint, group and command. A plugin's target, background, constraint or group comes as
    a copy. An override comes as it was given.

    Raises:
        UnknownNameError, BrokenPluginError, DuplicateNameError: each for its own cause.
    """
    if any(_layers.get()) and (kind, name) in (replaced := overrides()):
        return replaced[kind, name]
    return _handed_out(kind, (_catalogues.get(kind) or _catalogue(kind, name)).find(str(name)))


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
    own = {name: Entry(v, "override") for (k, name), v in overrides().items() if k == kind}
    entries = _catalogue(kind).entries
    offered = {name: Entry(_handed_out(kind, v), package) for name, (v, package) in entries.items()}
    return dict(sorted((offered | own).items()))


def plugins(*, call_hooks: bool = True) -> list[Plugin]:
    """Return every plugin with its status. Without `call_hooks`, only faults met so far show."""
    for kind in KINDS if call_hooks else ():
        _catalogue(kind)
    with _lock:
        return list(_discovered())


class _Override(contextlib.ExitStack):
    """It holds for the process, until a `with` block takes it for that block alone."""

    def __init__(self, key: tuple[str, str], value: Any) -> None:
        super().__init__()
        self._key, self._value = key, value
        shared, *blocks = _layers.get()
        for layer in [shared, *(one for one in blocks if any(k == key for _, k in one))]:
            layer[self, key] = value
            self.callback(layer.pop, (self, key), None)

    def __enter__(self) -> Self:
        self.close()
        shared, *blocks = _layers.get()
        own: _Layer = {(self, self._key): self._value}
        _layers.set((shared, *filter(None, blocks), own))  # A block that has ended is empty.
        self.callback(own.clear)
        return self


def override(kind: str, name: str, value: Any) -> contextlib.ExitStack:
    """Make `name` mean `value` in this process; or, as a `with` block, in this thread alone."""
    key = one_of("kind", kind, KINDS), name
    value = resolve(kind, value)
    if kind == "particle" and name in _catalogue(kind).entries:
        raise InputError(
            f"The particle {name!r} cannot be overridden, because the spectra of its parents are "
            "tabulated once. Give yours another name."
        )
    return _Override(key, value)


def overrides() -> dict[tuple[str, str], Any]:
    """Return the overrides in force, keyed by (kind, name), to repeat in another process."""
    return {key: value for layer in _layers.get() for (_, key), value in layer.copy().items()}


@contextlib.contextmanager
def only_overrides(replaced: Mapping[tuple[str, str], Any]) -> Iterator[None]:
    """Put just these overrides in force for a `with` block, in this thread alone."""
    token = _layers.set(({(None, key): value for key, value in replaced.items()},))
    try:
        yield
    finally:
        _layers.reset(token)
