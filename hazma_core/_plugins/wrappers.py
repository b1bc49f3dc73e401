"""Running a hook's wrapper around what the plugins have offered."""

import copy
from types import SimpleNamespace
from typing import Any

import pluggy

from hazma_core._plugins.hooks import Offer


def call_wrapper(wrapper: pluggy.HookImpl, hook: str, offers: list[Offer]) -> Any:
    """Return the wrapper's result, given the list of offers, as pluggy gives it.

    A wrapper may also be written for one mapping in place of that list. If the list makes it
    fail, it gets them merged, and what it returns stands for them all.
    """
    try:
        return _around(wrapper, hook, [copy.copy(offer) for offer in offers])
    except (TypeError, AttributeError):
        merged = _around(wrapper, hook, {k: v for offer in offers for k, v in offer.items()})
        if not isinstance(merged, dict):
            raise
    kept = [copy.copy(offer) if isinstance(offer, dict) else dict(offer) for offer in offers]
    for offer in kept:
        for name in [name for name in offer if merged.get(name) is not offer[name]]:
            del offer[name]
    return [*kept, {k: v for k, v in merged.items() if all(k not in offer for offer in kept)}]


def _around(wrapper: pluggy.HookImpl, hook: str, result: object) -> Any:
    manager = pluggy.PluginManager("hazma")

    def specification() -> None: ...

    first_result = pluggy.HookspecMarker("hazma")(firstresult=True)(specification)
    manager.add_hookspecs(type("Hooks", (), {hook: staticmethod(first_result)}))
    manager.register(SimpleNamespace(**{hook: wrapper.function}))
    return getattr(manager.hook, hook).call_extra([lambda: result], {})
