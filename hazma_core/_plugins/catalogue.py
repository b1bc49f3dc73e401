"""All the names of one kind, with clashes between plugins settled."""

import warnings
from collections.abc import Mapping
from typing import Any, NamedTuple

from hazma_core._errors import (
    BrokenPluginError,
    DuplicateNameError,
    PluginWarning,
    UnknownNameError,
    unknown_name,
)
from hazma_core._plugins.hooks import Replacement, misfit
from hazma_core._plugins.plugin import DISTRIBUTION, Plugin


class Entry(NamedTuple):
    """A registered object and the package that supplies it."""

    value: Any
    package: str


class _Claim(NamedTuple):
    value: Any
    plugin: Plugin
    deliberate: bool


class Catalogue:
    """What the plugins offer of one kind."""

    def __init__(self, kind: str, plugins: list[Plugin]) -> None:
        self.entries: dict[str, Entry] = {}
        self._kind, self._plugins = kind, plugins
        self._claims: dict[str, list[_Claim]] = {}
        self._families: list[Mapping[str, Any]] = []
        self._broken: dict[str, Plugin] = {}
        self._contested: dict[str, str] = {}
        for plugin in plugins:
            self._collect(plugin)
        for name, claims in self._claims.items():
            self._settle(name, claims)

    def _collect(self, plugin: Plugin) -> None:
        offered = plugin.offer(self._kind)
        if hasattr(offered, "__missing__"):
            self._families.append(offered)
        for name, value in offered.items():
            deliberate = isinstance(value, Replacement)
            claim = _Claim(value.value if deliberate else value, plugin, deliberate)
            if problem := misfit(self._kind, claim.value):
                plugin.faults.append(f"{name!r}: {problem}.")
                self._broken[name] = plugin
            else:
                self._claims.setdefault(name, []).append(claim)

    def _settle(self, name: str, claims: list[_Claim]) -> None:
        """A deliberate replacement wins, then a built-in. Between equals nobody does."""
        if self._kind == "group" and not any(claim.deliberate for claim in claims):
            # Each plugin adds its own members.
            members = dict.fromkeys(member for claim in claims for member in claim.value)
            self.entries[name] = Entry(list(members), claims[0].plugin.package)
            return
        best = (
            [claim for claim in claims if claim.deliberate]
            or [claim for claim in claims if claim.plugin.package == DISTRIBUTION]
            or claims
        )
        if len(best) == 1:
            self.entries[name] = Entry(best[0].value, best[0].plugin.package)
            if len(claims) == 1 or best[0].deliberate:
                return
        packages = [claim.plugin.package for claim in claims]
        clash = (
            f"The {self._kind} name {name!r} is a duplicate: {' and '.join(packages)} claim it. "
            f"Choose with {' or '.join(repr(f'{name}@{package}') for package in packages)}."
        )
        for claim in claims:
            if claim.plugin.package != DISTRIBUTION:
                claim.plugin.clashes.append(clash)
        if len(best) == 1:
            warnings.warn(f"{clash} The built-in is used.", PluginWarning, stacklevel=1)
        else:
            self._contested[name] = clash

    def find(self, name: str) -> Any:
        """Return the object, or raise the error that says why there is none."""
        if name in self.entries:
            return self.entries[name].value
        if name in self._contested:
            raise DuplicateNameError(self._contested[name])
        bare, _, package = name.rpartition("@")
        for claim in self._claims.get(bare, []):
            if claim.plugin.package == package:
                return claim.value
        objection = None
        for family in self._families:
            try:
                return family[name]
            except KeyError:
                continue
            except UnknownNameError as error:  # It knows the form of the name, but not a part.
                objection = error
        raise objection or self._absence(name)

    def _absence(self, name: str) -> Exception:
        faulty = [plugin for plugin in self._plugins if plugin.faults]
        namesakes = (p for p in faulty if name.replace("_", "-") == p.name.replace("_", "-"))
        if culprit := self._broken.get(name) or next(namesakes, None):
            return BrokenPluginError(
                f"The {self._kind} {name!r} is unavailable, because the plugin {culprit.name!r} "
                f"of {culprit.package} is broken: {' '.join(culprit.faults)}"
            )
        notes = [f"The plugin {p.name!r} of {p.package} is broken: {p.faults[0]}" for p in faulty]
        if off := [plugin.name for plugin in self._plugins if plugin.disabled]:
            notes.append(f"HAZMA_DISABLE has switched off: {', '.join(off)}.")
        unknown = unknown_name(self._kind, name, [*self.entries, *self._contested])
        return UnknownNameError(" ".join([str(unknown), *notes]))
