"""Everything that goes by one name."""

from typing import Any

from hazma_core import InputError, UnknownNameError, lookup, registered
from hazma_core.support import unknown_name

_KINDS = (
    "model",
    "constraint",
    "group",
    "signal",
    "detector",
    "target",
    "background",
    "halo",
    "channel",
)


def everything_named(name: str) -> dict[str, Any]:
    """Return the object of each kind that has this name."""
    found, objection = {}, None
    for kind in _KINDS:
        try:
            found[kind] = lookup(kind, name)
        except InputError as error:
            # A file is of one kind, and its faults as any other are beside the point.
            if not isinstance(error, UnknownNameError) or name.lower().endswith(".toml"):
                objection = objection or (error if kind != "model" else None)
    if not found:
        known = [other for kind in _KINDS for other in registered(kind)]
        raise objection or unknown_name("name", name, known)
    return found
