"""Loading each entry point apart from the others, so that a fault costs only its plugin."""

import contextlib
import os
import sys
import traceback
from collections.abc import Iterator, Mapping
from importlib import metadata
from typing import Any

import attrs
import pluggy

from hazma_core._errors import unknown_name
from hazma_core._plugins.hooks import KINDS, Offer, hook_name, new_manager
from hazma_core._plugins.wrappers import call_wrapper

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
    _hooks: dict[str, list[pluggy.HookImpl]] | None = attrs.field(
        default=None, init=False, repr=False
    )
    _offers: dict[str, list[Offer]] = attrs.field(factory=dict, init=False, repr=False)
    _running: set[str] = attrs.field(factory=set, init=False, repr=False)

    @property
    def status(self) -> str:
        """One of "ok", "disabled", "broken" and "duplicate"."""
        if self.disabled:
            return "disabled"
        return "broken" if self.faults else "duplicate" if self.clashes else "ok"

    def fault(self, cause: str) -> None:
        """Record what is wrong, once."""
        if cause not in self.faults:
            self.faults.append(cause)

    def _has(self, kind: str) -> bool:
        return not self.disabled and (kind in self.kinds or not self.kinds)

    def is_running(self, kind: str) -> bool:
        """Say whether its hook for `kind` has been called and has not returned."""
        return kind in self._running

    def is_busy(self, kind: str) -> bool:
        """Say whether its own code is looking something up, so that it cannot answer yet."""
        if not self._has(kind) or self.entry_point is None:
            return False
        return self.is_running(kind) or (
            self._hooks is None and _is_importing(self.entry_point.value.partition(":")[0].strip())
        )

    def _load(self, entry_point: metadata.EntryPoint) -> dict[str, list[pluggy.HookImpl]]:
        """Import the module, and return its hooks' implementations in the order of calling."""
        if not entry_point.pattern.match(entry_point.value):
            self.fault(
                f"Its entry point {entry_point.value!r} is no module's name, as my_plugin is."
            )
            return {}
        with self._contained("importing it"):
            manager, module = new_manager(), entry_point.load()
            manager.register(module)
            known = {hook_name(kind): kind for kind in KINDS}
            hooks = {c.name: c.get_hookimpls()[::-1] for c in manager.get_hookcallers(module) or []}
            needed = [name for name, own in hooks.items() if not all(i.optionalhook for i in own)]
            self.faults += [str(unknown_name("hook", h, known)) for h in needed if h not in known]
            if not hooks:
                self.fault("It has no function marked @hookimpl.")
            if self.faults:
                return {}
            self.faults += [
                f"{hook} is never called: list the plugin in the entry-point group "
                f"{_GROUP}.{known[hook]}s too, and install it again."
                for hook in hooks
                if hook in known and not self._has(known[hook])
            ]
            return hooks
        return {}

    def _implementations(self, kind: str) -> list[pluggy.HookImpl]:
        if not self._has(kind) or self.entry_point is None:
            return []
        if self._hooks is None:
            self._hooks = self._load(self.entry_point)
        return self._hooks.get(hook_name(kind), [])

    def offers(self, kind: str) -> list[Offer]:
        """Return what each of its hooks for `kind` supplies. One that fails supplies nothing."""
        if kind not in self._offers:
            found = []
            for implementation in self._implementations(kind):
                if not _is_wrapper(implementation):
                    with self._calling(kind):
                        found += self._checked([implementation.function()], kind)
            self._offers[kind] = found
        return self._offers[kind]

    def wrappers(self, kind: str) -> list[pluggy.HookImpl]:
        """Return its wrappers of the hook for `kind`, the innermost first."""
        return [one for one in self._implementations(kind)[::-1] if _is_wrapper(one)]

    def wrap(self, wrapper: pluggy.HookImpl, kind: str, offers: list[Offer]) -> list[Offer]:
        """Return what a wrapper makes of every plugin's offers; if it fails, those themselves."""
        with self._calling(kind):
            outcome = call_wrapper(wrapper, hook_name(kind), offers)
            if isinstance(outcome, list):
                return self._checked(outcome, kind) or offers
            # One mapping, or none, is what the wrapper offers on top of the others.
            return [*offers, *self._checked([outcome], kind)]
        return offers

    def _checked(self, results: list[Any], kind: str) -> list[Offer]:
        for offered in results:
            is_map = isinstance(offered, Mapping) and all(isinstance(key, str) for key in offered)
            if offered is not None and not is_map:
                self.fault(
                    f"{hook_name(kind)} must map names to objects, but gave {offered!r:.60}."
                )
                return []
        return [offered for offered in results if offered is not None]

    @contextlib.contextmanager
    def _calling(self, kind: str) -> Iterator[None]:
        self._running.add(kind)
        try:
            with self._contained(hook_name(kind)):
                yield
        finally:
            self._running.discard(kind)

    @contextlib.contextmanager
    def _contained(self, action: str) -> Iterator[None]:
        """Record a failure, and keep a plugin's prints out of the results."""
        try:
            with contextlib.redirect_stdout(sys.stderr):
                yield
        except (Exception, SystemExit) as error:
            cause = " ".join(str(error).split())
            self.fault(f"{action} raised {type(error).__name__}: {cause}")


def _is_wrapper(implementation: pluggy.HookImpl) -> bool:
    return implementation.wrapper or implementation.hookwrapper


def _is_importing(module: str) -> bool:
    """Say whether this thread is running the code of a module, or of one of its packages."""
    frames = (frame for frame, _ in traceback.walk_stack(sys._getframe()))
    running = (f.f_globals.get("__name__") for f in frames if f.f_code.co_name == "<module>")
    return any(f"{module}.".startswith(f"{name}.") for name in running)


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
                origins[entry_point.dist] = fields["Name"] or "unknown", fields["Version"]
            name, (package, version) = entry_point.name, origins[entry_point.dist]
            if (package, name) not in found:
                off = not disabled.isdisjoint([name, f"{name}@{package}"])
                found[package, name] = Plugin(name, package, version, off, entry_point=entry_point)
            if kind:
                found[package, name].kinds.add(kind)
    return sorted(found.values(), key=lambda p: (p.package != DISTRIBUTION, p.package, p.name))
