"""The hooks that a plugin may implement, and what each must return."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import attrs
import pluggy

hookimpl = pluggy.HookimplMarker("hazma")
_hookspec = pluggy.HookspecMarker("hazma")

Offer = Mapping[str, Any]
"""What a hook returns: names mapped to objects."""


@attrs.frozen
class Replacement:
    """Wraps an object that a hook returns, to take over a name on purpose."""

    value: Any


class Kind(NamedTuple):
    """What the objects of one hook must be."""

    members: tuple[str, ...]
    is_class: bool = False


KINDS = {
    "model": Kind(("products",), is_class=True),
    "particle": Kind(("mass", "charged", "in_flight")),
    "channel": Kind(("threshold", "spectrum")),
    "signal": Kind(("photons",)),
    "detector": Kind(("e_range", "response")),
    "background": Kind(("e_range", "dPhi_dEdOmega")),
    "target": Kind(("J", "dOmega")),
    "halo": Kind(("target",), is_class=True),
    "constraint": Kind(("limit",)),
    "group": Kind(()),
    "command": Kind(("make_context", "invoke")),
}


def hook_name(kind: str) -> str:
    """Return the name of the hook that supplies objects of `kind`."""
    return f"hazma_{kind}s"


def misfit(kind: str, value: object) -> str | None:
    """Return why `value` cannot serve as a `kind`, or None if it can."""
    if kind == "group":
        is_names = isinstance(value, list | tuple) and all(isinstance(v, str) for v in value)
        return None if is_names else f"a group must be a list of names, not {value!r:.60}"
    members, is_class = KINDS[kind]
    if isinstance(value, type) != is_class:
        wanted = "a class" if is_class else "an instance, not a class"
        return f"a {kind} must be {wanted}, but this is {value!r:.60}"
    missing = [member for member in members if not hasattr(value, member)]
    return f"{value!r:.60} is not a {kind}: it lacks {' and '.join(missing)}" if missing else None


class Hooks:
    """One hook for each kind. It takes no argument and returns names mapped to objects."""


def _specification() -> Any:
    @_hookspec
    def hook() -> Mapping[str, Any]:
        raise NotImplementedError

    return hook


for _kind in KINDS:
    setattr(Hooks, hook_name(_kind), staticmethod(_specification()))


def new_manager() -> pluggy.PluginManager:
    """Return a manager that knows the hooks. Each plugin has its own, so that faults stay apart."""
    manager = pluggy.PluginManager("hazma")
    manager.add_hookspecs(Hooks)
    return manager
