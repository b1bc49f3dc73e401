"""Loading each entry point apart from the others, so that a fault costs only its plugin."""

import contextlib
import os
import sys
from collections.abc import Iterator, Mapping
from importlib import metadata, util
from typing import Any

import attrs
import pluggy

from hazma_core._errors import unknown_name
from hazma_core._plugins.hooks import KINDS, Hooks, hook_name

DISTRIBUTION = "hazma-toolkit"


@attrs.define
class Plugin:
    """One entry point of the group `hazma`, and what has gone wrong with it."""

    name: str
    package: str
    version: str
    disabled: bool = False
    faults: list[str] = attrs.Factory(list)
    clashes: list[str] = attrs.Factory(list)
    _manager: pluggy.PluginManager | None = attrs.field(default=None, init=False, repr=False)
    _waiting: dict[str, metadata.EntryPoint] = attrs.field(factory=dict, init=False, repr=False)

    @property
    def status(self) -> str:
        """One of "ok", "disabled", "broken" and "duplicate"."""
        if self.disabled:
            return "disabled"
        return "broken" if self.faults else "duplicate" if self.clashes else "ok"

    def load(self, entry_point: metadata.EntryPoint) -> None:
        """Import the module and check its hooks."""
        with self._contained("importing it"):
            manager = pluggy.PluginManager("hazma")
            manager.add_hookspecs(Hooks)
            module = entry_point.load()
            manager.register(module)
            known = [hook_name(kind) for kind in KINDS]
            hooks = [caller.name for caller in manager.get_hookcallers(module) or []]
            self.faults += [str(unknown_name("hook", h, known)) for h in hooks if h not in known]
            if not hooks:
                self.faults.append("It has no function marked @hookimpl.")
            if not self.faults:
                self._manager = manager
        self._waiting = {}

    def load_when_needed(self, entry_point: metadata.EntryPoint) -> None:
        """Put off `load` until one of the hooks that the module's own code names is called.

        That is sound only if it defines them itself, as the built-in plugins do.
        """
        with contextlib.suppress(Exception):  # `load` will meet the fault again, and record it.
            spec: Any = util.find_spec(entry_point.module)
            names = spec.loader.get_code(entry_point.module).co_names
            self._waiting = {hook: entry_point for hook in map(hook_name, KINDS) if hook in names}
        if not self._waiting:
            self.load(entry_point)

    def offer(self, kind: str) -> Mapping[str, Any]:
        """Return what its hook for `kind` supplies, or nothing if the hook fails."""
        hook = hook_name(kind)
        if hook in self._waiting:
            self.load(self._waiting[hook])
        if self._manager is None:
            return {}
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
    """Find every plugin that `HAZMA_DISABLE` does not name; this project's come first."""
    disabled = {name.strip() for name in os.environ.get("HAZMA_DISABLE", "").split(",")}
    origins: dict[metadata.Distribution | None, tuple[str, str]] = {None: ("unknown", "")}
    found = []
    for entry_point in metadata.entry_points(group="hazma"):
        if entry_point.dist not in origins and entry_point.dist is not None:
            fields = entry_point.dist.metadata  # Parsed anew on each access.
            origins[entry_point.dist] = fields["Name"], fields["Version"]
        package, version = origins[entry_point.dist]
        off = not disabled.isdisjoint([entry_point.name, f"{entry_point.name}@{package}"])
        plugin = Plugin(entry_point.name, package, version, off)
        if not off:
            (plugin.load_when_needed if package == DISTRIBUTION else plugin.load)(entry_point)
        found.append(plugin)
    return sorted(found, key=lambda p: (p.package != DISTRIBUTION, p.package, p.name))
