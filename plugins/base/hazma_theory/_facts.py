"""What can be said of a registered object, for lists and descriptions."""

import inspect
from typing import Any

from hazma_core._protocols.process import process_of
from hazma_core._protocols.traits import ConstraintTraits, TargetTraits, Traits
from hazma_core.support import ModelTraits, process_for
from hazma_theory._parameters import parameters_of


def facts(kind: str, value: Any) -> dict[str, Any]:
    """Return the same keys for every object of a `kind`."""
    source, energies = Traits(value).source, Traits(value).e_range
    match kind:
        case "model":
            return {"process": process_of(value)} | facts("halo", value)
        case "halo":
            return {"parameters": list(parameters_of(value)), "summary": _summary(value)}
        case "particle":
            return {"mass [MeV]": value.mass, "charged": value.charged}
        case "channel":
            return {"threshold [MeV]": value.threshold}
        case "signal":
            return {"summary": _summary(value), "source": source}
        case "group":
            return {"members": list(value)}
        case "target":
            columns = {"J [MeV2 cm-5]": value.J, "D [MeV cm-2]": TargetTraits(value).D}
            return columns | {"dOmega [sr]": value.dOmega, "source": source}
        case "constraint":
            traits = ConstraintTraits(value)
            source = source or Traits(traits.detector).source
            return {"label": traits.label, "energies [MeV]": energies, "source": source}
    return {"energies [MeV]": energies, "source": source}


def _summary(value: object) -> str:
    return inspect.cleandoc(value.__doc__ or "").partition("\n")[0]


def as_words(value: object) -> str:
    """Return a fact as the text of a cell."""
    if isinstance(value, tuple):
        return " to ".join(map(as_words, value))
    if isinstance(value, list):
        return ", ".join(map(as_words, value))
    if isinstance(value, float):
        return f"{value:.4g}"
    return "" if value is None else str(value)


def energy_scale(model: Any) -> float:
    """Return the energy in MeV of a model's hardest products, roughly."""
    return float(ModelTraits(model).energy_scale or model.mx * process_for(model).order / 2)
