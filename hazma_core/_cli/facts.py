"""What can be said of a registered object, for lists and descriptions."""

import inspect
from typing import Any

from hazma_core._limits.signal import process_of
from hazma_core._models.parameters import parameters_of

# Attribute, its name with the unit, and the kinds that show it.
_ATTRIBUTES = (
    ("label", "label", {"constraint"}),
    ("threshold", "threshold [MeV]", {"channel"}),
    ("e_range", "energies [MeV]", {"detector", "background", "constraint"}),
    ("J", "J [MeV2 cm-5]", {"target"}),
    ("D", "D [MeV cm-2]", {"target"}),
    ("dOmega", "dOmega [sr]", {"target"}),
)


def facts(kind: str, value: Any) -> dict[str, Any]:
    """Return the same keys for every object of a `kind`."""
    if isinstance(value, type):
        summary = inspect.cleandoc(value.__doc__ or "").partition("\n")[0]
        about = {"parameters": list(parameters_of(value)), "summary": summary}
        return {"process": process_of(value)} | about if kind == "model" else about
    found = {key: getattr(value, name, None) for name, key, kinds in _ATTRIBUTES if kind in kinds}
    return found if kind == "channel" else found | {"source": source_of(value)}


def source_of(value: Any) -> str:
    """Return what to cite for an object; for a forecast, its detector's source."""
    return str(getattr(value, "source", "") or getattr(getattr(value, "detector", 0), "source", ""))


def observation_of(found: Any) -> str:
    """Return the settings behind a constraint's numbers, in words."""
    parts = [f"method {found.method}"] if hasattr(found, "method") else []
    for owner, name, unit in (
        (found, "n_sigma", ""),
        (found, "observing_time", "s"),
        (getattr(found, "target", None), "J", "MeV2 cm-5"),
        (getattr(found, "target", None), "D", "MeV cm-2"),
        (getattr(found, "target", None), "dOmega", "sr"),
    ):
        if (value := getattr(owner, name, None)) is not None:
            parts.append(f"{name} = {as_words(value)} {unit}".strip())
    return ", ".join(parts)


def as_words(value: Any) -> str:
    """Return a fact as the text of a cell."""
    if isinstance(value, tuple):
        return " to ".join(map(as_words, value))
    if isinstance(value, list):
        return ", ".join(map(as_words, value))
    return "" if value is None else f"{value:.4g}" if isinstance(value, float) else str(value)
