"""Loading each entry point apart from the others, so that a fault costs only its plugin."""

import contextlib
import os
import sys
from collections.abc import Iterator, Mapping
from importlib import metadata
from typing import Any

import attrs
import pluggy

from hazma_core._errors import unknown_name
from hazma_core._plugins.hooks import KINDS, Hooks, hook_name

DISTRIBUTION = "hazma-toolkit"
_GROUP = "hazma"


@attrs.define
class Plugin:
    """One entry point, and what has gone wrong with it.

    A plugin that is listed in groups such as `hazma.models` is imported only when one of those
    kinds is needed. One that is only in the group `hazma` is imported when any kind is.
    """

    name: str
    package: str
    version: str
    disabled: bool = False
    faults: list[str] = attrs.Factory(list)
    clashes: list[str] = attrs.Factory(list)
    kinds: set[str] = attrs.field(factory=set, repr=False)
    entry_point: metadata.EntryPoint | None = attrs.field(default=None, repr=False)
    _manager: pluggy.PluginManager | None = attrs.field(default=None, init=False, repr=False)
    _imported: bool = attrs.field(default=False, init=False, repr=False)

    @property
    def status(self) -> str:
        """One of "ok", "disabled", "broken" and "duplicate"."""
        if self.disabled:
            return "disabled"
        return "broken" if self.faults else "duplicate" if self.clashes else "ok"

    def _load(self, entry_point: metadata.EntryPoint) -> None:
        """Import the module and check its hooks."""
        self._imported = True
        with self._contained("importing it"):
            manager = pluggy.PluginManager("hazma")
            manager.add_hookspecs(Hooks)
            module = entry_point.load()
            manager.register(module)
            known = {hook_name(kind): kind for kind in KINDS}
            hooks = [caller.name for caller in manager.get_hookcallers(module) or []]
            self.faults += [str(unknown_name("hook", h, known)) for h in hooks if h not in known]
            if not hooks:
                self.faults.append("It has no function marked @hookimpl.")
            if self.faults:
                return
            self._manager = manager
            self.faults += [
                f"{hook} is never called: list the plugin in the entry-point group "
                f"{_GROUP}.{known[hook]}s too, and install it again."
                for hook in hooks
                if self.kinds and known[hook] not in self.kinds
            ]

    def offer(self, kind: str) -> Mapping[str, Any]:
        """Return what its hook for `kind` supplies, or nothing if the hook fails."""
        if self.disabled or self.entry_point is None or (self.kinds and kind not in self.kinds):
            return {}
        if not self._imported:
            self._load(self.entry_point)
        if self._manager is None:
            return {}
        hook = hook_name(kind)
        with self._contained(hook):
            offered = getattr(self._manager.hook, hook)()
            if offered is None or (
                isinstance(offered, Mapping) and all(isinstance(key, str) for key in offered)
            ):
                return {} if offered is None else offered
            self.faults.append(f"{hook} must map names to objects, but gave {offered!r:.60}.")
        return {}

    @contextlib.contextmanager
    def _contained(self, action: str) -> Iterator[None]:
        """Record a failure, and keep a plugin's prints out of the results."""
        try:
            with contextlib.redirect_stdout(sys.stderr):
                yield
        except (Exception, SystemExit) as error:
            cause = " ".join(str(error).split())
            self.faults.append(f"{action} raised {type(error).__name__}: {cause}")


def discover() -> list[Plugin]:
    """Find every plugin, without importing any; this project's come first."""
    disabled = {name.strip() for name in os.environ.get("HAZMA_DISABLE", "").split(",")}
    kind_of_group = {_GROUP: None} | {f"{_GROUP}.{kind}s": kind for kind in KINDS}
    everything = metadata.entry_points()
    origins: dict[metadata.Distribution | None, tuple[str, str]] = {None: ("unknown", "")}
    found: dict[tuple[str, str], Plugin] = {}
    for group, kind in kind_of_group.items():
        for entry_point in everything.select(group=group):
            if entry_point.dist not in origins and entry_point.dist is not None:
                fields = entry_point.dist.metadata  # Parsed anew on each access.
                origins[entry_point.dist] = fields["Name"], fields["Version"]
            name, (package, version) = entry_point.name, origins[entry_point.dist]
            if (package, name) not in found:
                off = not disabled.isdisjoint([name, f"{name}@{package}"])
                found[package, name] = Plugin(name, package, version, off, entry_point=entry_point)
            if kind:
                found[package, name].kinds.add(kind)
    return sorted(found.values(), key=lambda p: (p.package != DISTRIBUTION, p.package, p.name))
