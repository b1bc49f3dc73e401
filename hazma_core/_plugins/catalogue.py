"""All the names of one kind, with clashes between plugins settled."""

import warnings
from typing import Any, NamedTuple

from hazma_core._errors import (
    BrokenPluginError,
    DuplicateNameError,
    PluginWarning,
    UnknownNameError,
    unknown_name,
)
from hazma_core._plugins.hooks import Offer, Replacement, misfit
from hazma_core._plugins.plugin import DISTRIBUTION, Plugin


class Entry(NamedTuple):
    """A registered object and the package that supplies it."""

    value: Any
    package: str


class _Claim(NamedTuple):
    value: Any
    plugin: Plugin
    deliberate: bool


def _offers(kind: str, plugins: list[Plugin]) -> list[tuple[Offer, dict[str, Plugin]]]:
    """Return each offer after the wrappers have seen it, with the plugin behind each name."""
    owned = [(offer, dict.fromkeys(offer, p)) for p in plugins for offer in p.offers(kind)]
    wrappers = [(plugin, wrapper) for plugin in plugins for wrapper in plugin.wrappers(kind)]
    for plugin, wrapper in sorted(wrappers, key=lambda pair: pair[1].tryfirst - pair[1].trylast):
        before = {(k, id(v)): owners[k] for offer, owners in owned for k, v in offer.items()}
        owned = [
            (offer, {k: before.get((k, id(v)), plugin) for k, v in offer.items()})
            for offer in plugin.wrap(wrapper, kind, [offer for offer, _ in owned])
        ]
    return owned


class Catalogue:
    """What the plugins offer of one kind."""

    def __init__(self, kind: str, plugins: list[Plugin]) -> None:
        self.entries: dict[str, Entry] = {}
        self._kind, self._plugins = kind, plugins
        self._claims: dict[str, list[_Claim]] = {}
        self._families: list[Offer] = []
        self._broken: dict[str, Plugin] = {}
        self._contested: dict[str, str] = {}
        for offer, owners in _offers(kind, plugins):
            self._collect(offer, owners)
        for name, claims in self._claims.items():
            self._settle(name, claims)

    def _collect(self, offer: Offer, owners: dict[str, Plugin]) -> None:
        if hasattr(offer, "__missing__"):
            self._families.append(offer)
        for name, value in offer.items():
            deliberate = isinstance(value, Replacement)
            claim = _Claim(value.value if deliberate else value, owners[name], deliberate)
            if problem := misfit(self._kind, claim.value):
                claim.plugin.fault(f"{name!r}: {problem}.")
                self._broken[name] = claim.plugin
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
            if claim.plugin.package != DISTRIBUTION and clash not in claim.plugin.clashes:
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
